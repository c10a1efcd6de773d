package purchase

import (
	"cmp"
	"context"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/internal/subscription"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/settings"
	"github.com/partnerbill/partnerbill/wrappers/internal/write"
)

// ErrAmbiguousLine is zoom.ErrAmbiguousLine.
var ErrAmbiguousLine = fmt.Errorf("%w: say which line", api.ErrInvalid)

// seatLine is a line of a subscription, with the changes that have been ordered for it.
//
// Zoom does not say how a subscription shows a change that is dated later: with the old total, with the new one, or as a
// second entry for the line. So those changes are taken from its orders and from such entries.
type seatLine struct {
	commerce.SubscriptionLine

	number       string
	subscription *commerce.Subscription
	today        time.Time
	updates      []seatUpdate // the last to take effect comes last
	blank        []seatUpdate // the completed orders that Zoom shows without their lines
	drafts       []string     // the references of the subscription's draft orders
}

// seatUpdate is a new total for a line.
type seatUpdate struct {
	seats int // 0 if the order does something else to the line, or Zoom does not show what
	day   time.Time

	// These are empty if only the subscription shows the update.
	order    commerce.OrderReceipt
	poNumber string
	alone    bool // the order does nothing else
}

func (u seatUpdate) inProgress() bool {
	return u.order.OrderReferenceID != "" && u.order.Status.Phase().Pending()
}

// readLine is findLine, with what the subscription's orders do to the line.
func (c Commerce) readLine(ctx context.Context, number, name string, recent []write.Recent, opts []api.CallOption) (*seatLine, error) {
	l, err := c.findLine(ctx, number, name, opts)
	if err != nil {
		return nil, err
	}
	if err := l.readOrders(ctx, c, recent); err != nil {
		return nil, fmt.Errorf("reading the orders of subscription %q: %w", number, err)
	}
	slices.SortStableFunc(l.updates, func(a, b seatUpdate) int { return a.day.Compare(b.day) })
	return l, nil
}

func (c Commerce) findLine(ctx context.Context, number, name string, opts []api.CallOption) (*seatLine, error) {
	now := time.Now()
	shown, err := c.Subscriptions.Get(ctx, number, append(slices.Clip(opts), settings.WatchHeader(func(header http.Header) {
		if theirs, err := http.ParseTime(header.Get("Date")); err == nil {
			now = theirs
		}
	}))...)
	if err != nil {
		return nil, err
	}
	l := &seatLine{number: number, subscription: shown, today: dayOf(wire.DateOf(now.UTC()))}
	if isOver(shown.Status) {
		return nil, fmt.Errorf("%w: subscription %q is %s", api.ErrConflict, number, shown.Status)
	}
	return l, l.choose(strings.TrimSpace(name))
}

// choose finds the one line that name stands for.
func (l *seatLine) choose(name string) error {
	lines := l.linesWithSeats()
	named := slices.DeleteFunc(slices.Clone(lines), func(line commerce.SubscriptionLine) bool {
		return name != "" && name != line.SubscriptionPriceListID && name != line.OfferPriceListID && !strings.EqualFold(name, line.OfferName)
	})
	switch {
	case len(lines) == 0:
		return fmt.Errorf("%w: subscription %q has no line with seats", api.ErrConflict, l.number)
	case len(named) == 0:
		return fmt.Errorf("%w: subscription %q has no line %q with seats; it has %s", api.ErrInvalid, l.number, name, describeLines(lines))
	case len(named) > 1:
		return fmt.Errorf("%w of subscription %q is meant: %s", ErrAmbiguousLine, l.number, describeLines(named))
	}
	l.SubscriptionLine = named[0]
	if l.SubscriptionPriceListID == "" && slices.ContainsFunc(lines, func(other commerce.SubscriptionLine) bool {
		return other.OfferPriceListID == l.OfferPriceListID && other.OfferName != l.OfferName
	}) {
		return fmt.Errorf("%w: several lines of subscription %q share the price list %q, and Zoom gives them no ids", api.ErrInvalid, l.number, l.OfferPriceListID)
	}
	for _, entry := range l.subscription.Lines {
		if start := subscription.Start(entry); subscription.SameLine(entry, l.SubscriptionLine) && !isOver(entry.Status) && start.After(l.firstDay()) {
			l.updates = append(l.updates, seatUpdate{seats: entry.Quantity, day: start})
		}
	}
	return nil
}

// linesWithSeats has each line once: of several entries for it, the one that holds today.
func (l *seatLine) linesWithSeats() []commerce.SubscriptionLine {
	return subscription.Today(l.subscription.Lines, l.today, func(entry commerce.SubscriptionLine) bool {
		return subscription.Seats(entry) > 0 && !isOver(entry.Status)
	})
}

// firstDay is today, unless the line starts later.
func (l *seatLine) firstDay() time.Time {
	if start := dayOf(l.StartDate); start.After(l.today) {
		return start
	}
	return l.today
}

func (l *seatLine) dayOfChange(atTermEnd bool) (time.Time, error) {
	if !atTermEnd {
		return l.firstDay(), nil
	}
	term := l.subscription.CurrentTerm
	end := cmp.Or(term.EndDate, l.subscription.EndDate)
	day, err := end.Time()
	switch {
	case strings.EqualFold(string(term.TermType), string(commerce.TermTypeEvergreen)) || !end.IsSet():
		return day, fmt.Errorf("%w: subscription %q is evergreen or shows no end date, so no change can be dated to the end of its term", api.ErrInvalid, l.number)
	case err != nil:
		return day, fmt.Errorf("%w: the end of the term of subscription %q: %w", api.ErrBadResponse, l.number, err)
	case day.Before(l.today):
		return day, fmt.Errorf("%w: the term of subscription %q ended on %s, and Zoom does not show the next one", api.ErrConflict, l.number, end)
	}
	return day, nil
}

// expect fails unless the line has that many seats on the day, and nothing that has been ordered changes them afterwards.
func (l *seatLine) expect(seats int, day time.Time) error {
	conflict := func(format string, args ...any) error {
		return fmt.Errorf("%w: %q of subscription %q %s", api.ErrConflict, l.OfferName, l.number, fmt.Sprintf(format, args...))
	}
	if i := slices.IndexFunc(l.updates, seatUpdate.inProgress); i >= 0 {
		return conflict("may be about to change: order %q is in progress", l.updates[i].order.OrderReferenceID)
	}
	last := l.lastUpdate()
	switch ahead := last.day.After(l.today); {
	case ahead && last.seats == 0:
		return conflict("is replaced on %s, by order %q", wire.DateOf(last.day), last.order.OrderReferenceID)
	case last.day.After(day):
		return conflict("changes to %d seats on %s, and a further change cannot be dated before that", last.seats, wire.DateOf(last.day))
	case ahead && last.seats != seats:
		return conflict("has %d seats from %s on, not %d", last.seats, wire.DateOf(last.day), seats)
	case !ahead && l.Quantity != seats:
		return conflict("has %d seats, not %d", l.Quantity, seats)
	case last.day.Equal(l.today) && last.seats != seats:
		return conflict("shows %d seats, but today's order %q has set %d", l.Quantity, last.order.OrderReferenceID, last.seats)
	}
	return nil
}

func (l *seatLine) lastUpdate() seatUpdate {
	if len(l.updates) == 0 {
		return seatUpdate{}
	}
	return l.updates[len(l.updates)-1]
}

// heed fails while this reading of the line may be older than a write that has taken effect: its order has set another total, or
// cannot be read, or cannot be named and may be missing from Zoom's list.
func (l *seatLine) heed(recent []write.Recent) error {
	last := l.lastUpdate()
	for _, earlier := range recent {
		effect, reference := earlier.Effect, earlier.Reference
		isIts := func(u seatUpdate) bool {
			if reference != "" {
				return reference == u.order.OrderReferenceID || reference == u.order.OrderNumber
			}
			return u.seats == effect.To && wire.DateOf(u.day).String() == effect.Day
		}
		switch {
		case earlier.Unsettled == 0, earlier.Held, effect.Line != "" && effect.Line != lineID(l.SubscriptionLine):
		case earlier.Operation == commerce.OpFulfillQuote.ID: // few amend this subscription, and Zoom lists the order of one that does
		case reference == "" && !slices.ContainsFunc(l.updates, isIts),
			slices.ContainsFunc(l.blank, isIts) && l.Quantity != effect.To,
			isIts(last) && !last.day.After(l.today) && l.Quantity != last.seats:
			return notShownYet(earlier, "")
		}
	}
	return nil
}

func (l *seatLine) warnings() (warnings []string) {
	if status := l.subscription.Status; status != "" && !status.Is(commerce.SubscriptionStatusActive) {
		warnings = append(warnings, fmt.Sprintf("The subscription is %s.", status))
	}
	if l.Status != "" && !l.Status.Is(commerce.SubscriptionStatusActive) {
		warnings = append(warnings, fmt.Sprintf("The line is %s.", l.Status))
	}
	if n := len(l.drafts); n > 0 {
		warnings = append(warnings, fmt.Sprintf(
			"The subscription has draft orders (%d, the last %q), which a preview may leave. One that is submitted may undo this change.", n, l.drafts[n-1]))
	}
	return warnings
}

func lineID(line commerce.SubscriptionLine) string {
	return cmp.Or(line.SubscriptionPriceListID, line.OfferPriceListID)
}

func isDraft(status commerce.OrderStatus) bool { return status.Is(commerce.OrderStatusDraft) }

func isOver(status commerce.SubscriptionStatus) bool {
	return status.Is(commerce.SubscriptionStatusCanceled) || status.Is(commerce.SubscriptionStatusExpired) || status.Is(commerce.SubscriptionStatusRemoved)
}

// dayOf returns the zero time for a date that is unset or cannot be read.
func dayOf(date wire.Date) time.Time {
	day, _ := date.Time()
	return day
}

func describeLines(lines []commerce.SubscriptionLine) string {
	described := make([]string, len(lines))
	for i, line := range lines {
		described[i] = fmt.Sprintf("%q (%q, %d seats)", lineID(line), line.OfferName, line.Quantity)
	}
	return strings.Join(described, ", ")
}
