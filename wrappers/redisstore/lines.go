package redisstore

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sync/semaphore"
)

const (
	// bookAhead is how much of a bucket's time one process may have booked. It covers the two round trips of a request
	// at their slowest.
	bookAhead = 2 * paceTimeout
	// mostBookings bounds the bookings at a very high rate.
	mostBookings = 256
)

// line keeps a long queue of requests in the process, and lets only its head book turns. A booked turn delays all who
// book later, even if its request is then cancelled, its process is killed, or the rate rises.
type line struct {
	pace     pace
	unbooked *semaphore.Weighted // what is left of bookAhead
	waiting  atomic.Int64        // the requests that may not book yet
	lastTurn atomic.Pointer[time.Time]
	learned  atomic.Pointer[learned]
}

// enter waits until the caller may book a turn of this length.
// It fails at once if the requests before it take longer than ctx allows.
func (l *line) enter(ctx context.Context, interval time.Duration) (leave func(), err error) {
	weight := int64(min(max(interval, bookAhead/mostBookings), bookAhead))
	leave = func() { l.unbooked.Release(weight) }
	if l.unbooked.TryAcquire(weight) {
		return leave, nil
	}
	earliest := time.Duration(max(l.waiting.Add(1)-int64(l.pace.burst), 0)) * l.pace.interval
	defer l.waiting.Add(-1)
	if last := l.lastTurn.Load(); last != nil {
		earliest += max(time.Until(*last), 0)
	}
	if deadline, ok := ctx.Deadline(); ok && time.Until(deadline) < earliest {
		return nil, context.DeadlineExceeded
	}
	if err := l.unbooked.Acquire(ctx, weight); err != nil {
		return nil, err
	}
	return leave, nil
}

// lines has a line for each bucket and rate. The zero value is ready for use.
type lines struct {
	mu     sync.Mutex
	byPace map[pace]*line
}

func (ls *lines) of(p pace) *line {
	ls.mu.Lock()
	defer ls.mu.Unlock()
	if ls.byPace == nil {
		ls.byPace = map[pace]*line{}
	}
	if ls.byPace[p] == nil {
		l := &line{pace: p, unbooked: semaphore.NewWeighted(int64(bookAhead))}
		l.learned.Store(&learned{})
		ls.byPace[p] = l
	}
	return ls.byPace[p]
}
