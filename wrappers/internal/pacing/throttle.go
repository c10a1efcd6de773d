package pacing

import (
	"context"
	"math"
	"slices"
	"sync"
	"time"
)

// Window is the time over which one second's requests are spread. It is a little over a second, since requests that
// leave evenly do not arrive so.
const Window = 1020 * time.Millisecond

const (
	// remember is how long a request stays in the history.
	remember = 10 * time.Second
	// slowest is the lowest rate. It is under one a second, since a fleet can have more processes than its limit has requests.
	slowest = 0.25
)

// Throttle keeps one client within what a limit per second leaves it, which it learns from the vendor's refusals: the
// requests that were accepted in the second before a refusal are what the vendor allows.
//
// It counts only its own client's requests, and stands before the limiter that keeps to the ceiling. So the rest of a
// fleet is to it like any other app on the account, and a shared limiter needs to know nothing of what was learned.
type Throttle struct {
	queue Bucket

	mu       sync.Mutex
	estimate estimate
	accepted []time.Time        // when recent requests left, but for those that were refused
	steady   context.Context    //nolint:containedctx // it ends when the rate is lowered
	unsettle context.CancelFunc // ends steady
}

// NewThrottle returns a throttle that holds nothing back until its first refusal. The ceiling is one request in each interval.
func NewThrottle(interval time.Duration) *Throttle {
	t := &Throttle{estimate: estimate{ceiling: math.Round(float64(Window) / float64(interval))}}
	t.steady, t.unsettle = context.WithCancel(context.Background())
	return t
}

// Wait blocks until the learned rate allows a request, and then until limiter does.
func (t *Throttle) Wait(ctx context.Context, limiter func(context.Context) error) error {
	for {
		if _, lowered := t.rate(); lowered {
			if err := t.queue.Wait(ctx, t.interval, 1); err != nil {
				return err
			}
		}
		if again, err := t.whileSteady(ctx, limiter); !again {
			return err
		}
	}
}

// whileSteady calls the wait off if the rate is lowered, or all who are queued in the limiter would go at the old rate.
func (t *Throttle) whileSteady(ctx context.Context, limiter func(context.Context) error) (again bool, err error) {
	t.mu.Lock()
	steady := t.steady
	t.mu.Unlock()
	waiting, callOff := context.WithCancel(ctx)
	defer callOff()
	defer context.AfterFunc(steady, callOff)()
	err = limiter(waiting)
	return steady.Err() != nil && ctx.Err() == nil, err
}

// Sent notes that a request leaves, and returns the time by which [Throttle.Refused] knows it.
func (t *Throttle) Sent() time.Time {
	t.mu.Lock()
	defer t.mu.Unlock()
	now := time.Now()
	t.accepted = append(t.accepted[t.firstSince(now.Add(-remember)):], now)
	return now
}

// Refused lowers the rate after the limit per second has refused the request that left at sent.
// It reports false, and leaves the rate alone, if the client sent too little for its pace to be the cause.
func (t *Throttle) Refused(sent time.Time) bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	at := t.firstSince(sent)
	if at == len(t.accepted) || !t.accepted[at].Equal(sent) {
		return false
	}
	t.accepted = slices.Delete(t.accepted, at, at+1)

	now := time.Now()
	current, allowed := t.estimate.at(now), at-t.firstSince(sent.Add(-time.Second))
	switch {
	case allowed > 0:
		t.estimate.lower(now, float64(allowed))
		t.queue.Pause(t.accepted[at-allowed].Add(Window)) // until then the vendor's second is full
	case at == 0 || current == t.estimate.ceiling:
		return false
	case sent.After(t.estimate.refusedAt):
		t.estimate.lower(now, max(min(current/2, 1), slowest))
	}
	t.unsettle()
	t.steady, t.unsettle = context.WithCancel(context.Background())
	return true
}

// firstSince returns the index of the first accepted request that did not leave before start.
func (t *Throttle) firstSince(start time.Time) int {
	i, _ := slices.BinarySearchFunc(t.accepted, start, time.Time.Compare)
	return i
}

func (t *Throttle) rate() (perSecond float64, lowered bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	perSecond = t.estimate.at(time.Now())
	return perSecond, perSecond < t.estimate.ceiling
}

func (t *Throttle) interval() time.Duration {
	perSecond, _ := t.rate()
	return time.Duration(float64(Window) / perSecond)
}
