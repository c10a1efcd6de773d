package reseller

import (
	"sync"
	"time"
)

// Progress says how far a report has got. Calls of a function that is given it never overlap, and the report waits for each.
type Progress struct {
	// Done and Found count the accounts, subscriptions or documents to read. Found grows while the vendors' lists are read.
	Done, Found int
	// Left estimates the time to read the rest, at a Zoom partner's rate limits and at the Zoho client's rate.
	// It counts a list only once all of it is known.
	Left time.Duration
}

// tracker adds up the progress of sweeps that run side by side.
type tracker struct {
	tell func(Progress) // may be nil

	mu     sync.Mutex
	sweeps []*sweepProgress
}

type sweepProgress struct {
	done, found int
	each        time.Duration // 0 until the list has ended
}

// start returns the function by which a new sweep changes its progress.
func (t *tracker) start() func(change func(*sweepProgress)) {
	if t.tell == nil {
		return func(func(*sweepProgress)) {}
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	own := &sweepProgress{}
	t.sweeps = append(t.sweeps, own)
	return func(change func(*sweepProgress)) {
		t.mu.Lock()
		defer t.mu.Unlock()
		change(own)
		var all Progress
		for _, s := range t.sweeps {
			all = Progress{all.Done + s.done, all.Found + s.found, max(all.Left, time.Duration(s.found-s.done)*s.each)}
		}
		t.tell(all)
	}
}
