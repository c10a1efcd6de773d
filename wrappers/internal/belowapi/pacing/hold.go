package pacing

import (
	"context"
	"errors"
	"sync"
	"time"
)

// ErrHeldTooLong is the error of a wait that [Hold.Bound] has ended.
var ErrHeldTooLong = errors.New("held back for too long")

// Hold is the time for which a vendor's refusals stop a whole client. It adds that time up, so that each caller can limit its share.
// The zero value is ready for use.
type Hold struct {
	mu      sync.Mutex
	until   time.Time
	total   time.Duration // of all holds, to the end of the latest
	waiting map[*bounded]struct{}
}

type bounded struct {
	most   time.Duration
	cancel context.CancelCauseFunc
}

// Extend holds the client for d from now. It never shortens a hold, and time that two holds share counts once.
func (h *Hold) Extend(d time.Duration) {
	h.mu.Lock()
	defer h.mu.Unlock()
	now := time.Now()
	if more := now.Add(d).Sub(latest(now, h.until)); more > 0 {
		h.until, h.total = now.Add(d), h.total+more
	}
	for w := range h.waiting {
		if h.total > w.most {
			w.cancel(ErrHeldTooLong)
		}
	}
}

// Until returns the end of the latest hold, and whether that is still to come.
func (h *Hold) Until() (resume time.Time, held bool) {
	h.mu.Lock()
	defer h.mu.Unlock()
	return h.until, h.left() > 0
}

// Total returns the length of all holds, with what is still to come.
func (h *Hold) Total() time.Duration {
	h.mu.Lock()
	defer h.mu.Unlock()
	return h.total
}

// Elapsed is [Hold.Total] without what is still to come.
func (h *Hold) Elapsed() time.Duration {
	h.mu.Lock()
	defer h.mu.Unlock()
	return h.total - h.left()
}

func (h *Hold) left() time.Duration {
	if h.total == 0 { // most clients are never held, and need not read the clock
		return 0
	}
	return max(time.Until(h.until), 0)
}

// Bound runs wait, and ends it with [ErrHeldTooLong] when a hold takes the total over most.
func (h *Hold) Bound(ctx context.Context, most time.Duration, wait func(context.Context) error) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	w := &bounded{most, cancel}
	h.mu.Lock()
	if h.waiting == nil {
		h.waiting = map[*bounded]struct{}{}
	}
	h.waiting[w] = struct{}{}
	h.mu.Unlock()

	err := wait(ctx)

	h.mu.Lock()
	defer h.mu.Unlock()
	delete(h.waiting, w)
	if err != nil && errors.Is(context.Cause(ctx), ErrHeldTooLong) {
		return ErrHeldTooLong
	}
	return err
}
