package sandbox

import (
	"crypto/rand"
	"fmt"
	"net/http"
	"strings"
	"sync"
	"time"

	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wire"
)

//nolint:gosec // they open nothing but a sandbox
const (
	zoomClientID     = "sandbox-zoom-client"
	zoomClientSecret = "sandbox-zoom-secret"
	zohoClientID     = "sandbox-zoho-client"
	zohoClientSecret = "sandbox-zoho-secret"
	zohoRefreshToken = "sandbox-zoho-refresh"
)

const (
	tokenLife    = time.Hour
	maxTokenForm = 64 << 10
)

// ZoomCredentials returns the arguments of zoom.ServerToServer.
func (*Sandbox) ZoomCredentials() (accountID, clientID, secret string) {
	return fake.PartnerAccountID, zoomClientID, zoomClientSecret
}

// ZoomRefreshToken returns the arguments of zoom.RefreshToken. Each refresh retires the token, and this returns the new one.
func (s *Sandbox) ZoomRefreshToken() (clientID, secret, refreshToken string) {
	s.tokens.mu.Lock()
	defer s.tokens.mu.Unlock()
	return zoomClientID, zoomClientSecret, s.tokens.zoomRefreshToken()
}

// ZohoCredentials returns the arguments of zoho.RefreshToken.
func (*Sandbox) ZohoCredentials() (clientID, secret, refreshToken string) {
	return zohoClientID, zohoClientSecret, zohoRefreshToken
}

// RevokeTokens revokes every access token of both vendors. Refresh tokens and secrets stay good.
func (s *Sandbox) RevokeTokens() {
	s.tokens.mu.Lock()
	defer s.tokens.mu.Unlock()
	clear(s.tokens.expiry)
}

type tokens struct {
	mu        sync.Mutex
	expiry    map[accessToken]time.Time
	rotations int
}

type accessToken struct {
	issuer vendor
	text   string
}

// issue returns a random token, so that one from another sandbox or an earlier run is refused.
func (t *tokens) issue(v vendor, now time.Time) string {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.expiry == nil {
		t.expiry = map[accessToken]time.Time{}
	}
	token := accessToken{v, rand.Text()}
	t.expiry[token] = now.Add(tokenLife)
	return token.text
}

func (t *tokens) live(token accessToken, now time.Time) bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	return now.Before(t.expiry[token])
}

// renew gives each access token a whole life from now.
func (t *tokens) renew(now time.Time) {
	t.mu.Lock()
	defer t.mu.Unlock()
	for token := range t.expiry {
		t.expiry[token] = now.Add(tokenLife)
	}
}

// rotate trades Zoom's current refresh token for the next.
func (t *tokens) rotate(current string) (next string, ok bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if current != t.zoomRefreshToken() {
		return "", false
	}
	t.rotations++
	return t.zoomRefreshToken(), true
}

func (t *tokens) zoomRefreshToken() string { return fmt.Sprint("sandbox-zoom-refresh-", t.rotations) }

func (s *Sandbox) authorize(r *http.Request, v vendor, op *wire.Operation) error {
	scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	switch {
	case !strings.EqualFold(scheme, v.scheme()):
		return v.noToken()
	case !s.tokens.live(accessToken{v, token}, s.Now()):
		return v.badToken()
	case !s.config.allows(op.Scopes), s.config.needsPartner(r, v, op):
		return v.missingScope(op)
	}
	return nil
}

// tokenReply is a grant or a refusal, from either vendor.
type tokenReply struct {
	AccessToken  string  `json:"access_token,omitzero"`
	RefreshToken string  `json:"refresh_token,omitzero"`
	TokenType    string  `json:"token_type,omitzero"`
	ExpiresIn    int     `json:"expires_in,omitzero"`
	Scope        *string `json:"scope,omitzero"`

	Error       string `json:"error,omitzero"`
	Reason      string `json:"reason,omitzero"`
	Description string `json:"error_description,omitzero"`
	Status      string `json:"status,omitzero"`
}

// tokenEndpoint serves a vendor's grants. If check finds no error, its reply gains an access token.
func (s *Sandbox) tokenEndpoint(v vendor, refusalStatus int, check func(*http.Request) tokenReply) http.Handler {
	grant := func(w http.ResponseWriter, r *http.Request) {
		r.Body = http.MaxBytesReader(w, r.Body, maxTokenForm)
		reply := check(r)
		if reply.Error != "" {
			writeJSON(w, refusalStatus, reply)
			return
		}
		reply.AccessToken, reply.TokenType = s.tokens.issue(v, s.Now()), "Bearer"
		reply.ExpiresIn, reply.Scope = int(tokenLife.Seconds()), new(s.grantedScopes(v))
		writeJSON(w, http.StatusOK, reply)
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { s.withFault(w, r, v, nil, http.HandlerFunc(grant)) })
}

func (s *Sandbox) checkZoomGrant(r *http.Request) tokenReply {
	if id, secret, _ := r.BasicAuth(); id != zoomClientID || secret != zoomClientSecret {
		return tokenReply{Error: "invalid_client", Reason: "Invalid client_id or client_secret"}
	}
	switch r.FormValue("grant_type") {
	case "account_credentials":
		if r.FormValue("account_id") != fake.PartnerAccountID {
			return tokenReply{Error: "invalid_request", Reason: "Invalid account_id"}
		}
		return tokenReply{}
	case "refresh_token":
		next, ok := s.tokens.rotate(r.FormValue("refresh_token"))
		if !ok {
			return tokenReply{Error: "invalid_grant", Reason: "Invalid Token!"}
		}
		return tokenReply{RefreshToken: next}
	}
	return tokenReply{Error: "unsupported_grant_type", Reason: "Unsupported grant type"}
}

// checkZohoGrant takes the credentials from the query or the form. Zoho does not read Basic authentication.
func (s *Sandbox) checkZohoGrant(r *http.Request) tokenReply {
	switch {
	case r.FormValue("client_id") != zohoClientID || r.FormValue("client_secret") != zohoClientSecret:
		return tokenReply{Error: "invalid_client"}
	case r.FormValue("grant_type") != "refresh_token":
		return tokenReply{Error: "unsupported_grant_type"}
	case r.FormValue("refresh_token") != zohoRefreshToken:
		return tokenReply{Error: "invalid_code"}
	case s.spend(zohoTokenQuota) != nil:
		return tokenReply{Error: "Access Denied", Status: "failure", Description: "You have made too many requests continuously."}
	}
	return tokenReply{}
}
