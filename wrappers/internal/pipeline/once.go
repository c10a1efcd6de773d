package pipeline

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"time"

	"github.com/partnerbill/partnerbill/internal/request"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/journal"
	"github.com/partnerbill/partnerbill/wrappers/internal/settings"
)

// Once is a write whose caller decides from the journal and from the vendor's own list whether to send it.
// It is filed under a number that the vendor knows too, or as [Client.Intend] says.
type Once struct {
	journal.Slot
	journal.Write

	// Body is the JSON that would be sent, with the caller's extra fields.
	Body         []byte
	SettlingTime time.Duration
	// OwnJournal is set if the client was given no journal, so that no other client sees its records.
	OwnJournal bool
	// CallersKey is set if Key is an idempotency key.
	CallersKey bool

	client  *Client
	request *wire.Request
	opts    []api.CallOption
	seen    journal.Entry
}

// Once fails as a call of r would before sending, and otherwise prepares that call. It makes no request.
func (client *Client) Once(ctx context.Context, r *wire.Request, number string, opts []api.CallOption) (*Once, error) {
	once := &Once{
		Slot: client.slot(byNumber, number), SettlingTime: client.settings.Journal.SettlingTime, OwnJournal: client.settings.Journal.Storage == nil,
		client: client, request: r, opts: opts,
	}
	c := &call{Client: client, request: once.newRequest(), op: r.Operation, options: settings.CallOf(opts)}
	err := c.guard()
	if err == nil && c.options.IdempotencyKey != nil {
		err = fmt.Errorf("%w: this method takes no idempotency key: the purchase order number is its key", api.ErrInvalid)
	}
	if err == nil {
		c.body = newBody(c.request.Body, nil, nil)
		once.Write, err = c.asWrite(ctx)
	}
	if err != nil {
		return nil, c.finish(ctx, err)
	}
	once.Key, once.Body = number, request.Content(c.request)
	return once, nil
}

// newRequest returns a copy for the options of one call to change.
func (o *Once) newRequest() *wire.Request {
	r := *o.request
	r.Query, r.Header = maps.Clone(r.Query), r.Header.Clone()
	return &r
}

// RefuseTwin fails if the same request went out within the settling time with the number as its idempotency key.
// That record is filed apart from this write's own, and the vendor's list may not show its result yet.
func (o *Once) RefuseTwin(ctx context.Context) error {
	twin, err := o.client.slot(byKey, o.Key).Load(ctx)
	switch {
	case err != nil:
		return Unconsulted(err)
	case twin.State == journal.Free, twin.Digest != o.Digest, !twin.InFlight() && twin.Age >= o.SettlingTime:
		return nil
	}
	return fmt.Errorf("the same request went out at %s with the idempotency key %q, and has not shown in the list: %w",
		twin.Time.Format(time.RFC3339), o.Key, api.ErrOutcomeUnknown)
}

// ErrOvertaken is a [SendOnce] that sent nothing.
var ErrOvertaken = errors.New("not sent: another call has used the number meanwhile")

// SendOnce makes the call, provided that the journal still holds the entry on which the caller based that decision.
func SendOnce[T any](ctx context.Context, once *Once, seen journal.Entry, findFailure FailureFinder[T]) (*T, error) {
	once.seen = seen
	return result(ctx, once.client, &call{request: once.newRequest(), once: once}, findFailure, once.opts)
}

func (c *call) sendUnlessOvertaken(ctx context.Context) (err error) {
	if c.claim, _, err = c.once.Claim(ctx, c.once.seen, c.once.Write); err != nil {
		return fmt.Errorf("not sent: %w", Unconsulted(err))
	} else if c.claim == nil {
		return ErrOvertaken
	}
	return c.sendClaimed(ctx)
}
