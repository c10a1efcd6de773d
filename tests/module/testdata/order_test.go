package shop_test

import (
	"testing"
	"time"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
	"github.com/stretchr/testify/require"
)

func TestOrderBecomesASubscriptionWithAnInvoice(t *testing.T) {
	sb := sandbox.Start(t, sandbox.Empty(), sandbox.WithStoppedClock())
	zc, err := zoom.New(zoom.ServerToServer(sb.ZoomCredentials()), sb.ZoomOptions()...)
	require.NoError(t, err)
	customer := sb.AddCustomer(sandbox.Customer{Name: "Harbor Dental"})

	_, err = zc.Commerce.Orders.Create(t.Context(), commerce.OrderRequest{
		Header: commerce.OrderHeader{OrderDate: wire.DateOf(sb.Now())},
		CreateSubscriptions: []commerce.NewSubscription{{
			EndCustomerCRMAccountNumber: customer.CRMAccountNumber,
			SoldToCRMContactNumber:      customer.CRMContactNumber,
			Currency:                    "USD",
			InitialTerm:                 commerce.Term{TermType: commerce.TermTypeTermed, TermPeriod: commerce.TermPeriodMonths12},
			AddOffers:                   []commerce.OfferAddition{{OfferPriceListID: sandbox.PriceListPro, Quantity: new(10)}},
		}},
	})
	require.NoError(t, err)
	sb.Advance(time.Minute)

	subscriptions, err := zc.Commerce.Subscriptions.List(t.Context(), commerce.ListSubscriptionsParams{})
	require.NoError(t, err)
	documents, err := zc.Commerce.BillingDocuments.List(t.Context(), commerce.ListBillingDocumentsParams{})
	require.NoError(t, err)
	invoice, err := zc.Commerce.Invoices.Get(t.Context(), documents.Documents[0].DocumentNumber, commerce.GetInvoiceParams{})
	require.NoError(t, err)
	require.Equal(t, subscriptions.Subscriptions[0].SubscriptionNumber, invoice.Items[0].SubscriptionNumber)
	require.Equal(t, "1440.00", invoice.NetAmount.Amount.String())
}
