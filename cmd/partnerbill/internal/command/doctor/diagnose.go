package doctor

import (
	"errors"
	"fmt"
	"net/http"
	"regexp"
	"time"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

const (
	reportIt     = "send this output to partnerbill's maintainers"
	tryLater     = "try again later"
	partnersOnly = ". Only partners may ask for their own organisation: others set ZOHO_ORG_ID"
)

// shortCode is too short to be an id.
var shortCode = regexp.MustCompile(`^[0-9]{1,4}$`)

// access reports whether err keeps every read from the vendor, and why.
func (v vendor) access(op *wire.Operation, err error) (check Check, halt bool) {
	refusal, refused := errors.AsType[*api.Error](err)
	switch {
	case err == nil, !refused && errors.Is(err, api.ErrInvalid):
		return Check{}, false
	case !refused:
		return v.networkFault(err), true
	case refusal.StatusCode == http.StatusProxyAuthRequired:
		return proxyLogin(), true
	case errors.Is(err, api.ErrRateLimited):
		check = failure("rate limit", "reached", tryLater)
		if !refusal.RetryAt.IsZero() {
			check.Fix = "try again after " + refusal.RetryAt.UTC().Format(time.RFC3339)
		}
		if refusal.Operation == "token" {
			check.Name, check.Detail = "token", "too many have been asked for"
		}
	case errors.Is(err, api.ErrUnauthorized):
		var known bool
		if check, known = v.refusals[refusal.Code]; !known {
			check = v.refusals[""]
		}
		if !known && refusal.Operation == zohomail.OpGetCurrentOrganization.ID {
			check.Fix += partnersOnly
		}
	case refusal.Operation == "token":
		check = failure("token", "the endpoint gave none", "check "+v.urls+", or "+tryLater)
	default:
		return Check{}, false
	}
	check.Detail += v.evidence(op, refusal)
	return check, true
}

// outcome judges a read that got past the token check.
func (v vendor) outcome(op *wire.Operation, err error) Check {
	if err == nil {
		return Check{Name: op.ID, Detail: "the reply matches the spec"}
	}
	refusal, refused := errors.AsType[*api.Error](err)
	if !refused {
		return failure(op.ID, "an earlier reply gave no usable id", reportIt)
	}
	check := failure(op.ID, "refused", "check "+v.urls+", and that the account may use this API")
	switch {
	case errors.Is(err, api.ErrMissingScope):
		check.Detail, check.Fix = "a scope is missing", fmt.Sprintf(v.scopeFix, op.Scopes[0])
	case errors.Is(err, api.ErrServer):
		check.Detail, check.Fix = v.name+" failed", tryLater
	case errors.Is(err, api.ErrBadResponse):
		check.Detail, check.Fix = "the reply cannot be used", "check "+v.urls+"; if they are right, "+reportIt
	case (op == billing.OpGetPlans || op == billing.OpGetPlanUsage) && op.ErrorCode(refusal.Code) != nil:
		check = Check{Verdict: Skip, Name: op.ID, Detail: "not available for the first sub account"} // it may be free
	case op == zohomail.OpGetSubscription || op == zohomail.OpListStorage:
		check.Fix = "check ZOHO_ORG_ID, and that the token's user administers that organisation"
	}
	if op == zohomail.OpGetCurrentOrganization {
		check.Fix += partnersOnly
	}
	check.Detail += v.evidence(op, refusal)
	return check
}

// evidence never has the vendor's message, which can quote a customer's name or id.
func (v vendor) evidence(op *wire.Operation, refusal *api.Error) string {
	if refusal.StatusCode == 0 {
		return ""
	}
	_, aboutAccess := v.refusals[refusal.Code]
	code := refusal.Code
	switch known := op.ErrorCode(code); {
	case code == "":
	case known != nil:
		return fmt.Sprintf(" (HTTP %d, %v)", refusal.StatusCode, known)
	case aboutAccess, shortCode.MatchString(code):
		return fmt.Sprintf(" (HTTP %d, code %s)", refusal.StatusCode, code)
	}
	return fmt.Sprintf(" (HTTP %d)", refusal.StatusCode)
}
