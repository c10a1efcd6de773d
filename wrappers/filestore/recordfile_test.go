package filestore

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestARecordFileThatIsCutShortAnywhereIsDamaged(t *testing.T) {
	j := NewJournal(t.TempDir())
	_, err := j.Swap(t.Context(), "id", nil, []byte("value"), 0)
	require.NoError(t, err)
	path, err := j.path("id")
	require.NoError(t, err)
	whole, err := os.ReadFile(path)
	require.NoError(t, err)

	for size := range whole {
		require.NoError(t, os.WriteFile(path, whole[:size], 0o600))
		_, _, err := j.Load(t.Context(), "id")
		assert.ErrorContains(t, err, "is damaged", "%q", whole[:size])
	}
}
