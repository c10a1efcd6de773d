package redisstore

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/redis/go-redis/v9"

	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/wait"
)

const (
	// tokenTimeout bounds one exchange with Redis about a token or its lock.
	tokenTimeout = 2 * time.Second
	// savePatience covers a restart, or a Cluster's failover at its default timeout of 15 seconds,
	// since the value may be the only copy of a rotating token.
	savePatience = 25 * time.Second
)

var (
	saveBackoff = wait.Backoff{First: 50 * time.Millisecond, Most: 500 * time.Millisecond}

	errLockLost = errors.New("the lock ran out and another process took it")
)

// Lock blocks until the caller alone holds key, ctx ends, or Redis fails.
//
// The lock is a lease of five seconds that is renewed until unlock, so a holder that dies keeps it no longer than that.
func (s *Store) Lock(ctx context.Context, key string) (unlock func(), err error) {
	unlockHere, err := s.locks.Lock(ctx, key)
	if err != nil {
		return nil, fmt.Errorf("redisstore: waiting for the lock: %w", err)
	}
	l, err := s.acquire(ctx, key)
	if err != nil {
		unlockHere()
		return nil, fmt.Errorf("redisstore: waiting for the lock: %w", err)
	}
	release := s.hold(context.WithoutCancel(ctx), l)
	s.setLease(key, l)
	return sync.OnceFunc(func() {
		s.setLease(key, nil)
		release()
		unlockHere()
	}), nil
}

// Load returns the value of key, or nil if there is none.
func (s *Store) Load(ctx context.Context, key string) ([]byte, error) {
	value, err := s.run(ctx, tokenTimeout, loadScript, s.tokenKeys(key)).Text()
	switch {
	case errors.Is(err, redis.Nil):
		return nil, nil
	case err != nil:
		return nil, fmt.Errorf("redisstore: loading: %w", err)
	}
	return []byte(value), nil
}

// Save replaces the value of key, which never expires. It takes the key's lock, unless this store holds it.
//
// It fails if the lease ran out and another process has held the lock since. If Redis fails, it keeps trying for 25 seconds.
func (s *Store) Save(ctx context.Context, key string, value []byte) error {
	l := s.lease(key)
	if l == nil {
		unlock, err := s.Lock(ctx, key)
		if err != nil {
			return err
		}
		defer unlock()
		l = s.lease(key)
	}
	if err := s.save(ctx, l, value); err != nil {
		return fmt.Errorf("redisstore: saving: %w", err)
	}
	return nil
}

func (s *Store) save(ctx context.Context, l *lease, value []byte) error {
	number, giveUp := l.saves.Add(1), time.Now().Add(savePatience)
	for try := 0; ; try++ {
		held, err := s.run(ctx, tokenTimeout, saveScript, l.keys, l.holder, s.leaseTerm.Microseconds(), l.takenAt, number, string(value)).Bool()
		switch {
		case err == nil && held:
			return nil
		case err == nil:
			return errLockLost
		case errors.Is(err, redis.ErrClosed), time.Now().After(giveUp), wait.Sleep(ctx, saveBackoff.After(try)) != nil:
			return err
		}
	}
}

func (s *Store) tokenKeys(key string) []string { return []string{s.key("token", key)} }
