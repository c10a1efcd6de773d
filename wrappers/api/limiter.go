package api

import (
	"context"
	"fmt"
	"sync"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/pacing"
)

// Limiter paces requests. A bucket stands for one rate limit of one vendor account; its name holds no secret.
// A Limiter is safe for concurrent use.
type Limiter interface {
	// Wait blocks until a request may go. A bucket holds up to burst requests, and gains one every interval.
	// It fails if ctx ends first, or would, and the request is then not sent.
	Wait(ctx context.Context, bucket string, interval time.Duration, burst int) error
	// Pause holds back the bucket's requests for d, when the vendor has refused one and all must wait.
	Pause(ctx context.Context, bucket string, d time.Duration)
}

// Unlimited turns pacing off. The client still waits when the vendor tells it to.
var Unlimited Limiter = unlimited{}

type unlimited struct{}

func (unlimited) Wait(context.Context, string, time.Duration, int) error { return nil }
func (unlimited) Pause(context.Context, string, time.Duration)           {}

// NewMemoryLimiter returns a Limiter in memory. Share one between the clients of a process that use the same account.
// They then also share what they learn of the account's limits.
func NewMemoryLimiter() Limiter {
	return &limiter{buckets: map[string]*pacing.Bucket{}}
}

type limiter struct {
	pacing.Throttles

	mu      sync.Mutex
	buckets map[string]*pacing.Bucket
}

func (l *limiter) Wait(ctx context.Context, bucket string, interval time.Duration, burst int) error {
	return l.Pass(ctx, bucket, interval, func(ctx context.Context) error {
		if err := l.bucket(bucket).Wait(ctx, func() time.Duration { return interval }, burst); err != nil {
			return fmt.Errorf("waiting for a turn: %w", err)
		}
		return nil
	})
}

func (l *limiter) Pause(_ context.Context, bucket string, d time.Duration) {
	l.Stop(bucket, d)
	l.bucket(bucket).Pause(time.Now().Add(d))
}

func (l *limiter) bucket(name string) *pacing.Bucket {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.buckets[name] == nil {
		l.buckets[name] = &pacing.Bucket{}
	}
	return l.buckets[name]
}
