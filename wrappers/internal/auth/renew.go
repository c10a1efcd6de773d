package auth

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/api"
)

const (
	// renewTimeout bounds each step of a renewal, which no caller's context does.
	renewTimeout = 30 * time.Second
	// renewEarly keeps a token from expiring on its way to the vendor.
	renewEarly = time.Minute
	// earlyRetry is the pause after a failed token request, while the old token is valid.
	earlyRetry = 15 * time.Second
)

// renew makes the current token one that is not due for renewal, and is not unwanted. It prefers the store's to a new one.
func (t *Tokens) renew(ctx context.Context, unwanted string) error {
	serves := func(r *record) bool { return t.usable(r, r.RenewAt) && r.AccessToken != unwanted }
	if serves(t.current.Load()) || t.Valid() && t.fetchFailed && time.Since(t.askedAt) < earlyRetry {
		return nil
	}
	s := session{Tokens: t}
	defer s.close()
	stored, err := s.open(ctx)
	if err != nil {
		return err
	}
	r := t.latest
	if stored.Generation >= r.Generation {
		if r = stored; t.usable(&stored, stored.ExpiresAt) { // calls need not wait for a better one
			t.current.Store(&stored)
		}
	}
	if !serves(&r) {
		err = t.fetch(ctx, &s, &r)
	} else if r.Generation > stored.Generation {
		err = s.save(ctx, &r)
	}
	t.latest = r
	if err == nil {
		t.current.Store(&r)
		t.refused.Store(new(""))
	}
	return err
}

func (t *Tokens) fetch(ctx context.Context, s *session, r *record) error {
	t.askedAt = time.Now()
	next, ok := t.grant.Quota.spend(r)
	if t.fetchFailed = !ok; t.fetchFailed {
		return &api.Error{
			Vendor: t.vendor, Operation: "token", RetryAt: next, Causes: []error{api.ErrRateLimited},
			Message: "not asking for another token yet, to stay within the vendor's token quota",
			Advice:  cmp.Or(r.LastFailure, "tokens are being refused or used up unusually fast"),
		}
	}
	// Saving first counts the request even if the process dies, and proves that a new refresh token can be kept.
	if err := s.save(ctx, r); err != nil {
		return err
	}
	fetchCtx, cancel := context.WithTimeout(ctx, renewTimeout)
	defer cancel()
	token, err := t.grant.Fetch(fetchCtx, r.RefreshToken)
	if t.fetchFailed = err != nil; t.fetchFailed {
		if _, unsent := errors.AsType[unsentError](err); unsent {
			t.grant.Quota.refund(r)
		}
		r.LastFailure = "the last request failed: " + err.Error()
		_ = s.save(ctx, r) // err is what the caller needs to hear
		return err
	}
	r.AccessToken, r.ExpiresAt, r.RenewAt, r.LastFailure = token.Access, token.Expiry, time.Time{}, ""
	if !token.Expiry.IsZero() {
		r.RenewAt = token.Expiry.Add(-min(renewEarly, time.Until(token.Expiry)/2))
	}
	if !t.grant.Rotates {
		return s.save(ctx, r)
	}
	r.RefreshToken = cmp.Or(token.Refresh, r.RefreshToken)
	r.Generation++
	return s.saveRotated(ctx, r)
}
