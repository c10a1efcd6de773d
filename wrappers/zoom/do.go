package zoom

import (
	"context"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
)

// Do calls an endpoint that has no method here, with the same tokens, pacing, retries and error handling as a method. The path
// follows https://api.zoom.us/v2. Anything but a GET is a write, unless the request says otherwise: it is sent at most once,
// and takes [api.IdempotencyKey].
//
// The JSON reply is read into out by encoding/json; out may be nil. Use wire.Decimal for amounts, never float64.
// If out is a struct and the reply has none of its fields, the error is [api.ErrBadResponse].
// Only nil and a *json.RawMessage accept an empty reply.
func (c *Client) Do(ctx context.Context, request api.Request, out any, opts ...api.CallOption) error {
	return pipeline.Do(ctx, c.c, billing.OpGetPlans.Server, request, out, opts)
}
