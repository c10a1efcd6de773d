package api

import (
	"context"
	"io"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/options"
)

// WithTrafficLog writes each request and reply to w, for a person to read: every attempt, with its headers and up to 16 KiB of
// each body. Clients that share one value of this option never write to w at the same time. A nil w turns the log off.
//
// Credentials and passwords are blanked, and so are the bodies of token requests. Customers' names and prices are not, so keep
// the log as confidential as your invoices.
func WithTrafficLog(w io.Writer) Option {
	var log *options.TrafficLog
	if w != nil {
		log = options.NewTrafficLog(w)
	}
	return func(c *clientSettings) { c.Traffic = log }
}

// OperationFrom returns the operation of an HTTP request, given that request's context. A transport given to
// [WithHTTPClient] can name a span or a metric with it. It returns nil for a token request.
//
// For a call of Do, the operation's ID is the method and the path, such as "GET /billing/ai_credits/balance".
func OperationFrom(ctx context.Context) *wire.Operation {
	if attempt, ok := ctx.Value(options.AttemptKey{}).(interface{ Operation() *wire.Operation }); ok {
		return attempt.Operation()
	}
	return nil
}
