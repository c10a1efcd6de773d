package redisstore

import (
	"context"
	"sync"
	"sync/atomic"
	"time"
)

const (
	// bookAhead is how far ahead a process books turns. It covers the two round trips of a request at their slowest.
	bookAhead = 2 * paceTimeout
	// mostBookings bounds the bookings at a very high rate.
	mostBookings = 256
)

// lines keeps a long queue of requests in the process, and lets only its head book turns. A booked turn delays all who
// book later, even if its request is then cancelled or its process killed. The zero value is ready for use.
type lines struct {
	mu     sync.Mutex
	byPace map[pace]*line
}

type line struct {
	pace     pace
	bookings chan struct{} // holds one for each request that may book
	waiting  atomic.Int64  // the requests that may not yet
	lastTurn atomic.Pointer[time.Time]
	learned  atomic.Pointer[learned]
}

// enter waits until the caller may book. It fails at once if the requests before it take longer than ctx allows.
func (l *line) enter(ctx context.Context) error {
	select {
	case l.bookings <- struct{}{}:
		return nil
	default:
	}
	earliest := time.Duration(max(l.waiting.Add(1)-int64(l.pace.burst), 0)) * l.pace.interval
	defer l.waiting.Add(-1)
	if last := l.lastTurn.Load(); last != nil {
		earliest += max(time.Until(*last), 0)
	}
	if deadline, ok := ctx.Deadline(); ok && time.Until(deadline) < earliest {
		return context.DeadlineExceeded
	}
	select {
	case l.bookings <- struct{}{}:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (l *line) booked(t turn) { l.lastTurn.Store(new(time.Now().Add(t.in))) }

func (l *line) leave() { <-l.bookings }

func (ls *lines) of(p pace) *line {
	ls.mu.Lock()
	defer ls.mu.Unlock()
	if ls.byPace == nil {
		ls.byPace = map[pace]*line{}
	}
	if ls.byPace[p] == nil {
		ls.byPace[p] = &line{pace: p, bookings: make(chan struct{}, min(1+bookAhead/max(p.interval, 1), mostBookings))}
		ls.byPace[p].learned.Store(&learned{})
	}
	return ls.byPace[p]
}
