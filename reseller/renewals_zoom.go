package reseller

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

func (q renewalQuery) fromZoom(ctx context.Context, c *collector[Renewal]) {
	billingErr := q.fromBilling(ctx, c)
	if concernsAll(billingErr) && !errors.Is(billingErr, api.ErrMissingScope) { // Commerce has the same credentials and limits
		c.failSource(ZoomBilling, billingErr)
		c.failSource(ZoomCommerce, fmt.Errorf("not asked, after the failure of %s", ZoomBilling.Title()))
		return
	}
	commerceErr := q.fromCommerce(ctx, c)
	if billingErr != nil && commerceErr != nil && showsNoCustomers(billingErr, commerceErr) {
		c.note(noCustomers)
	}
	c.settleZoom(billingErr, commerceErr)
}

func (q renewalQuery) fromBilling(ctx context.Context, c *collector[Renewal]) error {
	const step, longest = int(billing.RenewalInterval30Days), int(billing.RenewalInterval90Days)
	days := max(daysBetween(q.from, q.to), daysBetween(dayOf(time.Now()), q.to)) // Zoom counts from its own today
	interval := min(max((days+step-1)/step*step, step), longest)
	params := billing.ListRenewalsParams{Interval: billing.RenewalInterval(interval), PageSize: renewalsPerPage}
	whole := func(r billing.Renewal) string { // an account could have two
		return fmt.Sprint(r.AccountID, r.NextRenewalDate, r.TotalRenewalAmount, r.Subscriptions)
	}
	var (
		page     api.Response
		written  []json.RawMessage
		renewals []billingRenewal
		err      error
	)
	for r, listErr := range distinct(c.Zoom.Billing.Renewals.All(ctx, params, api.CaptureResponse(&page), api.CaptureItems(&written)), whole) {
		if err = listErr; err == nil {
			renewals = append(renewals, billingRenewal{r, autoRenewOf(r, written[len(written)-1])})
		}
	}
	today := vendorsToday(page)
	q.noteZoomsDay(c, today)
	if err == nil && c.isNarrowed() {
		err = learnSubAccounts(ctx, c, renewals)
	}
	for r, err := range wanted(c, listOf(renewals, err), billingRenewal.customer) {
		if err != nil {
			return err
		}
		q.addBillingRenewal(c, r)
	}
	if last := today.AddDate(0, 0, interval); last.Before(q.to) {
		c.note(fmt.Sprintf("Zoom billing shows only %d days ahead: its renewals after %s are missing.", interval, wire.DateOf(last)))
	}
	c.add()
	return nil
}

// noteZoomsDay says where the period does not begin on Zoom's today. A day's difference may be midnight passing.
func (q renewalQuery) noteZoomsDay(c *collector[Renewal], today time.Time) {
	switch days := daysBetween(q.from, today); {
	case !q.From.IsSet() && (days > 1 || days < -1):
		c.note(fmt.Sprintf("By Zoom's clock, today is %s. To count from that day, set RenewalOptions.From.", wire.DateOf(today)))
	case q.From.IsSet() && days > 0:
		c.note(fmt.Sprintf("Zoom lists only the terms that have yet to end, so those that ended before %s are missing.", wire.DateOf(today)))
	}
}

type billingRenewal struct {
	billing.Renewal

	autoRenew *bool
}

func (r billingRenewal) customer() Customer {
	return Customer{Source: ZoomBilling, ID: r.AccountID, Name: r.AccountName, ZoomAccountNumber: r.AccountNumber}
}

// learnSubAccounts reads the list that tells a customer without a renewal from a mistyped name, and has the names of today.
// An app need not have the scope for it, as long as the customers are found elsewhere.
func learnSubAccounts(ctx context.Context, c *collector[Renewal], renewals []billingRenewal) error {
	for _, r := range renewals {
		c.known.learn(r.customer())
	}
	if c.allAre(byID) {
		return nil
	}
	err := c.learnSource(ctx, ZoomBilling)
	if isDenied(err) {
		c.unsearched = append(c.unsearched, Failure{Customer{Source: ZoomBilling}, fmt.Errorf("looking for the customer: %w", err)})
	} else if err != nil {
		return fmt.Errorf("looking for the customer: %w", incomplete(err))
	}
	return nil
}

func (q renewalQuery) addBillingRenewal(c *collector[Renewal], r billingRenewal) {
	day := dayOrZero(r.NextRenewalDate)
	if !q.mayHold(day) {
		return
	}
	if q.SkipMonthly && isTrue(r.autoRenew) && isBilledMonthly(r.Renewal) {
		if outlastsAnInvoice(r.Renewal) {
			c.remark(r.customer(), "Left out as billed monthly, although the term that ends is longer than a month")
		}
		return
	}
	var plans []string
	for _, plan := range r.Subscriptions {
		plans = append(plans, plan.PlanName)
	}
	row := Renewal{Customer: r.customer(), Date: dateOrUnset(day), Item: itemOf(plans), AutoRenew: r.autoRenew}
	c.add(row.costing(r.TotalRenewalAmount, AmountRenewal))
	if mayBeInCents(r.Renewal) {
		c.remark(r.customer(), "The amount may be in cents, as it is at least 100 times the plans' next invoice, for")
	}
}

// mayBeInCents tests a guess: Zoom names no unit. No term has as many as 100 invoices.
func mayBeInCents(renewal billing.Renewal) bool {
	var invoice decimal.Decimal
	for _, plan := range renewal.Subscriptions {
		if !plan.NextInvoiceAmount.IsSet() {
			return false
		}
		invoice = invoice.Add(plan.NextInvoiceAmount.Decimal())
	}
	return invoice.IsPositive() && renewal.TotalRenewalAmount.Decimal().GreaterThanOrEqual(invoice.Shift(2))
}

// autoRenewOf looks at the renewal as Zoom wrote it, since its type has false both for "no" and for no answer.
func autoRenewOf(renewal billing.Renewal, written json.RawMessage) *bool {
	if renewal.AutoRenew || strings.Trim(string(membersOf(written)["auto_renew"]), `"`) == "false" {
		return &renewal.AutoRenew
	}
	return nil
}

// isBilledMonthly reports whether that is known of every plan. Zoom gives one amount for all, so a mixed renewal stays whole.
func isBilledMonthly(renewal billing.Renewal) bool {
	return len(renewal.Subscriptions) > 0 && !slices.ContainsFunc(renewal.Subscriptions, func(plan billing.RenewableSubscription) bool {
		return !strings.EqualFold(string(plan.BillingCycle), string(billing.BillingCycleMonthly))
	})
}

func outlastsAnInvoice(renewal billing.Renewal) bool {
	return slices.ContainsFunc(renewal.Subscriptions, func(plan billing.RenewableSubscription) bool {
		invoice := dayOrZero(plan.NextInvoiceDate)
		return !invoice.IsZero() && invoice.Before(dayOrZero(renewal.NextRenewalDate))
	})
}
