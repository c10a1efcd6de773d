package report

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

func (q RenewalQuery) fromZoom(ctx context.Context, c *collector[Renewal]) {
	billingErr := q.fromBilling(ctx, c)
	if concernsAll(billingErr) && !errors.Is(billingErr, api.ErrMissingScope) { // Commerce has the same credentials and limits
		c.failSource(ZoomBilling, billingErr)
		c.failSource(ZoomCommerce, fmt.Errorf("not asked, after the failure of %s", ZoomBilling.Title()))
		return
	}
	commerceErr := q.fromCommerce(ctx, c)

	// Those lists hold only what renews, so the others tell a customer without a renewal from a mistyped name.
	if billingErr == nil && !c.hasMatched() {
		billingErr = lookThrough(wanted(c, subAccountsOf(ctx, c.Zoom), accountIdentity))
	}
	if commerceErr == nil && !c.hasMatched() {
		commerceErr = lookThrough(wanted(c, subscriptions(ctx, c.Zoom, wire.Date{}), ownerIdentity))
	}
	c.settleZoom(billingErr, commerceErr)
}

func (q RenewalQuery) fromBilling(ctx context.Context, c *collector[Renewal]) error {
	const step, longest = int(billing.RenewalInterval30Days), int(billing.RenewalInterval90Days)
	days := q.DaysTo(q.To)
	interval := min(max((days+step-1)/step*step, step), longest)
	params := billing.ListRenewalsParams{Interval: billing.RenewalInterval(interval), PageSize: renewalsPerPage}
	whole := func(r billing.Renewal) string { // an account could have two
		return fmt.Sprint(r.AccountID, r.NextRenewalDate, r.TotalRenewalAmount, r.Subscriptions)
	}
	var page api.Response
	for renewal, err := range distinct(c.Zoom.Billing.Renewals.All(ctx, params, api.CaptureResponse(&page)), whole) {
		if err != nil {
			return err
		}
		who := identity{Customer{ZoomBilling, renewal.AccountID, renewal.AccountName}, renewal.AccountNumber}
		if !c.wants(who) || !q.mayHold(dayOrZero(renewal.NextRenewalDate)) {
			continue
		}
		if q.SkipMonthly && isBilledMonthly(renewal) {
			if outlastsAnInvoice(renewal) {
				c.remark(who.Customer, "Left out as billed monthly, although the term that ends is longer than a month")
			}
			continue
		}
		var plans []string
		for _, plan := range renewal.Subscriptions {
			plans = append(plans, plan.PlanName)
		}
		row := Renewal{
			Customer: who.Customer, Date: dayOrZero(renewal.NextRenewalDate), Item: itemOf(plans), AutoRenew: autoRenewOf(renewal, page.Body),
		}
		c.add(row.costing(renewal.TotalRenewalAmount, RenewalTotal))
	}
	if days > longest {
		c.note(fmt.Sprintf("Zoom billing shows only %d days ahead: its renewals after %s are missing.",
			longest, q.From.AddDate(0, 0, longest).Format(time.DateOnly)))
	}
	c.add()
	return nil
}

// autoRenewOf looks in the renewal's page, as its type has false both for "no" and for no answer.
func autoRenewOf(renewal billing.Renewal, page []byte) *bool {
	if renewal.AutoRenew {
		return &renewal.AutoRenew
	}
	type answer struct {
		AccountID string          `json:"account_id"`
		AutoRenew json.RawMessage `json:"auto_renew"`
	}
	var reply struct {
		Results []answer `json:"results"`
	}
	_ = json.Unmarshal(page, &reply) // what cannot be read stays unknown
	if slices.ContainsFunc(reply.Results, func(a answer) bool {
		return a.AccountID == renewal.AccountID && strings.Trim(string(a.AutoRenew), `"`) == "false"
	}) {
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

func (q RenewalQuery) fromCommerce(ctx context.Context, c *collector[Renewal]) error {
	list := where(wanted(c, subscriptions(ctx, c.Zoom, wire.DateOf(q.To)), ownerIdentity),
		func(sub commerce.SubscriptionSummary) bool { return q.mayHold(dayOrZero(sub.EndDate)) })
	err := sweep(ctx, c, zoomWorkers, list, func(ctx context.Context, sub commerce.SubscriptionSummary) (Customer, error) {
		return ownerOf(sub), q.addSubscription(ctx, c, sub)
	})
	if err == nil {
		c.note("Zoom Commerce cannot list subscriptions that are suspended or await acceptance.")
	}
	return err
}

func (q RenewalQuery) addSubscription(ctx context.Context, c *collector[Renewal], sub commerce.SubscriptionSummary) error {
	row := Renewal{
		Customer: ownerOf(sub), Date: dayOrZero(sub.EndDate), Item: sub.SubscriptionNumber, Status: strings.ToLower(string(sub.Status)),
		AutoRenew: sub.AutoRenew, Currency: strings.ToUpper(sub.MRR.Currency), zoomNumber: sub.SubscriptionOwner.ZoomAccountNumber,
	}.costing(sub.MRR.GrossAmount, GrossMRR).costing(sub.MRR.NetAmount, NetMRR)

	if q.SkipMonthly { // the list does not give the term
		detail, err := c.Zoom.Commerce.Subscriptions.Get(ctx, sub.SubscriptionNumber)
		if err != nil {
			c.add(row)
			return fmt.Errorf("subscription %s is shown, but may be a monthly one: %w", sub.SubscriptionNumber, err)
		}
		if isOneMonth(detail.CurrentTerm) && (detail.RenewalTerm.TermPeriod == 0 || isOneMonth(detail.RenewalTerm)) {
			c.add()
			return nil
		}
	}
	c.add(row)
	if !row.Amount.IsSet() || row.Currency == "" {
		return flawf("subscription %s has no amount or no currency, so the totals lack it", sub.SubscriptionNumber)
	}
	return nil
}

func isOneMonth(term commerce.SubscriptionTerm) bool {
	return term.TermPeriod == 1 && strings.EqualFold(string(term.PeriodType), string(commerce.PeriodTypeMonth))
}
