package redisstore

import (
	"context"
	"io"
	"log/slog"
	"net"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/redis/go-redis/v9"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// journal is a log that a test can read while it is written.
type journal struct {
	mu   sync.Mutex
	text strings.Builder
}

func (j *journal) Write(p []byte) (int, error) {
	j.mu.Lock()
	defer j.mu.Unlock()
	return j.text.Write(p)
}

func (j *journal) count(level string) int {
	j.mu.Lock()
	defer j.mu.Unlock()
	return strings.Count(j.text.String(), "level="+level)
}

func logged(client redis.UniversalClient) (*Store, *journal) {
	j := &journal{}
	return New(client, WithLogger(slog.New(slog.NewTextHandler(j, nil)))), j
}

// withSilentRedis runs test in a bubble, on a server in memory that takes commands and never answers.
func withSilentRedis(t *testing.T, test func(*testing.T, *Store, *journal)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		dial := func(context.Context, string, string) (net.Conn, error) {
			ours, theirs := net.Pipe()
			go func() { _, _ = io.Copy(io.Discard, theirs) }()
			return ours, nil
		}
		client := redis.NewClient(&redis.Options{Addr: "127.0.0.1:0", Dialer: dial}) // go-redis would look up a name
		s, log := logged(client)
		test(t, s, log)
		time.Sleep(time.Minute) // for the commands that were given up
		_ = client.Close()
	})
}

func TestJournalThatCannotReachRedisDoesNotSayThatARecordIsMissing(t *testing.T) {
	withSilentRedis(t, func(t *testing.T, s *Store, _ *journal) {
		_, _, err := (&Journal{store: s}).Load(t.Context(), "id")
		assert.ErrorContains(t, err, "redisstore: ")
	})
}

func TestOutageCostsOneTimeoutAndOneWarning(t *testing.T) {
	withSilentRedis(t, func(t *testing.T, s *Store, log *journal) {
		start := time.Now()
		var callers sync.WaitGroup
		for range 4 {
			callers.Go(func() {
				for range 25 {
					assert.NoError(t, s.Wait(t.Context(), "bucket", 100*time.Millisecond, 1))
				}
			})
		}
		callers.Wait()

		assert.InDelta(t, paceTimeout+99*100*time.Millisecond, time.Since(start), float64(time.Millisecond))
		assert.Equal(t, 1, log.count("WARN"))
	})
}

func TestPauseHoldsDuringAnOutage(t *testing.T) {
	withSilentRedis(t, func(t *testing.T, s *Store, _ *journal) {
		start := time.Now()
		s.Pause(t.Context(), "bucket", 3*time.Second)
		require.NoError(t, s.Wait(t.Context(), "bucket", time.Millisecond, 1))
		assert.Equal(t, 3*time.Second, time.Since(start))
	})
}

func TestCallerThatGivesUpIsNoOutage(t *testing.T) {
	withSilentRedis(t, func(t *testing.T, s *Store, log *journal) {
		ctx, cancel := context.WithTimeout(t.Context(), paceTimeout/2)
		defer cancel()
		assert.ErrorIs(t, s.Wait(ctx, "bucket", time.Second, 1), context.DeadlineExceeded)
		assert.Zero(t, log.count("WARN"))
	})
}

func TestSilentRedisHangsNoUseOfTokens(t *testing.T) {
	withSilentRedis(t, func(t *testing.T, s *Store, _ *journal) {
		start := time.Now()
		_, err := s.Lock(t.Context(), "key")
		assert.ErrorContains(t, err, "no reply from Redis")
		_, err = s.Load(t.Context(), "key")
		assert.ErrorContains(t, err, "no reply from Redis")
		assert.ErrorContains(t, s.Save(t.Context(), "key", nil), "no reply from Redis")
		assert.Equal(t, 3*tokenTimeout, time.Since(start))
	})
}
