package auth

import (
	"context"
	"errors"
	"fmt"
)

// session is one renewal's use of the store. A failing store stops the renewal of a rotating token, and of no other.
type session struct {
	*Tokens

	unlock func()
	broken bool
}

// open takes the lock and returns the stored record.
func (s *session) open(ctx context.Context) (record, error) {
	ctx, cancel := context.WithTimeout(ctx, renewTimeout)
	defer cancel()
	unlock, err := s.store.Lock(ctx, s.grant.Key)
	if err != nil {
		return record{}, s.failed(ctx, "locking", err)
	}
	s.unlock = unlock
	data, err := s.store.Load(ctx, s.grant.Key)
	if err != nil {
		return record{}, s.failed(ctx, "reading", err)
	}
	r, err := parseRecord(data)
	if err != nil && (s.grant.Rotates || errors.Is(err, errNewerRecord)) { // else nothing is lost by replacing it
		return record{}, s.failed(ctx, "reading", err)
	}
	return r, nil
}

func (s *session) save(ctx context.Context, r *record) error {
	if !s.grant.Rotates {
		r.Generation++
	}
	if s.broken {
		return nil
	}
	ctx, cancel := context.WithTimeout(ctx, renewTimeout)
	defer cancel()
	data, err := r.marshal()
	if err == nil {
		err = s.store.Save(ctx, s.grant.Key, data)
	}
	if err != nil {
		return s.failed(ctx, "writing", err)
	}
	return nil
}

// saveRotated saves a record with a new refresh token, of which there is no other copy. If the lock was lost meanwhile,
// it takes the lock again: whoever held it had only the retired token, unless the stored record is the newer one.
func (s *session) saveRotated(ctx context.Context, r *record) error {
	err := s.save(ctx, r)
	if err == nil {
		return nil
	}
	s.close()
	if stored, openErr := s.open(ctx); openErr == nil && stored.Generation >= r.Generation {
		*r = stored
		return nil
	} else if openErr == nil {
		err = s.save(ctx, r)
	}
	if err != nil {
		s.log.ErrorContext(ctx, "a new refresh token is in memory only; the app is locked out if this process ends before it is stored",
			"vendor", s.vendor, "error", err)
	}
	return err
}

func (s *session) failed(ctx context.Context, doing string, err error) error {
	if s.grant.Rotates {
		return fmt.Errorf("%s the token store, which a rotating refresh token cannot do without: %w", doing, err)
	}
	s.broken = true
	s.log.WarnContext(ctx, "token store failed; the token is kept in memory only", "vendor", s.vendor, "while", doing, "error", err)
	return nil
}

func (s *session) close() {
	if s.unlock != nil {
		s.unlock()
		s.unlock = nil
	}
}
