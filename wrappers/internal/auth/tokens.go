// Package auth gets access tokens, and shares them between goroutines and, through a store, between processes.
package auth

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"
	"sync/atomic"
	"time"

	"golang.org/x/sync/singleflight"

	"github.com/partnerbill/partnerbill/wrappers/api"
)

const (
	// renewTimeout bounds each step of a renewal, which no caller's context does.
	renewTimeout = 30 * time.Second
	// renewEarly keeps a token from expiring on its way to the vendor.
	renewEarly = time.Minute
)

// Token is what a [Grant] yields.
type Token struct {
	Access  string
	Expiry  time.Time // zero if it does not expire
	Refresh string
}

// Grant is one way to get tokens.
type Grant struct {
	// Key finds the tokens in a store. Without one they are not stored.
	Key string
	// Fetch gets a new token. It is given the newest refresh token that it has returned, if Rotates is set.
	Fetch func(ctx context.Context, refreshToken string) (Token, error)
	// Rotates is set if each Fetch retires the refresh token, so that losing the new one locks the app out.
	Rotates bool
	Ration  Ration
}

// Tokens caches the token of one grant.
type Tokens struct {
	vendor string
	grant  Grant
	store  api.TokenStore
	log    *slog.Logger

	flight  singleflight.Group
	current atomic.Pointer[record] // in use
	latest  atomic.Pointer[record] // perhaps not stored yet
	refused atomic.Pointer[string]
}

// New returns the cache for grant. It makes no request.
func New(vendor string, grant Grant, store api.TokenStore, log *slog.Logger) *Tokens {
	if store == nil || grant.Key == "" {
		store = api.NewMemoryTokenStore()
	}
	t := &Tokens{vendor: vendor, grant: grant, store: store, log: log}
	t.current.Store(&record{})
	t.latest.Store(&record{})
	t.refused.Store(new(""))
	return t
}

// Get returns a token within timeout. Concurrent callers share one renewal, which goes on when one of them gives up.
func (t *Tokens) Get(ctx context.Context, timeout time.Duration) (string, error) {
	current := t.current.Load()
	if t.usable(current, current.RenewAt) {
		return current.AccessToken, nil
	}
	var err error
	select {
	case <-ctx.Done():
		return "", fmt.Errorf("waiting for a token: %w", ctx.Err())
	case <-time.After(timeout): // an oauth2.TokenSource takes no context, and can hang
		err = fmt.Errorf("waiting for a token: timed out after %v: %w", timeout, context.DeadlineExceeded)
	case result := <-t.flight.DoChan("", func() (any, error) { return nil, t.renew(context.WithoutCancel(ctx)) }):
		err = result.Err
	}
	if current = t.current.Load(); err != nil && !t.usable(current, current.ExpiresAt) {
		return "", err
	}
	return current.AccessToken, nil
}

// Refused notes that the vendor has refused token, so that the next Get fetches another.
func (t *Tokens) Refused(token string) {
	if t.current.Load().AccessToken == token { // else it has been replaced already
		t.refused.Store(&token)
	}
}

func (t *Tokens) usable(r *record, until time.Time) bool {
	return r.AccessToken != "" && r.AccessToken != *t.refused.Load() && (until.IsZero() || time.Now().Before(until))
}

func (t *Tokens) renew(ctx context.Context) error {
	if current := t.current.Load(); t.usable(current, current.RenewAt) { // a flight has just landed
		return nil
	}
	s := session{Tokens: t}
	defer s.close()
	stored, err := s.open(ctx)
	if err != nil {
		return err
	}
	r := *t.latest.Load()
	if stored.Generation >= r.Generation {
		r = stored
	}
	if !t.usable(&r, r.RenewAt) {
		err = t.fetch(ctx, &s, &r)
	} else if r.Generation > stored.Generation {
		err = s.save(ctx, &r)
	}
	t.latest.Store(&r)
	if err == nil {
		t.current.Store(&r)
		t.refused.Store(new(""))
	}
	return err
}

func (t *Tokens) fetch(ctx context.Context, s *session, r *record) error {
	if next, ok := t.grant.Ration.spend(r); !ok {
		return &api.Error{
			Vendor: t.vendor, Operation: "token", RetryAt: next, Causes: []error{api.ErrRateLimited},
			Message: "not asking for another token yet, to stay within the vendor's ration",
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
	if err != nil {
		r.LastFailure = "the last request failed: " + err.Error()
		_ = s.save(ctx, r) // err is what the caller needs to hear
		return err
	}
	r.AccessToken, r.ExpiresAt, r.RenewAt, r.LastFailure = token.Access, token.Expiry, time.Time{}, ""
	if !token.Expiry.IsZero() {
		r.RenewAt = token.Expiry.Add(-min(renewEarly, time.Until(token.Expiry)/2))
	}
	if t.grant.Rotates {
		r.RefreshToken = cmp.Or(token.Refresh, r.RefreshToken)
		r.Generation++
	}
	return s.save(ctx, r)
}
