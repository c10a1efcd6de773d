package sample

import (
	"os"
	"testing"

	"github.com/redis/go-redis/v9"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func TestClientKeepsItsTokenInRedis(t *testing.T) {
	sb, address := sandbox.Start(t), os.Getenv("REDIS_ADDR")
	zc, err := NewFleetClient(zoom.ServerToServer(sb.ZoomCredentials()), address, sb.ZoomOptions()...)
	require.NoError(t, err)

	_, err = zc.Billing.Plans.Get(t.Context(), sb.Customers()[0].SubAccountID)

	require.NoError(t, err)
	assert.Len(t, redis.NewClient(&redis.Options{Addr: address}).Keys(t.Context(), "*:token:*").Val(), 1)
}
