package report

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/wire"
)

// AmountKind says what an amount is. Amounts of different kinds are never added.
type AmountKind string

// The kinds of amount.
const (
	NetMRR       AmountKind = "net_mrr"       // monthly recurring revenue, after discounts
	GrossMRR     AmountKind = "gross_mrr"     // the same before discounts, where Zoom gives no other
	RenewalTotal AmountKind = "renewal_total" // what billing will charge for the renewal
)

// Renewal is a term that ends. What is unset, empty or nil is unknown.
type Renewal struct {
	Customer Customer
	Date     time.Time // midnight UTC
	// Item is a subscription's number, or the names of the plans.
	Item, Status string
	AutoRenew    *bool
	Amount       wire.Decimal
	Currency     string
	Kind         AmountKind
	// Licenses is all that the customer has at the row's vendor, whichever term it is on, the most unused first.
	Licenses []License

	zoomNumber string // of a Commerce subscription's account
}

// costing returns n with an amount, if that is set.
func (n Renewal) costing(amount wire.Decimal, kind AmountKind) Renewal {
	if amount.IsSet() {
		n.Amount, n.Kind = amount, kind
	}
	return n
}

// Period is the days from From to To, both included, each at midnight UTC.
type Period struct{ From, To time.Time }

// Ahead returns the period from now's day in UTC to that many days later.
func Ahead(now time.Time, days int) Period {
	return Period{dayOf(now), dayOf(now).AddDate(0, 0, days)}
}

func dayOf(t time.Time) time.Time { return t.UTC().Truncate(24 * time.Hour) }

// DaysTo returns how many days into p a day is.
func (p Period) DaysTo(day time.Time) int { return int(day.Sub(p.From) / (24 * time.Hour)) }

// mayHold is true of an unknown day too: it is better shown than missed.
func (p Period) mayHold(day time.Time) bool {
	return day.IsZero() || !day.Before(p.From) && !day.After(p.To)
}

// dayOrZero returns the zero time for a date that cannot be read.
func dayOrZero(date wire.Date) time.Time {
	day, _ := date.Time()
	return day
}

// RenewalQuery says which renewals to report, and what about them.
type RenewalQuery struct {
	Period

	// WithLicenses fills in [Renewal.Licenses].
	WithLicenses bool
	// SkipMonthly leaves out what is known to renew every month.
	SkipMonthly bool
}

// Renewals reports the terms that end in q's period, the nearest first, and last those whose date cannot be read.
func Renewals(ctx context.Context, v Vendors, q RenewalQuery) Report[Renewal] {
	r := collect(ctx, v, q.fromZoom, func(ctx context.Context, c *collector[Renewal]) { sweepZoho(ctx, c, q.fromZohoOrg) })
	afterAll := q.To.AddDate(0, 0, 1)
	slices.SortStableFunc(r.Rows, func(a, b Renewal) int {
		return cmp.Or(cmp.Or(a.Date, afterAll).Compare(cmp.Or(b.Date, afterAll)), a.Customer.compare(b.Customer), cmp.Compare(a.Item, b.Item))
	})
	r.noteIfAny(func(row Renewal) bool { return row.Customer.Source == ZoomBilling && row.Amount.IsSet() },
		"Zoom billing names no currency. Amounts without one are in no total.")
	r.noteIfAny(func(row Renewal) bool { return row.Date.IsZero() },
		"A row without a readable date may lie outside the period, and is in no total.")
	if q.SkipMonthly {
		r.noteIfAny(func(row Renewal) bool { return row.Customer.Source == ZohoMail },
			"Zoho does not say which plans are monthly, so none of its rows is left out.")
	}
	if q.WithLicenses {
		addZoomLicenses(ctx, v, &r)
		r.noteIfAny(func(row Renewal) bool { return row.Customer.Source == ZoomCommerce && row.Licenses == nil },
			"Zoom Commerce does not show what is used. Its rows have that only from a sub account with the same account number.")
	}
	return r
}

func (q RenewalQuery) fromZohoOrg(o zohoOrg) []Renewal {
	row := Renewal{Status: o.status()}
	if expiry, ok := o.Expiry(); ok {
		row.Date = dayOf(expiry)
	}
	if !q.mayHold(row.Date) || row.Date.IsZero() && row.Status == StatusFree {
		return nil
	}
	var plans []string
	for _, plan := range o.Plans() {
		plans = append(plans, plan.PlanName)
	}
	row.Customer, row.Item = o.customer(), itemOf(plans)
	if q.WithLicenses && o.flaw() == nil {
		row.Licenses = zohoLicenses(o)
		sortLicenses(row.Licenses)
	}
	return []Renewal{row}
}

// itemOf joins the names of plans. One that has none still shows.
func itemOf(plans []string) string {
	for i, name := range plans {
		plans[i] = cmp.Or(name, "?")
	}
	return strings.Join(plans, ", ")
}

// Total is the exact sum of the amounts of one kind in one currency.
type Total struct {
	Kind     AmountKind
	Currency string
	Amount   wire.Decimal
	Count    int
}

// Totals adds up the rows whose date, amount and currency are known.
func Totals(rows []Renewal) []Total {
	var totals []Total
	for _, row := range rows {
		if row.Date.IsZero() || !row.Amount.IsSet() || row.Currency == "" {
			continue
		}
		i, found := slices.BinarySearchFunc(totals, row, func(t Total, row Renewal) int {
			return cmp.Or(cmp.Compare(t.Kind, row.Kind), cmp.Compare(t.Currency, row.Currency))
		})
		if !found {
			totals = slices.Insert(totals, i, Total{Kind: row.Kind, Currency: row.Currency})
		}
		totals[i].Amount = wire.DecimalOf(totals[i].Amount.Decimal().Add(row.Amount.Decimal()))
		totals[i].Count++
	}
	return totals
}
