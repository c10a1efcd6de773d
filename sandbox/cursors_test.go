package sandbox_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
)

func TestCancellingSubscriptionsWhileListingThemSkipsNone(t *testing.T) {
	for sort, want := range map[commerce.SubscriptionSort][]string{
		"":                                  {"A-S0000003", "A-S0000002", "A-S0000001"},
		commerce.SubscriptionSortEndDateAsc: {"A-S0000001", "A-S0000002", "A-S0000003"},
		commerce.SubscriptionSortNumberDesc: {"A-S0000003", "A-S0000002", "A-S0000001"},
	} {
		s := newShop(t)
		for range want {
			s.subscribe()
		}
		var seen []string
		for found, err := range s.Subscriptions.All(t.Context(), commerce.ListSubscriptionsParams{Sort: sort, PageSize: 1}) {
			require.NoError(t, err)
			seen = append(seen, found.SubscriptionNumber)
			s.place(s.cancellation(found.SubscriptionNumber, commerce.CancelBySpecificDate, s.today()))
		}
		assert.Equal(t, want, seen, sort)
	}
}

func TestInvoiceIssuedBetweenPagesRepeatsNoOther(t *testing.T) {
	s := newShop(t)
	s.subscribe()
	s.subscribe()
	newestFirst := commerce.ListBillingDocumentsParams{Sort: commerce.BillingDocumentSortDateDesc, PageSize: 1}
	first, err := s.BillingDocuments.List(t.Context(), newestFirst)
	require.NoError(t, err)
	s.subscribe()

	newestFirst.NextPageToken = first.NextPageToken
	second, err := s.BillingDocuments.List(t.Context(), newestFirst)

	require.NoError(t, err)
	assert.Equal(t, "INV0000002", first.Documents[0].DocumentNumber)
	assert.Equal(t, "INV0000001", second.Documents[0].DocumentNumber)
	assert.Empty(t, second.NextPageToken)
}

func TestCancellingPlansWhileListingTheirRenewalsSkipsNone(t *testing.T) {
	r := newRig(t, sandbox.Empty())
	want := []string{r.paying(), r.paying(), r.paying(), r.paying()}

	var seen []string
	for renewal, err := range r.zoom.Billing.Renewals.All(t.Context(), billing.ListRenewalsParams{PageSize: 2}) {
		require.NoError(t, err)
		seen = append(seen, renewal.AccountID)
		require.NoError(t, r.zoom.Billing.Plans.CancelBase(t.Context(), renewal.AccountID, cancelBase))
	}

	assert.Equal(t, want, seen)
}

func TestDocumentsOfEqualBalanceArePagedOnceEach(t *testing.T) {
	s := newShop(t)
	s.place(s.setSeats(s.subscribe(), 11, s.today()))
	s.subscribe()
	numbers := func(sort commerce.BillingDocumentSort) []string {
		documents := allOf(t, s.BillingDocuments.All(t.Context(), commerce.ListBillingDocumentsParams{Sort: sort, PageSize: 1}))
		return fake.Mapped(documents, func(d commerce.BillingDocument) string { return d.DocumentNumber })
	}

	assert.Equal(t, []string{"INV0000002", "INV0000001", "INV0000003"}, numbers(commerce.BillingDocumentSortBalanceAsc))
	assert.Equal(t, []string{"INV0000003", "INV0000001", "INV0000002"}, numbers(commerce.BillingDocumentSortBalanceDesc))
}
