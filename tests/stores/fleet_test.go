//go:build integration

package stores

import (
	"net/http"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/internal/redistest"
)

const fleetSize = 4

// It does not run in parallel: requests that a busy machine delays arrive in a bunch. For the same reason, the bound of 1%
// on 429s belongs to BenchmarkFleet.
func TestFleetSharesOneTokenAndOneRate(t *testing.T) {
	a := startAccount(t, nil)
	a.job.Redis = redistest.Start(t).Addr()
	fleet := startWorkers(t, fleetSize, a.job)
	a.awaitReads(t, 400)
	fleet.finish(t)

	assert.EqualValues(t, 1, a.tokens.Load())
	assert.Less(t, a.percentLimited(), 10.0, "the rate is not shared")
}

// Its twelve readers can ask for 80 calls a second, of which the account allows 30.
func TestFleetWithNoTierFindsTheLimit(t *testing.T) {
	a := startAccount(t, nil)
	a.job.Redis, a.job.Tier = redistest.Start(t).Addr(), ""
	fleet := startWorkers(t, fleetSize, a.job)
	a.awaitReads(t, 100)
	settling := a.limited.Load()
	a.awaitReads(t, 200)
	fleet.finish(t)

	assert.Positive(t, settling)
	assert.Less(t, a.limited.Load()-settling, int64(20), "the fleet has not settled")
}

func TestKillingTheLocksHolderHangsNobody(t *testing.T) {
	t.Parallel()
	for _, store := range []string{"redis", "file"} {
		t.Run(store, func(t *testing.T) {
			t.Parallel()
			var holding atomic.Bool
			a := startAccount(t, func(r *http.Request) bool {
				if holding.Swap(true) {
					return true
				}
				_ = r.ParseForm() // a server notices a closed connection only after the body
				<-r.Context().Done()
				return false
			})
			if a.job.Dir = t.TempDir(); store == "redis" {
				a.job.Redis = redistest.Start(t).Addr()
			}
			_, _, a.job.RefreshToken = a.ZoomRefreshToken()
			holder := startWorkers(t, 1, a.job)[0]
			require.Eventually(t, holding.Load, patience, time.Millisecond)
			others := startWorkers(t, fleetSize-1, a.job)
			require.Never(t, func() bool { return a.tokens.Load() > 0 }, time.Second, 10*time.Millisecond, "the lock holds nobody back")

			holder.kill()
			a.awaitReads(t, 20)
			others.finish(t)
			assert.EqualValues(t, 1, a.tokens.Load())
		})
	}
}

func TestRestartingRedisFailsNoRead(t *testing.T) {
	t.Parallel()
	a, server := startAccount(t, nil), redistest.Start(t)
	a.job.Redis = server.Addr()
	fleet := startWorkers(t, fleetSize, a.job)
	a.awaitReads(t, 60)
	server.Kill()
	a.awaitReads(t, 45)
	server.Restart()
	a.awaitReads(t, 150)
	fleet.finish(t)

	for _, w := range fleet {
		assert.Contains(t, w.log.String(), "paces itself")
		assert.Equal(t, strings.Count(w.log.String(), "paces itself"), strings.Count(w.log.String(), "Redis is back"), w.log.String())
	}
}

func TestFleetRotatesItsTokenOnlyUnderTheLock(t *testing.T) {
	t.Parallel()
	const revocations = 3
	server := redistest.Start(t)
	client := server.Client()
	a := startAccount(t, func(r *http.Request) bool {
		keys := client.Keys(r.Context(), "partnerbill:v1:token:*").Val()
		return assert.Len(t, keys, 1) && assert.True(t, client.HExists(r.Context(), keys[0], "held_until").Val(), "nobody holds the lock")
	})
	a.job.Redis = server.Addr()
	_, _, a.job.RefreshToken = a.ZoomRefreshToken()
	fleet := startWorkers(t, fleetSize, a.job)
	for range revocations {
		a.awaitReads(t, 40)
		a.RevokeTokens()
	}
	a.awaitReads(t, 40)
	fleet.finish(t)

	assert.EqualValues(t, 1+revocations, a.tokens.Load())
}

func TestWithoutRedisOnlyATokenThatDoesNotRotateIsFetched(t *testing.T) {
	t.Parallel()
	a, server := startAccount(t, nil), redistest.Start(t)
	a.job.Redis = server.Addr()
	server.Kill()
	read := func() error {
		zc, err := a.job.client()
		require.NoError(t, err)
		_, err = zc.Billing.SubAccounts.List(t.Context(), billing.ListSubAccountsParams{})
		return err
	}

	require.NoError(t, read())
	_, _, a.job.RefreshToken = a.ZoomRefreshToken()
	assert.ErrorContains(t, read(), "token store")
	assert.EqualValues(t, 1, a.tokens.Load())
}

// BenchmarkFleet reports how much of the allowed rate four processes with no tier set reach, which should be at least 85%.
// One iteration is a second's allowance of reads, so give it -benchtime=30x.
func BenchmarkFleet(b *testing.B) {
	a := startAccount(b, nil)
	a.job.Redis, a.job.Tier = redistest.Start(b).Addr(), ""
	fleet := startWorkers(b, fleetSize, a.job)
	a.awaitReads(b, allowedPerSecond)

	before, stalls := a.reads.Load(), countStalls(b)
	for b.Loop() {
		a.awaitReads(b, allowedPerSecond)
	}
	perSecond := float64(a.reads.Load()-before) / b.Elapsed().Seconds()
	fleet.finish(b)

	b.ReportMetric(100*perSecond/allowedPerSecond, "%allowed")
	b.ReportMetric(a.percentLimited(), "%429")
	b.ReportMetric(float64(a.tokens.Load()), "tokens")
	b.ReportMetric(float64(stalls.Load()), "stalls")
}
