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
func (x *call) reauthorize(ctx context.Context) error {
	old, valid := x.token, x.tokens.Valid()
	if err := x.authorize(ctx); err != nil || valid || x.token == old {
		return err
	}
	// The turn has passed during the renewal. Queue again, or all who waited for it would go at once.
	if err := x.pace(ctx); err != nil {
		return err
	}
	return x.authorize(ctx)
}

// refusedAccess reports whether err is the vendor's refusal of the attempt's token, or of its scopes.
func (x *call) refusedAccess(err error) bool {
	return x.status != 0 && (errors.Is(err, api.ErrUnauthorized) || errors.Is(err, api.ErrMissingScope))
}

// renewToken answers a refusal of access. It returns nil if the call may go out again, with another token.
func (x *call) renewToken(ctx context.Context, refusal error, renewedBefore bool) error {
	blamed := x.blamesToken(refusal)
	if blamed {
		x.tokens.Refused(x.token)
	}
	doubt, resendable := auth.BareRefusal, x.mayResend()
	if errors.Is(refusal, api.ErrMissingScope) { // like a 401, it comes before the vendor acts
		doubt, resendable = auth.MissingScope, x.status/100 == 4 && x.body.canReopen()
	}
	if renewedBefore || blamed && !resendable {
		return refusal
	}

	var token string
	var err error
	if blamed {
		token, err = x.tokens.Get(ctx, x.settings.Timeout)
	} else if token, err = x.tokens.Replace(ctx, x.settings.Timeout, x.token, doubt); heldBack(err) {
		return refusal // the token is probably good, so a used-up quota is not the caller's trouble
	}
	if err != nil || token == x.token || !resendable {
		return JoinLine(refusal, err)
	}
	return nil
}

// blamesToken reports whether err has a code that means a bad token. A 401 without one may be about a single customer.
func (x *call) blamesToken(err error) bool {
	refusal, ok := errors.AsType[*api.Error](err)
	if !ok {
		return false
	}
	if known := x.op.ErrorCode(refusal.Code); known != nil && known.Class == wire.ClassUnauthorized {
		return true
	}
	said, _ := x.vendor.Refusal(Reply{Status: x.status, Header: http.Header{}, Body: refusal.Body})
	return errors.Is(said.Class, api.ErrUnauthorized)
}
