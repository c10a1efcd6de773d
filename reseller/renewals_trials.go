package reseller

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"sync/atomic"
	"time"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func trialsOf(ctx context.Context, zc *zoom.Client) iter.Seq2[commerce.TrialSummary, error] {
	list := zc.Commerce.Trials.All(ctx, commerce.ListTrialsParams{PageSize: trialsPerPage})
	return distinct(list, func(t commerce.TrialSummary) string { return t.TrialID })
}

func triedBy(t commerce.TrialSummary) Customer { return commerceCustomer(t.SubscriptionOwner) }

// addTrials adds Commerce's trials, which are no subscriptions to Zoom. An app need not have the scopes for them.
func (q renewalQuery) addTrials(ctx context.Context, c *collector[Renewal], list iter.Seq2[commerce.TrialSummary, error]) {
	var denied atomic.Bool
	err := sweep(ctx, c, zoomPace, wanted(c, list, triedBy), func(ctx context.Context, listed commerce.TrialSummary) (Customer, error) {
		var lines []commerce.TrialLine
		var err error
		if !denied.Load() {
			lines, err = trialLines(ctx, c.Zoom, listed)
		}
		if errors.Is(err, api.ErrMissingScope) {
			denied.Store(true)
			err = nil
		}
		c.add(q.trialRows(listed, lines)...)
		return triedBy(listed), err
	})
	if denied.Load() {
		c.note("When trials end is unknown, as the app lacks the scope " + commerce.OpGetTrial.Scopes[0] + ".")
	}
	switch {
	case isDenied(err):
		c.note("Zoom Commerce's trials are left out, as the app has no access to them. They need the scope " + commerce.OpListTrials.Scopes[0] + ".")
	case err != nil:
		c.failSource(ZoomCommerce, fmt.Errorf("listing the trials: %w", err))
	default:
		c.note("Zoom Commerce lists only the active trials of the last month, so one that began earlier may be missing.")
	}
}

// trialLines asks by the Zoom account number, which is all that Zoom takes, although two customers can share one.
func trialLines(ctx context.Context, zc *zoom.Client, listed commerce.TrialSummary) ([]commerce.TrialLine, error) {
	number := listed.SubscriptionOwner.ZoomAccountNumber
	if number == "" {
		return nil, flawf("trial %s has no Zoom account number to read it by, so its end is unknown", listed.TrialID)
	}
	trial, err := zc.Commerce.Trials.Get(ctx, number)
	switch {
	case err != nil:
		return nil, fmt.Errorf("the end of trial %s is unknown: %w", listed.TrialID, err)
	case trial.TrialID != "" && listed.TrialID != "" && trial.TrialID != listed.TrialID:
		return nil, flawf("the end of trial %s is unknown, as Zoom shows trial %s for its account number", listed.TrialID, trial.TrialID)
	case len(trial.Lines) == 0:
		return nil, flawf("trial %s came without lines, so its end is unknown", listed.TrialID)
	}
	return trial.Lines, nil
}

// trialRows returns a row for each day of the period on which a part of the trial ends. Without lines, that day is unknown.
func (q renewalQuery) trialRows(listed commerce.TrialSummary, lines []commerce.TrialLine) (rows []Renewal) {
	offers := map[time.Time][]string{}
	for _, line := range lines {
		end := dayOrZero(line.EndDate)
		offers[end] = append(offers[end], line.OfferName)
	}
	if len(lines) == 0 {
		offers[time.Time{}] = []string{listed.TrialID}
	}
	for end, names := range offers {
		if q.mayHold(end) {
			rows = append(rows, Renewal{
				Customer: triedBy(listed), Date: dateOrUnset(end), Item: itemOf(names), Subscription: listed.TrialID, Status: StatusTrial,
			})
		}
	}
	return rows
}
