//go:build integration && unix

package redistest

import (
	"strings"
	"syscall"
	"testing"

	"github.com/redis/go-redis/v9"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/testkit/loopback"
)

// ClusterWithReplica returns a client of a primary that has every slot, and of its replica.
// After failOver the primary is frozen, so that its connections stay open and silent, and the replica has its slots.
func ClusterWithReplica(tb testing.TB) (client *redis.ClusterClient, failOver func()) {
	tb.Helper()
	const lastSlot = 16383
	ctx, bus := tb.Context(), loopback.FreePort(tb)
	primary := Start(tb, "cluster-enabled yes", "cluster-port "+bus, "repl-diskless-sync-delay 0")
	replica := Start(tb, "cluster-enabled yes", "cluster-port "+loopback.FreePort(tb))
	first, second := primary.Client(), replica.Client()
	require.NoError(tb, first.Do(ctx, "CLUSTER", "ADDSLOTSRANGE", 0, lastSlot).Err())
	require.NoError(tb, second.Do(ctx, "CLUSTER", "MEET", loopback.Host, primary.port, bus).Err())
	id := first.ClusterMyID(ctx).Val()
	require.Eventually(tb, func() bool {
		return strings.Contains(first.ClusterInfo(ctx).Val(), "cluster_state:ok") && second.ClusterReplicate(ctx, id).Err() == nil
	}, patience, tick, "the cluster did not form")
	require.Eventually(tb, func() bool {
		return strings.Contains(second.Info(ctx, "replication").Val(), "master_link_status:up")
	}, patience, tick, "the replica did not catch up")

	seeds := []string{primary.Addr(), replica.Addr()}
	return closing(tb, redis.NewClusterClient(&redis.ClusterOptions{Addrs: seeds})), func() {
		require.NoError(tb, primary.process.Process.Signal(syscall.SIGSTOP))
		require.NoError(tb, second.Do(ctx, "CLUSTER", "FAILOVER", "TAKEOVER").Err()) // one primary cannot hold an election
	}
}
