package pipeline

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/pacing"
	"github.com/partnerbill/partnerbill/wrappers/internal/wait"
)

// learning returns a limiter that learns from 429s, unless the vendor has no limits per second or pacing is off.
func learning(vendor Vendor, limiter api.Limiter) api.Limiter {
	if vendor.MetLimitPerSecond == nil || limiter == api.Unlimited {
		return limiter
	}
	return pacing.Learning(limiter)
}

// pace waits until the client is not held back by a 429, and the limiter gives the request its turn.
func (x *call) pace(ctx context.Context) error {
	rate := x.settings.Rates[x.op.RateLabel]
	for {
		if resume, held := x.heldUntil(); held {
			if err := wait.Sleep(ctx, time.Until(resume)); err != nil {
				return x.notPaced(ctx, err, resume)
			}
		}
		if err := x.settings.Limiter.Wait(ctx, rate.Bucket, rate.Interval, rate.Burst); err != nil {
			return x.notPaced(ctx, err, time.Time{})
		}
		if _, held := x.heldUntil(); !held { // else queue again, or all who waited would go at once
			x.turnAt = time.Now()
			return nil
		}
	}
}

// heldUntil reports whether a 429 still holds the client back.
func (c *Client) heldUntil() (resume time.Time, held bool) {
	if until := c.resume.Load(); until != nil && time.Now().Before(*until) {
		return *until, true
	}
	return time.Time{}, false
}

func (x *call) notPaced(ctx context.Context, err error, resume time.Time) error {
	if ctx.Err() != nil || !errors.Is(err, context.DeadlineExceeded) {
		return fmt.Errorf("not sent: %w", err)
	}
	return &api.Error{
		Vendor: x.vendor.Name, Operation: x.op.ID, RetryAt: resume, Causes: []error{api.ErrRateLimited, err},
		Message: "not sent: the rate limit allows it only after the deadline",
	}
}

// slowDown answers a 429 after which the call must wait for d. If the client's own pace was the cause, lowering that
// is enough. If not, or if the vendor has named the time, it holds everything back.
//
// It reports whether the refusal is part of finding the limit, and so costs the call none of its retries. That holds even
// for a caller who wants no retries, unless they have set the rate themselves.
func (x *call) slowDown(ctx context.Context, refusal *api.Error, d time.Duration) (settling bool) {
	learner, lowered := x.settings.Limiter.(pacing.Learner)
	lowered = lowered && x.vendor.MetLimitPerSecond != nil && x.vendor.MetLimitPerSecond(x.op, refusal)
	rate := x.settings.Rates[x.op.RateLabel]
	ownPace := lowered && pacing.Refused(ctx, learner, rate.Bucket, rate.Interval, x.turnAt)

	named := !refusal.RetryAt.IsZero()
	switch {
	case named || !lowered:
		x.holdBack(ctx, d)
	case !ownPace: // something else has used up this second
		x.holdBack(ctx, limitBackoff.First)
	}
	if !named {
		refusal.RetryAt = time.Now().Add(d)
	}
	return ownPace && (x.settings.Retries > 0 || x.ratesAssumed)
}

// holdBack stops every goroutine of the client, and others who share its limiter, for d.
func (x *call) holdBack(ctx context.Context, d time.Duration) {
	if d > patience { // a daily limit or one operation's quota, which says nothing about other calls
		d = limitBackoff.First
	}
	until := time.Now().Add(d)
	for {
		old := x.resume.Load()
		if old != nil && old.After(until) || x.resume.CompareAndSwap(old, &until) {
			break
		}
	}
	x.settings.Limiter.Pause(ctx, x.settings.Rates[x.op.RateLabel].Bucket, d)
}
