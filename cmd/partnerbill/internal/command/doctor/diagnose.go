package doctor

import (
	"errors"
	"fmt"
	"net/http"
	"regexp"
	"slices"
	"strings"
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
func (e *exam) access(op *wire.Operation, err error) (check Check, halt bool) {
	v := e.vendor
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
		if !known && refusal.Operation == zohomail.OpGetCurrentOrganization.ID && e.isBasic(op) {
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
func (e *exam) outcome(op *wire.Operation, err error) Check {
	refusal, refused := errors.AsType[*api.Error](err)
	switch {
	case err == nil && e.specs.reply(op) == nil:
		return Check{Name: op.ID, Detail: "answered; the spec has no JSON to compare"}
	case err == nil:
		return Check{Name: op.ID, Detail: "the reply matches the spec"}
	case !refused:
		return noUsableID(op)
	}
	check := e.refusal(op, refusal)
	if !e.isBasic(op) && isDenied(err) { // an app should have only the scopes that its owner uses
		check.Verdict, check.Fix = Skip, "if you use this read, "+check.Fix
	}
	if op == zohomail.OpGetCurrentOrganization && e.isBasic(op) {
		check.Fix += partnersOnly
	}
	check.Detail += e.vendor.evidence(op, refusal)
	return check
}

func noUsableID(op *wire.Operation) Check {
	return failure(op.ID, "an earlier reply gave no usable id", reportIt)
}

func (e *exam) refusal(op *wire.Operation, err *api.Error) Check {
	v, documented := e.vendor, op.ErrorCode(err.Code)
	switch {
	case errors.Is(err, api.ErrMissingScope):
		return failure(op.ID, "a scope is missing", fmt.Sprintf(v.scopeFix, e.scope(op)))
	case errors.Is(err, api.ErrServer):
		return failure(op.ID, v.name+" failed", tryLater)
	case errors.Is(err, api.ErrBadResponse):
		return failure(op.ID, "the reply cannot be used", "check "+v.urls+"; if they are right, "+reportIt)
	case errors.Is(err, billing.ErrGetPlanUsageUnpaidAccount) && e.readsOwnAccount():
		return failure(op.ID, "refused", "use the credentials of a paid account")
	case (op == billing.OpGetPlans || op == billing.OpGetPlanUsage) && documented != nil && !e.readsOwnAccount(): // it may be free
		return Check{Verdict: Skip, Name: op.ID, Detail: "not available for the first sub account"}
	case op == zohomail.OpGetSubscription || op == zohomail.OpListStorage:
		return failure(op.ID, "refused", "check ZOHO_ORG_ID, and that the token's user administers that organisation")
	case e.isBasic(op) || documented == nil:
	case documented.Class == wire.ClassConflict:
		return Check{Verdict: Skip, Name: op.ID, Detail: "not available for the records that were tried"}
	case documented.Class == wire.ClassNotFound || documented.Class == wire.ClassInvalid:
		return failure(op.ID, "refused, though its arguments are those that the spec gives", reportIt)
	}
	return failure(op.ID, "refused", "check "+v.urls+", and that the account may use this API")
}

func (e *exam) readsOwnAccount() bool { return e.given["accountId"] == ownAccountID }

// scope returns the one to ask for. Zoom offers those that end in :master only to partners.
func (e *exam) scope(op *wire.Operation) string {
	if i := slices.IndexFunc(op.Scopes, func(scope string) bool { return strings.HasSuffix(scope, ":admin") }); i >= 0 && e.readsOwnAccount() {
		return op.Scopes[i]
	}
	return op.Scopes[0]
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
