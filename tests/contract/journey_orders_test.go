package contract_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
)

func orderJourney(t *testing.T, w world) {
	c, ctx := w.Zoom.Commerce, t.Context()
	priceList := findPriceList(t, w)
	request := firstOrder(w, priceList)
	request.CreateSubscriptions[0].AutoRenew = new(false)

	preview, err := c.Orders.Preview(ctx, request)
	require.NoError(t, err)
	assert.Empty(t, w.Ledger(), "a preview buys nothing")
	order := place(t, w, request)
	assert.Equal(t, "1440.00", order.Header.Metrics.TCV.String())
	assert.Equal(t, preview.Metrics, order.Header.Metrics)
	require.Len(t, order.CreateSubscriptions, 1)
	number := order.CreateSubscriptions[0].SubscriptionNumber

	w.Advance(73 * 24 * time.Hour)
	amendment := place(t, w, commerce.OrderRequest{
		Header: commerce.OrderHeader{OrderDate: w.today()},
		AmendSubscriptions: []commerce.Amendment{{
			SubscriptionNumber: number,
			UpdateOffers:       []commerce.OfferUpdate{{OfferPriceListID: priceList, Quantity: new(15), StartDate: w.today()}},
		}},
	})
	assert.Equal(t, "576.00", amendment.Header.Metrics.TCV.String(), "5 licences at 144.00, for four fifths of the year")

	subscription, err := c.Subscriptions.Get(ctx, number)
	require.NoError(t, err)
	assert.Equal(t, new(false), subscription.AutoRenew)
	require.Len(t, subscription.Lines, 1)
	assert.Equal(t, 15, subscription.Lines[0].Quantity)
	history, err := c.Subscriptions.Versions(ctx, number)
	require.NoError(t, err)
	assert.Len(t, history.Versions, 2)
}

// findPriceList returns the id of a plan's price list, which the whole catalog agrees on.
func findPriceList(t *testing.T, w world) string {
	catalog, ctx := w.Zoom.Commerce.Catalog, t.Context()
	found, err := catalog.Search(ctx, commerce.OfferSearch{
		Filters: []commerce.OfferFilter{{FilterBy: commerce.OfferFieldPartnerSKUCodes, Operator: commerce.FilterOperatorIn, FilterValue: "PAR-PRO"}},
	})
	require.NoError(t, err)
	require.NotEmpty(t, found.Offers)
	offer, err := catalog.GetOffer(ctx, found.Offers[0].OfferID)
	require.NoError(t, err)
	require.NotEmpty(t, offer.Pricebook)
	priceList := offer.Pricebook[0].PriceListID

	pricebook, err := catalog.DownloadPricebook(ctx, commerce.DownloadPricebookParams{Currency: "USD"})
	require.NoError(t, err)
	assert.Contains(t, readFile(t, pricebook), priceList)

	result, err := catalog.Validate(ctx, commerce.ValidationRequest{Basket: commerce.Basket{
		TransactionType: commerce.BasketPurposeOrder, Offers: []commerce.BasketItem{{PriceListID: priceList, Quantity: new(10)}},
	}})
	require.NoError(t, err)
	assert.True(t, result.Verdict.IsValid)
	return priceList
}

func trialJourney(t *testing.T, w world) {
	c, ctx := w.Zoom.Commerce, t.Context()
	request := firstOrder(w, sandbox.PriceListPro)
	request.Header.OrderType = commerce.OrderTypeTrial
	place(t, w, request)

	listed := only(t, c.Trials.All(ctx, commerce.ListTrialsParams{}))
	trial, err := c.Trials.Get(ctx, listed.SubscriptionOwner.ZoomAccountNumber)
	require.NoError(t, err)
	assert.Equal(t, listed.TrialID, trial.TrialID)
	require.Len(t, trial.Lines, 1)
	assert.Equal(t, 10, trial.Lines[0].Quantity)
	assert.Empty(t, collect(t, c.BillingDocuments.All(ctx, commerce.ListBillingDocumentsParams{})), "a trial costs nothing")
}

// firstOrder adds a customer, and returns its order for a year of 10 licences.
func firstOrder(w world, priceList string) commerce.OrderRequest {
	customer := w.AddCustomer(sandbox.Customer{Name: "Harbor Dental"})
	return commerce.OrderRequest{
		Header: commerce.OrderHeader{OrderDate: w.today()},
		CreateSubscriptions: []commerce.NewSubscription{{
			EndCustomerCRMAccountNumber: customer.CRMAccountNumber,
			SoldToCRMContactNumber:      customer.CRMContactNumber,
			Currency:                    "USD",
			InitialTerm:                 oneYear,
			AddOffers:                   []commerce.OfferAddition{{OfferPriceListID: priceList, Quantity: new(10)}},
		}},
	}
}

// place sees an order through to completion.
func place(t *testing.T, w world, request commerce.OrderRequest) *commerce.Order {
	t.Helper()
	receipt, err := w.Zoom.Commerce.Orders.Create(t.Context(), request)
	require.NoError(t, err)
	w.settle()
	order, err := w.Zoom.Commerce.Orders.Wait(t.Context(), receipt.OrderReferenceID)
	require.NoError(t, err)
	require.Equal(t, commerce.OrderStatusCompleted, order.Header.Status)
	return order
}
