package pacing

import (
	"context"
	"slices"
	"sync"
	"time"
)

// throttle keeps one bucket's requests to an [Estimate] in memory. It holds nothing back until its first refusal.
type throttle struct {
	ceiling time.Duration
	queue   Bucket

	mu        sync.Mutex
	estimate  Estimate
	accepted  []time.Time                            // when recent requests left, but for those that were refused
	atLimiter map[context.Context]context.CancelFunc // the waits that have passed the queue
}

// wait blocks until the estimate allows a request, and then until limiter does.
func (t *throttle) wait(ctx context.Context, limiter func(context.Context) error) error {
	for {
		if t.interval() > t.ceiling {
			if err := t.queue.Wait(ctx, t.interval, 1); err != nil {
				return err
			}
		}
		if again, err := t.awaitLimiter(ctx, limiter); !again {
			return err
		}
	}
}

// awaitLimiter reports again if a refusal has called the wait off.
func (t *throttle) awaitLimiter(ctx context.Context, limiter func(context.Context) error) (again bool, err error) {
	waiting, callOff := context.WithCancel(ctx)
	defer callOff()
	t.mu.Lock()
	t.atLimiter[waiting] = callOff
	t.mu.Unlock()

	err = limiter(waiting)

	t.mu.Lock()
	defer t.mu.Unlock()
	delete(t.atLimiter, waiting)
	if again = waiting.Err() != nil && ctx.Err() == nil; err == nil && !again {
		now := time.Now()
		t.accepted = append(t.accepted[countUntil(t.accepted, now.Add(-History)):], now)
	}
	return again, err
}

func (t *throttle) refused(sent time.Time) bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	n := countUntil(t.accepted, sent)
	if n == 0 {
		return false
	}
	t.accepted = slices.Delete(t.accepted, n-1, n)
	resume, explained := t.estimate.Lower(t.ceiling, sent, t.accepted)
	t.queue.Pause(resume)
	for _, callOff := range t.atLimiter { // or they would go at the old rate
		callOff()
	}
	return explained
}

func (t *throttle) interval() time.Duration {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.estimate.Interval(t.ceiling)
}
