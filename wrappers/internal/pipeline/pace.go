package pipeline

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/pacing"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/wait"
)

// learning returns a limiter that learns from 429s, unless the vendor has no limits per second or pacing is off.
func learning(vendor Vendor, limiter api.Limiter) api.Limiter {
	if _, learns := limiter.(pacing.Learner); learns || vendor.MetLimitPerSecond == nil || limiter == api.Unlimited {
		return limiter
	}
	return &throttled{limiter: limiter}
}

// throttled learns on behalf of a user's own limiter.
type throttled struct {
	pacing.Throttles

	limiter api.Limiter
}

func (l *throttled) Wait(ctx context.Context, bucket string, interval time.Duration, burst int) error {
	return l.Pass(ctx, bucket, interval, func(ctx context.Context) error { return l.limiter.Wait(ctx, bucket, interval, burst) })
}

func (l *throttled) Pause(ctx context.Context, bucket string, d time.Duration) {
	l.Stop(bucket, d)
	l.limiter.Pause(ctx, bucket, d)
}

// pace waits until the client is not held back by a 429, and the limiter gives the request its turn.
// The time for which the client is held meanwhile counts against the call's patience, whoever met the 429.
func (c *call) pace(ctx context.Context) error {
	before := c.hold.Elapsed()
	defer func() { c.waited += c.hold.Elapsed() - before }()
	most := before + patience - c.waited
	for {
		if resume, held := c.hold.Until(); held {
			if c.hold.Total() > most {
				return c.rateLimited("not sent: the vendor's rate limit has called for over a minute of waiting", resume)
			}
			if err := wait.Sleep(ctx, time.Until(resume)); err != nil {
				return c.notPaced(ctx, err, resume)
			}
			continue
		}
		err := c.awaitTurn(ctx, most)
		if err != nil && (ctx.Err() != nil || !errors.Is(err, pacing.ErrHeldTooLong)) {
			return c.notPaced(ctx, err, time.Time{})
		}
		if _, held := c.hold.Until(); err == nil && !held { // else queue again, or all who waited would go at once
			c.turnAt = time.Now()
			return nil
		}
	}
}

// awaitTurn leaves the limiter's queue once the client's holds add up to over most. The limiter pauses for them too, however often.
func (c *call) awaitTurn(ctx context.Context, most time.Duration) error {
	if c.settings.Limiter == api.Unlimited {
		return nil
	}
	rate := c.settings.Rates[c.op.RateLabel]
	return c.hold.Bound(ctx, most, func(ctx context.Context) error {
		return c.settings.Limiter.Wait(ctx, rate.Bucket, rate.Interval, rate.Burst)
	})
}

func (c *call) notPaced(ctx context.Context, err error, resume time.Time) error {
	if ctx.Err() != nil || !errors.Is(err, context.DeadlineExceeded) {
		return fmt.Errorf("not sent: %w", err)
	}
	return c.rateLimited("not sent: the rate limit allows it only after the deadline", resume, err)
}

func (c *call) rateLimited(message string, resume time.Time, causes ...error) error {
	return &api.Error{
		Vendor: c.vendor.Name, Operation: c.op.ID, Message: message, RetryAt: resume, Causes: append([]error{api.ErrRateLimited}, causes...),
	}
}

// slowDown answers a 429 after which the call must wait for d. If the client's own pace was the cause, lowering that
// is enough. If not, or if the vendor has named the time, it holds everything back.
//
// It reports whether the refusal is part of finding the limit, and so costs the call none of its retries. That holds even
// for a caller who wants no retries, unless they have set the rate themselves.
func (c *call) slowDown(ctx context.Context, refusal *api.Error, d time.Duration) (settling bool) {
	learner, lowered := c.settings.Limiter.(pacing.Learner)
	lowered = lowered && c.vendor.MetLimitPerSecond != nil && c.vendor.MetLimitPerSecond(c.op, refusal)
	rate := c.settings.Rates[c.op.RateLabel]
	ownPace := lowered && pacing.Refused(ctx, learner, rate.Bucket, rate.Interval, c.turnAt)

	named := !refusal.RetryAt.IsZero()
	switch {
	case named || !lowered:
		c.holdBack(ctx, d)
	case !ownPace: // something else has used up this second
		c.holdBack(ctx, limitBackoff.First)
	}
	if !named {
		refusal.RetryAt = time.Now().Add(d)
	}
	return ownPace && (c.settings.Retries > 0 || c.ratesAssumed)
}

// holdBack stops every goroutine of the client, and others who share its limiter, for d.
func (c *call) holdBack(ctx context.Context, d time.Duration) {
	if d > patience { // a daily limit or one operation's quota, which says nothing about other calls
		d = limitBackoff.First
	}
	c.hold.Extend(d)
	c.settings.Limiter.Pause(ctx, c.settings.Rates[c.op.RateLabel].Bucket, d)
}
