package redisstore

import (
	"context"
	"crypto/rand"
	"sync"
	"sync/atomic"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/wait"
)

const (
	leaseTerm       = 5 * time.Second
	renewalsPerTerm = 5
)

var lockBackoff = wait.Backoff{First: 5 * time.Millisecond, Most: 100 * time.Millisecond}

// lease is one holding of a lock.
//
// Redis keeps the lock in the token's own hash, and remembers the last holder after a lease ends. So a holder that was
// cut off can still save its token if nobody has come since, and never if somebody has. The time of taking
// tells a later holder from an earlier one that an old snapshot has brought back.
type lease struct {
	keys    []string
	holder  string
	takenAt int64 // by Redis's clock
	saves   atomic.Int64
}

func (s *Store) acquire(ctx context.Context, key string) (*lease, error) {
	l := &lease{keys: s.tokenKeys(key), holder: rand.Text()}
	err := wait.Poll(ctx, lockBackoff.After, func() (taken bool, err error) {
		l.takenAt, err = s.run(ctx, tokenTimeout, lockScript, l.keys, l.holder, s.leaseTerm.Microseconds()).Int64()
		return l.takenAt != 0, err
	})
	if err != nil {
		return nil, err
	}
	return l, nil
}

// hold renews l until release is called.
func (s *Store) hold(ctx context.Context, l *lease) (release func()) {
	renewing, stop := context.WithCancel(ctx)
	var renewer sync.WaitGroup
	renewer.Go(func() {
		for wait.Sleep(renewing, s.leaseTerm/renewalsPerTerm) == nil {
			held, err := s.run(renewing, tokenTimeout, renewScript, l.keys, l.holder, s.leaseTerm.Microseconds(), l.takenAt).Bool()
			if err == nil && !held {
				s.log().WarnContext(ctx, "lost the lock on a token", "error", errLockLost)
				return
			}
		}
	})
	return func() {
		stop()
		renewer.Wait()
		s.run(ctx, tokenTimeout, unlockScript, l.keys, l.holder) // if it fails, the lease runs out
	}
}

// lease returns the lease that this store holds on key, or nil.
func (s *Store) lease(key string) *lease {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.leases[key]
}

func (s *Store) setLease(key string, l *lease) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if l == nil {
		delete(s.leases, key)
	} else {
		s.leases[key] = l
	}
}
