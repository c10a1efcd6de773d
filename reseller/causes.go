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

// isPassing reports whether err is trouble with the network or the vendor's servers, which the client has retried in vain.
func isPassing(err error) bool {
	_, answered := errors.AsType[*api.Error](err)
	_, flawed := errors.AsType[flawError](err)
	return err != nil && !answered && !flawed || errors.Is(err, api.ErrServer) || errors.Is(err, api.ErrRateLimited)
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
