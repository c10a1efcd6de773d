package zoom_test

import (
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// listOfOne is a page with one live order, which has these members too.
func listOfOne(members string) pollReply {
	return pollReply{status: http.StatusOK, body: `{"page_count":1,"order_list":[{"order_reference_id":"OR-1","status":"completed",` + members + `}]}`}
}

func TestCreateOnceFindsAnOrderThatZoomDatesTomorrow(t *testing.T) {
	onceTest(t, func(t *testing.T, s *onceShop) {
		time.Sleep(23 * time.Hour) // the bubble's clock starts at midnight UTC
		s.Advance(2 * time.Hour)
		s.placeElsewhere(s.order("PO-1"))

		assert.True(t, s.place("PO-1").Existing)
	})
}

func TestCreateOnceFindsANumberThatIsListedWithSpacesAroundIt(t *testing.T) {
	onceTest(t, func(t *testing.T, s *onceShop) {
		zc, script := pollClient(t, listOfOne(`"po_number":" PO-1 ","end_customer_crm_account_number":"`+s.customer.CRMAccountNumber+`"`))

		placed, err := zc.Commerce.Orders.CreateOnce(t.Context(), s.order("PO-1"))

		require.NoError(t, err)
		assert.True(t, placed.Existing)
		assert.Len(t, script.Calls, 1)
	})
}

func TestCreateOnceDoesNotGuessWhoseOrderItIsDuringAnOutage(t *testing.T) {
	onceTest(t, func(t *testing.T, s *onceShop) {
		zc, _ := pollClient(t, listOfOne(`"po_number":"PO-1"`), pollReply{status: http.StatusServiceUnavailable})

		placed, err := zc.Commerce.Orders.CreateOnce(t.Context(), s.order("PO-1"))

		assert.Nil(t, placed)
		assert.ErrorIs(t, err, api.ErrServer)
		assert.ErrorContains(t, err, `not sent: the look-up failed: reading the customer of order "OR-1"`)
	})
}

func TestCreateOnceDoesNotTakeAnotherCustomersOrderForTheOneWhoseReplyWasLost(t *testing.T) {
	onceTest(t, func(t *testing.T, s *onceShop) {
		ours := s.order("PO-1")
		s.customer = s.AddCustomer(sandbox.Customer{Name: "Summit Legal"})
		s.Inject(sandbox.Fault{Operation: commerce.OpCreateOrder, Kind: sandbox.Drop})
		s.afterCreate = func() {
			s.afterCreate = func() {}
			s.placeElsewhere(s.order("PO-1"))
		}

		placed, err := s.orders.CreateOnce(t.Context(), ours)

		assert.Nil(t, placed)
		assert.ErrorIs(t, err, api.ErrOutcomeUnknown)
		assert.Len(t, s.Ledger(), 1)
	})
}

func TestCreateOnceDoesNotSendAnUnlistedOrderThatWasSettledAsHappened(t *testing.T) {
	onceTest(t, func(t *testing.T, s *onceShop) {
		journal := api.NewMemoryJournal()
		orders := s.newClient(api.WithJournal(journal))
		s.lagUntil = time.Now().Add(time.Hour)
		s.Inject(sandbox.Fault{Operation: commerce.OpCreateOrder, Kind: sandbox.ApplyThenDrop})
		_, err := orders.CreateOnce(t.Context(), s.order("PO-1"))
		require.ErrorIs(t, err, api.ErrOutcomeUnknown)
		doubts, err := api.WritesInDoubt(t.Context(), journal)
		require.NoError(t, err)
		require.Len(t, doubts, 1)
		require.NoError(t, api.Settle(t.Context(), journal, doubts[0].ID, api.Happened))

		_, err = orders.CreateOnce(t.Context(), s.order("PO-1"))

		assert.ErrorIs(t, err, api.ErrAlreadyDone)
		assert.EqualValues(t, 1, s.creates.Load())
	})
}
