// Package pacing decides when a request may go. A [Bucket] gives out turns at a known rate, and a [Learner] finds the
// rate that a vendor really allows.
package pacing

import (
	"container/list"
	"context"
	"sync"
	"time"
)

// catchUp is how much lateness the next turn makes up for. Timers are always a little late, and without it the rate
// would fall short. Making up for a whole stall would send a bunch of requests at once.
const catchUp = 10 * time.Millisecond

// Bucket gives out turns in the order in which they were asked for. The zero value is ready for use.
//
// A turn is taken only when it has come, so a caller that gives up costs the others nothing. The limiter of x/time/rate
// reserves turns ahead, and does not get them back when a queue is cancelled.
type Bucket struct {
	mu     sync.Mutex
	fullAt time.Time // when a whole burst could go again
	resume time.Time // the end of the latest pause
	queue  list.List // of *waiter
}

type waiter struct {
	arrived time.Time
	ahead   int           // the waiters before it, when it was last woken
	wake    chan struct{} // tells it to work out its turn again
}

// Wait blocks until the caller's turn. The bucket holds up to burst turns, and gains one in each interval, which may
// change while the caller waits. If the turn would come after the deadline of ctx, Wait fails at once with
// [context.DeadlineExceeded].
func (b *Bucket) Wait(ctx context.Context, interval func() time.Duration, burst int) error {
	w := &waiter{arrived: time.Now(), wake: make(chan struct{}, 1)}
	defer b.leave(b.join(w))
	for ctx.Err() == nil {
		turn, first, taken := b.take(w, max(interval(), 0), max(burst, 1))
		if taken {
			return nil
		}
		if deadline, ok := ctx.Deadline(); ok && deadline.Before(turn) {
			return context.DeadlineExceeded
		}
		var due <-chan time.Time
		if first {
			due = time.After(time.Until(turn))
		}
		select {
		case <-due:
		case <-w.wake:
		case <-ctx.Done():
		}
	}
	return ctx.Err()
}

// Pause gives out no turn before resume. It never shortens an earlier pause.
func (b *Bucket) Pause(resume time.Time) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if !resume.After(b.resume) {
		return
	}
	b.resume = resume
	for ahead, place := 0, b.queue.Front(); place != nil; ahead, place = ahead+1, place.Next() {
		wake(place, ahead) // its turn may have moved past its deadline
	}
}

// take takes the turn of w if it has come. Otherwise it says when to expect it, and whether w is first in the queue.
func (b *Bucket) take(w *waiter, interval time.Duration, burst int) (turn time.Time, first, taken bool) {
	b.mu.Lock()
	defer b.mu.Unlock()
	now := time.Now()
	start := latest(w.arrived, b.resume, now.Add(-catchUp))
	fullAt := latest(start, b.fullAt)
	turn = latest(start, fullAt.Add(time.Duration(w.ahead+1-burst)*interval))
	first = w.ahead == 0
	if taken = first && !turn.After(now); taken {
		b.fullAt = fullAt.Add(interval)
	}
	return turn, first, taken
}

func (b *Bucket) join(w *waiter) *list.Element {
	b.mu.Lock()
	defer b.mu.Unlock()
	w.ahead = b.queue.Len()
	return b.queue.PushBack(w)
}

func (b *Bucket) leave(place *list.Element) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if next := place.Next(); place.Prev() == nil && next != nil {
		wake(next, 0)
	}
	b.queue.Remove(place)
}

func wake(place *list.Element, ahead int) {
	w := place.Value.(*waiter)
	w.ahead = ahead
	select {
	case w.wake <- struct{}{}:
	default:
	}
}

func latest(t time.Time, others ...time.Time) time.Time {
	for _, other := range others {
		if other.After(t) {
			t = other
		}
	}
	return t
}
