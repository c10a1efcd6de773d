// Package wait holds the ways of waiting that end with a context.
package wait

import (
	"context"
	"math/rand/v2"
	"time"
)

// Sleep waits for d. If ctx would run out first, it fails at once with [context.DeadlineExceeded].
func Sleep(ctx context.Context, d time.Duration) error {
	if err := ctx.Err(); err != nil || d <= 0 {
		return err
	}
	if deadline, ok := ctx.Deadline(); ok && time.Until(deadline) < d {
		return context.DeadlineExceeded
	}
	timer := time.NewTimer(d)
	defer timer.Stop()
	select {
	case <-timer.C:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

// Backoff is a pause that doubles with each try.
type Backoff struct{ First, Most time.Duration }

// After returns the pause after try n, counted from 0. It adds up to a quarter, so that callers drift apart.
// That part is drawn from the clock's nanoseconds, so a run in simulated time repeats exactly.
func (b Backoff) After(n int) time.Duration {
	d := min(b.First<<min(n, 16), b.Most)
	dice := rand.New(rand.NewPCG(uint64(time.Now().UnixNano()), 0)) //nolint:gosec // jitter
	return d + time.Duration(dice.Int64N(int64(d/4)+1))
}
