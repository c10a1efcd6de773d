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
func (x *call) addExtras() {
	request.ExtraQuery(x.request, x.options.Query)
	for _, field := range x.options.Fields {
		request.ExtraField(x.request, field.Path, field.Value)
	}
	if x.mayHoldSecrets() || x.settings.Traffic != nil {
		x.secrets = secret.In(x.request)
	}
}

// mayHoldSecrets is false for most requests: a spec describes all of them, and marks no password.
func (x *call) mayHoldSecrets() bool {
	return x.op.Proof == nil || x.op.Secrets != nil || x.options.Fields != nil || x.options.Query != nil
}

// describe tells the transport what the attempt is for.
func (x *call) describe(ctx context.Context) context.Context {
	attempt := &traffic.Attempt{Request: x.request}
	if x.settings.Traffic != nil {
		attempt.Secrets = x.secrets.With(x.token)
	}
	return traffic.WithAttempt(ctx, attempt)
}

// quotable returns our own words about a reply, unless they could quote a password. A quote is cut short, and a part of
// a password cannot be found and blanked afterwards.
func (x *call) quotable(reply Reply, words string) string {
	if x.secrets.Found() && x.secrets.Hide(reply.Body) != reply.Body {
		return "(not quoted, since the reply repeats a password)"
	}
	return words
}

// withoutSecrets blanks the request's passwords in the vendor's words, where they echo one.
func (x *call) withoutSecrets(err error) error {
	if refusal, ok := errors.AsType[*api.Error](err); ok {
		refusal.Message = x.secrets.Hide(refusal.Message)
		if strings.Trim(refusal.Code, "0123456789") != "" { // a number is the vendor's own, even if a passcode is part of it
			refusal.Code = x.secrets.Hide(refusal.Code)
		}
		for i := range refusal.Fields {
			refusal.Fields[i].Message = x.secrets.Hide(refusal.Fields[i].Message)
		}
	}
	return err
}
