//go:build integration

package stores

import (
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/redis/go-redis/v9"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/redistest"
	"github.com/partnerbill/partnerbill/wrappers/redisstore"
)

func TestRedisStoreKeepsBothContracts(t *testing.T) {
	for name, connect := range map[string]func(testing.TB) redis.UniversalClient{
		"single":   func(tb testing.TB) redis.UniversalClient { return redistest.Start(tb).Client() },
		"sentinel": redistest.Sentinel,
		"cluster":  redistest.Cluster,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var log strings.Builder
			client, logger := connect(t), redisstore.WithLogger(slog.New(slog.NewTextHandler(&log, nil)))
			a, b := redisstore.New(client, logger), redisstore.New(client, logger)
			testStore(t, a, b)
			testLimiter(t, a, b)
			assert.Empty(t, log.String(), "the local limiter stood in")
		})
	}
}

func TestRedisKeysOfFormatOneStillOpen(t *testing.T) {
	client := redistest.Start(t).Client()
	files, err := os.ReadDir(format1)
	require.NoError(t, err)
	var keys []string
	for _, file := range files {
		record, err := os.ReadFile(filepath.Join(format1, file.Name()))
		require.NoError(t, err)
		key := "partnerbill:v1:token:{" + strings.TrimSuffix(file.Name(), ".v1.token") + "}"
		require.NoError(t, client.HSet(t.Context(), key, "value", record).Err())
		keys = append(keys, key)
	}

	assert.Equal(t, seenAfterExpiry, readWithAll(t, redisstore.New(client)))
	assert.ElementsMatch(t, keys, client.Keys(t.Context(), "*").Val())
}
