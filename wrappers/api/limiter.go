package api

import (
	"context"
	"fmt"
	"sync"
	"time"

	"golang.org/x/time/rate"

	"github.com/partnerbill/partnerbill/wrappers/internal/wait"
)

// Limiter paces requests. A bucket stands for one rate limit of one vendor account; its name holds no secret.
// A Limiter is safe for concurrent use.
type Limiter interface {
	// Wait blocks until a request may go. A bucket holds up to burst requests, and gains one every interval.
	// It fails if ctx ends first, or would, and the request is then not sent.
	Wait(ctx context.Context, bucket string, interval time.Duration, burst int) error
	// Pause holds back the bucket's requests for d, after the vendor has refused one.
	Pause(ctx context.Context, bucket string, d time.Duration)
}

// Unlimited turns pacing off. The client still waits when the vendor tells it to.
var Unlimited Limiter = unlimited{}

type unlimited struct{}

func (unlimited) Wait(context.Context, string, time.Duration, int) error { return nil }
func (unlimited) Pause(context.Context, string, time.Duration)           {}

// NewMemoryLimiter returns a Limiter in memory. Share one between the clients of a process that use the same account.
func NewMemoryLimiter() Limiter {
	return &limiter{rates: map[string]*rate.Limiter{}, resume: map[string]time.Time{}}
}

type limiter struct {
	mu     sync.Mutex
	rates  map[string]*rate.Limiter
	resume map[string]time.Time
}

func (l *limiter) Wait(ctx context.Context, bucket string, interval time.Duration, burst int) error {
	for {
		if err := wait.Sleep(ctx, l.paused(bucket)); err != nil {
			return fmt.Errorf("waiting out a pause: %w", err)
		}
		turn := l.reserve(bucket, interval, burst)
		if err := wait.Sleep(ctx, turn.Delay()); err != nil {
			turn.Cancel()
			return fmt.Errorf("waiting for a turn: %w", err)
		}
		if l.paused(bucket) <= 0 { // else queue again, or all who waited would go at once
			return nil
		}
	}
}

func (l *limiter) Pause(_ context.Context, bucket string, d time.Duration) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if until := time.Now().Add(d); until.After(l.resume[bucket]) {
		l.resume[bucket] = until
	}
}

func (l *limiter) paused(bucket string) time.Duration {
	l.mu.Lock()
	defer l.mu.Unlock()
	return time.Until(l.resume[bucket])
}

func (l *limiter) reserve(bucket string, interval time.Duration, burst int) *rate.Reservation {
	l.mu.Lock()
	defer l.mu.Unlock()
	limit, burst := rate.Every(interval), max(burst, 1)
	r := l.rates[bucket]
	if r == nil {
		r = rate.NewLimiter(limit, burst)
		l.rates[bucket] = r
	} else if r.Limit() != limit || r.Burst() != burst {
		r.SetLimit(limit)
		r.SetBurst(burst)
	}
	return r.Reserve()
}
