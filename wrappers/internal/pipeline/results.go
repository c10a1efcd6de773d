package pipeline

import (
	"context"
	"errors"
	"net/http"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// FailureFinder finds the failure, if any, that a decoded reply reports in its own fields, such as a failed status.
type FailureFinder[T any] func(*T) (Refusal, bool)

// JSON makes a call whose reply is a T.
func JSON[T any](ctx context.Context, client *Client, r *wire.Request, opts []api.CallOption) (*T, error) {
	return JSONWithStatus[T](ctx, client, r, nil, opts)
}

// JSONWithStatus is [JSON] for a reply that can report a failure. With [api.ErrRejected] and [api.ErrPartialSuccess] it returns the reply too.
func JSONWithStatus[T any](ctx context.Context, client *Client, r *wire.Request, findFailure FailureFinder[T], opts []api.CallOption) (*T, error) {
	return result(ctx, client, &call{request: r}, findFailure, opts)
}

// Empty makes a call whose reply has no body.
func Empty(ctx context.Context, client *Client, r *wire.Request, opts []api.CallOption) error {
	return client.do(ctx, &call{request: r, accept: Nothing}, opts)
}

// Nothing reads a reply that should have no body.
var Nothing Accept = func(c *call, resp *http.Response) error {
	reply, err := c.readReply(resp)
	if err != nil {
		return err
	}
	return c.proveUntyped(reply)
}

// Into reads a reply into a new T, and points *v to that.
func Into[T any](v **T, findFailure FailureFinder[T]) Accept {
	return func(c *call, resp *http.Response) error {
		reply, err := c.readReply(resp)
		if err != nil {
			return err
		}
		*v = new(T)
		return prove(c, reply, *v, findFailure)
	}
}

func result[T any](ctx context.Context, client *Client, c *call, findFailure FailureFinder[T], opts []api.CallOption) (*T, error) {
	var v *T
	c.accept = Into(&v, findFailure)
	err := client.do(ctx, c, opts)
	if err != nil && !errors.Is(err, api.ErrRejected) && !errors.Is(err, api.ErrPartialSuccess) {
		return nil, err
	}
	return v, err
}

// Failure is the error for a refusal that stands for no single reply, such as a bad ending or a list that falls short.
func (client *Client) Failure(op *wire.Operation, refusal Refusal) error {
	err := &api.Error{
		Vendor: client.vendor.Name, Operation: op.ID, Message: refusal.Message, Advice: refusal.Advice,
		Causes: append([]error{refusal.Class}, sentinels(op, refusal.Codes)...),
	}
	if len(refusal.Codes) > 0 {
		err.Code = refusal.Codes[0]
	}
	return err
}
