package pacing_test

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
	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

var pro = zoom.WithTier(zoom.TierPro)

var lightMediumHeavy = [3]scripted.ZoomCall{
	scripted.Read,
	func(ctx context.Context, c *zoom.Client) error {
		return scripted.ErrOf(c.Billing.Plans.Get(ctx, "A-1"))
	},
	func(ctx context.Context, c *zoom.Client) error {
		return scripted.ErrOf(c.Billing.Plans.Usage(ctx, "A-1"))
	},
}

func TestZoomIsPacedByLabelAndTier(t *testing.T) {
	for tier, rates := range map[zoom.Tier][3]int{"": {80, 60, 40}, zoom.TierFree: {4, 2, 1}, zoom.TierPro: {30, 20, 10}, zoom.TierBusiness: {80, 60, 40}} {
		for label, call := range lightMediumHeavy {
			scripted.Bubble(t, fmt.Sprint(tier, label), func(t *testing.T) {
				var opt api.Option
				if tier != "" {
					opt = zoom.WithTier(tier)
				}
				v := &scripted.Vendor{API: scripted.OK(scripted.AnyResult)}
				client := v.Zoom(t, opt)
				scripted.Together(2*rates[label]+1, func() { assert.NoError(t, call(t.Context(), client)) })
				assert.Contains(t, []int{rates[label], rates[label] * 99 / 100}, scripted.Busiest(v.Calls, time.Second), "at the rate, or just under it")
			})
		}
	}
}

func TestDefaultRatesGiveWayToATierBeforeOrAfterThem(t *testing.T) {
	rates := map[wire.RateLabel]int{wire.RateLight: 4, wire.RateMedium: 2, wire.RateHeavy: 1, wire.RatePhoneLight: 1, wire.RatePhoneMedium: 1}
	assert.ErrorContains(t, scripted.ErrOf(zoom.New(scripted.ServerToServer, api.WithDefaultRates(rates))), "phone-heavy is missing")
	rates[wire.RatePhoneHeavy] = 1
	free := api.WithDefaultRates(rates)
	assert.ErrorIs(t, scripted.ErrOf(zoho.New(zoho.US, scripted.ZohoRefresh, free)), api.ErrInvalid)
	for name, c := range map[string]struct {
		opts []api.Option
		want int
	}{"alone": {[]api.Option{free}, 4}, "before": {[]api.Option{pro, free}, 30}, "after": {[]api.Option{free, pro}, 30}} {
		scripted.Bubble(t, name, func(t *testing.T) {
			v := &scripted.Vendor{API: scripted.OK(scripted.AnOrder)}
			client := v.Zoom(t, c.opts...)
			scripted.Together(40, func() { assert.NoError(t, scripted.Read(t.Context(), client)) })
			assert.Equal(t, c.want, scripted.Busiest(v.Calls, time.Second))
		})
	}
}

func TestLabelsDoNotWaitForEachOther(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		client, start := (&scripted.Vendor{API: scripted.OK(scripted.AnyResult)}).Zoom(t), time.Now()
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
		scripted.Bubble(t, account, func(t *testing.T) {
			v, limiter := &scripted.Vendor{API: scripted.OK(scripted.AnyResult)}, api.WithLimiter(api.NewMemoryLimiter())
			one, other := v.Zoom(t, limiter, pro), v.ZoomAs(t, zoom.ServerToServer(account, "other app", scripted.ClientSecret), limiter, pro)
			scripted.Together(40, func() {
				assert.NoError(t, scripted.Read(t.Context(), one))
				assert.NoError(t, scripted.Read(t.Context(), other))
			})
			assert.InDelta(t, want, scripted.Busiest(v.Calls, time.Second), float64(want-30)/2)
		})
	}
}

func TestZohoIsPacedPerMinute(t *testing.T) {
	for want, opt := range map[int]api.Option{30: nil, 1: zoho.WithRate(1), 100: zoho.WithRate(100), 201: scripted.Unpaced} {
		scripted.Bubble(t, fmt.Sprint(want), func(t *testing.T) {
			v := &scripted.Vendor{API: scripted.OK(scripted.ZohoAnswer)}
			client := v.Zoho(t, opt)
			scripted.Together(201, func() { assert.NoError(t, scripted.ReadZoho(t.Context(), client)) })
			assert.InDelta(t, want-1, scripted.Busiest(v.Calls, time.Minute), 1)
		})
	}
}

func TestOne429SlowsEveryGoroutine(t *testing.T) {
	for name, limiter := range map[string]api.Limiter{"paced": api.NewMemoryLimiter(), "unlimited": api.Unlimited} {
		scripted.Bubble(t, name, func(t *testing.T) {
			v, start := &scripted.Vendor{API: scripted.InTurn(scripted.Reply(429, "", "Retry-After", "5"), scripted.OK(scripted.AnyResult))}, time.Now()
			client := v.Zoom(t, api.WithLimiter(limiter), scripted.NoRetries)
			require.ErrorIs(t, scripted.Read(t.Context(), client), api.ErrRateLimited)

			hurried, cancel := context.WithTimeout(t.Context(), time.Second)
			defer cancel()
			err := scripted.Refusal(t, scripted.BuyHosts(hurried, client))
			assert.ErrorIs(t, err, api.ErrRateLimited)
			assert.Equal(t, 5*time.Second, err.RetryAt.Sub(start))

			scripted.Together(5, func() { assert.NoError(t, scripted.BuyHosts(t.Context(), client)) })
			assert.Equal(t, 5*time.Second, v.Calls[1].At.Sub(start))
		})
	}
}

// The limiter hears of a pause only for the bucket that was refused, so the client must hold back the others itself.
func TestOne429HoldsBackThoseWhoAreQueuedAndWastesNoTurn(t *testing.T) {
	const queued, pause, refusedAt = 50, 5 * time.Second, time.Millisecond
	for label, turn := range []time.Duration{34 * time.Millisecond, 51 * time.Millisecond} {
		scripted.Bubble(t, fmt.Sprint(label), func(t *testing.T) {
			v, start := &scripted.Vendor{API: scripted.InTurn(scripted.After(refusedAt, scripted.Reply(429, "", "Retry-After", "5")), scripted.OK(scripted.AnyResult))}, time.Now()
			client := v.Zoom(t, scripted.NoRetries, pro)
			go func() { assert.ErrorIs(t, scripted.Read(t.Context(), client), api.ErrRateLimited) }()
			synctest.Wait()
			scripted.Together(queued, func() { assert.NoError(t, lightMediumHeavy[label](t.Context(), client)) })

			held := v.Calls[1+label:] // the first of another bucket went before the refusal
			for i, call := range held {
				assert.InDelta(t, refusedAt+pause+time.Duration(i)*turn, call.At.Sub(start), float64(time.Microsecond), "call %d", i)
			}
		})
	}
}

func TestSpentDailyLimitDoesNotBlockOtherCalls(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		v, start := &scripted.Vendor{API: scripted.InTurn(scripted.Reply(429, "", "X-RateLimit-Type", "Daily-limit"), scripted.OK(scripted.AnyResult))}, time.Now()
		client := v.Zoom(t)
		require.ErrorIs(t, scripted.BuyHosts(t.Context(), client), api.ErrRateLimited)
		require.NoError(t, scripted.Read(t.Context(), client))
		assert.Equal(t, time.Second, time.Since(start))
	})
}

func TestDailyLimitEndsAtMidnightWhetherTheHeaderOrOnlyTheMessageNamesIt(t *testing.T) {
	const daily = `{"code":429,"message":"You have reached the maximum daily rate limit for this API."}`
	for name, c := range map[string]struct {
		scripted.Answer
		isDaily bool
	}{
		"message":        {scripted.Reply(429, daily), true},
		"under 200":      {scripted.OK(daily), true},
		"plain text":     {scripted.Reply(429, "Daily limit reached"), true},
		"header":         {scripted.Reply(429, "", "X-RateLimit-Type", "Daily-limit"), true},
		"another header": {scripted.Reply(429, daily, "X-RateLimit-Type", "QPS"), false},
		"per second":     {scripted.Reply(429, `{"code":429,"message":"You have reached the maximum per-second rate limit."}`), false},
	} {
		scripted.Bubble(t, name, func(t *testing.T) {
			v, midnight := &scripted.Vendor{API: c.Answer}, time.Now().Add(24*time.Hour)
			time.Sleep(9 * time.Hour)
			err := scripted.Refusal(t, scripted.Read(t.Context(), v.Zoom(t)))
			assert.ErrorIs(t, err, api.ErrRateLimited)
			assert.Equal(t, c.isDaily, err.RetryAt.Equal(midnight), err.RetryAt)
			assert.Equal(t, c.isDaily, len(v.Calls) == 1)
		})
	}
}

func TestEachOfManyCallsThatAreAllRefusedWaitsAMinuteInAll(t *testing.T) {
	for _, retryAfter := range []string{"30", "59", "5", ""} {
		for name, limiter := range map[string]func() api.Limiter{"paced": api.NewMemoryLimiter, "unlimited": func() api.Limiter { return api.Unlimited }} {
			scripted.Bubble(t, name+retryAfter, func(t *testing.T) {
				v, start := &scripted.Vendor{API: scripted.After(10*time.Millisecond, scripted.Reply(429, "", "Retry-After", retryAfter))}, time.Now()
				client := v.Zoom(t, api.WithLimiter(limiter()))
				scripted.Together(128, func() {
					err := scripted.BuyHosts(t.Context(), client)
					assert.ErrorIs(t, err, api.ErrRateLimited)
					assert.False(t, scripted.IsUnknown(err))
					assert.False(t, scripted.Refusal(t, err).RetryAt.IsZero())
				})
				assert.Less(t, time.Since(start), 65*time.Second)
			})
		}
	}
}

func TestLongQueueIsNotMistakenForALongPause(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		v, start := &scripted.Vendor{API: scripted.InTurn(scripted.Reply(429, "", "Retry-After", "30"), scripted.OK(scripted.ZohoAnswer))}, time.Now()
		client := v.Zoho(t)
		scripted.Together(100, func() { assert.NoError(t, scripted.ReadZoho(t.Context(), client)) })
		assert.Greater(t, time.Since(start), 3*time.Minute)
	})
}

type brokenLimiter struct{ api.Limiter }

func (brokenLimiter) Wait(context.Context, string, time.Duration, int) error { return io.ErrClosedPipe }

func TestNothingIsSentWithoutATurn(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		v := &scripted.Vendor{API: scripted.OK("")}
		err := scripted.Remove(t.Context(), v.Zoom(t, api.WithLimiter(brokenLimiter{})))
		assert.ErrorIs(t, err, io.ErrClosedPipe)
		assert.False(t, scripted.IsUnknown(err))
		assert.Empty(t, v.Calls)
	})
}

const aPlan = `{"plan_base": {"type": "monthly"}}`

func TestOtherLimitsSayNothingAboutTheRate(t *testing.T) {
	usage := lightMediumHeavy[2]
	invoices := func(ctx context.Context, c *zoom.Client) error {
		return scripted.ErrOf(c.Billing.Invoices.List(ctx, "A-1", billing.ListInvoicesParams{}))
	}
	require.Equal(t, billing.OpGetPlanUsage.RateLabel, billing.OpListInvoices.RateLabel)
	for name, c := range map[string]struct {
		call    scripted.ZoomCall
		refusal scripted.Answer
		slower  bool
	}{
		"the limit per second": {usage, scripted.Reply(429, ""), true},
		"daily by its header":  {usage, scripted.Reply(429, "", "X-RateLimit-Type", "Daily-limit"), false},
		"daily by its message": {usage, scripted.Reply(429, `{"code": 429, "message": "You have reached the maximum daily rate limit."}`), false},
		"a long wait":          {usage, scripted.Reply(429, "", "Retry-After", "3600"), false},
		"an operation's quota": {invoices, scripted.Reply(429, "", "X-RateLimit-Type", "QPS"), false},
	} {
		scripted.Bubble(t, name, func(t *testing.T) {
			v := &scripted.Vendor{API: scripted.InTurn(scripted.OK(aPlan), scripted.OK(aPlan), c.refusal, scripted.OK(aPlan))}
			client := v.Zoom(t, zoom.WithTier(zoom.TierBusiness), scripted.NoRetries)
			scripted.Together(2, func() { assert.NoError(t, usage(t.Context(), client)) })
			require.ErrorIs(t, c.call(t.Context(), client), api.ErrRateLimited)
			scripted.Together(20, func() { assert.NoError(t, usage(t.Context(), client)) })
			assert.Equal(t, c.slower, scripted.Busiest(v.Calls[3:], time.Second) < 20)
		})
	}
}

func TestUnlimitedClientLearnsNoRate(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		v := &scripted.Vendor{API: scripted.InTurn(scripted.OK(scripted.AnOrder), scripted.Reply(429, ""), scripted.OK(scripted.AnOrder))}
		client := v.Zoom(t, scripted.Unpaced)
		require.NoError(t, scripted.Read(t.Context(), client))
		time.Sleep(time.Millisecond)
		require.NoError(t, scripted.Read(t.Context(), client))
		scripted.Together(100, func() { assert.NoError(t, scripted.Read(t.Context(), client)) })
		assert.Equal(t, 101, scripted.Busiest(v.Calls, 0))
	})
}
