package zoom

import (
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
)

// progress is how far Zoom has come with an object that it works on in the background.
type progress struct {
	status   string
	phase    phase
	problems []commerce.Problem
	details  []string
}

func (s states[Status]) progress(status Status, problems []commerce.Problem, details ...string) progress {
	phase := s.phase(string(status))
	// In its enum or not: the page on adding contacts speaks of "error", which the enum of accounts lacks.
	if slices.Contains([]string{"error", "failed", "failure"}, strings.ToLower(string(status))) {
		phase = failed
	}
	return progress{string(status), phase, problems, details}
}

// failure gives Zoom's reasons for a bad or a partial ending.
func (p progress) failure() (pipeline.Refusal, bool) {
	if p.phase != failed && p.phase != partial {
		return pipeline.Refusal{}, false
	}
	refusal := reasons(p.problems)
	said := slices.DeleteFunc(append(p.details, refusal.Message), func(text string) bool { return text == "" })
	refusal.Message = strings.TrimSuffix("the status is "+p.status+": "+strings.Join(slices.Compact(said), "; "), ": ")
	if refusal.Class = api.ErrRejected; p.phase == partial {
		refusal.Class = api.ErrPartialSuccess
	}
	return refusal, true
}

// preview finds the failure in a preview, which need not have a status. Without one, its errors are a refusal.
func (p progress) preview() (pipeline.Refusal, bool) {
	if p.status == "" && len(p.problems) > 0 {
		refusal := reasons(p.problems)
		refusal.Class = api.ErrRejected
		return refusal, true
	}
	return p.failure()
}
