//go:build integration

package redisstore

import (
	"testing"
	"time"

	"github.com/redis/go-redis/v9"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/redistest"
	"github.com/partnerbill/partnerbill/wrappers/api/journaltest"
)

func TestTheJournalConforms(t *testing.T) {
	for name, connect := range map[string]func(testing.TB) redis.UniversalClient{
		"one server": func(tb testing.TB) redis.UniversalClient { return redistest.Start(tb).Client() },
		"cluster":    redistest.Cluster,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			assert.NoError(t, journaltest.Check(t.Context(), NewJournal(connect(t))))
		})
	}
}

func TestTheJournalKeepsFormat1AndASwapMayRunTwice(t *testing.T) {
	const pending, record = "partnerbill:v1:journal:{writes}", "partnerbill:v1:journal:{writes}:id"
	ctx, client := t.Context(), redistest.Start(t).Client()
	j := NewJournal(client)
	swapTwice := func(old []byte, value string, keep time.Duration) {
		for range 2 {
			swapped, err := j.Swap(ctx, "id", old, []byte(value), keep)
			require.NoError(t, err)
			assert.True(t, swapped)
		}
		assert.Equal(t, value, client.HGet(ctx, record, "value").Val())
	}

	swapTwice(nil, "intent", 0)
	stored, err := client.HGet(ctx, record, "stored").Int64()
	require.NoError(t, err)
	assert.WithinDuration(t, time.Now(), time.UnixMicro(stored), time.Minute)
	assert.Equal(t, []string{"id"}, client.SMembers(ctx, pending).Val())
	assert.Negative(t, client.TTL(ctx, record).Val())

	swapTwice([]byte("intent"), "outcome", time.Hour)
	assert.Equal(t, []string{record}, client.Keys(ctx, "*").Val())
	assert.InDelta(t, time.Hour, client.TTL(ctx, record).Val(), float64(time.Minute))
}

func TestTheJournalSaysWhyRedisCannotServe(t *testing.T) {
	ctx, server := t.Context(), redistest.Start(t)
	client := server.Client()
	j := NewJournal(client)

	require.NoError(t, client.HSet(ctx, j.keys("damaged")[0], "stored", 1).Err())
	swapped, _ := j.Swap(ctx, "damaged", nil, []byte("intent"), 0)
	assert.False(t, swapped)
	_, _, err := j.Load(ctx, "damaged")
	assert.ErrorContains(t, err, "is damaged")

	require.NoError(t, client.ConfigSet(ctx, "maxmemory", "1").Err())
	_, err = j.Swap(ctx, "id", nil, []byte("intent"), 0)
	assert.ErrorContains(t, err, "OOM")

	server.Kill()
	_, err = j.Swap(ctx, "id", nil, []byte("intent"), 0)
	assert.ErrorContains(t, err, "redisstore: ")
}
