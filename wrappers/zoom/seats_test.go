package zoom_test

import (
	"encoding/json"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func (s *seatShop) prepare(change zoom.SeatChange) (*zoom.PreparedSeats, error) {
	return s.zc.Commerce.Subscriptions.PrepareSeats(s.t.Context(), s.subscription, change)
}

func (s *seatShop) setSeats(change zoom.SeatChange) {
	s.t.Helper()
	_, err := s.zc.Commerce.Subscriptions.SetSeats(s.t.Context(), s.subscription, change)
	require.NoError(s.t, err)
}

// showLines has Zoom show the subscription with these lines, whatever has been ordered.
func (s *seatShop) showLines(term, lines string) {
	s.replies[commerce.OpGetSubscription] = `{"subscription_number":"S","current_term":` + term + `,"subscription_lines":[` + lines + `]}`
}

const (
	oneYear  = `{"term_type":"TERMED","start_date":"2025-09-01","end_date":"2026-08-31"}`
	sixSeats = `{"offer_name":"Pro","offer_price_list_id":"` + sandbox.PriceListPro + `","subscription_price_list_id":"SPL-1","quantity":6}`
)

func TestPreparedOrderHasTheTotalAndZoomsDay(t *testing.T) {
	seatTest(t, func(t *testing.T, s *seatShop) {
		prepared, err := s.prepare(zoom.SeatChange{From: 6, To: 9, PONumber: "PO-1"})
		require.NoError(t, err)
		order, err := json.Marshal(prepared.Order)
		require.NoError(t, err)
		assert.JSONEq(t, `{"header":{"order_date":"2026-03-10","order_type":"sale","po_number":"PO-1"},
			"amend_subscriptions":[{"subscription_number":"`+s.subscription+`","update_offers":[{"offer_price_list_id":"`+sandbox.PriceListPro+`",
			"subscription_price_list_id":"SPL-1","quantity":9,"start_date":"2026-03-10"}]}]}`, string(order))
		assert.Empty(t, s.writes)
	})
}

func TestCutAtTheEndOfTheTermIsHeededHoweverZoomShowsIt(t *testing.T) {
	for name, show := range map[string]func(*seatShop){
		"with the new total": func(*seatShop) {},
		"with the old total": func(s *seatShop) { s.showLines(oneYear, sixSeats) },
		"as a second entry": func(s *seatShop) {
			s.replies[commerce.OpListOrders] = `{"order_list":[]}`
			s.showLines(oneYear, `{"subscription_price_list_id":"SPL-1","quantity":4,"start_date":"2026-08-31"},`+sixSeats)
		},
	} {
		t.Run(name, func(t *testing.T) {
			seatTest(t, func(t *testing.T, s *seatShop) {
				s.setSeats(zoom.SeatChange{From: 6, To: 4, AtTermEnd: true})
				assert.Contains(t, s.writes[0], `"start_date":"2026-08-31"`)
				s.Advance(40 * 24 * time.Hour)
				show(s)

				for _, change := range []zoom.SeatChange{{From: 6, To: 8}, {From: 4, To: 8}, {From: 6, To: 4, AtTermEnd: true}} {
					_, err := s.prepare(change)
					require.ErrorIs(t, err, api.ErrConflict)
					require.ErrorContains(t, err, "2026-08-31")
				}
				_, err := s.prepare(zoom.SeatChange{From: 4, To: 6, AtTermEnd: true})
				require.NoError(t, err, "the cut can be taken back")
			})
		})
	}
}

func TestOfTwoChangesOnOneDayTheLaterOrderCounts(t *testing.T) {
	seatTest(t, func(t *testing.T, s *seatShop) {
		for _, change := range []zoom.SeatChange{{From: 6, To: 4, AtTermEnd: true}, {From: 4, To: 6, AtTermEnd: true}} {
			s.setSeats(change)
			s.Advance(time.Minute)
		}
		_, err := s.prepare(zoom.SeatChange{From: 6, To: 5, AtTermEnd: true})
		require.NoError(t, err)
	})
}

func TestOrderThatTheSubscriptionDoesNotShowYetIsAConflict(t *testing.T) {
	seatTest(t, func(t *testing.T, s *seatShop) {
		s.setSeats(zoom.SeatChange{From: 6, To: 9})
		_, err := s.prepare(zoom.SeatChange{From: 6, To: 7})
		require.ErrorIs(t, err, api.ErrConflict)
		require.ErrorContains(t, err, "in progress")

		s.Advance(time.Minute)
		s.showLines(oneYear, sixSeats)
		_, err = s.prepare(zoom.SeatChange{From: 6, To: 7})
		require.ErrorIs(t, err, api.ErrConflict)
		require.ErrorContains(t, err, "has set 9")
	})
}

func TestNothingIsPreparedIfTheOrdersCannotBeRead(t *testing.T) {
	seatTest(t, func(t *testing.T, s *seatShop) {
		s.replies[commerce.OpListOrders] = `<html>`
		_, err := s.prepare(zoom.SeatChange{From: 6, To: 7})
		require.ErrorIs(t, err, api.ErrBadResponse)
	})
}

func TestLineIsChosenOnlyWhereItIsCertain(t *testing.T) {
	const (
		second  = `,{"offer_name":"Pro","offer_price_list_id":"` + sandbox.PriceListPro + `","subscription_price_list_id":"SPL-2","quantity":6}`
		rooms   = `,{"offer_name":"Rooms","offer_price_list_id":"R","subscription_price_list_id":"SPL-3","quantity":6}`
		idle    = `,{"offer_price_list_id":"A","quantity":6,"status":"removed"},{"offer_name":"Flat fee","offer_price_list_id":"F"}`
		unnamed = `{"offer_name":"Pro","offer_price_list_id":"P","quantity":6}`
	)
	seatTest(t, func(t *testing.T, s *seatShop) {
		for _, c := range []struct{ lines, name, want string }{
			{sixSeats + idle, "", "SPL-1"}, {sixSeats + rooms, "rooms", "SPL-3"}, {sixSeats + rooms, "R", "SPL-3"}, {sixSeats + second, "SPL-2", "SPL-2"},
			{sixSeats + rooms, "", ""}, {sixSeats + second, "Pro", ""}, {sixSeats, "Rooms", ""}, {unnamed + "," + unnamed, "P", ""},
		} {
			s.showLines(oneYear, c.lines)
			prepared, err := s.prepare(zoom.SeatChange{Line: c.name, From: 6, To: 7})
			if c.want == "" {
				require.ErrorIs(t, err, api.ErrInvalid, "%+v", c)
				require.ErrorContains(t, err, `("Pro", 6 seats)`)
				continue
			}
			require.NoError(t, err, "%+v", c)
			assert.Equal(t, c.want, prepared.Order.AmendSubscriptions[0].UpdateOffers[0].SubscriptionPriceListID)
		}
	})
}

func TestOnlyATermThatHasAnEndAheadTakesAChangeAtItsEnd(t *testing.T) {
	seatTest(t, func(t *testing.T, s *seatShop) {
		for term, want := range map[string]error{
			`{"term_type":"Evergreen","end_date":"2099-01-01"}`: api.ErrInvalid,
			`{}`:                         api.ErrInvalid,
			`{"end_date":"next spring"}`: api.ErrBadResponse,
			`{"end_date":"2026-03-09"}`:  api.ErrConflict,
		} {
			s.showLines(term, sixSeats)
			_, err := s.prepare(zoom.SeatChange{From: 6, To: 4, AtTermEnd: true})
			require.ErrorIs(t, err, want, term)
			_, err = s.prepare(zoom.SeatChange{From: 6, To: 4})
			require.NoError(t, err, term)
		}
	})
}
