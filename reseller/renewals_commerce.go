package reseller

import (
	"context"
	"fmt"
	"strings"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wire"
)

func (q renewalQuery) fromCommerce(ctx context.Context, c *collector[Renewal]) error {
	end := wire.DateOf(q.to)
	if c.isNarrowed() { // any subscription may be the one that tells what a customer is called
		end = wire.Date{}
	}
	subs, listErr := learnAll(c.known, subscriptions(ctx, c.Zoom, end), ownerOf)
	if listErr != nil && len(subs) == 0 {
		return listErr
	}
	q.addTrials(ctx, c, trialsOf(ctx, c.Zoom)) // first, as a trial too may tell what a customer is called

	list := where(wanted(c, listOf(subs, listErr), ownerOf),
		func(sub commerce.SubscriptionSummary) bool { return q.mayHold(dayOrZero(sub.EndDate)) })
	err := sweep(ctx, c, zoomPace, list, func(ctx context.Context, sub commerce.SubscriptionSummary) (Customer, error) {
		return ownerOf(sub), q.addSubscription(ctx, c, sub)
	})
	if err == nil {
		c.note("Zoom Commerce cannot list subscriptions that are suspended or await acceptance.")
	}
	return err
}

func (q renewalQuery) addSubscription(ctx context.Context, c *collector[Renewal], sub commerce.SubscriptionSummary) error {
	row := Renewal{
		Customer: ownerOf(sub), Date: dateOrUnset(dayOrZero(sub.EndDate)), Item: sub.SubscriptionNumber, Subscription: sub.SubscriptionNumber,
		Status: statusOf(sub.Status), AutoRenew: sub.AutoRenew, Currency: strings.ToUpper(sub.MRR.Currency),
	}.costing(sub.MRR.GrossAmount, AmountGrossMRR).costing(sub.MRR.NetAmount, AmountNetMRR)

	if q.SkipMonthly && isTrue(sub.AutoRenew) { // the list does not give the term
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

func isTrue(b *bool) bool { return b != nil && *b }
