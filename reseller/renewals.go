package reseller

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/wire"
)

const defaultDays, maxDays = 60, 3660

// RenewalOptions are the options of [Renewals]. The zero value looks 60 days ahead, for every customer.
type RenewalOptions struct {
	// From is the period's first day. The default is today, in UTC.
	From wire.Date
	// Days is how far the period's last day lies after From, at most 3,660. The default is 60.
	Days int
	// Customers narrows the report to those that have one of these as their id, Zoom account number or name.
	Customers []string
	// WithLicenses fills in [Renewal.Licenses]. It reads the licences of only those customers that have a row.
	WithLicenses bool
	// SkipMonthly leaves out what is known to renew by itself every month. It takes a request for each Commerce subscription.
	SkipMonthly bool
	// Progress, if set, is called as the report goes on.
	Progress func(Progress)
}

// RenewalReport is the result of [Renewals].
type RenewalReport struct {
	// From and To are the period's first and last day.
	From, To wire.Date
	// Rows has the nearest first, and last those whose date cannot be read. A customer in two sources has a row from each.
	Rows []Renewal
	// Totals adds up the rows whose date, amount and currency are known.
	Totals []RenewalTotal
	// Notes are sentences for people: what the vendors cannot show, what was left out, and what needs attention.
	Notes []string
	// Failures is empty if the report is complete.
	Failures []Failure
}

// Renewal is a term that ends. What is unset, empty or nil is unknown.
type Renewal struct {
	Customer Customer
	Date     wire.Date
	// Item says what ends, for people: a subscription's number, or the names of the plans.
	Item string
	// Subscription is the subscription's number or the trial's id, in Zoom Commerce.
	Subscription string
	Status       Status
	AutoRenew    *bool
	// Amount is what Zoom charges, in the sense that AmountKind gives it. Zoho gives none, and Zoom billing gives no Currency.
	Amount     wire.Decimal
	AmountKind AmountKind
	Currency   string
	// Licenses is all that the customer has at the row's vendor, whichever term it is on, the most unused first.
	// See [RenewalOptions.WithLicenses].
	Licenses []License
}

// AmountKind says what the amount of a [Renewal] is. Never add amounts of different kinds.
type AmountKind string

// The kinds of amount.
const (
	AmountNetMRR   AmountKind = "net_mrr"       // monthly recurring revenue, after discounts
	AmountGrossMRR AmountKind = "gross_mrr"     // the same before discounts, where Zoom gives no other
	AmountRenewal  AmountKind = "renewal_total" // what Zoom billing will charge for the whole renewal
)

// costing returns n with an amount, if that is set.
func (n Renewal) costing(amount wire.Decimal, kind AmountKind) Renewal {
	if amount.IsSet() {
		n.Amount, n.AmountKind = amount, kind
	}
	return n
}

// Renewals reports the terms that end in a period, whether they renew or expire, and the trials that do. It only reads.
// A partial report comes with [api.ErrIncomplete]: see the package's overview.
func Renewals(ctx context.Context, v Vendors, o RenewalOptions) (*RenewalReport, error) {
	p, err := o.days()
	if err = cmp.Or(err, v.check(), checkKeys(o.Customers)); err != nil {
		return nil, err
	}
	q, c := renewalQuery{o, p}, newCollector[Renewal](v, o.Customers, o.Progress)
	c.collect(ctx, q.fromZoom, func(ctx context.Context, c *collector[Renewal]) { sweepZoho(ctx, c, false, q.fromZohoOrg) })
	var licenseNotes []string
	if o.WithLicenses {
		licenseNotes = addZoomLicenses(ctx, c)
	}
	err = c.finish(ctx)

	afterAll := p.to.AddDate(0, 0, 1)
	slices.SortStableFunc(c.rows, func(a, b Renewal) int {
		return cmp.Or(
			cmp.Or(dayOrZero(a.Date), afterAll).Compare(cmp.Or(dayOrZero(b.Date), afterAll)),
			a.Customer.compare(b.Customer), cmp.Compare(a.Item, b.Item), cmp.Compare(a.Subscription, b.Subscription),
		)
	})
	c.noteIfAny(func(row Renewal) bool { return row.Customer.Source == ZoomBilling && row.Amount.IsSet() },
		"Zoom billing names no currency. Amounts without one are in no total.")
	c.noteIfAny(func(row Renewal) bool { return !row.Date.IsSet() },
		"A row without a readable date may lie outside the period, and is in no total.")
	c.noteIfAny(func(row Renewal) bool { return o.SkipMonthly && row.Customer.Source == ZohoMail },
		"Zoho does not say which plans are monthly, so none of its rows is left out.")
	c.notes = append(c.notes, licenseNotes...)
	var licenses []License
	for _, row := range c.rows {
		licenses = append(licenses, row.Licenses...)
	}
	noteZohoUse(c, licenses)
	c.noteIfAny(func(row Renewal) bool {
		return o.WithLicenses && row.Customer.Source == ZoomCommerce && row.Licenses == nil
	},
		"Zoom Commerce does not show what is used. Its rows have that only from a sub account with the same account number.")
	return &RenewalReport{
		From: wire.DateOf(p.from), To: wire.DateOf(p.to), Rows: c.rows, Totals: renewalTotals(c.rows), Notes: c.notes, Failures: c.failures,
	}, err
}

func (o RenewalOptions) days() (period, error) {
	if o.Days < 0 || o.Days > maxDays {
		return period{}, invalidf("Days is %d: use 1 to %d", o.Days, maxDays)
	}
	from, err := cmp.Or(o.From, wire.DateOf(time.Now().UTC())).Time()
	if err != nil {
		return period{}, invalidf("From: %v", err)
	}
	return period{from, from.AddDate(0, 0, cmp.Or(o.Days, defaultDays))}, nil
}

// renewalQuery is options that have been checked.
type renewalQuery struct {
	RenewalOptions
	period
}

func (q renewalQuery) fromZohoOrg(o zohoOrg) []Renewal {
	row := Renewal{Status: o.status()}
	if expiry, ok := o.Expiry(); ok {
		row.Date = wire.DateOf(expiry.UTC())
	}
	if !q.mayHold(dayOrZero(row.Date)) || !row.Date.IsSet() && row.Status == StatusFree {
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
