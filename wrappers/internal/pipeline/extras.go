package pipeline

import (
	"context"
	"errors"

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
	isDescribed := x.op.Proof != nil && x.options.Fields == nil && x.options.Query == nil
	if !isDescribed || x.op.Secrets != nil || x.settings.Traffic != nil { // else it has none, and the search is spared
		x.secrets = secret.In(x.request)
	}
}

// describe tells the transport what the attempt is for.
func (x *call) describe(ctx context.Context) context.Context {
	attempt := &traffic.Attempt{Request: x.request}
	if x.settings.Traffic != nil {
		attempt.Secrets = x.secrets.With(x.token)
	}
	return traffic.WithAttempt(ctx, attempt)
}

// withoutSecrets blanks the request's passwords in the error of a reply that echoes them.
func (x *call) withoutSecrets(err error) error {
	if refusal, ok := errors.AsType[*api.Error](err); ok {
		refusal.Message, refusal.Body = x.secrets.Hide(refusal.Message), x.secrets.Hide(refusal.Body)
		for i := range refusal.Fields {
			refusal.Fields[i].Message = x.secrets.Hide(refusal.Fields[i].Message)
		}
	}
	return err
}
