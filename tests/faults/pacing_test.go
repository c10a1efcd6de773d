package faults

import (
	"context"
	"fmt"
	"io"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// busiest returns the most requests in any window.
func busiest(requests []request, window time.Duration) (most int) {
	first := 0
	for last, r := range requests {
		for r.at.Sub(requests[first].at) > window {
			first++
		}
		most = max(most, last-first+1)
	}
	return most
}

var pro = zoom.WithTier(zoom.TierPro)

var lightMediumHeavy = [3]zoomCall{
	read,
	func(ctx context.Context, c *zoom.Client) error { return errOf(c.Billing.Plans.Get(ctx, "A-1")) },
	func(ctx context.Context, c *zoom.Client) error { return errOf(c.Billing.Plans.Usage(ctx, "A-1")) },
}

func TestZoomIsPacedByLabelAndTier(t *testing.T) {
	for tier, rates := range map[zoom.Tier][3]int{"": {80, 60, 40}, zoom.TierFree: {4, 2, 1}, zoom.TierPro: {30, 20, 10}, zoom.TierBusiness: {80, 60, 40}} {
		for label, call := range lightMediumHeavy {
			bubble(t, fmt.Sprint(tier, label), func(t *testing.T) {
				var opt api.Option
				if tier != "" {
					opt = zoom.WithTier(tier)
				}
				v := &vendor{api: ok(anyResult)}
				client := v.zoom(t, opt)
				together(2*rates[label]+1, func() { assert.NoError(t, call(t.Context(), client)) })
				assert.Contains(t, []int{rates[label], rates[label] * 99 / 100}, busiest(v.calls, time.Second), "at the rate, or just under it")
			})
		}
	}
}

func TestDefaultRatesGiveWayToATierBeforeOrAfterThem(t *testing.T) {
	rates := map[wire.RateLabel]int{wire.RateLight: 4, wire.RateMedium: 2, wire.RateHeavy: 1, wire.RatePhoneLight: 1, wire.RatePhoneMedium: 1}
	assert.ErrorContains(t, errOf(zoom.New(serverToServer, api.WithDefaultRates(rates))), "phone-heavy is missing")
	rates[wire.RatePhoneHeavy] = 1
	free := api.WithDefaultRates(rates)
	assert.ErrorIs(t, errOf(zoho.New(zoho.US, zohoRefresh, free)), api.ErrInvalid)
	for name, c := range map[string]struct {
		opts []api.Option
		want int
	}{"alone": {[]api.Option{free}, 4}, "before": {[]api.Option{pro, free}, 30}, "after": {[]api.Option{free, pro}, 30}} {
		bubble(t, name, func(t *testing.T) {
			v := &vendor{api: ok(anOrder)}
			client := v.zoom(t, c.opts...)
			together(40, func() { assert.NoError(t, read(t.Context(), client)) })
			assert.Equal(t, c.want, busiest(v.calls, time.Second))
		})
	}
}

func TestLabelsDoNotWaitForEachOther(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		client, start := (&vendor{api: ok(anyResult)}).zoom(t), time.Now()
		for _, call := range lightMediumHeavy {
			require.NoError(t, call(t.Context(), client))
		}
		assert.Zero(t, time.Since(start))
	})
}

func TestOperationsThatZoomGivesNoLabelAreHeavy(t *testing.T) {
	assert.Equal(t, wire.RateHeavy, commerce.OpListCampaigns.RateLabel)
	assert.Equal(t, wire.RateHeavy, billing.OpDownloadInvoice.RateLabel)
}

func TestAppsOfOneAccountShareItsLimitThroughALimiter(t *testing.T) {
	for account, want := range map[string]int{"account": 30, "another": 60} {
		bubble(t, account, func(t *testing.T) {
			v, limiter := &vendor{api: ok(anyResult)}, api.WithLimiter(api.NewMemoryLimiter())
			one, other := v.zoom(t, limiter, pro), v.zoomAs(t, zoom.ServerToServer(account, "other app", clientSecret), limiter, pro)
			together(40, func() {
				assert.NoError(t, read(t.Context(), one))
				assert.NoError(t, read(t.Context(), other))
			})
			assert.InDelta(t, want, busiest(v.calls, time.Second), float64(want-30)/2)
		})
	}
}

func TestZohoIsPacedPerMinute(t *testing.T) {
	for want, opt := range map[int]api.Option{30: nil, 1: zoho.WithRate(1), 100: zoho.WithRate(100), 201: unpaced} {
		bubble(t, fmt.Sprint(want), func(t *testing.T) {
			v := &vendor{api: ok(zohoAnswer)}
			client := v.zoho(t, opt)
			together(201, func() { assert.NoError(t, readZoho(t.Context(), client)) })
			assert.InDelta(t, want-1, busiest(v.calls, time.Minute), 1)
		})
	}
}

func TestOne429SlowsEveryGoroutine(t *testing.T) {
	for name, limiter := range map[string]api.Limiter{"paced": api.NewMemoryLimiter(), "unlimited": api.Unlimited} {
		bubble(t, name, func(t *testing.T) {
			v, start := &vendor{api: inTurn(reply(429, "", "Retry-After", "5"), ok(anyResult))}, time.Now()
			client := v.zoom(t, api.WithLimiter(limiter), noRetries)
			require.ErrorIs(t, read(t.Context(), client), api.ErrRateLimited)

			hurried, cancel := context.WithTimeout(t.Context(), time.Second)
			defer cancel()
			err := refusal(t, buyHosts(hurried, client))
			assert.ErrorIs(t, err, api.ErrRateLimited)
			assert.Equal(t, 5*time.Second, err.RetryAt.Sub(start))

			together(5, func() { assert.NoError(t, buyHosts(t.Context(), client)) })
			assert.Equal(t, 5*time.Second, v.calls[1].at.Sub(start))
		})
	}
}

// The limiter hears of a pause only for the bucket that was refused, so the client must hold back the others itself.
func TestOne429HoldsBackThoseWhoAreQueuedAndWastesNoTurn(t *testing.T) {
	const queued, pause, refusedAt = 50, 5 * time.Second, time.Millisecond
	for label, turn := range []time.Duration{34 * time.Millisecond, 51 * time.Millisecond} {
		bubble(t, fmt.Sprint(label), func(t *testing.T) {
			v, start := &vendor{api: inTurn(after(refusedAt, reply(429, "", "Retry-After", "5")), ok(anyResult))}, time.Now()
			client := v.zoom(t, noRetries, pro)
			go func() { assert.ErrorIs(t, read(t.Context(), client), api.ErrRateLimited) }()
			synctest.Wait()
			together(queued, func() { assert.NoError(t, lightMediumHeavy[label](t.Context(), client)) })

			held := v.calls[1+label:] // the first of another bucket went before the refusal
			for i, call := range held {
				assert.InDelta(t, refusedAt+pause+time.Duration(i)*turn, call.at.Sub(start), float64(time.Microsecond), "call %d", i)
			}
		})
	}
}

func TestSpentDailyLimitDoesNotBlockOtherCalls(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		v, start := &vendor{api: inTurn(reply(429, "", "X-RateLimit-Type", "Daily-limit"), ok(anyResult))}, time.Now()
		client := v.zoom(t)
		require.ErrorIs(t, buyHosts(t.Context(), client), api.ErrRateLimited)
		require.NoError(t, read(t.Context(), client))
		assert.Equal(t, time.Second, time.Since(start))
	})
}

func TestDailyLimitEndsAtMidnightWhetherTheHeaderOrOnlyTheMessageNamesIt(t *testing.T) {
	const daily = `{"code":429,"message":"You have reached the maximum daily rate limit for this API."}`
	for name, c := range map[string]struct {
		answer
		isDaily bool
	}{
		"message":        {reply(429, daily), true},
		"under 200":      {ok(daily), true},
		"plain text":     {reply(429, "Daily limit reached"), true},
		"header":         {reply(429, "", "X-RateLimit-Type", "Daily-limit"), true},
		"another header": {reply(429, daily, "X-RateLimit-Type", "QPS"), false},
		"per second":     {reply(429, `{"code":429,"message":"You have reached the maximum per-second rate limit."}`), false},
	} {
		bubble(t, name, func(t *testing.T) {
			v, midnight := &vendor{api: c.answer}, time.Now().Add(24*time.Hour)
			time.Sleep(9 * time.Hour)
			err := refusal(t, read(t.Context(), v.zoom(t)))
			assert.ErrorIs(t, err, api.ErrRateLimited)
			assert.Equal(t, c.isDaily, err.RetryAt.Equal(midnight), err.RetryAt)
			assert.Equal(t, c.isDaily, len(v.calls) == 1)
		})
	}
}

func TestEachOfManyCallsThatAreAllRefusedWaitsAMinuteInAll(t *testing.T) {
	for _, retryAfter := range []string{"30", "59", "5", ""} {
		for name, limiter := range map[string]func() api.Limiter{"paced": api.NewMemoryLimiter, "unlimited": func() api.Limiter { return api.Unlimited }} {
			bubble(t, name+retryAfter, func(t *testing.T) {
				v, start := &vendor{api: after(10*time.Millisecond, reply(429, "", "Retry-After", retryAfter))}, time.Now()
				client := v.zoom(t, api.WithLimiter(limiter()))
				together(128, func() {
					err := buyHosts(t.Context(), client)
					assert.ErrorIs(t, err, api.ErrRateLimited)
					assert.False(t, isUnknown(err))
					assert.False(t, refusal(t, err).RetryAt.IsZero())
				})
				assert.Less(t, time.Since(start), 65*time.Second)
			})
		}
	}
}

func TestLongQueueIsNotMistakenForALongPause(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		v, start := &vendor{api: inTurn(reply(429, "", "Retry-After", "30"), ok(zohoAnswer))}, time.Now()
		client := v.zoho(t)
		together(100, func() { assert.NoError(t, readZoho(t.Context(), client)) })
		assert.Greater(t, time.Since(start), 3*time.Minute)
	})
}

type brokenLimiter struct{ api.Limiter }

func (brokenLimiter) Wait(context.Context, string, time.Duration, int) error { return io.ErrClosedPipe }

func TestNothingIsSentWithoutATurn(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		v := &vendor{api: ok("")}
		err := remove(t.Context(), v.zoom(t, api.WithLimiter(brokenLimiter{})))
		assert.ErrorIs(t, err, io.ErrClosedPipe)
		assert.False(t, isUnknown(err))
		assert.Empty(t, v.calls)
	})
}

const aPlan = `{"plan_base": {"type": "monthly"}}`

func TestOtherLimitsSayNothingAboutTheRate(t *testing.T) {
	usage := lightMediumHeavy[2]
	invoices := func(ctx context.Context, c *zoom.Client) error {
		return errOf(c.Billing.Invoices.List(ctx, "A-1", billing.ListInvoicesParams{}))
	}
	require.Equal(t, billing.OpGetPlanUsage.RateLabel, billing.OpListInvoices.RateLabel)
	for name, c := range map[string]struct {
		call    zoomCall
		refusal answer
		slower  bool
	}{
		"the limit per second": {usage, reply(429, ""), true},
		"daily by its header":  {usage, reply(429, "", "X-RateLimit-Type", "Daily-limit"), false},
		"daily by its message": {usage, reply(429, `{"code": 429, "message": "You have reached the maximum daily rate limit."}`), false},
		"a long wait":          {usage, reply(429, "", "Retry-After", "3600"), false},
		"an operation's quota": {invoices, reply(429, "", "X-RateLimit-Type", "QPS"), false},
	} {
		bubble(t, name, func(t *testing.T) {
			v := &vendor{api: inTurn(ok(aPlan), ok(aPlan), c.refusal, ok(aPlan))}
			client := v.zoom(t, zoom.WithTier(zoom.TierBusiness), noRetries)
			together(2, func() { assert.NoError(t, usage(t.Context(), client)) })
			require.ErrorIs(t, c.call(t.Context(), client), api.ErrRateLimited)
			together(20, func() { assert.NoError(t, usage(t.Context(), client)) })
			assert.Equal(t, c.slower, busiest(v.calls[3:], time.Second) < 20)
		})
	}
}

func TestUnlimitedClientLearnsNoRate(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		v := &vendor{api: inTurn(ok(anOrder), reply(429, ""), ok(anOrder))}
		client := v.zoom(t, unpaced)
		require.NoError(t, read(t.Context(), client))
		time.Sleep(time.Millisecond)
		require.NoError(t, read(t.Context(), client))
		together(100, func() { assert.NoError(t, read(t.Context(), client)) })
		assert.Equal(t, 101, busiest(v.calls, 0))
	})
}
