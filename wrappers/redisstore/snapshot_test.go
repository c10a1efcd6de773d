//go:build integration

package redisstore

import (
	"testing"
	"time"

	"github.com/redis/go-redis/v9"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/redistest"
)

// lockAsFirstRelease leaves what a process of the first release does: it knows nothing of taken_at.
func lockAsFirstRelease(t *testing.T, client *redis.Client, value string, heldFor time.Duration) {
	t.Helper()
	require.NoError(t, client.HSet(t.Context(), tokenKey, "holder", "first release", "saves", 2, "value", value).Err())
	require.NoError(t, client.HDel(t.Context(), tokenKey, "held_until").Err())
	if heldFor > 0 {
		require.NoError(t, client.HSet(t.Context(), tokenKey, "held_until", time.Now().Add(heldFor).UnixMicro()).Err())
	}
}

func TestHolderSavesAfterRedisComesBackFromAnOlderSnapshot(t *testing.T) {
	for name, earlier := range map[string]func(*testing.T, *redis.Client){
		"this release": func(t *testing.T, c *redis.Client) {
			require.NoError(t, New(c).Save(t.Context(), "key", []byte("old")))
		},
		"first release": func(t *testing.T, c *redis.Client) { lockAsFirstRelease(t, c, "old", 0) },
	} {
		t.Run(name, func(t *testing.T) {
			server := redistest.Start(t)
			client := server.Client()
			earlier(t, client)
			require.NoError(t, client.Save(t.Context()).Err())
			require.NoError(t, New(client).Save(t.Context(), "key", []byte("retired")))
			s := New(client)
			defer lock(t, s)()
			server.Restart()

			require.NoError(t, s.Save(t.Context(), "key", []byte("only copy")))
			assert.Equal(t, "only copy", load(t, s))
			assertHeldFor(t, client, 200*time.Millisecond)
		})
	}
}

func TestHolderYieldsToWhoeverCameAfterIt(t *testing.T) {
	for name, later := range map[string]func(*testing.T, *redis.Client){
		"first release": func(t *testing.T, c *redis.Client) { lockAsFirstRelease(t, c, "newer", 0) },
		"this release, after a loss of data": func(t *testing.T, c *redis.Client) {
			require.NoError(t, c.Del(t.Context(), tokenKey).Err())
			require.NoError(t, New(c).Save(t.Context(), "key", []byte("newer")))
		},
		"first release, holding after a loss of data": func(t *testing.T, c *redis.Client) {
			require.NoError(t, c.Del(t.Context(), tokenKey).Err())
			lockAsFirstRelease(t, c, "newer", time.Hour+time.Second)
		},
	} {
		t.Run(name, func(t *testing.T) {
			client := redistest.Start(t).Client()
			stale, _ := lapsed(t, client)
			later(t, client)
			assert.ErrorIs(t, stale.Save(t.Context(), "key", []byte("stale")), errLockLost)
			assert.Equal(t, "newer", load(t, stale))
		})
	}
}
