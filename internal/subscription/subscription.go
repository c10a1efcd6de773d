// Package subscription reads the lines of a Commerce subscription, in the same way for the reports and for a change of seats.
package subscription

import (
	"slices"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/gen/commerce"
)

// Seats is zoom.Seats.
func Seats(line commerce.SubscriptionLine) int {
	perSeat := func(charge commerce.Charge) bool {
		return !strings.EqualFold(string(charge.ChargeModel), string(commerce.ChargeModelFlatFee))
	}
	if len(line.Charges) > 0 && !slices.ContainsFunc(line.Charges, perSeat) {
		return 0
	}
	return max(line.Quantity, 0)
}

// Today returns the entries that count, without those that say what their line will be from a later day. Zoom may show such a
// change as a second entry for the line. A line that is yet to begin keeps its first entry.
func Today(entries []commerce.SubscriptionLine, today time.Time, counts func(commerce.SubscriptionLine) bool) []commerce.SubscriptionLine {
	counted := slices.DeleteFunc(slices.Clone(entries), func(entry commerce.SubscriptionLine) bool { return !counts(entry) })
	return slices.DeleteFunc(slices.Clone(counted), func(entry commerce.SubscriptionLine) bool {
		return Start(entry).After(today) && slices.ContainsFunc(counted, func(other commerce.SubscriptionLine) bool {
			return SameLine(entry, other) && Start(other).Before(Start(entry))
		})
	})
}

// SameLine reports whether two entries are known to be for one line.
func SameLine(a, b commerce.SubscriptionLine) bool {
	return a.SubscriptionPriceListID != "" && a.SubscriptionPriceListID == b.SubscriptionPriceListID
}

// Start is the zero time if the entry has no start date that can be read.
func Start(entry commerce.SubscriptionLine) time.Time {
	day, _ := entry.StartDate.Time()
	return day
}
