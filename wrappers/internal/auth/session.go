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
	}
}
