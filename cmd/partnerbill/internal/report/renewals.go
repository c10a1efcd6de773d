package report

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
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

// Renewals reports the terms that end in p, the nearest first, and last those whose date cannot be read.
func Renewals(ctx context.Context, v Vendors, p Period) Report[Renewal] {
	r := collect(ctx, v, p.fromZoom, func(ctx context.Context, c *collector[Renewal]) { sweepZoho(ctx, c, p.fromZohoOrg) })
	afterAll := p.To.AddDate(0, 0, 1)
	slices.SortStableFunc(r.Rows, func(a, b Renewal) int {
		return cmp.Or(cmp.Or(a.Date, afterAll).Compare(cmp.Or(b.Date, afterAll)), a.Customer.compare(b.Customer), cmp.Compare(a.Item, b.Item))
	})
	if slices.ContainsFunc(r.Rows, func(row Renewal) bool { return row.Amount.IsSet() && row.Currency == "" }) {
		r.Notes = append(r.Notes, "Zoom billing names no currency. Amounts without one are in no total.")
	}
	if slices.ContainsFunc(r.Rows, func(row Renewal) bool { return row.Date.IsZero() }) {
		r.Notes = append(r.Notes, "A row without a readable date may lie outside the period, and is in no total.")
	}
	return r
}

func (p Period) fromZoom(ctx context.Context, c *collector[Renewal]) {
	billingErr := p.fromBilling(ctx, c)
	if concernsAll(billingErr) && !errors.Is(billingErr, api.ErrMissingScope) { // Commerce has the same credentials and limits
		c.failSource(ZoomBilling, billingErr)
		c.failSource(ZoomCommerce, fmt.Errorf("not asked, after the failure of %s", ZoomBilling.Title()))
		return
	}
	c.settleZoom(billingErr, p.fromCommerce(ctx, c))
}

func (p Period) fromBilling(ctx context.Context, c *collector[Renewal]) error {
	const step, longest = int(billing.RenewalInterval30Days), int(billing.RenewalInterval90Days)
	days := p.DaysTo(p.To)
	interval := min(max((days+step-1)/step*step, step), longest)
	params := billing.ListRenewalsParams{Interval: billing.RenewalInterval(interval), PageSize: renewalsPerPage}
	whole := func(r billing.Renewal) string { // an account could have two
		return fmt.Sprint(r.AccountID, r.NextRenewalDate, r.TotalRenewalAmount, r.Subscriptions)
	}
	for renewal, err := range distinct(c.Zoom.Billing.Renewals.All(ctx, params), whole) {
		if err != nil {
			return err
		}
		var plans []string
		for _, plan := range renewal.Subscriptions {
			plans = append(plans, plan.PlanName)
		}
		p.offer(c, renewal.NextRenewalDate, Renewal{
			Customer: Customer{ZoomBilling, renewal.AccountID, renewal.AccountName},
			Item:     strings.Join(plans, ", "), AutoRenew: &renewal.AutoRenew,
			Amount: renewal.TotalRenewalAmount, Kind: RenewalTotal,
		})
	}
	if days > longest {
		c.note(fmt.Sprintf("Zoom billing shows only %d days ahead: its renewals after %s are missing.",
			longest, p.From.AddDate(0, 0, longest).Format(time.DateOnly)))
	}
	c.add()
	return nil
}

func (p Period) fromCommerce(ctx context.Context, c *collector[Renewal]) error {
	for sub, err := range subscriptions(ctx, c.Zoom, wire.DateOf(p.To)) {
		if err != nil {
			return err
		}
		row := Renewal{
			Customer: ownerOf(sub), Item: sub.SubscriptionNumber, Status: strings.ToLower(string(sub.Status)), AutoRenew: sub.AutoRenew,
			Amount: sub.MRR.NetAmount, Currency: strings.ToUpper(sub.MRR.Currency), Kind: NetMRR,
		}
		if !row.Amount.IsSet() {
			row.Amount, row.Kind = sub.MRR.GrossAmount, GrossMRR
		}
		p.offer(c, sub.EndDate, row)
	}
	c.note("Zoom Commerce cannot list subscriptions that are suspended or await acceptance.")
	c.add()
	return nil
}

// offer adds row if its date may be in p.
func (p Period) offer(c *collector[Renewal], date wire.Date, row Renewal) {
	if day, err := date.Time(); err == nil {
		row.Date = day
	}
	if !row.Amount.IsSet() {
		row.Kind = ""
	}
	if p.mayHold(row.Date) {
		c.add(row)
	}
}

func (p Period) fromZohoOrg(o zohoOrg) []Renewal {
	row := Renewal{Status: o.status()}
	if expiry, ok := o.Expiry(); ok {
		row.Date = dayOf(expiry)
	}
	if !p.mayHold(row.Date) || row.Date.IsZero() && row.Status == StatusFree {
		return nil
	}
	var plans []string
	for _, plan := range o.Plans() {
		plans = append(plans, plan.PlanName)
	}
	row.Customer, row.Item = o.customer(), strings.Join(plans, ", ")
	return []Renewal{row}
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
