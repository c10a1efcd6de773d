//go:build integration

// Package redistest starts real Redis servers on loopback, each for the length of one test.
package redistest

import (
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/redis/go-redis/v9"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/testkit/loopback"
)

const (
	patience = 20 * time.Second
	tick     = 10 * time.Millisecond
)

// Server is one redis-server. Unless its configuration says otherwise, it loses its data when it stops.
type Server struct {
	tb      testing.TB
	port    string
	args    []string
	process *exec.Cmd
}

// Start returns a server that answers. Each of config is a line of redis.conf.
func Start(tb testing.TB, config ...string) *Server {
	tb.Helper()
	return start(tb, config)
}

func start(tb testing.TB, config []string, flags ...string) *Server {
	tb.Helper()
	dir, port := tb.TempDir(), loopback.FreePort(tb)
	config = append([]string{"bind " + loopback.Host, "port " + port, fmt.Sprintf("dir %q", dir), `save ""`}, config...)
	file := filepath.Join(dir, "redis.conf")
	require.NoError(tb, os.WriteFile(file, []byte(strings.Join(config, "\n")), 0o600))
	s := &Server{tb: tb, port: port, args: append([]string{file}, flags...)}
	tb.Cleanup(s.Kill)
	s.Restart()
	return s
}

// Addr returns the host and port.
func (s *Server) Addr() string { return net.JoinHostPort(loopback.Host, s.port) }

// Client returns a new client with go-redis's defaults.
func (s *Server) Client() *redis.Client {
	return closing(s.tb, redis.NewClient(&redis.Options{Addr: s.Addr()}))
}

// Kill stops the server as a crash would.
func (s *Server) Kill() {
	if s.process != nil {
		_ = s.process.Process.Kill()
		_ = s.process.Wait()
		s.process = nil
	}
}

// Restart starts the server again on its port, and returns when it takes connections.
func (s *Server) Restart() {
	s.tb.Helper()
	s.Kill()
	program, err := exec.LookPath("redis-server")
	require.NoError(s.tb, err, "the integration tests need redis-server 7 or later: on Debian, apt-get install redis-server")
	process := exec.CommandContext(s.tb.Context(), program, s.args...) //nolint:gosec // the test's own arguments
	require.NoError(s.tb, process.Start())
	s.process = process
	require.Eventually(s.tb, func() bool {
		conn, err := new(net.Dialer).DialContext(s.tb.Context(), "tcp", s.Addr())
		return err == nil && conn.Close() == nil
	}, patience, tick, "redis-server did not start")
}

// Sentinel returns a client that finds its server through a sentinel.
func Sentinel(tb testing.TB) redis.UniversalClient {
	tb.Helper()
	monitor := fmt.Sprintf("sentinel monitor main %s %s 1", loopback.Host, Start(tb).port)
	sentinel := start(tb, []string{monitor}, "--sentinel")
	return closing(tb, redis.NewFailoverClient(&redis.FailoverOptions{MasterName: "main", SentinelAddrs: []string{sentinel.Addr()}}))
}

// Cluster returns a client of two nodes, each with half of the slots.
func Cluster(tb testing.TB) redis.UniversalClient {
	tb.Helper()
	const half = 8192
	ctx, bus := tb.Context(), loopback.FreePort(tb)
	first := Start(tb, "cluster-enabled yes", "cluster-port "+bus)
	second := Start(tb, "cluster-enabled yes", "cluster-port "+loopback.FreePort(tb))
	nodes := []*redis.Client{first.Client(), second.Client()}
	for i, node := range nodes {
		require.NoError(tb, node.Do(ctx, "CLUSTER", "ADDSLOTSRANGE", i*half, (i+1)*half-1).Err())
	}
	require.NoError(tb, nodes[1].Do(ctx, "CLUSTER", "MEET", loopback.Host, first.port, bus).Err())
	for _, node := range nodes {
		formed := func() bool { return strings.Contains(node.ClusterInfo(ctx).Val(), "cluster_state:ok") }
		require.Eventually(tb, formed, patience, tick, "the cluster did not form")
	}
	return closing(tb, redis.NewClusterClient(&redis.ClusterOptions{Addrs: []string{first.Addr(), second.Addr()}}))
}

func closing[Client redis.UniversalClient](tb testing.TB, client Client) Client {
	tb.Cleanup(func() { _ = client.Close() })
	return client
}
