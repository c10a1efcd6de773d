//go:build integration

package redisstore

import (
	"context"
	"testing"
	"time"

	"github.com/redis/go-redis/v9"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/redistest"
)

// What every api.TokenStore and api.Limiter must do is tested in tests/stores.

const tokenKey = "partnerbill:v1:token:{key}"

func lock(t *testing.T, s *Store) (unlock func()) {
	t.Helper()
	unlock, err := s.Lock(t.Context(), "key")
	require.NoError(t, err)
	t.Cleanup(unlock)
	return unlock
}

func load(t *testing.T, s *Store) string {
	t.Helper()
	value, err := s.Load(t.Context(), "key")
	require.NoError(t, err)
	return string(value)
}

func assertHeldFor(t *testing.T, client *redis.Client, d time.Duration) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), d)
	defer cancel()
	_, err := New(client).Lock(ctx, "key")
	assert.ErrorIs(t, err, context.DeadlineExceeded)
}

// lapsed returns a store whose lease has run out, as after a long stall.
func lapsed(t *testing.T, client *redis.Client) (s *Store, unlock func()) {
	t.Helper()
	s = New(client)
	s.leaseTerm = time.Hour // so that no renewal comes between
	unlock = lock(t, s)
	require.NoError(t, client.HSet(t.Context(), tokenKey, "held_until", 1).Err())
	return s, unlock
}

func TestHolderKeepsItsLeaseBeyondTheTermAndItsContext(t *testing.T) {
	t.Parallel()
	client := redistest.Start(t).Client()
	s := New(client)
	s.leaseTerm = time.Second
	ctx, cancel := context.WithCancel(t.Context())
	unlock, err := s.Lock(ctx, "key")
	require.NoError(t, err)
	defer unlock()
	cancel()

	assertHeldFor(t, client, 2*s.leaseTerm)
}

func TestLapsedHolderCannotOverwriteANewerValue(t *testing.T) {
	client := redistest.Start(t).Client()
	stale, _ := lapsed(t, client)
	require.NoError(t, New(client).Save(t.Context(), "key", []byte("newer")))

	assert.ErrorIs(t, stale.Save(t.Context(), "key", []byte("stale")), errLockLost)
	assert.Equal(t, "newer", load(t, stale))
}

func TestLapsedHolderCannotReleaseOrRenewAnothersLock(t *testing.T) {
	client := redistest.Start(t).Client()
	stale, unlock := lapsed(t, client)
	lock(t, New(client))

	l := stale.lease("key")
	renewed, err := stale.run(t.Context(), tokenTimeout, renewScript, l.keys, l.holder, 1, l.takenAt).Bool()
	require.NoError(t, err)
	assert.False(t, renewed)
	unlock()
	assertHeldFor(t, client, 200*time.Millisecond)
}

func TestLapsedHolderStillSavesIfNobodyCame(t *testing.T) {
	client := redistest.Start(t).Client()
	s, _ := lapsed(t, client)

	require.NoError(t, s.Save(t.Context(), "key", []byte("only copy")))
	assert.Equal(t, "only copy", load(t, s))
	assertHeldFor(t, client, 200*time.Millisecond)
}

func TestSaveOutlastsARestartThatLosesTheLock(t *testing.T) {
	server := redistest.Start(t)
	client := redis.NewClient(&redis.Options{Addr: server.Addr(), MaxRetries: -1, DialerRetries: 1})
	defer client.Close()
	s := New(client)
	defer lock(t, s)()
	server.Kill()
	saved := make(chan error, 1)
	go func() { saved <- s.Save(t.Context(), "key", []byte("only copy")) }()
	require.Never(t, func() bool { return len(saved) > 0 }, 200*time.Millisecond, 10*time.Millisecond)
	server.Restart()

	require.NoError(t, <-saved)
	assert.Equal(t, "only copy", load(t, s))
}

func TestCommandsThatArriveAgainChangeNothing(t *testing.T) {
	s := New(redistest.Start(t).Client())
	lock(t, s)
	require.NoError(t, s.Save(t.Context(), "key", []byte("first")))
	require.NoError(t, s.Save(t.Context(), "key", []byte("second")))

	l, term := s.lease("key"), leaseTerm.Microseconds()
	assert.EqualValues(t, l.takenAt, s.run(t.Context(), tokenTimeout, lockScript, l.keys, l.holder, term).Val())
	assert.EqualValues(t, 1, s.run(t.Context(), tokenTimeout, saveScript, l.keys, l.holder, term, l.takenAt, 1, "first").Val())
	assert.Equal(t, "second", load(t, s))
}

func TestOnlyTheStateOfRatesExpires(t *testing.T) {
	ctx, client := t.Context(), redistest.Start(t).Client()
	s := New(client, WithKeyPrefix("shop:"))
	require.NoError(t, s.Save(ctx, "key", []byte("secret")))
	require.NoError(t, s.Wait(ctx, "used", time.Minute, 1))
	s.Pause(ctx, "paused", time.Minute)

	expires := map[string]bool{}
	for _, key := range client.Keys(ctx, "*").Val() {
		expires[key] = client.PTTL(ctx, key).Val() > 0
	}
	assert.Equal(t, map[string]bool{
		"shop:v1:token:{key}": false, "shop:v1:rate:{used}": true, "shop:v1:turns:{used}": true, "shop:v1:rate:{paused}": true,
	}, expires)
}

// Every later release must pass this, unchanged.
func TestTokenStoredInFormat1IsRead(t *testing.T) {
	client := redistest.Start(t).Client()
	require.NoError(t, client.HSet(t.Context(), "partnerbill:v1:token:{key}", "value", `{"version":1}`, "saves", 3).Err())
	s := New(client)
	lock(t, s)
	assert.JSONEq(t, `{"version":1}`, load(t, s))
}
