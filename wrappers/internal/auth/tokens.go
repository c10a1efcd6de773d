// Package auth gets access tokens, and shares them between goroutines and, through a store, between processes.
package auth

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"sync"
	"sync/atomic"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/api"
)

// earlyPatience is how long a call waits for a new token while the old one is valid.
const earlyPatience = time.Second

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
	// GainsScopes is set if a new token has the scopes that the app has been given since the last one.
	GainsScopes bool
	Quota       Quota
}

// Tokens caches the token of one grant.
type Tokens struct {
	vendor string
	grant  Grant
	store  api.TokenStore
	log    *slog.Logger

	current atomic.Pointer[record] // in use
	refused atomic.Pointer[string]
	// inVain is set from when a token is replaced on a [BareRefusal], until that is known to have helped.
	inVain atomic.Bool

	mu      sync.Mutex
	running *renewal

	// Only the running renewal uses these.
	latest      record    // perhaps not stored yet
	askedAt     time.Time // when this client last wanted a token from the vendor
	fetchFailed bool      // and got none
}

// renewal is work on the token that all callers share. It goes on when they give up.
type renewal struct {
	done chan struct{}
	err  error
}

// New returns the cache for grant. It makes no request.
func New(vendor string, grant Grant, store api.TokenStore, log *slog.Logger) *Tokens {
	if store == nil || grant.Key == "" {
		store = api.NewMemoryTokenStore()
	}
	t := &Tokens{vendor: vendor, grant: grant, store: store, log: log}
	t.current.Store(&record{})
	t.refused.Store(new(""))
	return t
}

// Get returns a token within timeout.
//
// A token is renewed shortly before it expires. Only the caller who begins that renewal waits for it, and only as long
// as it can spare: the old token is still good.
func (t *Tokens) Get(ctx context.Context, timeout time.Duration) (string, error) {
	if current := t.current.Load(); t.usable(current, current.RenewAt) {
		return current.AccessToken, nil
	}
	ctx, cancel := withTimeout(ctx, timeout)
	defer cancel()
	r, began := t.join(ctx, func(ctx context.Context) error { return t.renew(ctx, "") })
	if began {
		select {
		case <-r.done:
		case <-ctx.Done():
		case <-time.After(t.spare(ctx)):
		}
	}
	if !t.Valid() {
		if err := r.wait(ctx); err != nil && !t.Valid() {
			return "", err
		}
	}
	return t.current.Load().AccessToken, nil
}

// Valid reports whether there is a token that has neither expired nor been refused.
func (t *Tokens) Valid() bool {
	current := t.current.Load()
	return t.usable(current, current.ExpiresAt)
}

// Refused notes that the vendor has called token bad, so that the next Get fetches another.
func (t *Tokens) Refused(token string) {
	if t.current.Load().AccessToken == token { // else it has been replaced already
		t.refused.Store(&token)
	}
}

func (t *Tokens) usable(r *record, until time.Time) bool {
	return r.AccessToken != "" && r.AccessToken != *t.refused.Load() && (until.IsZero() || time.Now().Before(until))
}

// spare is how long a call can wait for a token that it does not need. It waits longer for one that rotates, since a
// program that ends after the call would lose the new refresh token.
func (t *Tokens) spare(ctx context.Context) time.Duration {
	deadline, _ := ctx.Deadline()
	share := time.Until(deadline) / 4
	if t.grant.Rotates {
		return share
	}
	return min(share, earlyPatience)
}

// join returns the running renewal. If there is none, it begins one that does work.
func (t *Tokens) join(ctx context.Context, work func(context.Context) error) (r *renewal, began bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.running != nil {
		return t.running, false
	}
	r = &renewal{done: make(chan struct{})}
	t.running = r
	go func() {
		r.err = work(context.WithoutCancel(ctx))
		t.mu.Lock()
		defer t.mu.Unlock()
		t.running = nil
		close(r.done)
	}()
	return r, true
}

func (r *renewal) wait(ctx context.Context) error {
	select {
	case <-r.done:
		return r.err
	case <-ctx.Done():
		if cause := context.Cause(ctx); errors.Is(cause, ctx.Err()) {
			return fmt.Errorf("waiting for a token: %w", cause)
		}
		return fmt.Errorf("waiting for a token: %w", ctx.Err())
	}
}

// withTimeout bounds a caller's wait, since an oauth2.TokenSource takes no context, and can hang.
func withTimeout(ctx context.Context, timeout time.Duration) (context.Context, context.CancelFunc) {
	return context.WithTimeoutCause(ctx, timeout, fmt.Errorf("timed out after %v: %w", timeout, context.DeadlineExceeded))
}
