package reseller

import (
	"errors"
	"fmt"
	"net/http"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/api"
)

// flawError is a reply that the library could read, but that would make a report wrong.
type flawError string

func (f flawError) Error() string { return string(f) }

// Unwrap makes a flaw an answer like any other bad one, and so no outage.
func (f flawError) Unwrap() error {
	return &api.Error{Message: string(f), Causes: []error{api.ErrBadResponse}}
}

func flawf(format string, args ...any) error { return flawError(fmt.Sprintf(format, args...)) }

// concernsAll reports whether err is about the credentials or the partner's account, whoever the customer.
func concernsAll(err error) bool {
	refusal, ok := errors.AsType[*api.Error](err)
	switch {
	case !ok:
		return false
	case refusal.Operation == "token", errors.Is(err, api.ErrMissingScope):
		return true
	case errors.Is(err, api.ErrUnauthorized):
		// Where Zoho names no cause, it may be about one organisation.
		return refusal.Vendor != "zoho" || refusal.Code != "401" && refusal.Code != ""
	}
	return errors.Is(err, api.ErrRateLimited) && time.Until(refusal.RetryAt) > time.Minute
}

// isVendorsOwn reports whether err has a code of the vendor's. A firewall or a proxy refuses without one.
func isVendorsOwn(err error) bool {
	refusal, ok := errors.AsType[*api.Error](err)
	return ok && refusal.Code != ""
}

// isEmptyObject reports whether err is the library's refusal to take {} for a success.
func isEmptyObject(err error) bool {
	refusal, ok := errors.AsType[*api.Error](err)
	return ok && refusal.StatusCode == http.StatusOK && strings.Join(strings.Fields(refusal.Body), "") == "{}"
}
