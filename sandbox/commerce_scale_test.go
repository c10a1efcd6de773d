package sandbox_test

import (
	"fmt"
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// BenchmarkCommerceReads gets the first page of each list that customers fill, and one subscription.
func BenchmarkCommerceReads(b *testing.B) {
	for _, customers := range []int{1_000, 10_000} {
		b.Run(fmt.Sprintf("customers=%d", customers), func(b *testing.B) {
			sb := sandbox.New(sandbox.Empty())
			defer sb.Close()
			sb.AddCustomers(customers)
			zc, err := zoom.New(zoom.ServerToServer(sb.ZoomCredentials()), sb.ZoomOptions()...)
			require.NoError(b, err)
			c, ctx := zc.Commerce, b.Context()
			measureWarm(b, func() {
				require.NoError(b, errOf(c.Accounts.List(ctx, commerce.ListAccountsParams{})))
				require.NoError(b, errOf(c.Orders.List(ctx, commerce.ListOrdersParams{})))
				require.NoError(b, errOf(c.BillingDocuments.List(ctx, commerce.ListBillingDocumentsParams{})))
				require.NoError(b, errOf(c.Subscriptions.List(ctx, commerce.ListSubscriptionsParams{})))
				require.NoError(b, errOf(c.Subscriptions.Get(ctx, "A-S0000500")))
			})
		})
	}
}

// BenchmarkPurchases places an order, changes seats in both of Zoom's APIs and looks the order up, on a sandbox whose
// lists lag and that has taken many such orders before.
func BenchmarkPurchases(b *testing.B) {
	for _, orders := range []int{3_000, 30_000} {
		b.Run(fmt.Sprintf("orders=%d", orders), func(b *testing.B) {
			sb := sandbox.Start(b, sandbox.Empty(), sandbox.WithStoppedClock(), sandbox.WithLag(sandbox.Lag{Lists: time.Second}))
			zc, err := zoom.New(zoom.ServerToServer(sb.ZoomCredentials()), sb.ZoomOptions()...)
			require.NoError(b, err)
			s := shop{rig: rig{Sandbox: sb}, customer: sb.AddCustomer(sandbox.Customer{
				Plans: []sandbox.Plan{{Key: "plan_base", Type: "business_yearly", Bought: 10}},
			})}
			placed, ctx := 0, b.Context()
			place := func() (poNumber string) {
				placed++
				poNumber = fmt.Sprintf("PO-%07d", placed)
				require.NoError(b, errOf(zc.Commerce.Orders.Create(ctx, s.newOrder(poNumber))))
				sb.Advance(10 * time.Millisecond)
				return poNumber
			}
			for range orders {
				place()
			}
			for b.Loop() {
				require.NoError(b, errOf(zc.Commerce.Orders.List(ctx, commerce.ListOrdersParams{PONumber: place()})))
				require.NoError(b, zc.Billing.Plans.UpdateBase(ctx, s.customer.SubAccountID, oneMoreHost))
				require.NoError(b, errOf(zc.Commerce.Orders.Create(ctx, s.amendment(commerce.Amendment{
					SubscriptionNumber: "A-S0000001",
					UpdateOffers:       []commerce.OfferUpdate{{OfferPriceListID: sandbox.PriceListBusiness, Quantity: new(10 + placed%1000), StartDate: s.today()}},
				}))))
			}
		})
	}
}

// measureWarm first calls until the collector has run twice. Until then a larger heap pays for touching fresh pages.
func measureWarm(b *testing.B, call func()) {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	for warm := stats.NumGC + 2; stats.NumGC < warm; runtime.ReadMemStats(&stats) {
		for range 50 {
			call()
		}
	}
	for b.Loop() {
		call()
	}
}
