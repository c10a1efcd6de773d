package auth

import (
	"context"
	"time"
)

// doubtEvery is how often a client asks for another token after a 401 that a new token did not cure.
const doubtEvery = 5 * time.Minute

// Doubt is a kind of refusal that a new token may or may not cure.
type Doubt int

const (
	// BareRefusal is a 401 that does not blame the token. It may be about one customer.
	BareRefusal Doubt = iota
	// MissingScope is cured if the app has been given the scope since the token was issued.
	MissingScope
)

// Replace returns another token than token if there is one, or if asking for one may help. Otherwise it returns token.
// Unlike after [Tokens.Refused], token stays in use until another has come.
func (t *Tokens) Replace(ctx context.Context, timeout time.Duration, token string, doubt Doubt) (string, error) {
	ctx, cancel := withTimeout(ctx, timeout)
	defer cancel()
	for began := false; !began && t.current.Load().AccessToken == token; {
		var r *renewal
		r, began = t.join(ctx, func(ctx context.Context) error { return t.replace(ctx, token, doubt) })
		if err := r.wait(ctx); err != nil {
			return token, err
		}
	}
	return t.current.Load().AccessToken, nil
}

// Helped notes that a new token has cured a refusal, so that the next [BareRefusal] gets one too.
func (t *Tokens) Helped() { t.inVain.Store(false) }

func (t *Tokens) replace(ctx context.Context, token string, doubt Doubt) error {
	askedLately := time.Since(t.askedAt) < doubtEvery
	if doubt == BareRefusal && askedLately && t.inVain.Load() || doubt == MissingScope && (askedLately || !t.grant.GainsScopes) {
		return t.renew(ctx, "") // for any Get that has joined
	}
	err := t.renew(ctx, token)
	if doubt == BareRefusal && t.current.Load().AccessToken != token {
		t.inVain.Store(true)
	}
	return err
}
