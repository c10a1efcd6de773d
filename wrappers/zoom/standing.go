package zoom

import (
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
)

// standing is where an object that Zoom works on in the background has got to.
type standing struct {
	status   string
	phase    phase
	problems []commerce.Problem
	details  []string
}

func (s states[Status]) standing(status Status, problems []commerce.Problem, details ...string) standing {
	phase := s.phase(string(status))
	// In its enum or not: the page on adding contacts speaks of "error", which the enum of accounts lacks.
	if slices.Contains([]string{"error", "failed", "failure"}, strings.ToLower(string(status))) {
		phase = failed
	}
	return standing{string(status), phase, problems, details}
}

// failure gives Zoom's reasons for a bad or a partial ending.
func (s standing) failure() (pipeline.Refusal, bool) {
	if s.phase != failed && s.phase != partial {
		return pipeline.Refusal{}, false
	}
	refusal := reasons(s.problems)
	said := slices.DeleteFunc(append(s.details, refusal.Message), func(text string) bool { return text == "" })
	refusal.Message = strings.TrimSuffix("the status is "+s.status+": "+strings.Join(slices.Compact(said), "; "), ": ")
	if refusal.Class = api.ErrRejected; s.phase == partial {
		refusal.Class = api.ErrPartialSuccess
	}
	return refusal, true
}

// preview judges a preview, which need not have a status. Without one, its errors are a refusal.
func (s standing) preview() (pipeline.Refusal, bool) {
	if s.status == "" && len(s.problems) > 0 {
		refusal := reasons(s.problems)
		refusal.Class = api.ErrRejected
		return refusal, true
	}
	return s.failure()
}
