//go:build integration

package redisstore

import (
	"bytes"
	"context"
	"net"
	"testing"
	"time"

	"github.com/redis/go-redis/v9"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/redistest"
)

// laggingConn delivers each command at once, and its reply after a lag.
type laggingConn struct {
	net.Conn

	lag func(command []byte) time.Duration
}

func (c laggingConn) Write(command []byte) (int, error) {
	defer time.Sleep(c.lag(command))
	return c.Conn.Write(command)
}

func laggingStore(t *testing.T, server *redistest.Server, lag func([]byte) time.Duration) (*Store, *journal) {
	t.Helper()
	dial := func(ctx context.Context, network, address string) (net.Conn, error) {
		conn, err := new(net.Dialer).DialContext(ctx, network, address)
		return laggingConn{conn, lag}, err
	}
	client := redis.NewClient(&redis.Options{Addr: server.Addr(), Dialer: dial, ContextTimeoutEnabled: true})
	t.Cleanup(func() { _ = client.Close() })
	return logged(client)
}

func TestProbesOfASlowRedisBookNoTurn(t *testing.T) {
	t.Parallel()
	server := redistest.Start(t)
	pace := func(s *Store) {
		assert.NoError(t, s.Wait(t.Context(), "bucket", time.Hour, 1000))
	}
	pace(New(server.Client())) // loads the script
	slow, _ := laggingStore(t, server, func(command []byte) time.Duration {
		if bytes.Contains(command, []byte("eval")) {
			return 700 * time.Millisecond
		}
		return 0
	})

	for tick, end := time.Tick(50*time.Millisecond), time.Now().Add(6*probeEvery); time.Now().Before(end); <-tick {
		pace(slow)
	}
	fullAt, err := server.Client().HGet(t.Context(), "partnerbill:v1:rate:{bucket}", "full_at").Int64()
	require.NoError(t, err)
	assert.LessOrEqual(t, time.Until(time.UnixMicro(fullAt)), 2*time.Hour, "only the call that met the outage may book")
}

func TestSharingResumesOnALinkWhoseHandshakeOutlastsTheTimeout(t *testing.T) {
	t.Parallel()
	s, log := laggingStore(t, redistest.Start(t), func([]byte) time.Duration { return 200 * time.Millisecond })
	shared := func() bool {
		before := s.outage.active()
		return s.Wait(context.WithoutCancel(t.Context()), "bucket", time.Millisecond, 1) == nil && !before && !s.outage.active()
	}
	require.Eventually(t, shared, 20*time.Second, 50*time.Millisecond)
	assert.Positive(t, log.count("INFO"), "the first handshake was not too slow")
}
