package contract_test

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func TestDocumentedPageSizesAreTakenAndOnlyTheVendorRefusesOthers(t *testing.T) {
	sb, ctx := sandbox.Start(t), t.Context()
	zc, err := zoom.New(zoom.ServerToServer(sb.ZoomCredentials()), sb.ZoomOptions()...)
	require.NoError(t, err)
	failure := func(_ any, err error) error { return err }

	c := zc.Commerce
	for _, size := range []int{20, 99} {
		assert.NoError(t, errors.Join(
			failure(c.Accounts.List(ctx, commerce.ListAccountsParams{PageSize: size})),
			failure(c.BillingDocuments.List(ctx, commerce.ListBillingDocumentsParams{PageSize: size})),
			failure(c.Deals.List(ctx, commerce.ListDealsParams{PageSize: size})),
			failure(c.Orders.List(ctx, commerce.ListOrdersParams{PageSize: size})),
			failure(c.Quotes.List(ctx, commerce.ListQuotesParams{PageSize: size})),
			failure(c.Subscriptions.List(ctx, commerce.ListSubscriptionsParams{PageSize: size})),
			failure(c.Trials.List(ctx, commerce.ListTrialsParams{PageSize: size})),
		), "page size %d", size)
	}

	// For renewals, Zoom's text says "under 50" and its schema "at most 50". The sandbox goes by the schema.
	for most, list := range map[int]func(int) error{
		300: func(n int) error {
			return failure(zc.Billing.SubAccounts.List(ctx, billing.ListSubAccountsParams{PageSize: n}))
		},
		50: func(n int) error {
			return failure(zc.Billing.Renewals.List(ctx, billing.ListRenewalsParams{PageSize: n}))
		},
	} {
		assert.NoError(t, list(most))
		refusal, sent := errors.AsType[*api.Error](list(most + 1))
		require.True(t, sent, "the vendor refuses a page of %d", most+1)
		assert.ErrorIs(t, refusal, api.ErrInvalid)
	}
}
