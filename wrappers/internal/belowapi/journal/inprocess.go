package journal

import (
	"context"
	"sync"

	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/wait"
)

// InProcess stands in for a shared journal among the clients of one process. It makes their calls for one key take turns, and
// hands what one has recorded to the next in line.
// The zero value is ready, and a name that nobody waits for takes no memory.
type InProcess struct {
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
func (p *InProcess) Enter(ctx context.Context, slot Slot, w Write) (leave func(), waited bool, err error) {
	name, here := w.Key, place{slot.ID, w.Server}
	l := p.join(name)
	unlock, err := p.turns.Lock(ctx, name)
	if err != nil {
		p.part(name)
		return nil, false, err
	}
	leave = func() {
		unlock()
		p.part(name)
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

func (p *InProcess) join(name string) *line {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.lines == nil {
		p.lines = map[string]*line{}
	}
	if p.lines[name] == nil {
		p.lines[name] = &line{latest: map[place]Storage{}}
	}
	p.lines[name].length++
	return p.lines[name]
}

func (p *InProcess) part(name string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.lines[name].length--; p.lines[name].length == 0 {
		delete(p.lines, name)
	}
}
