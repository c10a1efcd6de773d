package sandbox_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func TestAccountThatIsNoPartnerReadsOnlyItself(t *testing.T) {
	ctx, sb := t.Context(), sandbox.Start(t, sandbox.WithOwnAccountOnly())
	zc, err := zoom.New(zoom.ServerToServer(sb.ZoomCredentials()), sb.ZoomOptions()...)
	require.NoError(t, err)

	usage, err := zc.Billing.Plans.Usage(ctx, "me")
	require.NoError(t, err)
	assert.Equal(t, new(6), usage.Base.Used)
	for _, err := range []error{
		errOf(zc.Billing.Plans.Usage(ctx, sb.Customers()[0].SubAccountID)),
		errOf(zc.Billing.Plans.Get(ctx, "me")),
		errOf(zc.Billing.SubAccounts.List(ctx, billing.ListSubAccountsParams{})),
		errOf(zc.Commerce.Subscriptions.List(ctx, commerce.ListSubscriptionsParams{})),
	} {
		assert.ErrorIs(t, err, api.ErrMissingScope)
	}
}
