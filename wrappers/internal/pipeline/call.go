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

	waited time.Duration // because the vendor said so, over all attempts

	// Of the latest attempt:
	attempts   int
	token      string
	turnAt     time.Time
	watchdog   *watchdog
	status     int
	trackingID string
}

// do runs the stages of a call.
func (client *Client) do(ctx context.Context, c *call, opts []api.CallOption) error {
	c.Client, c.op, c.options = client, c.request.Operation, settings.CallOf(opts)
	if err := c.guard(); err != nil {
		return c.finish(ctx, err)
	}
	// A write always has a body, if an empty one: see send.
	if c.body == nil && (c.request.Body != nil || c.op.Write) {
		c.body = newBody(c.request.Body, nil, nil)
	}
	defer c.body.release(ctx)
	return c.finish(ctx, c.journaled(ctx))
}

// finish names the vendor and the operation in an error that does not yet, and leaves a write's record.
func (c *call) finish(ctx context.Context, err error) error {
	if _, named := errors.AsType[*api.Error](err); err != nil && !named {
		err = fmt.Errorf("%s: %s: %w", c.vendor.Name, c.op.ID, err)
	}
	c.audit(ctx, err)
	return err
}

// attempt sends the request at most once.
func (c *call) attempt(ctx context.Context) error {
	if err := c.authorize(ctx); err != nil {
		return err
	}
	if err := c.pace(ctx); err != nil {
		return err
	}
	if err := c.reauthorize(ctx); err != nil {
		return err
	}
	if err := c.confirmClaim(ctx); err != nil {
		return err
	}
	resp, err := c.send(ctx) //nolint:bodyclose // receive does
	if err != nil {
		return err
	}
	return c.withoutSecrets(c.receive(resp))
}

// guard refuses what must not be sent.
func (c *call) guard() error {
	if c.op.Write && c.settings.ReadOnly {
		return api.ErrReadOnly
	}
	c.addExtras()
	c.vendor.Adjust(c.request, c.options)
	if c.request.Err != nil {
		return fmt.Errorf("%w: %w", api.ErrInvalid, c.request.Err)
	}
	return nil
}

// authorize gets the attempt's token.
func (c *call) authorize(ctx context.Context) (err error) {
	c.status, c.trackingID = 0, ""
	c.token, err = c.tokens.Get(ctx, c.settings.Timeout)
	return err
}
