package wait

import (
	"context"
	"sync"
)

// Locks is a mutex per key. The zero value is ready, and a key that nobody holds takes no memory.
type Locks struct {
	mu   sync.Mutex
	held map[string]chan struct{}
}

// Lock blocks until the caller holds key, or ctx ends.
func (l *Locks) Lock(ctx context.Context, key string) (unlock func(), err error) {
	for ctx.Err() == nil {
		released, ok := l.take(key)
		if ok {
			return sync.OnceFunc(func() {
				l.mu.Lock()
				defer l.mu.Unlock()
				delete(l.held, key)
				close(released)
			}), nil
		}
		select {
		case <-released:
		case <-ctx.Done():
		}
	}
	return nil, ctx.Err()
}

// take returns the channel that the key's holder closes, and whether that holder is the caller.
func (l *Locks) take(key string) (released chan struct{}, ok bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if released, taken := l.held[key]; taken {
		return released, false
	}
	if l.held == nil {
		l.held = map[string]chan struct{}{}
	}
	l.held[key] = make(chan struct{})
	return l.held[key], true
}
