package wire

import (
	"strings"
	"unicode"
)

// Phase is what a status means to someone who waits for an order, a quote, a deal, an account or a report.
// The status's method Phase gives it. Zoom documents the statuses; their grouping, in the specs, is ours.
type Phase string

// The phases of a status.
const (
	// PhaseUnknown is that of a status which the spec does not list, or of none.
	PhaseUnknown Phase = ""
	// PhaseInProgress means that the object has not ended, and that the vendor asks nothing of the caller.
	PhaseInProgress Phase = "in_progress"
	// PhaseNeedsAction means that the vendor waits for the caller, as with a returned quote.
	PhaseNeedsAction Phase = "needs_action"
	// PhaseSucceeded means that the object ended well.
	PhaseSucceeded Phase = "succeeded"
	// PhasePartial means that the object exists, but lacks a part of what was asked for.
	PhasePartial Phase = "partial"
	// PhaseFailed means that the object ended badly: it failed, was refused, or was cancelled.
	PhaseFailed Phase = "failed"
)

// Pending reports whether the vendor may still be at work. That is so of an unknown status too.
func (p Phase) Pending() bool { return p == PhaseInProgress || p == PhaseUnknown }

// FoldStatus returns what all spellings of a status have in common. Zoom varies the case, what stands between the words,
// and the number of l's in "canceled".
func FoldStatus(status string) string {
	return strings.ReplaceAll(strings.Map(func(r rune) rune {
		if r == '_' || r == '-' || unicode.IsSpace(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, status), "cancelled", "canceled")
}
