package doctor

import (
	"errors"
	"slices"

	"github.com/partnerbill/partnerbill/wrappers/api"
)

// isDenied reports whether the vendor itself has refused the app access. A firewall's 403 has no code.
func isDenied(err error) bool {
	refusal, ok := errors.AsType[*api.Error](err)
	return ok && refusal.Code != "" && errors.Is(err, api.ErrForbidden)
}

// excuse skips the reads from an API that denied them all, if the other API works: many partners have only one of Zoom's two.
func excuse(name string, reads, others []result) {
	answered := func(r result) bool { return r.answered }
	otherFault := func(r result) bool { return r.Verdict == Fail && !r.denied }
	if slices.ContainsFunc(reads, answered) || slices.ContainsFunc(reads, otherFault) || !slices.ContainsFunc(others, answered) {
		return
	}
	for i, r := range reads {
		if r.denied {
			reads[i].Check = Check{Verdict: Skip, Name: r.Name, Detail: "the app has no access to " + name, Fix: "if you use that API, " + r.Fix}
		}
	}
}
