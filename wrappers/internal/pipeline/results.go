package pipeline

import (
	"context"
	"errors"
	"net/http"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// Judge finds the failure, if any, that a decoded reply reports in its own fields, such as a failed status.
type Judge[T any] func(*T) (Refusal, bool)

// JSON makes a call whose reply is a T.
func JSON[T any](ctx context.Context, c *Client, r *wire.Request, opts []api.CallOption) (*T, error) {
	return Judged[T](ctx, c, r, nil, opts)
}

// Judged is [JSON] for a reply that can report a failure. With [api.ErrRejected] and [api.ErrPartialSuccess] it returns the reply too.
func Judged[T any](ctx context.Context, c *Client, r *wire.Request, judge Judge[T], opts []api.CallOption) (*T, error) {
	return result(ctx, c, &call{request: r}, judge, opts)
}

// Empty makes a call whose reply has no body.
func Empty(ctx context.Context, c *Client, r *wire.Request, opts []api.CallOption) error {
	return c.do(ctx, &call{request: r, accept: acceptEmpty}, opts)
}

func acceptEmpty(x *call, resp *http.Response) error {
	reply, err := x.readReply(resp)
	if err != nil {
		return err
	}
	return x.proveUntyped(reply)
}

func result[T any](ctx context.Context, c *Client, x *call, judge Judge[T], opts []api.CallOption) (*T, error) {
	var v *T
	x.accept = func(x *call, resp *http.Response) error {
		reply, err := x.readReply(resp)
		if err != nil {
			return err
		}
		v = new(T)
		return prove(x, reply, v, judge)
	}
	err := c.do(ctx, x, opts)
	if err != nil && !errors.Is(err, api.ErrRejected) && !errors.Is(err, api.ErrPartialSuccess) {
		return nil, err
	}
	return v, err
}

// Failure is the error for a refusal that stands for no single reply, such as a bad ending or a list that falls short.
func (c *Client) Failure(op *wire.Operation, refusal Refusal) error {
	err := &api.Error{
		Vendor: c.vendor.Name, Operation: op.ID, Message: refusal.Message, Advice: refusal.Advice,
		Causes: append([]error{refusal.Class}, sentinels(op, refusal.Codes)...),
	}
	if len(refusal.Codes) > 0 {
		err.Code = refusal.Codes[0]
	}
	return err
}
