package pipeline

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/wait"
)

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

// slowDown holds back every goroutine of the client, and others who share its limiter, for d.
func (x *call) slowDown(ctx context.Context, d time.Duration) {
	if d > patience { // a daily limit or one operation's ration, which says nothing about other calls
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
