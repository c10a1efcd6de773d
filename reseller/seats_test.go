package reseller

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// shop has customers C1, C2 and so on, each with 8 licences of which 3 are used, and 4 rooms. Its client's journal spans the runs.
type shop struct {
	*sandbox.Sandbox
	*meter

	t       *testing.T
	vendors Vendors
	options SeatOptions
}

func withShop(t *testing.T, customers int, test func(*testing.T, shop), opts ...sandbox.Option) {
	t.Helper()
	withSandbox(t, func(t *testing.T, sb *sandbox.Sandbox) {
		for i := range customers {
			sb.AddCustomer(sandbox.Customer{Name: fmt.Sprint("C", i+1), Currency: []string{"USD", "EUR"}[i%2], Plans: []sandbox.Plan{
				{Key: "plan_base", Type: "yearly", Bought: 8, Used: 3}, {Key: "plan_zoom_rooms", Type: "zroom_yearly", Bought: 4, Used: 2},
			}})
		}
		zc, m := zoomClient(t, sb)
		test(t, shop{sb, m, t, Vendors{Zoom: zc}, SeatOptions{Key: "round"}})
	}, append(opts, sandbox.Empty())...)
}

func hostsRow(customer, to int) SeatRow {
	return SeatRow{Customer: Customer{Source: ZoomBilling, Name: fmt.Sprint("C", customer)}, From: 8, To: to}
}

func roomsRow(customer, to int) SeatRow {
	return SeatRow{Customer: Customer{Name: fmt.Sprint("C", customer)}, Product: "zroom_yearly", From: 4, To: to}
}

func seatsRow(customer, to int) SeatRow {
	return SeatRow{Subscription: fmt.Sprintf("A-S%07d", customer), Product: "Workplace Pro", From: 8, To: to}
}

func (s shop) preview(rows ...SeatRow) *SeatSheet {
	s.t.Helper()
	sheet, err := PreviewSeats(s.t.Context(), s.vendors, rows, s.options)
	require.NoError(s.t, err)
	return sheet
}

// apply returns the outcomes, in one line.
func (s shop) apply(rows ...SeatRow) string {
	s.t.Helper()
	sheet := s.preview(rows...)
	err := sheet.Apply(s.t.Context())
	assert.Equal(s.t, slices.ContainsFunc(sheet.Rows, func(r SeatResult) bool { return r.Outcome != SeatMade }), err != nil, err)
	return outcomesOf(sheet)
}

func outcomesOf(sheet *SeatSheet) string {
	var words []string
	for _, r := range sheet.Rows {
		if word := string(r.Outcome); r.Earlier {
			words = append(words, word+"(earlier)")
		} else {
			words = append(words, word)
		}
	}
	return strings.Join(words, " ")
}

func TestSheetIsPricedThenMadeOnceHoweverItIsSpelledOrSorted(t *testing.T) {
	withShop(t, 4, func(t *testing.T, s shop) {
		rooms := SeatRow{Subscription: "A-S0000001", Product: "rooms", From: 4, To: 5}
		stale := hostsRow(4, 5)
		stale.From = 9
		sheet := s.preview(seatsRow(1, 6), rooms, seatsRow(2, 7), hostsRow(3, 5), roomsRow(3, 3), stale, hostsRow(2, 8))
		assert.Equal(t, "ready ready ready ready ready stale", outcomesOf(sheet))
		assert.Equal(t, "[{EUR -144.00 -12.00 1} {USD 162.00 13.50 2}]", fmt.Sprint(sheet.Totals()))
		assert.False(t, sheet.Rows[3].CutsBelowUse())
		assert.True(t, s.preview(roomsRow(3, 1)).Rows[0].CutsBelowUse())
		assert.Empty(t, s.Ledger())

		require.ErrorIs(t, sheet.Apply(t.Context()), api.ErrConflict)
		assert.Equal(t, "made made made made made stale", outcomesOf(sheet))
		assert.Len(t, s.Ledger(), 5)
		assert.Equal(t, s.Ledger()[0].Reference, sheet.Rows[0].Order)

		s.Advance(48 * time.Hour)
		assert.Equal(t, "made made(earlier) made(earlier) made(earlier) made(earlier)", s.apply(
			hostsRow(4, 5),
			SeatRow{Customer: Customer{ID: "sub-00003", Name: "Its old name"}, Product: "ZOOM ROOMS", From: 4, To: 3},
			SeatRow{Customer: Customer{Name: "sub-00003"}, Plan: "yearly", Line: "plan_base", From: 8, To: 5},
			SeatRow{Customer: Customer{Name: " c2"}, Plan: sandbox.PriceListPro, From: 8, To: 7},
			SeatRow{Subscription: "A-S0000001", Line: "SPL-2", From: 4, To: 5},
		))
		assert.Len(t, s.Ledger(), 6)
	})
}

func TestKeyOfARowKeepsItsStoredForm(t *testing.T) {
	c := seatChange{SeatResult: SeatResult{SeatRow: SeatRow{From: 8, To: 5}}, line: seatLine{seatTarget: seatTarget{basePlan, "sub-1"}, name: keyBase}}
	assert.Equal(t, "march/sub-1/plan_base/8-5", c.key("march"))
	assert.Equal(t, "92fc00e4c72ba9f996f0824c21bf7ed2afd749996a63348db9f4c695cf95b6f7", c.key(strings.Repeat("k", api.MaxKeyLength)))
}

func TestEveryRowThatIsNotUnderstoodIsNamed(t *testing.T) {
	withShop(t, 3, func(t *testing.T, s shop) {
		s.AddCustomer(sandbox.Customer{Name: "c3"})
		s.AddCustomer(sandbox.Customer{Name: "Two\nLines"})
		rows, wants := []SeatRow{hostsRow(1, 5)}, []string{}
		for want, row := range map[string]SeatRow{
			"as row 1 does":            {Customer: Customer{ID: "sub-00001"}, Product: "yearly"},
			"no customer has \"C9\"":   {Customer: Customer{Name: "C9"}},
			"no customer has \"gone\"": {Customer: Customer{ID: "gone", Name: "C2"}},
			"stands for 2 customers":   {Customer: Customer{Name: "C3"}},
			"\"C1\" are not the same":  {Customer: Customer{ID: "sub-00002", Name: "C1"}},
			"Rooms\" are not the same": {Customer: Customer{ID: "sub-00002"}, Plan: "yearly", Product: "Zoom Rooms"},
			"no licences of \"Fax\"":   {Customer: Customer{Name: "C2"}, Product: "Fax"},
			"no licences of \"Telex":   {Customer: Customer{ID: "sub-00002"}, Line: "plan_base", Product: "Telex"},
			"Two Lines has no":         {Customer: Customer{ID: "sub-00005"}, Product: "Fax"},
			"several lines of C2":      {Customer: Customer{Name: "C2"}},
			"several lines of sub":     {Subscription: "A-S0000002"},
			"no subscription":          {Subscription: "A-S0000099"},
			"not of \"C1\"":            {Subscription: "A-S0000002", Customer: Customer{Name: "C1"}, Product: "Rooms"},
			"Zoho":                     {Customer: Customer{Source: ZohoMail, Name: "C1"}},
			"neither a customer":       {Product: "Rooms"},
			"at least 1":               {Customer: Customer{Name: "C2"}, From: -1},
			"smudged":                  {Unreadable: errors.New("smudged")},
		} {
			row.From, row.To = row.From*9+8, 6
			rows, wants = append(rows, row), append(wants, fmt.Sprintf("(?m)^row %d: .*%s", len(rows)+1, want))
		}
		_, err := PreviewSeats(t.Context(), s.vendors, rows, SeatOptions{Key: "round"})
		require.ErrorIs(t, err, api.ErrInvalid)
		for _, want := range wants {
			assert.Regexp(t, want, err.Error())
		}
		assert.NotContains(t, err.Error(), "row 1:")
	})
}

// nineMore is the price of nine seats. Allowing it gets an order past the preview of a Zoom that adds the quantity.
var nineMore = wire.MustDecimal("1296")

func TestSheetIsRightOrLoudUnderEachReadingOfZoom(t *testing.T) {
	for reading, want := range map[sandbox.Reading]struct {
		first, again string
		writes       int
	}{
		sandbox.QuantityAdds:        {"not_shown not_sent refused not_sent not_sent not_sent", "not_shown(earlier) not_sent refused not_sent not_sent not_sent", 1},
		sandbox.AddonHostsAdd:       {"made made made not_shown not_sent made", "not_shown(earlier) not_sent", 5},
		sandbox.HostCutWaits:        {"made made made not_shown not_sent not_shown", "not_shown(earlier) not_sent not_shown(earlier)", 5},
		sandbox.CutRefusedInPreview: {"made made refused made made made", "made(earlier) refused made(earlier)", 5},
		sandbox.CutFailsOrder:       {"made made refused made made made", "made(earlier) refused(earlier) made(earlier)", 6},
		sandbox.PreviewUnsigned:     {"made made refused made made made", "made(earlier) refused made(earlier)", 5},
		sandbox.PreviewLeavesDraft:  {"made made made made made made", "made(earlier) made(earlier) made(earlier)", 6},
	} {
		t.Run(string(reading), func(t *testing.T) {
			withShop(t, 6, func(t *testing.T, s shop) {
				if reading == sandbox.QuantityAdds {
					s.options.MaxPrice = nineMore
				}
				rows := []SeatRow{seatsRow(1, 9), seatsRow(2, 9), seatsRow(3, 5), roomsRow(4, 3), roomsRow(5, 3), hostsRow(6, 5)}
				assert.Equal(t, want.first, s.apply(rows...))
				assert.Contains(t, s.apply(rows...), want.again)
				slices.Reverse(rows)
				s.apply(rows...)
				assert.Len(t, s.Ledger(), want.writes)
			}, sandbox.WithReadings(reading))
		})
	}
}

func TestRefusalOfTheFirstOrderMakesTheNextGoAlone(t *testing.T) {
	withShop(t, 3, func(t *testing.T, s shop) {
		s.options.MaxPrice = nineMore
		s.Inject(sandbox.Fault{Operation: commerce.OpCreateOrder})
		assert.Equal(t, "refused not_shown not_sent", s.apply(seatsRow(1, 9), seatsRow(2, 9), seatsRow(3, 9)))

		s.answer("/subscriptions/A-S0000002", http.StatusBadGateway, "<html>")
		assert.Equal(t, "not_sent not_sent not_sent", s.apply(seatsRow(1, 9), seatsRow(2, 9), seatsRow(3, 9)), "the row that went wrong is hidden")
		assert.Len(t, s.Ledger(), 1)
	}, sandbox.WithReadings(sandbox.QuantityAdds))
}

func TestFirstOrderInDoubtHoldsTheRestUntilItShows(t *testing.T) {
	withShop(t, 2, func(t *testing.T, s shop) {
		s.Inject(sandbox.Fault{Operation: commerce.OpCreateOrder, Kind: sandbox.DropThenApply})
		rooms := SeatRow{Subscription: "A-S0000001", Product: "Rooms", From: 4, To: 5}
		assert.Equal(t, "in_doubt not_sent not_sent", s.apply(seatsRow(1, 9), rooms, hostsRow(2, 5)))
		assert.Equal(t, "in_doubt not_sent", s.apply(seatsRow(1, 9), hostsRow(2, 5)))
		s.Advance(6 * time.Minute)
		assert.Equal(t, "made made made(earlier)", s.apply(hostsRow(2, 5), rooms, seatsRow(1, 9)))
		assert.Len(t, s.Ledger(), 3)
	}, sandbox.WithLag(sandbox.Lag{Writes: 5 * time.Minute}))
}

func TestWhatZoomCannotShowCostsOnlyItsRow(t *testing.T) {
	withShop(t, 4, func(t *testing.T, s shop) {
		s.answer("/sub-00001/plans$", http.StatusBadGateway, "<html>")
		s.answer("/sub-00002/plans/usage", http.StatusOK, "<html>")
		s.Inject(sandbox.Fault{Operation: billing.OpUpdateBasePlan, Match: "sub-00003"})
		sheet := s.preview(hostsRow(1, 5), hostsRow(2, 5), hostsRow(3, 5), hostsRow(4, 5))
		assert.Contains(t, strings.Join(sheet.Rows[1].Preview.Warnings, ""), "in use could not be read")
		require.ErrorIs(t, sheet.Apply(t.Context()), api.ErrServer)
		assert.Equal(t, "not_sent made refused made", outcomesOf(sheet))
	})
}

func TestMaxPriceLimitsEachRow(t *testing.T) {
	withShop(t, 4, func(t *testing.T, s shop) {
		rows := []SeatRow{seatsRow(1, 9), seatsRow(2, 10), seatsRow(3, 9), hostsRow(4, 9), roomsRow(4, 3)}
		sheet, err := PreviewSeats(t.Context(), s.vendors, rows, SeatOptions{Key: "round", MaxPrice: wire.MustDecimal("144")})
		require.NoError(t, err)
		require.ErrorIs(t, sheet.Apply(t.Context()), zoom.ErrPrice)
		assert.Equal(t, "made refused made refused made", outcomesOf(sheet))
	})
}

func TestApplyNeedsAKeyAndStopsWithItsContext(t *testing.T) {
	withShop(t, 2, func(t *testing.T, s shop) {
		rows := []SeatRow{seatsRow(1, 9), seatsRow(2, 9)}
		sheet, err := PreviewSeats(t.Context(), s.vendors, rows, SeatOptions{})
		require.NoError(t, err)
		require.ErrorIs(t, sheet.Apply(t.Context()), api.ErrInvalid)

		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		sheet, err = PreviewSeats(ctx, s.vendors, rows, SeatOptions{Key: "round", Progress: func(p Progress) {
			if p == (Progress{Done: 1, Found: 2}) {
				cancel()
			}
		}})
		require.NoError(t, err)
		require.ErrorIs(t, sheet.Apply(ctx), context.Canceled)
		assert.Equal(t, "made not_sent", outcomesOf(sheet))
		assert.Equal(t, "made(earlier) made", s.apply(rows...))
	})
}

func TestCustomerWithTwoSubscriptionsIsNeverGuessedAt(t *testing.T) {
	withShop(t, 2, func(t *testing.T, s shop) {
		const owner = `"status": "active", "subscription_owner": {"crm_account_number": "A-1", "account_name": "Both"}`
		s.answer(`/commerce/subscriptions\?`, http.StatusOK, `{"subscription_list": [
			{"subscription_number": "A-S0000001", `+owner+`}, {"subscription_number": "A-S0000002", `+owner+`}]}`)
		_, err := FindSubscription(t.Context(), s.vendors, "both")
		require.ErrorIs(t, err, api.ErrInvalid)
		require.ErrorContains(t, err, "A-S0000001, A-S0000002")
		_, err = PreviewSeats(t.Context(), s.vendors, []SeatRow{{Customer: Customer{Name: "Both"}, Product: "Rooms", From: 4, To: 3}}, s.options)
		require.ErrorContains(t, err, "several lines of Both")
	})
}

func TestSheetAndChangeTakeTheSameEntryOfALine(t *testing.T) {
	entry := func(seats int, start string) string {
		return fmt.Sprintf(`{"offer_name": "Workplace Pro", "offer_price_list_id": %q, "subscription_price_list_id": "SPL-1",
			"status": "active", "quantity": %d, "start_date": %q}`, sandbox.PriceListPro, seats, start)
	}
	for _, entries := range []string{
		entry(5, "1999-02-01") + "," + entry(8, "1999-01-01"),
		entry(8, "1999-01-01") + "," + entry(5, "1999-02-01"),
		entry(8, "1999-01-01") + "," + entry(5, "1999-01-01"),
	} {
		withShop(t, 1, func(t *testing.T, s shop) {
			s.answer("/subscriptions/A-S0000001$", http.StatusOK, `{"subscription_number": "A-S0000001", "subscription_lines": [`+entries+`]}`)
			row := s.preview(seatsRow(1, 9)).Rows[0]
			require.ErrorContains(t, row.Err, "has 5 seats, not 8", entries)
			assert.Equal(t, SeatStale, row.Outcome, entries)
		})
	}
}

// A total that was put right in Zoom's portal looks just like one that the change has set.
func TestFirstChangeMendedByHandProvesNothing(t *testing.T) {
	for reading, row := range map[sandbox.Reading]func(customer int) SeatRow{
		sandbox.AddonHostsAdd: func(customer int) SeatRow { return roomsRow(customer, 3) },
		sandbox.QuantityAdds:  func(customer int) SeatRow { return seatsRow(customer, 9) },
	} {
		t.Run(string(reading), func(t *testing.T) {
			withShop(t, 4, func(t *testing.T, s shop) {
				s.options.MaxPrice = nineMore
				rows := []SeatRow{row(1), row(2), row(3), row(4)}
				require.Equal(t, "not_shown not_sent not_sent not_sent", s.apply(rows...))

				s.answer("/sub-00001/plans$", http.StatusOK, `{"plan_zoom_rooms": {"type": "zroom_yearly", "hosts": 3}}`)
				s.answer("/subscriptions/A-S0000001$", http.StatusOK, `{"subscription_number": "A-S0000001", "subscription_lines": [
					{"offer_name": "Workplace Pro", "subscription_price_list_id": "SPL-1", "quantity": 9}]}`)
				assert.Equal(t, "made(earlier) not_shown not_sent not_sent", s.apply(rows...))
				assert.Equal(t, "made(earlier) not_shown(earlier) not_sent not_sent", s.apply(rows...))
				assert.Len(t, s.Ledger(), 2)
			}, sandbox.WithReadings(reading))
		})
	}
}

func TestRowThatAnEarlierRunMadeIsNotedIfItsTotalHasMovedOn(t *testing.T) {
	withShop(t, 1, func(t *testing.T, s shop) {
		back := hostsRow(1, 8)
		back.From = 5
		s.apply(hostsRow(1, 5))
		assert.Empty(t, s.preview(hostsRow(1, 5)).Notes)
		s.apply(back)
		assert.Contains(t, strings.Join(s.preview(hostsRow(1, 5)).Notes, ""), "row 1 (C1) was made earlier under this key, but now has 8")
	})
}

func TestOrderThatEndsDuringASecondPreviewGetsNoNote(t *testing.T) {
	withShop(t, 1, func(t *testing.T, s shop) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		require.ErrorIs(t, s.preview(seatsRow(1, 9)).Apply(ctx), api.ErrNotShown)
		sheet := s.preview(seatsRow(1, 9))
		assert.Equal(t, "made(earlier)", outcomesOf(sheet))
		assert.Empty(t, sheet.Notes)
	})
}
