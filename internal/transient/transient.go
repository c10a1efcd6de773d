// Package transient tells the faults that may go away by themselves from the vendors' answers.
package transient

import (
	"context"
	"errors"

	"github.com/partnerbill/partnerbill/wrappers/api"
)

// Is reports whether the error of a call is a network fault, a failure on the vendor's side, or a rate limit.
// That does not make a write safe to send again.
func Is(err error) bool {
	if errors.Is(err, api.ErrServer) || errors.Is(err, api.ErrRateLimited) {
		return true
	}
	_, refused := errors.AsType[*api.Error](err)
	return err != nil && !refused && !errors.Is(err, api.ErrInvalid) && !errors.Is(err, api.ErrUnauthorized) && !errors.Is(err, context.Canceled)
}
