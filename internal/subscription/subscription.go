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

// Today returns one entry for each line, of those that count. Zoom may show a change as a further entry for the line, so the one
// that has begun last holds. A line that is yet to begin keeps its first entry.
func Today(entries []commerce.SubscriptionLine, today time.Time, counts func(commerce.SubscriptionLine) bool) (lines []commerce.SubscriptionLine) {
	counted := slices.DeleteFunc(slices.Clone(entries), func(entry commerce.SubscriptionLine) bool { return !counts(entry) })
	for _, entry := range counted {
		isLaterChange := Start(entry).After(today) && slices.ContainsFunc(counted, func(other commerce.SubscriptionLine) bool {
			return SameLine(entry, other) && Start(other).Before(Start(entry))
		})
		switch i := slices.IndexFunc(lines, func(line commerce.SubscriptionLine) bool { return SameLine(line, entry) }); {
		case isLaterChange:
		case i < 0:
			lines = append(lines, entry)
		case replaces(entry, lines[i]):
			lines[i] = entry
		}
	}
	return lines
}

// replaces reports whether an entry holds in place of one that is listed before it. One that is cancelled or has no seats gives way.
func replaces(entry, before commerce.SubscriptionLine) bool {
	isLive := func(e commerce.SubscriptionLine) bool {
		return Seats(e) > 0 && !e.Status.Is(commerce.SubscriptionStatusCanceled)
	}
	if isLive(entry) != isLive(before) {
		return isLive(entry)
	}
	return !Start(entry).Before(Start(before))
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
