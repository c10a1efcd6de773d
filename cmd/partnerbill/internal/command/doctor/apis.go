package doctor

import (
	"errors"
	"slices"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// isDenied reports whether the vendor itself has refused the app access. A firewall's 403 has no code.
func isDenied(err error) bool {
	refusal, ok := errors.AsType[*api.Error](err)
	return ok && refusal.Code != "" && errors.Is(err, api.ErrForbidden)
}

// excuseDeniedAPI skips the basic reads from an API that denied them all, if the vendor's other API works: many partners have only
// one of Zoom's two.
func (e *exam) excuseDeniedAPI() {
	basic := slices.DeleteFunc(slices.Clone(e.results), func(r result) bool { return !e.isBasic(r.op) })
	anyWorks := slices.ContainsFunc(basic, func(r result) bool { return r.err == nil })
	for i, r := range e.results {
		reached := func(other result) bool {
			return other.op.API == r.op.API && (other.err == nil || other.Verdict == Fail && !isDenied(other.err))
		}
		switch {
		case !e.isBasic(r.op) || !isDenied(r.err) || slices.ContainsFunc(basic, reached):
		case anyWorks:
			e.results[i].Check = Check{Verdict: Skip, Name: r.Name, Detail: "the app has no access to " + apiTitles[r.op.API], Fix: "if you use that API, " + r.Fix}
		case r.op == billing.OpListSubAccounts:
			e.results[i].Fix += ". If the account is no partner's, use --own-account"
		}
	}
}

var apiTitles = map[string]string{"zoom-billing": "Zoom billing", "zoom-commerce": "Zoom Commerce"}
