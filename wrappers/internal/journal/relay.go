package journal

import (
	"context"
	"sync"

	"github.com/partnerbill/partnerbill/wrappers/internal/wait"
)

// Relay makes calls take turns although each has a storage of its own, and hands what one has recorded to the next in line.
// The zero value is ready, and a name that nobody waits for takes no memory.
type Relay struct {
	turns wait.Locks
	mu    sync.Mutex
	lines map[string]*line
}

type line struct {
	length int
	latest map[place]Storage // of the call whose turn it last was
}

// place is where a write takes effect. A record says nothing about any other.
type place struct{ id, server string }

// Enter blocks until it is the caller's turn for w's key, and reports whether a call to the same place had its turn meanwhile.
func (r *Relay) Enter(ctx context.Context, slot Slot, w Write) (leave func(), waited bool, err error) {
	name, here := w.Key, place{slot.ID, w.Server}
	l := r.join(name)
	unlock, err := r.turns.Lock(ctx, name)
	if err != nil {
		r.part(name)
		return nil, false, err
	}
	leave = func() {
		unlock()
		r.part(name)
	}
	previous, waited := l.latest[here]
	if waited && previous != slot.Storage {
		if err := slot.adopt(ctx, Slot{previous, slot.ID}); err != nil {
			leave()
			return nil, false, err
		}
	}
	l.latest[here] = slot.Storage
	return leave, waited, nil
}

// adopt copies the record of a write that may have taken effect, unless s knows of a later one.
func (s Slot) adopt(ctx context.Context, from Slot) error {
	theirs, err := from.Load(ctx)
	if err != nil || theirs.State == Free {
		return err
	}
	ours, err := s.Load(ctx)
	if err == nil && (ours.State == Free || ours.Time.Before(theirs.Time)) { // one process, so one clock
		_, _, err = s.Replace(ctx, ours, theirs.Record)
	}
	return err
}

func (r *Relay) join(name string) *line {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.lines == nil {
		r.lines = map[string]*line{}
	}
	if r.lines[name] == nil {
		r.lines[name] = &line{latest: map[place]Storage{}}
	}
	r.lines[name].length++
	return r.lines[name]
}

func (r *Relay) part(name string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.lines[name].length--; r.lines[name].length == 0 {
		delete(r.lines, name)
	}
}
