package zoom

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
	"github.com/partnerbill/partnerbill/wrappers/zoom/internal/errorformat"
)

// status is an enum to which the spec gives phases.
type status interface{ Phase() wire.Phase }

// progress is how far Zoom has come with an object that it works on in the background, and its reasons for a bad ending.
type progress struct {
	status   status
	problems []commerce.Problem
	details  []string
}

// findFailure finds a failure in the status of a reply, which Zoom can report under HTTP 201.
// The generated methods use it on each reply that has a status, except after a GET.
func findFailure[Reply any](reply *Reply) (pipeline.Refusal, bool) {
	return replyProgress(reply).failure()
}

// findPreviewFailure is [findFailure] for a call that changes nothing. If its reply has no status, its errors are a refusal.
func findPreviewFailure[Reply any](reply *Reply) (pipeline.Refusal, bool) {
	p := replyProgress(reply)
	if fmt.Sprint(p.status) != "" || len(p.problems) == 0 {
		return p.failure()
	}
	refusal := errorformat.Reasons(p.problems)
	refusal.Class = api.ErrRejected
	return refusal, true
}

// replyProgress goes by the fields' wire names, so that a new operation needs no code here. specgen has made sure of the status.
func replyProgress[Reply any](reply *Reply) progress {
	fields := reflect.ValueOf(reply).Elem()
	return progress{
		status:   decode.FieldAs[status](fields, "status"),
		problems: decode.FieldAs[[]commerce.Problem](fields, "errors"),
		details:  []string{decode.FieldAs[string](fields, "status_detail")},
	}
}

// failure gives Zoom's reasons for a bad or a partial ending.
func (p progress) failure() (pipeline.Refusal, bool) {
	phase := p.status.Phase()
	if phase != wire.PhaseFailed && phase != wire.PhasePartial {
		return pipeline.Refusal{}, false
	}
	refusal := errorformat.Reasons(p.problems)
	said := slices.DeleteFunc(append(p.details, refusal.Message), func(text string) bool { return text == "" })
	refusal.Message = strings.TrimSuffix(fmt.Sprintf("the status is %s: %s", p.status, strings.Join(slices.Compact(said), "; ")), ": ")
	if refusal.Class = api.ErrRejected; phase == wire.PhasePartial {
		refusal.Class = api.ErrPartialSuccess
	}
	return refusal, true
}
