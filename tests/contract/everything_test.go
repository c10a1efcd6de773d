package contract_test

import (
	"iter"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func lengthOf[Item any](t *testing.T, list iter.Seq2[Item, error]) (length int) {
	t.Helper()
	for _, err := range list {
		require.NoError(t, err)
		length++
	}
	return length
}

// The sandbox holds each query to the spec, and its clock here is decades from the client's.
func TestEverythingShowsWhatTheSandboxHidesByDefault(t *testing.T) {
	start := time.Date(2061, time.March, 10, 9, 0, 0, 0, time.UTC)
	sb := sandbox.New(sandbox.Empty(), sandbox.WithClock(start))
	defer sb.Close()
	for _, days := range []int{10, 80} {
		sb.AddCustomer(sandbox.Customer{Name: "Harbor", Renewal: start.AddDate(0, 0, days), Plans: []sandbox.Plan{{Key: "plan_base", Type: "yearly", Bought: 2}}})
	}
	zc, err := zoom.New(zoom.ServerToServer(sb.ZoomCredentials()), sb.ZoomOptions()...)
	require.NoError(t, err)
	ctx, c := t.Context(), zc.Commerce

	assert.Zero(t, lengthOf(t, c.Subscriptions.All(ctx, commerce.ListSubscriptionsParams{})))
	assert.Equal(t, 2, lengthOf(t, c.Subscriptions.Everything(ctx, commerce.ListSubscriptionsParams{})))
	assert.Zero(t, lengthOf(t, c.BillingDocuments.All(ctx, commerce.ListBillingDocumentsParams{})))
	assert.Equal(t, 2, lengthOf(t, c.BillingDocuments.Everything(ctx, commerce.ListBillingDocumentsParams{})))
	assert.Equal(t, 1, lengthOf(t, zc.Billing.Renewals.All(ctx, billing.ListRenewalsParams{})))
	assert.Equal(t, 2, lengthOf(t, zc.Billing.Renewals.Everything(ctx, billing.ListRenewalsParams{})))
	assert.Equal(t, 2, lengthOf(t, c.Accounts.All(ctx, commerce.ListAccountsParams{})))
	assert.Greater(t, lengthOf(t, c.Accounts.Everything(ctx, commerce.ListAccountsParams{})), 2, "the partners too")
	assert.Equal(t, 2, lengthOf(t, c.Orders.Everything(ctx, commerce.ListOrdersParams{})))
	assert.Zero(t, lengthOf(t, c.Quotes.Everything(ctx, commerce.ListQuotesParams{})))
	assert.Zero(t, lengthOf(t, c.Deals.Everything(ctx, commerce.ListDealsParams{})))
}
