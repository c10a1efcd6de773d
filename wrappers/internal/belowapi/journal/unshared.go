package journal

import (
	"context"
	"sync"

	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/wait"
)

// Unshared stands in for a shared journal among the clients of one process. It makes their calls for one key take turns, and
// hands what one has recorded to the next in line.
// The zero value is ready, and a name that nobody waits for takes no memory.
type Unshared struct {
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
func (u *Unshared) Enter(ctx context.Context, slot Slot, w Write) (leave func(), waited bool, err error) {
	name, here := w.Key, place{slot.ID, w.Server}
	l := u.join(name)
	unlock, err := u.turns.Lock(ctx, name)
	if err != nil {
		u.part(name)
		return nil, false, err
	}
	leave = func() {
		unlock()
		u.part(name)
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

func (u *Unshared) join(name string) *line {
	u.mu.Lock()
	defer u.mu.Unlock()
	if u.lines == nil {
		u.lines = map[string]*line{}
	}
	if u.lines[name] == nil {
		u.lines[name] = &line{latest: map[place]Storage{}}
	}
	u.lines[name].length++
	return u.lines[name]
}

func (u *Unshared) part(name string) {
	u.mu.Lock()
	defer u.mu.Unlock()
	if u.lines[name].length--; u.lines[name].length == 0 {
		delete(u.lines, name)
	}
}
