package zoom_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func TestSeatsAreNotChangedPastALiveOrderThatCannotBeRead(t *testing.T) {
	seatTest(t, func(t *testing.T, s *seatShop) {
		s.replies[commerce.OpListOrders] = `{"page_count":1,"order_list":[{"order_number":"O-7","status":"submitted"}]}`

		_, err := s.zc.Commerce.Subscriptions.SetSeats(t.Context(), s.subscription, zoom.SeatChange{From: 6, To: 8})

		assert.ErrorIs(t, err, api.ErrBadResponse)
		assert.Empty(t, s.writes)
	})
}
