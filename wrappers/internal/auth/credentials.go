package auth

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/oauth2"

	"github.com/partnerbill/partnerbill/wrappers/api"
)

// Credentials is the inside of zoom.Credentials and zoho.Credentials. The secrets live in a closure, where fmt cannot see them.
type Credentials struct {
	// Account tells whose rate limits apply, or is "" if that is not known.
	Account string
	Grant   func(Endpoint) Grant
	Err     error
}

// Clean trims the white space that pasting adds to one part of the credentials, and refuses one that cannot be right.
func Clean(name string, value *string) error {
	*value = strings.TrimSpace(*value)
	if *value == "" {
		return fmt.Errorf("the %s is empty", name)
	}
	if strings.ContainsFunc(*value, unicode.IsControl) {
		return fmt.Errorf("the %s holds a control character", name)
	}
	return nil
}

// Static always gives the same token.
func Static(token string) Credentials {
	err := Clean("token", &token)
	return Credentials{Err: err, Grant: func(Endpoint) Grant {
		return Grant{Fetch: func(context.Context, string) (Token, error) { return Token{Access: token}, nil }}
	}}
}

// FromSource asks source whenever its last token has expired or been refused.
func FromSource(source oauth2.TokenSource) Credentials {
	if source == nil {
		return Credentials{Err: errors.New("the token source is nil")}
	}
	return Credentials{Grant: func(endpoint Endpoint) Grant {
		return Grant{Fetch: func(context.Context, string) (Token, error) {
			token, err := source.Token()
			if refusal, ok := errors.AsType[*oauth2.RetrieveError](err); ok {
				return Token{}, endpoint.sourceRefusal(refusal, err)
			} else if err != nil {
				return Token{}, fmt.Errorf("the token source failed: %w", err)
			}
			given := *cmp.Or(token, &oauth2.Token{})
			if err := Clean("token source's token", &given.AccessToken); err != nil {
				return Token{}, fmt.Errorf("%w: %w", api.ErrUnauthorized, err)
			}
			return Token{Access: given.AccessToken, Expiry: given.Expiry}, nil
		}}
	}}
}

// sourceRefusal reads the refusal inside a token source's error as it would read the endpoint's own.
func (e Endpoint) sourceRefusal(refusal *oauth2.RetrieveError, cause error) error {
	if refusal.Response == nil {
		return fmt.Errorf("%w: the token source failed: %w", api.ErrUnauthorized, cause)
	}
	err := &api.Error{
		Vendor: e.Vendor, Operation: "token", StatusCode: refusal.Response.StatusCode, Code: refusal.ErrorCode,
		Message: "the token source failed: " + cause.Error(), Causes: []error{api.ErrUnauthorized},
	}
	if !markTransient(err, refusal.Response) {
		e.Explain(err)
	}
	err.Causes = append(err.Causes, cause)
	return err
}
