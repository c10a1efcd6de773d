package zoom_test

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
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

func TestAnyOrderInProgressThatTouchesTheLineIsAConflict(t *testing.T) {
	const ours, other = `{"subscription_price_list_id":"SPL-1","quantity":7}`, `{"subscription_price_list_id":"SPL-9","quantity":7}`
	for parts, conflicts := range map[string]bool{
		`"update_offers":[` + ours + `]`: true,
		`"remove_offers":[` + ours + `]`: true,
		`"upgrade_offers":[{"offer_price_list_id":"B","old_subscription_price_list_id":"SPL-1"}]`: true,
		`"upgrade_offers":[{"offer_price_list_id":"B"}]`:                                          true,
		`"add_offers":[{"offer_price_list_id":"` + sandbox.PriceListPro + `"}]`:                   true,
		`"cancel_subscription":{"cancel_reason":"Other"}`:                                         true,
		`"update_offers":[` + other + `]`:                                                         false,
		`"add_offers":[{"offer_price_list_id":"B"}]`:                                              false,
	} {
		seatTest(t, func(t *testing.T, s *seatShop) {
			s.replies[commerce.OpListOrders] = `{"page_count":1,"order_list":[{"order_reference_id":"OR-7","status":"submitted","transaction_type":"New"}]}`
			s.replies[commerce.OpGetOrder] = `{"header":{"order_reference_id":"OR-7","status":"submitted"},"create_subscription":[{"currency":"USD"}],
				"amend_subscriptions":[{"subscription_number":"` + s.subscription + `",` + parts + `}]}`

			_, err := s.prepare(zoom.SeatChange{From: 6, To: 8})

			assert.Equal(t, conflicts, errors.Is(err, api.ErrConflict), "%s: %v", parts, err)
			assert.Equal(t, conflicts, err != nil, parts)
		})
	}
}

func TestDraftIsAWarningAndNoProofOfALostOrder(t *testing.T) {
	seatTest(t, func(t *testing.T, s *seatShop) {
		require.NoError(t, s.SetReadings(sandbox.PreviewLeavesDraft))
		s.Inject(sandbox.Fault{Operation: commerce.OpCreateOrder, Kind: sandbox.Drop})
		_, err := s.zc.Commerce.Subscriptions.SetSeats(t.Context(), s.subscription, zoom.SeatChange{From: 6, To: 8}, agree)
		require.ErrorIs(t, err, api.ErrOutcomeUnknown)

		s.Advance(90 * 24 * time.Hour)
		prepared, err := s.prepare(zoom.SeatChange{From: 6, To: 8})
		require.NoError(t, err)
		assert.Contains(t, strings.Join(prepared.Warnings, " "), "draft orders")
	})
}

func TestLineWhoseChargesAreAllFlatFeesHasNoSeats(t *testing.T) {
	seatTest(t, func(t *testing.T, s *seatShop) {
		s.showLines(oneYear, `{"offer_price_list_id":"F","quantity":1,"charges":[{"charge_model":"Flat Fee Pricing"}]}`)
		_, err := s.prepare(zoom.SeatChange{From: 1, To: 3})
		require.ErrorContains(t, err, "no line with seats")

		s.showLines(oneYear, `{"offer_price_list_id":"F","quantity":1,"charges":[{"charge_model":"Flat Fee Pricing"},{"charge_model":"Per Unit Pricing"}]}`)
		_, err = s.prepare(zoom.SeatChange{From: 1, To: 3})
		require.NoError(t, err)
	})
}

func TestRecentOrderHoldsBackAChangeUntilTheLineShowsIt(t *testing.T) {
	for name, hide := range map[string]func(*seatShop){
		"after midnight": func(s *seatShop) { s.Advance(24 * time.Hour) }, // Zoom's clock, and not the journal's
		"if the order is shown without its lines": func(s *seatShop) {
			s.Advance(time.Minute)
			s.replies[commerce.OpGetOrder] = `{"header":{"status":"completed"}}`
		},
	} {
		seatTest(t, func(t *testing.T, s *seatShop) {
			s.setSeats(zoom.SeatChange{From: 6, To: 9})
			hide(s)
			s.showLines(oneYear, sixSeats)

			_, err := s.zc.Commerce.Subscriptions.SetSeats(t.Context(), s.subscription, zoom.SeatChange{From: 6, To: 9})
			require.ErrorIs(t, err, api.ErrConflict, name)
			assert.Len(t, s.writes, 1, name)

			delete(s.replies, commerce.OpGetSubscription)
			s.setSeats(zoom.SeatChange{From: 9, To: 12})
		})
	}
}
