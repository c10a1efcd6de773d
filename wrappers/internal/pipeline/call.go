package pipeline

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"time"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/journal"
	"github.com/partnerbill/partnerbill/wrappers/internal/secret"
	"github.com/partnerbill/partnerbill/wrappers/internal/settings"
)

// call is one use of a wrapper's method, through all of its attempts.
type call struct {
	*Client

	request  *wire.Request
	op       *wire.Operation
	options  settings.Call
	body     *body // nil if the request has none
	download bool
	secrets  secret.Set // of the request, if anything may show them
	// accept reads a 2xx reply. It closes the body, or hands it on.
	accept func(*call, *http.Response) error

	once     *Once          // set if the caller has consulted the journal itself
	claim    *journal.Claim // nil unless the journal records this call
	replayed bool

	// Of the latest attempt:
	attempts   int
	token      string
	turnAt     time.Time
	watchdog   *watchdog
	status     int
	trackingID string
}

// do runs the stages of a call.
func (c *Client) do(ctx context.Context, x *call, opts []api.CallOption) error {
	x.Client, x.op, x.options = c, x.request.Operation, settings.CallOf(opts)
	if err := x.guard(); err != nil {
		return x.finish(ctx, err)
	}
	// A write always has a body, if an empty one: see send.
	if x.body == nil && (x.request.Body != nil || x.op.Write) {
		x.body = newBody(x.request.Body, nil, nil)
	}
	defer x.body.release(ctx)
	return x.finish(ctx, x.journaled(ctx))
}

// finish names the vendor and the operation in an error that does not yet, and leaves a write's record.
func (x *call) finish(ctx context.Context, err error) error {
	if _, named := errors.AsType[*api.Error](err); err != nil && !named {
		err = fmt.Errorf("%s: %s: %w", x.vendor.Name, x.op.ID, err)
	}
	x.audit(ctx, err)
	return err
}

// attempt sends the request at most once.
func (x *call) attempt(ctx context.Context) error {
	if err := x.authorize(ctx); err != nil {
		return err
	}
	if err := x.pace(ctx); err != nil {
		return err
	}
	if err := x.reauthorize(ctx); err != nil {
		return err
	}
	if err := x.confirmClaim(ctx); err != nil {
		return err
	}
	resp, err := x.send(ctx) //nolint:bodyclose // receive does
	if err != nil {
		return err
	}
	return x.withoutSecrets(x.receive(resp))
}

// guard refuses what must not be sent.
func (x *call) guard() error {
	if x.op.Write && x.settings.ReadOnly {
		return api.ErrReadOnly
	}
	x.addExtras()
	x.vendor.Adjust(x.request, x.options)
	if x.request.Err != nil {
		return fmt.Errorf("%w: %w", api.ErrInvalid, x.request.Err)
	}
	return nil
}

// authorize gets the attempt's token.
func (x *call) authorize(ctx context.Context) (err error) {
	x.status, x.trackingID = 0, ""
	x.token, err = x.tokens.Get(ctx, x.settings.Timeout)
	return err
}
