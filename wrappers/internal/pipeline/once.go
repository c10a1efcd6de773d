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
func (c *Client) Once(ctx context.Context, r *wire.Request, number string, opts []api.CallOption) (*Once, error) {
	once := &Once{
		Slot: c.slot(byNumber, number), SettlingTime: c.settings.Journal.SettlingTime, OwnJournal: c.settings.Journal.Storage == nil,
		client: c, request: r, opts: opts,
	}
	x := &call{Client: c, request: once.newRequest(), op: r.Operation, options: settings.CallOf(opts)}
	err := x.guard()
	if err == nil && x.options.IdempotencyKey != nil {
		err = fmt.Errorf("%w: this method takes no idempotency key: the purchase order number is its key", api.ErrInvalid)
	}
	if err == nil {
		x.body = newBody(x.request.Body, nil, nil)
		once.Write, err = x.asWrite(ctx)
	}
	if err != nil {
		return nil, x.finish(ctx, err)
	}
	once.Key, once.Body = number, request.Content(x.request)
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
func SendOnce[T any](ctx context.Context, once *Once, seen journal.Entry, judge Judge[T]) (*T, error) {
	once.seen = seen
	return result(ctx, once.client, &call{request: once.newRequest(), once: once}, judge, once.opts)
}

func (x *call) sendUnlessOvertaken(ctx context.Context) (err error) {
	if x.claim, _, err = x.once.Claim(ctx, x.once.seen, x.once.Write); err != nil {
		return fmt.Errorf("not sent: %w", Unconsulted(err))
	} else if x.claim == nil {
		return ErrOvertaken
	}
	return x.sendClaimed(ctx)
}
