package pipeline

import (
	"context"
	"errors"
	"net/http"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/auth"
)

// reauthorize gets the token again after the wait for a turn, in which it may have expired or been refused.
func (c *call) reauthorize(ctx context.Context) error {
	old, valid := c.token, c.tokens.Valid()
	if err := c.authorize(ctx); err != nil || valid || c.token == old {
		return err
	}
	// The turn has passed during the renewal. Queue again, or all who waited for it would go at once.
	if err := c.timedPace(ctx); err != nil {
		return err
	}
	return c.authorize(ctx)
}

// refusedAccess reports whether err is the vendor's refusal of the attempt's token, or of its scopes.
func (c *call) refusedAccess(err error) bool {
	return c.status != 0 && (errors.Is(err, api.ErrUnauthorized) || errors.Is(err, api.ErrMissingScope))
}

// renewToken answers a refusal of access. It returns nil if the call may go out again, with another token.
func (c *call) renewToken(ctx context.Context, refusal error, renewedBefore bool) error {
	blamed := c.blamesToken(refusal)
	if blamed {
		c.tokens.Refused(c.token)
	}
	doubt, resendable := auth.BareRefusal, c.mayResend()
	if errors.Is(refusal, api.ErrMissingScope) { // like a 401, it comes before the vendor acts
		doubt, resendable = auth.MissingScope, c.status/100 == 4 && c.body.canReopen()
	}
	if renewedBefore || blamed && !resendable {
		return refusal
	}

	var token string
	var err error
	if blamed {
		token, err = c.tokens.Get(ctx, c.settings.Timeout)
	} else if token, err = c.tokens.Replace(ctx, c.settings.Timeout, c.token, doubt); heldBack(err) {
		return refusal // the token is probably good, so a used-up quota is not the caller's trouble
	}
	if err != nil || token == c.token || !resendable {
		return JoinLine(refusal, err)
	}
	return nil
}

// blamesToken reports whether err has a code that means a bad token. A 401 without one may be about a single customer.
func (c *call) blamesToken(err error) bool {
	refusal, ok := errors.AsType[*api.Error](err)
	if !ok {
		return false
	}
	if known := c.op.ErrorCode(refusal.Code); known != nil && known.Class == wire.ClassUnauthorized {
		return true
	}
	said, _ := c.vendor.Refusal(Reply{Status: c.status, Header: http.Header{}, Body: refusal.Body})
	return errors.Is(said.Class, api.ErrUnauthorized)
}
