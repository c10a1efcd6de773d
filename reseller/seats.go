package reseller

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/internal/transient"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// SeatRow takes one product of one customer from one total of licences to another. Five more than ten is From 10, To 15.
// Its fields have the meaning that they have in a [License], and any that are not needed to tell the line may be empty.
type SeatRow struct {
	// Origin is what errors call the row, such as "line 4". The default is its position, as "row 1".
	Origin string
	// Customer needs an ID, a ZoomAccountNumber or a Name, unless Subscription is set. Name may also hold an id or a number.
	// Without a Source, the product is looked for in both of Zoom's APIs.
	Customer     Customer
	Subscription string
	// Product is the product's name, or what Plan or Line would hold. With none of the three, the row means a sub account's base
	// plan, or a subscription's only line.
	Product, Plan, Line string
	// From is the total that you expect the line to have, and To the total that it is to have. A row where they agree is skipped.
	From, To int
	// Used is the licences in use, if you know them. It counts only where Zoom does not show them.
	Used wire.Decimal
	// Unreadable is why you could not read the row from its file. [PreviewSeats] then refuses it, beside the sheet's other faults.
	Unreadable error
}

// SeatOptions are the options of [PreviewSeats].
type SeatOptions struct {
	// Key names this round of changes, and [SeatSheet.Apply] needs it. Each row's [api.IdempotencyKey] is made of it and the
	// row's line and totals, so a second run with the same Key repeats nothing, however the rows are ordered or spelled.
	Key string
	// MaxPrice, if set, is [zoom.MaxPrice] for each row.
	MaxPrice wire.Decimal
	// Progress, if set, is called as the preview goes on, and again from 0 as the sheet is applied. [Progress.Left] is always 0.
	Progress func(Progress)
}

// SeatOutcome is where a change of seats stands.
type SeatOutcome string

// The outcomes.
const (
	SeatReady    SeatOutcome = "ready"     // it has passed the preview, and is not sent yet
	SeatMade     SeatOutcome = "made"      // Zoom has shown the new total
	SeatStale    SeatOutcome = "stale"     // the preview found another total than From, so it is left out
	SeatRefused  SeatOutcome = "refused"   // by Zoom, or by a check before sending; nothing has changed
	SeatNotSent  SeatOutcome = "not_sent"  // for a cause that may pass, so run the sheet again
	SeatNotShown SeatOutcome = "not_shown" // see [api.ErrNotShown]
	SeatInDoubt  SeatOutcome = "in_doubt"  // see [api.ErrOutcomeUnknown] and [api.InDoubtID]
)

// SeatOutcomeOf gives a single change the outcome that it would have in a sheet. err is that of [zoom.Subscriptions.SetSeats],
// [zoom.Plans.SetHosts] or [zoom.Plans.SetAddon], called with [zoom.WaitForTotal]: without that, nil does not mean [SeatMade].
func SeatOutcomeOf(err error) SeatOutcome {
	switch {
	case err == nil:
		return SeatMade
	case errors.Is(err, api.ErrOutcomeUnknown):
		return SeatInDoubt
	case errors.Is(err, api.ErrNotShown), errors.Is(err, api.ErrAlreadyDone):
		return SeatNotShown
	case errors.Is(err, api.ErrRejected), errors.Is(err, api.ErrConflict), errors.Is(err, zoom.ErrPrice), errors.Is(err, api.ErrReadOnly):
		return SeatRefused
	case transient.Is(err), errors.Is(err, context.Canceled), errors.Is(err, api.ErrJournal), errors.Is(err, api.ErrBadResponse):
		return SeatNotSent
	}
	return SeatRefused
}

// SeatResult is a row of a [SeatSheet].
type SeatResult struct {
	// SeatRow has the customer and the product as Zoom has them, unless they could not be read.
	SeatRow

	Outcome SeatOutcome
	// Err says why, unless the outcome is [SeatReady] or [SeatMade].
	Err error
	// Earlier is true if an earlier run with the same key sent the change.
	Earlier bool
	// Order is the reference of its order in Zoom Commerce.
	Order string
	// Preview is the request, with its warnings and, in Zoom Commerce, its price. It is zero unless the row has been ready.
	Preview api.Proposal
}

// CutsBelowUse reports whether the row is known to leave fewer licences than are in use.
func (r SeatRow) CutsBelowUse() bool {
	return r.To < r.From && r.Used.Decimal().GreaterThan(count(&r.To).Decimal())
}

// SeatTotal adds up the prices of one currency. A credit or a saving is negative.
type SeatTotal struct {
	Currency string
	// Price and Monthly are the sums of those fields of each [SeatResult.Preview]. Monthly is unset if one of the rows lacks it.
	Price, Monthly wire.Decimal
	// Rows is how many rows it covers.
	Rows int
}

// Totals adds up the rows that are ready or made and have a price, in the order of the currencies' codes.
func (s *SeatSheet) Totals() []SeatTotal {
	add := func(a, b wire.Decimal) wire.Decimal {
		if !a.IsSet() || !b.IsSet() {
			return wire.Decimal{}
		}
		return wire.DecimalOf(a.Decimal().Add(b.Decimal()))
	}
	totals, zero := map[string]SeatTotal{}, wire.MustDecimal("0")
	for _, r := range s.Rows {
		if r.Preview.Price.IsSet() && (r.Outcome == SeatReady || r.Outcome == SeatMade) {
			t := cmp.Or(totals[r.Preview.Currency], SeatTotal{Price: zero, Monthly: zero})
			totals[r.Preview.Currency] = SeatTotal{r.Preview.Currency, add(t.Price, r.Preview.Price), add(t.Monthly, r.Preview.Monthly), t.Rows + 1}
		}
	}
	return slices.SortedFunc(maps.Values(totals), func(a, b SeatTotal) int { return cmp.Compare(a.Currency, b.Currency) })
}

// check finds what is wrong with a row whatever the vendor has.
func (r SeatRow) check() error {
	switch source := r.Customer.Source; {
	case r.Unreadable != nil:
		return r.Unreadable
	case source == ZohoMail, source == "" && strings.HasPrefix(fold(r.Product), "zoho "):
		return errors.New("Zoho has no API for buying licences: change them in its admin console") //nolint:staticcheck // a name
	case source != "" && !slices.Contains(sources, source):
		return fmt.Errorf("the source %q is neither %s nor %s", source, ZoomBilling, ZoomCommerce)
	case source == ZoomBilling && r.Subscription != "":
		return fmt.Errorf("it has a subscription, but its source is %s", source)
	case r.Subscription == "" && fold(r.Customer.Label()) == "":
		return errors.New("it names neither a customer nor a subscription")
	case r.From < 1 || r.To < 1:
		return fmt.Errorf("it goes from %d to %d, but both are totals of at least 1: to have none, cancel the plan or remove the offer", r.From, r.To)
	}
	return nil
}
