package pipeline

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"time"

	"github.com/partnerbill/partnerbill/internal/transient"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/wait"
	"github.com/partnerbill/partnerbill/wrappers/internal/write"
)

// patience is the longest that one call waits because the vendor says so, in all.
const patience = time.Minute

var (
	faultBackoff = wait.Backoff{First: 200 * time.Millisecond, Most: 10 * time.Second}
	// Zoom counts per second, so a shorter pause would be refused again.
	limitBackoff = wait.Backoff{First: time.Second, Most: 15 * time.Second}
)

// retry repeats attempt while that is safe and may help. It is the only place from which a request goes out again.
func (c *call) retry(ctx context.Context, attempt func(context.Context) error) error {
	renewed := false
	for retries := 0; ; {
		err := attempt(ctx)
		if renewed && c.status != 0 && !c.refusedAccess(err) {
			c.tokens.Helped()
		}
		if err == nil || errors.Is(err, api.ErrOutcomeUnknown) || errors.Is(err, write.ErrOvertaken) || heldBack(err) {
			return err
		}
		if c.refusedAccess(err) {
			if err := c.renewToken(ctx, err, renewed); err != nil {
				return err
			}
			renewed = true
			continue
		}

		pause, told, free := c.pause(ctx, err, retries)
		if told {
			c.waited += pause
		}
		if !transient.Is(err) || retries >= c.settings.Retries && !free || c.waited > patience || !c.mayResend() {
			return err
		}
		c.settings.Logger.DebugContext(ctx, "retrying", "vendor", c.vendor.Name, "operation", c.op.ID, "pause", pause, "error", err)
		if wait.Sleep(ctx, pause) != nil {
			if errors.Is(err, ctx.Err()) {
				return err
			}
			return JoinLine(err, ctx.Err()) // ctx.Err() is nil if the pause did not fit before the deadline
		}
		if told {
			c.queued += pause
		}
		if !free {
			retries++
		}
	}
}

// heldBack reports whether the client itself has found the wait for a turn, or for a token, too long.
func heldBack(err error) bool {
	refusal, ok := errors.AsType[*api.Error](err)
	return ok && refusal.StatusCode == 0
}

// mayResend reports whether the request can go out again: a write only if it was not sent, or was refused before the vendor acted on it.
func (c *call) mayResend() bool {
	harmless := !c.op.Write || c.status == 0 || c.status == http.StatusUnauthorized || c.status == http.StatusTooManyRequests
	return harmless && c.body.canReopen()
}

// pause returns how long to wait after err, and whether a rate limit or the vendor asks for it.
// If free is set, trying again does not count as a retry. A 429 slows the whole client, whether or not this call tries again.
func (c *call) pause(ctx context.Context, err error, retries int) (d time.Duration, told, free bool) {
	refusal, ok := errors.AsType[*api.Error](err)
	limited := ok && errors.Is(err, api.ErrRateLimited)
	if d = faultBackoff.After(retries); limited {
		d = limitBackoff.After(retries)
	}
	if ok && !refusal.RetryAt.IsZero() {
		d, told = max(time.Until(refusal.RetryAt), faultBackoff.First), true
	}
	if limited && c.status != 0 {
		free = c.slowDown(ctx, refusal, d)
	}
	return d, told || limited, free
}

// JoinLine is errors.Join on one line.
func JoinLine(err, then error) error {
	if then == nil {
		return err
	}
	return fmt.Errorf("%w; %w", err, then)
}
