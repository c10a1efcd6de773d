package zoom

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/partnerbill/partnerbill/internal/transient"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/text"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/wait"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
)

const (
	// defaultWait bounds a Wait whose context has no deadline.
	defaultWait = 10 * time.Minute
	// notFoundGrace is how long a new object may take to show.
	notFoundGrace = 30 * time.Second
)

// Invoice reports may be read only once a second.
var pollBackoff = wait.Backoff{First: time.Second, Most: 15 * time.Second}

// waitFor polls r until its object has ended or needs the caller. It returns the last object that it saw, even with an error.
func waitFor[T any](ctx context.Context, c *pipeline.Client, r *wire.Request, progressOf func(*T) progress, opts []api.CallOption) (*T, error) {
	if _, bounded := ctx.Deadline(); !bounded {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, defaultWait)
		defer cancel()
	}
	var last *T
	var fault error
	seen, ended := time.Now(), false
	pause := func(polls int) time.Duration { return pauseAfter(ctx, polls, fault) }
	err := wait.Poll(ctx, pause, func() (bool, error) {
		object, err := pipeline.JSON[T](ctx, c, r, opts)
		switch {
		case err == nil:
			last, fault, seen = object, nil, time.Now()
			now := progressOf(last)
			if refusal, bad := now.failure(); bad {
				err = c.Failure(r.Operation, refusal)
			}
			ended = err != nil || !now.status.Phase().Pending()
		case ctx.Err() != nil: // reported below, with the last status
			err = nil
		case errors.Is(err, api.ErrNotFound) && time.Since(seen) < notFoundGrace, isWorthAskingAgain(err):
			fault, err = err, nil
		default:
			ended = true
		}
		return ended, err
	})
	if ended {
		return last, err
	}
	state := "before any status was seen"
	if last != nil {
		state = fmt.Sprintf("at the status %q", text.Line(fmt.Sprint(progressOf(last).status)))
	}
	return last, pipeline.JoinLine(fmt.Errorf("%s: %s: stopped waiting %s: %w", vendorName, r.Operation.ID, state, err), fault)
}

// isWorthAskingAgain also counts a reply that cannot be read, such as a gateway's page: a poller has time to ask again.
func isWorthAskingAgain(err error) bool {
	return transient.Is(err) || errors.Is(err, api.ErrBadResponse)
}

// pauseAfter shortens the back-off as the deadline nears, so that an object that ends just in time is seen to.
func pauseAfter(ctx context.Context, polls int, fault error) time.Duration {
	deadline, _ := ctx.Deadline()
	pause := min(pollBackoff.After(polls), max(time.Until(deadline)/2, pollBackoff.First))
	if refusal, ok := errors.AsType[*api.Error](fault); ok && !refusal.RetryAt.IsZero() {
		return max(pause, time.Until(refusal.RetryAt))
	}
	return pause
}
