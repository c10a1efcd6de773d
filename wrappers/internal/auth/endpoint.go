package auth

import (
	"cmp"
	"context"
	"encoding/base64"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/text"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/wait"
	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
	"github.com/partnerbill/partnerbill/wrappers/internal/sendtrace"
)

const (
	maxTokenReply = 64 << 10
	// Both vendors' tokens last an hour. A reply that claims over a day counts in milliseconds.
	usualLifetime = time.Hour
	maxLifetime   = 24 * time.Hour
)

// ProxyAdvice is for HTTP 407, which no vendor sends.
const ProxyAdvice = "a proxy wants a login: give one in the proxy's URL"

// Endpoint is a vendor's token endpoint.
//
// x/oauth2 cannot stand in for it: it puts the reply's body into its errors, and takes Zoho's milliseconds for seconds.
type Endpoint struct {
	Vendor string
	URL    string
	HTTP   *http.Client // follows no redirect
	// Explain adds advice to a refusal, and may change its class.
	Explain func(*api.Error)
}

// unsentError is the failure of a token request that provably never left.
type unsentError struct{ error }

func (e unsentError) Unwrap() error { return e.error }

type tokenReply struct {
	AccessToken  string `json:"access_token"`
	RefreshToken string `json:"refresh_token"`
	Error        string `json:"error"`
	Description  string `json:"error_description"`
	Reason       string `json:"reason"`
}

// Post asks for a token. If basic is set, it goes in the Authorization header.
func (e Endpoint) Post(ctx context.Context, form url.Values, basic *url.Userinfo) (Token, error) {
	ctx, trace := sendtrace.Watch(ctx)
	req, err := http.NewRequestWithContext(ctx, http.MethodPost, e.URL, strings.NewReader(form.Encode()))
	if err != nil {
		return Token{}, fmt.Errorf("getting a token: %w", err)
	}
	req.GetBody = nil // or net/http might refresh twice
	req.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	req.Header.Set("Accept", "application/json")
	secrets := []string{form.Get("client_secret"), form.Get("refresh_token"), form.Get("code")}
	if password, ok := basic.Password(); ok {
		req.SetBasicAuth(basic.Username(), password)
		secrets = append(secrets, password, base64.StdEncoding.EncodeToString([]byte(basic.Username()+":"+password)))
	}

	asked := time.Now()
	resp, err := e.HTTP.Do(req)
	if err != nil {
		if trace.NeverLeft(err) {
			err = unsentError{err}
		}
		return Token{}, fmt.Errorf("getting a token: %w", err)
	}
	defer resp.Body.Close()
	body, err := io.ReadAll(io.LimitReader(resp.Body, maxTokenReply))
	if err != nil {
		return Token{}, fmt.Errorf("reading a token: %w", err)
	}

	var reply tokenReply
	err = decode.Into(string(body), &reply)
	if err != nil || resp.StatusCode != http.StatusOK || reply.Error != "" || Clean("token", &reply.AccessToken) != nil {
		return Token{}, e.refusal(resp, reply, secrets)
	}
	return Token{Access: reply.AccessToken, Refresh: reply.RefreshToken, Expiry: asked.Add(lifetime(string(body)))}, nil
}

// lifetime reads the reply on its own, so that an odd value cannot cost a refresh token that has just rotated.
func lifetime(body string) time.Duration {
	var r struct {
		ExpiresIn    int64 `json:"expires_in"`
		ExpiresInSec int64 `json:"expires_in_sec"`
	}
	_ = decode.Into(body, &r)
	n := cmp.Or(r.ExpiresInSec, r.ExpiresIn)
	switch {
	case n <= 0:
		return usualLifetime
	case n > int64(maxLifetime/time.Second):
		return time.Duration(min(n, maxLifetime.Milliseconds())) * time.Millisecond
	}
	return time.Duration(n) * time.Second
}

// refusal leaves the body out, since even a broken one can hold a token.
func (e Endpoint) refusal(resp *http.Response, reply tokenReply, secrets []string) error {
	for _, secret := range secrets {
		secrets = append(secrets, url.QueryEscape(secret))
	}
	err := &api.Error{
		Vendor: e.Vendor, Operation: "token", StatusCode: resp.StatusCode, TrackingID: resp.Header.Get("X-Zm-Trackingid"),
		Code: text.Redact(reply.Error, secrets...), Message: "refused", Causes: []error{api.ErrUnauthorized},
	}
	if said := cmp.Or(reply.Description, reply.Reason); said != "" {
		err.Message += ": " + text.Redact(said, secrets...)
	}
	switch status := resp.StatusCode; {
	case markTransient(err, resp):
	case status == http.StatusProxyAuthRequired:
		err.Message, err.Advice, err.Causes[0] = "the reply holds no token", ProxyAdvice, api.ErrBadResponse
	case reply.Error == "" && status != http.StatusBadRequest && status != http.StatusUnauthorized:
		err.Message, err.Advice, err.Causes[0] = "the reply holds no token", "check the token URL", api.ErrBadResponse
	default:
		e.Explain(err)
	}
	return err
}

// markTransient reports whether resp's status says to ask again later, and if so makes that the class of err.
func markTransient(err *api.Error, resp *http.Response) bool {
	switch status := resp.StatusCode; {
	case status >= http.StatusInternalServerError, status == http.StatusRequestTimeout:
		err.Causes[0] = api.ErrServer
	case status == http.StatusTooManyRequests:
		err.Causes[0] = api.ErrRateLimited
	default:
		return false
	}
	err.RetryAt = wait.RetryAfter(resp.Header.Get("Retry-After"))
	return true
}
