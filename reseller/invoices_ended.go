package reseller

import "github.com/partnerbill/partnerbill/gen/commerce"

// outlasts reports whether a charge is for days after its subscription's end.
func (l *line) outlasts(s *chargedSubscription) bool {
	return !s.end.IsZero() && l.days.to.After(s.end)
}

// checkEnd looks whether a charge is for time after its subscription ended.
func (s *statement) checkEnd(l *line, sub *chargedSubscription) {
	doubt := func(format string, args ...any) { s.doubt(l, BilledAfterEnd, format, args...) }
	isRunning := sub.is(commerce.SubscriptionStatusActive, commerce.SubscriptionStatusPendingActivation)
	switch {
	case !sub.found:
		doubt("Subscription %s could not be read.", l.Subscription)
	case sub.end.IsZero() && (sub.hasEnd || !isRunning):
		doubt("Zoom does not say when subscription %s ends.", l.Subscription)
	case !l.outlasts(sub):
	case !sub.is(commerce.SubscriptionStatusExpired, commerce.SubscriptionStatusCanceled): // its renewal may be billed ahead
		doubt("It charges until %s. Subscription %s runs until %s, and has the status %q.", dayText(l.days.to), l.Subscription, dayText(sub.end), sub.status)
	case sub.is(commerce.SubscriptionStatusCanceled) && mayPrecedeCancellation(l, sub):
		doubt("It charges until %s, and subscription %s was cancelled as of %s. Look for a later credit.", dayText(l.days.to), l.Subscription, dayText(sub.end))
	default:
		s.findings = append(s.findings, l.finding(BilledAfterEnd,
			"It charges %s for %s, and subscription %s ended on %s.", l.Product, l.days, l.Subscription, dayText(sub.end)))
	}
}

// mayPrecedeCancellation reports whether a charge may have been right when it was made. A term is billed ahead, and a
// cancellation is credited by a memo, which has no lines to match it by.
func mayPrecedeCancellation(l *line, sub *chargedSubscription) bool {
	if l.doc.date.After(sub.end) {
		return false
	}
	if sub.detail != nil {
		if changed := writtenDay(sub.detail.UpdatedDate); !changed.IsZero() {
			return !changed.Before(l.doc.date)
		}
	}
	return !l.days.from.After(sub.end)
}
