package generate

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestDescriptionBecomesTheRestOfASentence(t *testing.T) {
	for description, want := range map[string]string{
		"The order's id.":         "is the order's id.",
		"The licences bought.":    "holds the licences bought.",
		"The status.":             "is the status.",
		"Its postal address.":     "is its postal address.",
		"Your Zoom account.":      "is your Zoom account.",
		"Zoom's name for it.":     "is Zoom's name for it.",
		"Audio Conferencing.":     "is Audio Conferencing.",
		"PSTN calling.":           "is PSTN calling.",
		"Cloud recording.":        "is cloud recording.",
		"Changes to a deal.":      "holds changes to a deal.",
		"Whether Zoom renews it.": "says whether Zoom renews it.",
		"Keep CRM numbers.":       "keeps CRM numbers.",
		"Only paid accounts.":     "keeps only paid accounts.",
		"A line\nthat is folded.": "is a line that is folded.",
	} {
		assert.Equal(t, want, predicate(description, "string"))
	}
}

func TestVerbOfACommentSuitsWhatIsDescribed(t *testing.T) {
	for _, c := range []struct{ description, kind, want string }{
		{"Up to ten.", "array", "holds up to ten."},
		{"The Zoom Node plans to buy.", "object", "holds the Zoom Node plans to buy."},
		{"People to add.", "object", "holds people to add."},
		{"The new total of hosts.", "integer", "is the new total of hosts."},
		{"A Zoom Rooms plan.", "object", "is a Zoom Rooms plan."},
		{"What is still owed.", "number", "is what is still owed."},
		{"What Zoom found wrong.", "array", "holds what Zoom found wrong."},
		{"What the charge is for.", "string", "says what the charge is for."},
	} {
		assert.Equal(t, c.want, predicate(c.description, c.kind))
	}
}
