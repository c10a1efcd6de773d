//go:build integration && unix

package redisstore

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/redistest"
)

func TestSaveFindsTheNewPrimaryOfAClusterWhoseOldOneFroze(t *testing.T) {
	t.Parallel()
	client, failOver := redistest.ClusterWithReplica(t)
	s := New(client)
	lock(t, s)
	require.NoError(t, s.Save(t.Context(), "key", []byte("retired")))
	failOver()

	require.NoError(t, s.Save(t.Context(), "key", []byte("only copy")))
	assert.Equal(t, "only copy", load(t, s))
}
