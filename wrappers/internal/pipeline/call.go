package pipeline

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"time"

	"github.com/partnerbill/partnerbill/internal/request"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/secret"
	"github.com/partnerbill/partnerbill/wrappers/internal/settings"
	"github.com/partnerbill/partnerbill/wrappers/internal/write"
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
	accept   Accept

	discardCopy func() // set if the body is a temporary file

	// Of a write:
	content []byte                      // its JSON, before any option has made a form of it
	check   func(context.Context) error // the journal's last word before each attempt, or nil

	// For its report:
	began  time.Time
	queued time.Duration // for the rate limit, whether or not the vendor said so

	waited time.Duration // because the vendor said so, over all attempts

	// Of the latest attempt:
	attempts   int
	token      string
	turnAt     time.Time
	watchdog   *watchdog
	status     int
	trackingID string
}

// Accept reads a 2xx reply. It closes the body, or hands it on.
type Accept func(*call, *http.Response) error

// do runs the stages of a call.
func (client *Client) do(ctx context.Context, c *call, opts []api.CallOption) error {
	c.begin(client, opts)
	defer c.releaseBody(ctx)
	err := c.prepare(ctx)
	if err != nil {
		return c.finish(ctx, write.Unsent(err)).Err
	}
	if c.op.Write {
		return c.finish(ctx, c.write(ctx)).Err
	}
	if err = c.confirm(ctx, api.Proposal{}); err == nil {
		err = c.retry(ctx, c.attempt)
	}
	return c.finish(ctx, write.Outcome{Err: err}).Err
}

func (c *call) begin(client *Client, opts []api.CallOption) {
	c.Client, c.op, c.options = client, c.request.Operation, settings.CallOf(opts)
	if c.op.Write || c.settings.Observer != nil {
		c.began = time.Now()
	}
	if c.options.Replayed != nil {
		*c.options.Replayed = false
	}
}

// finish names the vendor and the operation in an error that does not yet, and reports the call.
func (c *call) finish(ctx context.Context, outcome write.Outcome) write.Outcome {
	if _, named := errors.AsType[*api.Error](outcome.Err); outcome.Err != nil && !named {
		outcome.Err = fmt.Errorf("%s: %s: %w", c.vendor.Name, c.op.ID, outcome.Err)
	}
	c.report(ctx, outcome)
	return outcome
}

// attempt sends the request at most once.
func (c *call) attempt(ctx context.Context) error {
	if err := c.authorize(ctx); err != nil {
		return err
	}
	if err := c.timedPace(ctx); err != nil {
		return err
	}
	if err := c.reauthorize(ctx); err != nil {
		return err
	}
	if c.check != nil {
		if err := c.check(ctx); err != nil {
			return err
		}
	}
	resp, err := c.send(ctx) //nolint:bodyclose // receive does
	if err != nil {
		return err
	}
	return c.withoutSecrets(c.receive(resp))
}

// prepare completes a request that is known from the start, and refuses what must not be sent.
func (c *call) prepare(ctx context.Context) error {
	readOnly := c.op.Write && c.settings.ReadOnly
	if readOnly && c.options.Confirm == nil {
		return api.ErrReadOnly
	}
	if c.options.MaxPrice != nil || c.options.WaitForTotal {
		request.Check(c.request, errors.New("only SetSeats, SetHosts and SetAddon take the options MaxPrice and WaitForTotal"))
	}
	request.Check(c.request, c.checkKey())
	if err := c.complete(); err != nil || !readOnly {
		return err
	}
	if err := c.confirm(ctx, api.Proposal{}); err != nil {
		return err
	}
	return api.ErrReadOnly
}

// complete applies the call's options to the request, so that every later stage sees it as it will be sent.
func (c *call) complete() error {
	c.addExtras()
	if c.op.Write {
		c.content = request.Content(c.request)
	}
	c.vendor.Adjust(c.request, c.options)
	if c.request.Err != nil {
		return fmt.Errorf("%w: %w", api.ErrInvalid, c.request.Err)
	}
	// A write always has a body, if an empty one: see send.
	if c.body == nil && (c.request.Body != nil || c.op.Write) {
		c.body = newBody(c.request.Body, nil, nil)
	}
	return nil
}

// authorize gets the attempt's token.
func (c *call) authorize(ctx context.Context) (err error) {
	c.status, c.trackingID = 0, ""
	c.token, err = c.tokens.Get(ctx, c.settings.Timeout)
	return err
}
