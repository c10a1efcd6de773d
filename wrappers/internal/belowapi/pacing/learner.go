package pacing

import (
	"context"
	"sync"
	"time"
)

// Learner is a limiter that takes a bucket's interval as a ceiling, and finds the true limit under it.
type Learner interface {
	refused(ctx context.Context, bucket string, interval time.Duration, sent time.Time) bool
}

// Refused lowers a bucket's rate, after the limit per second has refused a request that got its turn at sent.
// It reports whether the bucket's own pace explains the refusal.
func Refused(ctx context.Context, l Learner, bucket string, interval time.Duration, sent time.Time) bool {
	return l.refused(ctx, bucket, interval, sent)
}

// OnRefusal makes a [Learner] of another package's limiter that embeds it, and adds nothing to that limiter's public methods.
type OnRefusal func(ctx context.Context, bucket string, interval time.Duration, sent time.Time) bool

var _ Learner = OnRefusal(nil)

func (f OnRefusal) refused(ctx context.Context, bucket string, interval time.Duration, sent time.Time) bool {
	return f(ctx, bucket, interval, sent)
}

// Throttles makes a [Learner] of a limiter that embeds it, and passes its waits and pauses through it. The zero value is ready.
//
// It counts only the requests that pass through it, and asks the limiter for the ceiling alone. So it also works before
// a limiter that a fleet shares: the other processes are to it like any other app on the account.
type Throttles struct {
	mu        sync.Mutex
	throttles map[bucketAt]*throttle
}

type bucketAt struct {
	bucket  string
	ceiling time.Duration
}

// Pass blocks until what it has learned allows a request, and then until limiter does.
func (l *Throttles) Pass(ctx context.Context, bucket string, interval time.Duration, limiter func(context.Context) error) error {
	return l.throttle(bucket, interval).wait(ctx, limiter)
}

// Stop goes with each pause of the limiter. Without it, requests would pile up there and then go at the ceiling's rate.
func (l *Throttles) Stop(bucket string, d time.Duration) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for key, t := range l.throttles {
		if key.bucket == bucket {
			t.queue.Pause(time.Now().Add(d))
		}
	}
}

func (l *Throttles) refused(_ context.Context, bucket string, interval time.Duration, sent time.Time) bool {
	return l.throttle(bucket, interval).refused(sent)
}

func (l *Throttles) throttle(bucket string, ceiling time.Duration) *throttle {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.throttles == nil {
		l.throttles = map[bucketAt]*throttle{}
	}
	key := bucketAt{bucket, ceiling}
	if l.throttles[key] == nil {
		l.throttles[key] = &throttle{ceiling: ceiling, atLimiter: map[context.Context]context.CancelFunc{}}
	}
	return l.throttles[key]
}
