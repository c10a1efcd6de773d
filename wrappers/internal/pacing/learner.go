package pacing

import (
	"context"
	"sync"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/internal/settings"
)

// Learner is a limiter that takes a bucket's interval as a ceiling, and finds the true limit under it.
type Learner interface {
	settings.Limiter
	refused(ctx context.Context, bucket string, interval time.Duration, sent time.Time) bool
}

// Refused lowers a bucket's rate, after the limit per second has refused a request that got its turn at sent.
// It reports whether the bucket's own pace explains the refusal.
func Refused(ctx context.Context, l Learner, bucket string, interval time.Duration, sent time.Time) bool {
	return l.refused(ctx, bucket, interval, sent)
}

// OnRefusal makes a [Learner] of another package's limiter that embeds it, and adds nothing to that limiter's public methods.
type OnRefusal func(ctx context.Context, bucket string, interval time.Duration, sent time.Time) bool

var _ Learner = struct {
	settings.Limiter
	OnRefusal
}{}

//nolint:unused // it is called on the limiter that embeds it
func (f OnRefusal) refused(ctx context.Context, bucket string, interval time.Duration, sent time.Time) bool {
	return f(ctx, bucket, interval, sent)
}

// Learning returns limiter if it is a [Learner], and otherwise one that stands before it.
//
// That one counts only the requests that pass through it, and asks limiter for the ceiling alone. So it also works before
// a limiter that a fleet shares: the other processes are to it like any other app on the account.
func Learning(limiter settings.Limiter) Learner {
	if learner, ok := limiter.(Learner); ok {
		return learner
	}
	return &throttled{Limiter: limiter, throttles: map[bucketAt]*throttle{}}
}

type throttled struct {
	settings.Limiter

	mu        sync.Mutex
	throttles map[bucketAt]*throttle
}

type bucketAt struct {
	bucket  string
	ceiling time.Duration
}

func (l *throttled) Wait(ctx context.Context, bucket string, interval time.Duration, burst int) error {
	return l.throttle(bucket, interval).wait(ctx, func(ctx context.Context) error {
		return l.Limiter.Wait(ctx, bucket, interval, burst)
	})
}

// Pause also holds the throttles, or their requests would pile up at the limiter and then go at the ceiling's rate.
func (l *throttled) Pause(ctx context.Context, bucket string, d time.Duration) {
	l.mu.Lock()
	for key, t := range l.throttles {
		if key.bucket == bucket {
			t.queue.Pause(time.Now().Add(d))
		}
	}
	l.mu.Unlock()
	l.Limiter.Pause(ctx, bucket, d)
}

func (l *throttled) refused(_ context.Context, bucket string, interval time.Duration, sent time.Time) bool {
	return l.throttle(bucket, interval).refused(sent)
}

func (l *throttled) throttle(bucket string, ceiling time.Duration) *throttle {
	l.mu.Lock()
	defer l.mu.Unlock()
	key := bucketAt{bucket, ceiling}
	if l.throttles[key] == nil {
		l.throttles[key] = &throttle{ceiling: ceiling, atLimiter: map[context.Context]context.CancelFunc{}}
	}
	return l.throttles[key]
}
