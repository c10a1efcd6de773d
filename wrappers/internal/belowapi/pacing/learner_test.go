package pacing_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"net/http"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// counter reports whether a limit per second admits a request now, and counts it if so.
type counter func(limit int) bool

// counters are the ways in which Zoom may count, since it does not say which.
var counters = map[string]func() counter{
	"window from its first call": func() counter {
		return fixedWindow(func(now time.Time) time.Time { return now.Add(time.Second) })
	},
	"window by the clock": func() counter {
		const phase = 400 * time.Millisecond // so that a sweep does not start with a window
		return fixedWindow(func(now time.Time) time.Time { return now.Add(-phase).Truncate(time.Second).Add(time.Second + phase) })
	},
	"sliding window": func() counter {
		var admitted []time.Time
		return func(limit int) bool {
			admitted = slices.DeleteFunc(admitted, func(at time.Time) bool { return time.Since(at) >= time.Second })
			if len(admitted) >= limit {
				return false
			}
			admitted = append(admitted, time.Now())
			return true
		}
	},
	"token bucket": func() counter {
		var fullAt time.Time
		return func(limit int) bool {
			each, owed := time.Second/time.Duration(limit), max(time.Until(fullAt), 0)
			if owed+each > time.Second {
				return false
			}
			fullAt = time.Now().Add(owed + each)
			return true
		}
	},
}

func fixedWindow(endFrom func(time.Time) time.Time) counter {
	end, calls := time.Time{}, 0
	return func(limit int) bool {
		if !time.Now().Before(end) {
			end, calls = endFrom(time.Now()), 0
		}
		calls++
		return calls <= limit
	}
}

// limitedZoom is 150 ms away, give or take a few, and has one limit per second.
type limitedZoom struct {
	admit  counter
	limit  func(accepted int) int
	header []string // of a 429, as pairs of name and value

	mu       sync.Mutex
	jitter   *rand.Rand
	accepted []time.Time
	refused  int
}

func limitedTo(limit int, count func() counter) *limitedZoom {
	return &limitedZoom{admit: count(), limit: func(int) int { return limit }, jitter: rand.New(rand.NewPCG(1, 2))}
}

func (z *limitedZoom) RoundTrip(req *http.Request) (*http.Response, error) {
	if strings.HasPrefix(req.URL.Path, "/oauth/") {
		return scripted.Response(req, http.StatusOK, `{"access_token": "token", "expires_in": 3600}`), nil
	}
	z.mu.Lock()
	out := 70*time.Millisecond + time.Duration(z.jitter.Int64N(int64(10*time.Millisecond)))
	z.mu.Unlock()
	time.Sleep(out)
	defer time.Sleep(75 * time.Millisecond)

	z.mu.Lock()
	defer z.mu.Unlock()
	if limit := z.limit(len(z.accepted)); limit == 0 || !z.admit(limit) {
		z.refused++
		return scripted.Response(req, http.StatusTooManyRequests, `{"code": 429, "message": "You have reached the maximum per-second rate limit."}`, z.header...), nil
	}
	z.accepted = append(z.accepted, time.Now())
	return scripted.Response(req, http.StatusOK, `{"plan_base": {"type": "monthly"}}`), nil
}

// sweep makes heavy calls from 128 goroutines, as the reports do, spread over some clients that share one limiter.
func (z *limitedZoom) sweep(t *testing.T, calls int64, clients int, opts ...api.Option) {
	opts = append([]api.Option{api.WithHTTPClient(&http.Client{Transport: z}), api.WithLimiter(api.NewMemoryLimiter())}, opts...)
	var begun atomic.Int64
	scripted.Together(clients, func() {
		client, err := zoom.New(scripted.ServerToServer, opts...)
		assert.NoError(t, err)
		scripted.Together(128/clients, func() {
			for begun.Add(1) <= calls {
				assert.NoError(t, scripted.ErrOf(client.Billing.Plans.Usage(t.Context(), "A-1")))
			}
		})
	})
	require.Len(t, z.accepted, int(calls))
}

// perSecond is the rate of the accepted calls from one up to another.
func (z *limitedZoom) perSecond(from, to int) float64 {
	return float64(to-1-from) / z.accepted[to-1].Sub(z.accepted[from]).Seconds()
}

func (z *limitedZoom) percentRefused() float64 {
	return 100 * float64(z.refused) / float64(z.refused+len(z.accepted))
}

func eachCounter(t *testing.T, test func(*testing.T, func() counter)) {
	for name, count := range counters {
		scripted.Bubble(t, name, func(t *testing.T) { test(t, count) })
	}
}

func TestSweepFindsTheLimitWithNoTierSet(t *testing.T) {
	for _, limit := range []int{40, 10} {
		t.Run(fmt.Sprint(limit), func(t *testing.T) {
			eachCounter(t, func(t *testing.T, count func() counter) {
				z := limitedTo(limit, count)
				z.sweep(t, 1000, 1, scripted.NoRetries)
				assert.GreaterOrEqual(t, z.perSecond(0, 1000), 0.95*float64(limit))
				assert.LessOrEqual(t, z.percentRefused(), 2.0)
			})
		})
	}
}

func TestSweepTakesWhatAnotherAppLeaves(t *testing.T) {
	for _, limit := range []int{40, 10} {
		t.Run(fmt.Sprint(limit), func(t *testing.T) {
			eachCounter(t, func(t *testing.T, count func() counter) {
				z, left := limitedTo(limit, count), limit*6/10
				z.limit = func(accepted int) int { return []int{limit, left}[accepted/500] }
				z.sweep(t, 1000, 1, scripted.NoRetries)
				assert.GreaterOrEqual(t, z.perSecond(500, 1000), 0.85*float64(left))
				assert.LessOrEqual(t, z.percentRefused(), 2.0)
			})
		})
	}
}

func TestPaceComesBackUpWhenThereIsRoom(t *testing.T) {
	eachCounter(t, func(t *testing.T, count func() counter) {
		z := limitedTo(10, count)
		z.limit = func(accepted int) int { return []int{10, 40}[min(accepted/100, 1)] }
		z.sweep(t, 900, 1)
		assert.Greater(t, z.perSecond(800, 900), 38.0)
		assert.Less(t, z.accepted[800].Sub(z.accepted[100]), time.Minute)
	})
}

func TestShortBurstOfAnotherAppCostsOnlySeconds(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		z, start := limitedTo(40, counters["sliding window"]), time.Now()
		z.limit = func(int) int {
			if time.Since(start).Truncate(time.Second) == 2*time.Second {
				return 0
			}
			return 40
		}
		z.sweep(t, 400, 1)
		assert.Less(t, time.Since(start), 20*time.Second, "it takes 10 s undisturbed")
	})
}

func TestTierThatIsSetStaysACeilingAndTheLimitUnderItIsFound(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		z := limitedTo(6, counters["sliding window"])
		z.limit = func(accepted int) int { return []int{6, 40}[min(accepted/200, 1)] }
		z.sweep(t, 600, 4, zoom.WithTier(zoom.TierPro))
		assert.Greater(t, z.perSecond(0, 200), 0.95*6)
		assert.Greater(t, z.perSecond(500, 600), 9.5)
		for i, at := range z.accepted[10:] {
			assert.Greater(t, at.Sub(z.accepted[i]), time.Second, "eleven calls in a second")
		}
	})
}

func TestClientsThatShareALimiterSettleTogether(t *testing.T) {
	eachCounter(t, func(t *testing.T, count func() counter) {
		z := limitedTo(10, count)
		z.sweep(t, 1000, 32, scripted.NoRetries)
		assert.GreaterOrEqual(t, z.perSecond(0, 1000), 9.5)
		assert.LessOrEqual(t, z.percentRefused(), 2.0)
	})
}

// ownLimiter has the methods of api.Limiter and no other, and notes the longest interval that it is asked for.
type ownLimiter struct {
	api.Limiter

	slowest atomic.Int64
}

func (l *ownLimiter) Wait(ctx context.Context, bucket string, interval time.Duration, burst int) error {
	l.slowest.Store(max(l.slowest.Load(), int64(interval)))
	return l.Limiter.Wait(ctx, bucket, interval, burst)
}

func TestLimitIsFoundBehindTheUsersOwnLimiter(t *testing.T) {
	for clients, mostRefused := range map[int]float64{1: 2, 4: 10} {
		scripted.Bubble(t, fmt.Sprint(clients), func(t *testing.T) {
			z, limiter := limitedTo(10, counters["sliding window"]), &ownLimiter{Limiter: api.NewMemoryLimiter()}
			z.sweep(t, 1000, clients, api.WithLimiter(limiter))
			assert.Greater(t, z.perSecond(0, 800), 8.5)
			assert.Less(t, z.percentRefused(), mostRefused)
			assert.EqualValues(t, 1020*time.Millisecond/40, limiter.slowest.Load(), "one client's share would slow all who share the limiter")
		})
	}
}

func TestLimitIsFoundWhenZoomSaysWhenToRetry(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		z := limitedTo(10, counters["window by the clock"])
		z.header = []string{"Retry-After", "1"}
		z.sweep(t, 1000, 1, scripted.NoRetries)
		assert.Greater(t, z.perSecond(0, 1000), 9.0)
		assert.Less(t, z.percentRefused(), 2.0)
	})
}

func TestCallsFailInTimeWhenZoomRefusesEverything(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		z, start := limitedTo(40, counters["sliding window"]), time.Now()
		z.limit = func(accepted int) int { return []int{40, 0}[accepted/20] }
		client, err := zoom.New(scripted.ServerToServer, api.WithHTTPClient(&http.Client{Transport: z}))
		require.NoError(t, err)
		var failed atomic.Int64
		scripted.Together(40, func() {
			if err := scripted.ErrOf(client.Billing.Plans.Usage(t.Context(), "A-1")); err != nil {
				assert.ErrorIs(t, err, api.ErrRateLimited)
				failed.Add(1)
			}
		})
		assert.EqualValues(t, 20, failed.Load())
		assert.Less(t, time.Since(start), 90*time.Second)
	})
}
