package reseller

import (
	"context"
	"fmt"
	"time"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/internal/subscription"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// addSubscription adds a row for each line that is in force or about to be.
func addSubscription(ctx context.Context, c *collector[License], summary commerce.SubscriptionSummary) error {
	number := summary.SubscriptionNumber
	var reply api.Response
	sub, err := c.Zoom.Commerce.Subscriptions.Get(ctx, number, api.CaptureResponse(&reply))
	switch {
	case err != nil:
		return fmt.Errorf("subscription %s: %w", number, err)
	case sub.Lines == nil:
		return flawf("subscription %s came without subscription_lines", number)
	case len(sub.Lines) == 0:
		c.remark(ownerOf(summary), noPlan)
	}
	var rows []License
	today := vendorsToday(reply)
	for _, line := range sub.Lines {
		if line.Status == "" { // a subscription keeps its old lines, and only the status tells them apart
			err = flawf("subscription %s has a line without a status, which may or may not be in force", number)
		}
	}
	for _, line := range subscription.Today(sub.Lines, today, func(line commerce.SubscriptionLine) bool { return isInForce(line, today) }) {
		row := License{
			Customer: ownerOf(summary), Product: line.OfferName, Plan: line.OfferPriceListID,
			Subscription: number, Line: line.SubscriptionPriceListID, Status: statusOf(line.Status), Unit: UnitLicense,
		}
		if line.Quantity > 0 { // 0 may stand for absent
			row.Bought = count(new(zoom.Seats(line)))
		}
		rows = append(rows, row)
	}
	c.add(rows...)
	return err
}

// isInForce is true also of a line that is yet to begin, and of a cancelled one that is still running out.
func isInForce(line commerce.SubscriptionLine, today time.Time) bool {
	return !isVoid(line.Status) && (!line.Status.Is(commerce.SubscriptionStatusCanceled) || !dayOrZero(line.EndDate).Before(today))
}
