package pipeline

import (
	"context"
	"errors"
	"strings"

	"github.com/partnerbill/partnerbill/internal/request"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/secret"
	"github.com/partnerbill/partnerbill/wrappers/internal/traffic"
)

// addExtras puts the caller's extra fields and parameters into the request, and then finds the passwords in it.
func (c *call) addExtras() {
	request.ExtraQuery(c.request, c.options.Query)
	request.ExtraFields(c.request, c.options.Fields)
	if c.mayHoldSecrets() || c.settings.Traffic != nil {
		c.secrets = secret.In(c.request)
	}
}

// mayHoldSecrets is false for most requests: a spec describes all of them, and marks no password.
func (c *call) mayHoldSecrets() bool {
	return c.op.Proof == nil || c.op.Secrets != nil || c.options.Fields != nil || c.options.Query != nil
}

// describe tells the transport what the attempt is for.
func (c *call) describe(ctx context.Context) context.Context {
	attempt := &traffic.Attempt{Request: c.request}
	if c.settings.Traffic != nil {
		attempt.Secrets = c.secrets.With(c.token)
	}
	return traffic.WithAttempt(ctx, attempt)
}

// quotable returns our own words about a reply, unless they could quote a password. A quote is cut short, and a part of
// a password cannot be found and blanked afterwards.
func (c *call) quotable(reply Reply, words string) string {
	if c.secrets.Found() && c.secrets.Hide(reply.Body) != reply.Body {
		return "(not quoted, since the reply repeats a password)"
	}
	return words
}

// withoutSecrets blanks the request's passwords in the vendor's words, where they echo one.
func (c *call) withoutSecrets(err error) error {
	if refusal, ok := errors.AsType[*api.Error](err); ok {
		refusal.Message = c.secrets.Hide(refusal.Message)
		if strings.Trim(refusal.Code, "0123456789") != "" { // a number is the vendor's own, even if a passcode is part of it
			refusal.Code = c.secrets.Hide(refusal.Code)
		}
		for i := range refusal.Fields {
			refusal.Fields[i].Message = c.secrets.Hide(refusal.Fields[i].Message)
		}
	}
	return err
}
