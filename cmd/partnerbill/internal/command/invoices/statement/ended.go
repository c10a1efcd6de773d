package statement

import (
	"fmt"

	"github.com/partnerbill/partnerbill/gen/commerce"
)

// outlasts reports whether a charge is for days after its subscription's end.
func (l *Line) outlasts(s *subscription) bool { return !s.end.IsZero() && l.End.After(s.end) }

// checkEnd looks whether a charge is for time after its subscription ended.
func (s *Statement) checkEnd(l *Line, sub *subscription) {
	doubt := func(format string, args ...any) {
		s.Unchecked = append(s.Unchecked, l.finding(BilledAfterEnd, fmt.Sprintf(format, args...)))
	}
	isRunning := sub.is(commerce.SubscriptionStatusActive, commerce.SubscriptionStatusPendingActivation)
	switch {
	case !sub.found:
		doubt("Subscription %s could not be read.", l.Subscription)
	case sub.end.IsZero() && (sub.hasEnd || !isRunning):
		doubt("Zoom does not say when subscription %s ends.", l.Subscription)
	case !l.outlasts(sub):
	case !sub.is(commerce.SubscriptionStatusExpired, commerce.SubscriptionStatusCanceled): // its renewal may be billed ahead
		doubt("It charges until %s. Subscription %s runs until %s, and has the status %q.", day(l.End), l.Subscription, day(sub.end), sub.status)
	case sub.is(commerce.SubscriptionStatusCanceled) && mayPrecedeCancellation(l, sub):
		doubt("It charges until %s, and subscription %s was cancelled as of %s. Look for a later credit.", day(l.End), l.Subscription, day(sub.end))
	default:
		s.Findings = append(s.Findings, l.finding(BilledAfterEnd,
			fmt.Sprintf("It charges %s for %s, and subscription %s ended on %s.", l.Product, l.period(), l.Subscription, day(sub.end))))
	}
}

// mayPrecedeCancellation reports whether a charge may have been right when it was made. A term is billed ahead, and a
// cancellation is credited by a memo, which has no lines to match it by.
func mayPrecedeCancellation(l *Line, sub *subscription) bool {
	if l.Document.Date.After(sub.end) {
		return false
	}
	if sub.detail != nil {
		if changed := dayOf(sub.detail.UpdatedDate); !changed.IsZero() {
			return !changed.Before(l.Document.Date)
		}
	}
	return !l.Start.After(sub.end)
}
