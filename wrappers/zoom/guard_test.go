package zoom_test

import (
	"context"
	"encoding/json"
	"errors"
	"log/slog"
	"net/http"
	"regexp"
	"strconv"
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

// failingLoad is a journal whose nth Load fails.
type failingLoad struct {
	api.Journal

	n int
}

func (j *failingLoad) Load(ctx context.Context, id string) ([]byte, time.Duration, error) {
	if j.n--; j.n == 0 {
		return nil, 0, context.DeadlineExceeded
	}
	return j.Journal.Load(ctx, id)
}

// lose leaves a change from six to nine in doubt. It never arrives.
func (s *seatShop) lose(op *wire.Operation, set setter, opts ...api.CallOption) error {
	s.t.Helper()
	s.Inject(sandbox.Fault{Operation: op, Kind: sandbox.Drop})
	_, err := set(s.zc, 6, 9, opts...)
	require.ErrorIs(s.t, err, api.ErrOutcomeUnknown)
	return err
}

// amendment is the order that SetSeats would send.
func (s *seatShop) amendment(change zoom.SeatChange) commerce.OrderRequest {
	s.t.Helper()
	prepared, err := s.prepare(change)
	require.NoError(s.t, err)
	return prepared.Order
}

// outsider shares no journal with the shop's clients.
func (s *seatShop) outsider() *zoom.Client {
	return s.newClient(api.WithJournal(api.NewMemoryJournal()))
}

func TestChangeIsNotSentIfAnyReadingOfTheJournalFails(t *testing.T) {
	forBoth(t, func(t *testing.T, s *seatShop, op *wire.Operation, set setter) {
		_ = s.lose(op, set, api.IdempotencyKey("first"))
		for n := 1; n <= 3; n++ { // its own record, the one in doubt, and the history
			_, err := set(s.newClient(api.WithJournal(&failingLoad{s.journal, n})), 6, 20)
			require.ErrorIs(t, err, api.ErrJournal, "load %d", n)
		}
		assert.Len(t, s.writes, 1)
	})
}

func TestDamagedRecordHoldsBackWhatHasNoKeyOfItsOwnUntilItIsSettled(t *testing.T) {
	forBoth(t, func(t *testing.T, s *seatShop, _ *wire.Operation, set setter) {
		_, err := s.journal.Swap(t.Context(), "zoom-0123", nil, []byte(`{"version":1,"sta`), 0)
		require.NoError(t, err)
		zc := s.newClient(api.JournalEveryWrite())
		options := func(opts ...api.CallOption) error {
			return zc.Do(t.Context(), api.Request{Method: http.MethodPatch, Path: "/accounts/" + s.account + "/options", Body: struct{}{}}, nil, opts...)
		}

		require.NoError(t, options(api.IdempotencyKey("k")))
		require.ErrorIs(t, options(), api.ErrJournal)
		_, err = set(zc, 6, 9, api.IdempotencyKey("another"))
		require.ErrorIs(t, err, api.ErrJournal)
		assert.Len(t, s.writes, 1)

		id := regexp.MustCompile(`settle (zoom-0123-\w+)`).FindStringSubmatch(err.Error())
		require.NotNil(t, id, err)
		require.NoError(t, api.Settle(t.Context(), s.journal, id[1], api.DidNotHappen))
		assert.Equal(t, "sent", s.must(set(zc, 6, 9)))
	})
}

func TestEveryCheckIsMadeAgainAfterAPrompt(t *testing.T) {
	for name, meanwhile := range map[string]func(*seatShop, *wire.Operation, setter){
		"another change goes into doubt": func(s *seatShop, op *wire.Operation, set setter) { _ = s.lose(op, set, api.IdempotencyKey("k")) },
		"somebody else changes it":       func(s *seatShop, _ *wire.Operation, set setter) { s.must(set(s.outsider(), 6, 9)) },
	} {
		t.Run(name, func(t *testing.T) {
			forBoth(t, func(t *testing.T, s *seatShop, op *wire.Operation, set setter) {
				_, err := set(s.newClient(), 6, 8, api.Confirm(func(context.Context, api.Proposal) error {
					meanwhile(s, op, set)
					return nil
				}))
				require.ErrorIs(t, err, api.ErrConflict)
				assert.Len(t, s.writes, 1)
			})
		})
	}
}

func TestChangeThatDiffersAtEachReadingIsNotProposedForEver(t *testing.T) {
	seatTest(t, func(t *testing.T, s *seatShop) {
		var asked int
		_, err := s.zc.Billing.Plans.SetHosts(t.Context(), s.account, zoom.HostChange{From: 6, To: 9}, api.Confirm(func(context.Context, api.Proposal) error {
			if asked++; asked > 20 {
				return errors.New("asked for ever")
			}
			s.replies[billing.OpGetPlans] = `{"plan_base":{"type":"yearly","hosts":6,"active_hosts":` + strconv.Itoa(asked%2+1) + `}}`
			return nil
		}))
		require.ErrorIs(t, err, api.ErrConflict)
		assert.Empty(t, s.writes)
	})
}

func TestChangeWhoseOrderCannotBeReadIsJudgedByItsTotal(t *testing.T) {
	for _, atTermEnd := range []bool{false, true} {
		seatTest(t, func(t *testing.T, s *seatShop) {
			set := func() error {
				change := zoom.SeatChange{From: 6, To: 9, AtTermEnd: atTermEnd}
				_, err := s.zc.Commerce.Subscriptions.SetSeats(t.Context(), s.subscription, change, api.IdempotencyKey("k"), zoom.WaitForTotal())
				return err
			}
			s.Inject(sandbox.Fault{Operation: commerce.OpCreateOrder, Kind: sandbox.Drop})
			require.NoError(t, api.SettleWithReference(t.Context(), s.journal, api.InDoubtID(set()), "O-404")) // a number, or a slip

			require.ErrorIs(t, set(), api.ErrNotShown)
			s.showLines(oneYear, strings.Replace(sixSeats, `"quantity":6`, `"quantity":9`, 1))
			require.NoError(t, set())
		})
	}
}

func TestConfirmShowsAChangeOnceAndCanStopIt(t *testing.T) {
	forBoth(t, func(t *testing.T, s *seatShop, _ *wire.Operation, set setter) {
		var shown []api.Proposal
		answer := func(err error) api.CallOption {
			return api.Confirm(func(_ context.Context, p api.Proposal) error { shown = append(shown, p); return err })
		}
		no, key := errors.New("no"), api.IdempotencyKey("k")
		_, err := set(s.zc, 6, 9, key, answer(no))
		require.ErrorIs(t, err, no)
		_, err = set(s.newClient(api.ReadOnly()), 6, 9, key, answer(nil))
		require.ErrorIs(t, err, api.ErrReadOnly)
		assert.Empty(t, s.writes)

		assert.Equal(t, "sent", s.must(set(s.zc, 6, 9, key, answer(nil))))
		assert.Equal(t, "replayed", s.must(set(s.zc, 6, 9, key, answer(no))))
		require.Len(t, shown, 3)
		assert.JSONEq(t, s.writes[0], shown[2].Body)
	})
}

func TestChangeThatZoomDoesNotShowYetHoldsBackOneUnderAnyKey(t *testing.T) {
	forBoth(t, func(t *testing.T, s *seatShop, _ *wire.Operation, set setter) {
		s.SetLag(sandbox.Lag{Lists: time.Hour})
		s.replies[billing.OpGetPlans] = `{"plan_base":{"type":"yearly","hosts":6}}`
		s.must(set(s.zc, 6, 9, api.IdempotencyKey("first")))
		for _, opts := range [][]api.CallOption{nil, {api.IdempotencyKey("second")}} {
			_, err := set(s.newClient(), 6, 9, opts...)
			require.ErrorIs(t, err, api.ErrConflict)
		}
		assert.Len(t, s.writes, 1)
	})
}

func TestPlainAmendmentHoldsBackAChangeOfItsSubscription(t *testing.T) {
	for name, send := range map[string]func(*seatShop, commerce.OrderRequest) error{
		"by its number": func(s *seatShop, order commerce.OrderRequest) error {
			_, err := s.zc.Commerce.Orders.Create(s.t.Context(), order, api.IdempotencyKey("k"))
			return err
		},
		"through Do, with no key": func(s *seatShop, order commerce.OrderRequest) error {
			return s.newClient(api.JournalEveryWrite()).Do(s.t.Context(), api.Request{Method: "post", Path: "/commerce/order", Body: order}, nil)
		},
	} {
		for _, lost := range []bool{true, false} {
			seatTest(t, func(t *testing.T, s *seatShop) {
				s.SetLag(sandbox.Lag{Lists: time.Hour})
				if lost {
					s.Inject(sandbox.Fault{Operation: commerce.OpCreateOrder, Kind: sandbox.ApplyThenDrop})
				}
				require.Equal(t, lost, send(s, s.amendment(zoom.SeatChange{From: 6, To: 7})) != nil, name)

				_, err := s.zc.Commerce.Subscriptions.SetSeats(t.Context(), s.subscription, zoom.SeatChange{From: 6, To: 8})
				require.ErrorIs(t, err, api.ErrConflict, name)
				assert.Len(t, s.Ledger(), 1, name)
			})
		}
	}
}

func TestAmendmentThatNamesNoSubscriptionMayBeOfAny(t *testing.T) {
	seatTest(t, func(t *testing.T, s *seatShop) {
		order := s.amendment(zoom.SeatChange{From: 6, To: 7})
		order.AmendSubscriptions[0].SubscriptionNumber, order.AmendSubscriptions[0].ZoomAccountNumber = "", "7001"
		s.Inject(sandbox.Fault{Operation: commerce.OpCreateOrder, Kind: sandbox.Drop})
		_, lost := s.zc.Commerce.Orders.Create(t.Context(), order, api.IdempotencyKey("k"))

		_, err := s.zc.Commerce.Subscriptions.SetSeats(t.Context(), s.subscription, zoom.SeatChange{From: 6, To: 8})
		require.ErrorIs(t, err, api.ErrConflict)
		assert.Equal(t, []string{s.inDoubt()[0].ID, s.inDoubt()[0].ID}, []string{api.InDoubtID(lost), api.InDoubtID(err)})
	})
}

func TestFulfilmentHoldsBackAChangeOfSeatsOnlyWhileItIsInDoubt(t *testing.T) {
	seatTest(t, func(t *testing.T, s *seatShop) {
		s.Inject(sandbox.Fault{Operation: commerce.OpFulfillQuote, Kind: sandbox.Drop})
		lost := s.zc.Commerce.Quotes.Fulfill(t.Context(), "QR-1", commerce.QuoteFulfillment{
			PONumber: "PO-1", Documents: []commerce.AttachmentRef{{DocumentType: commerce.AttachmentTypePurchaseOrder, DocumentReferenceID: "D-1"}},
		}, api.IdempotencyKey("k"))
		_, err := s.zc.Commerce.Subscriptions.SetSeats(t.Context(), s.subscription, zoom.SeatChange{From: 6, To: 8})
		require.ErrorIs(t, err, api.ErrConflict)

		require.NoError(t, api.Settle(t.Context(), s.journal, api.InDoubtID(lost), api.Happened))
		s.setSeats(zoom.SeatChange{From: 6, To: 8})
	})
}

func TestChangeInDoubtHoldsBackTheSameOrderInAnyOrderOfMembers(t *testing.T) {
	seatTest(t, func(t *testing.T, s *seatShop) {
		s.Inject(sandbox.Fault{Operation: commerce.OpCreateOrder, Kind: sandbox.Drop})
		_, err := s.zc.Commerce.Subscriptions.SetSeats(t.Context(), s.subscription, zoom.SeatChange{From: 6, To: 9})
		require.ErrorIs(t, err, api.ErrOutcomeUnknown)
		assert.True(t, s.inDoubt()[0].Keyless)

		var sorted map[string]any // which encoding/json writes by name, at every depth
		require.NoError(t, json.Unmarshal([]byte(s.writes[0]), &sorted))
		for _, opts := range [][]api.CallOption{nil, {api.IdempotencyKey("added")}} {
			err := s.newClient(api.JournalEveryWrite()).Do(t.Context(), api.Request{Method: "POST", Path: "/commerce/order", Body: sorted}, nil, opts...)
			require.ErrorIs(t, err, api.ErrOutcomeUnknown)
		}
		assert.Len(t, s.writes, 1)
	})
}

func TestOnlyAnOrderThatAgreesStandsForALostChange(t *testing.T) {
	for name, c := range map[string]struct {
		theirs zoom.SeatChange
		proves bool
	}{
		"the same":           {zoom.SeatChange{From: 6, To: 9, PONumber: "PO-1"}, true},
		"at the term's end":  {zoom.SeatChange{From: 6, To: 9, PONumber: "PO-1", AtTermEnd: true}, false},
		"another PO number":  {zoom.SeatChange{From: 6, To: 9, PONumber: "PO-2"}, false},
		"with another total": {zoom.SeatChange{From: 6, To: 8, PONumber: "PO-1"}, false},
	} {
		seatTest(t, func(t *testing.T, s *seatShop) {
			ours := func() error {
				change := zoom.SeatChange{From: 6, To: 9, PONumber: "PO-1"}
				_, err := s.zc.Commerce.Subscriptions.SetSeats(t.Context(), s.subscription, change, api.IdempotencyKey("k"))
				return err
			}
			s.Inject(sandbox.Fault{Operation: commerce.OpCreateOrder, Kind: sandbox.Drop})
			require.ErrorIs(t, ours(), api.ErrOutcomeUnknown)
			_, err := s.outsider().Commerce.Subscriptions.SetSeats(t.Context(), s.subscription, c.theirs)
			require.NoError(t, err)

			for range 2 { // in progress, and then completed
				assert.Equal(t, !c.proves, errors.Is(ours(), api.ErrOutcomeUnknown), name)
				s.Advance(time.Minute)
			}
		})
	}
}

func TestTotalThatALaterWriteExplainsProvesNothingUntilTheSettlingTime(t *testing.T) {
	seatTest(t, func(t *testing.T, s *seatShop) {
		ours := func() error {
			_, err := s.zc.Billing.Plans.SetHosts(t.Context(), s.account, zoom.HostChange{From: 6, To: 9})
			return err
		}
		s.Inject(sandbox.Fault{Operation: billing.OpUpdateBasePlan, Kind: sandbox.Drop})
		require.ErrorIs(t, ours(), api.ErrOutcomeUnknown)
		require.NoError(t, s.zc.Billing.Plans.UpdateBase(t.Context(), s.account, billing.BasePlanUpdate{Type: "yearly", Hosts: new(9)}, api.IdempotencyKey("k")))

		require.ErrorIs(t, ours(), api.ErrOutcomeUnknown, "it may still arrive, and undo the next change")
		time.Sleep(15 * time.Minute)
		require.NoError(t, ours())
	})
}

func TestChangeThatWasNeverSeenToHoldIsNotReplayedAsDone(t *testing.T) {
	forBoth(t, func(t *testing.T, s *seatShop, _ *wire.Operation, set setter) {
		show := func(total string) {
			s.replies[billing.OpGetPlans] = `{"plan_base":{"type":"yearly","hosts":` + total + `}}`
			s.showLines(oneYear, strings.Replace(sixSeats, `"quantity":6`, `"quantity":`+total, 1))
		}
		opts := []api.CallOption{api.IdempotencyKey("k"), zoom.WaitForTotal()}
		s.must(set(s.zc, 6, 9, opts[0]))
		s.Advance(time.Minute)

		show("15")
		for range 2 {
			_, err := set(s.zc, 6, 9, opts...)
			require.ErrorIs(t, err, api.ErrNotShown)
			require.ErrorContains(t, err, "shows 15 in all, not 9, so it may have added")
		}
		show("9")
		assert.Equal(t, "replayed", s.must(set(s.zc, 6, 9, opts...)))
		show("7")
		assert.Equal(t, "replayed", s.must(set(s.zc, 6, 9, opts...)), "it held once, and has been changed since")
		assert.Len(t, s.writes, 1)
	})
}

func TestRecoveredChangeLeavesOneLogRecordThatPagesNobody(t *testing.T) {
	forBoth(t, func(t *testing.T, s *seatShop, op *wire.Operation, set setter) {
		var log strings.Builder
		var reports []api.CallReport
		zc := s.newClient(api.WithLogger(slog.New(slog.NewTextHandler(&log, nil))), api.WithObserver(func(_ context.Context, r api.CallReport) {
			reports = append(reports, r)
		}))
		s.SetLag(sandbox.Lag{Writes: 10 * time.Second})
		s.Inject(sandbox.Fault{Operation: op, Kind: sandbox.DropThenApply})
		s.must(set(zc, 6, 9, api.IdempotencyKey("k")))

		assert.Regexp(t, `^[^\n]*level=INFO msg=write .* outcome=recovered .* attempts=1 key=k [^\n]*\n$`, log.String())
		first, last := reports[0], reports[len(reports)-1]
		reference := map[*wire.Operation]string{commerce.OpCreateOrder: s.Ledger()[0].Reference}[op]
		assert.Equal(t, []string{"ok", "recovered", reference}, []string{first.Outcome, last.Outcome, last.Reference})
		assert.GreaterOrEqual(t, last.Duration, 10*time.Second)
	})
}

func TestChangeSettledAsHappenedGoesOnOnceItsTotalShows(t *testing.T) {
	forBoth(t, func(t *testing.T, s *seatShop, op *wire.Operation, set setter) {
		s.SetLag(sandbox.Lag{Writes: time.Hour})
		s.Inject(sandbox.Fault{Operation: op, Kind: sandbox.DropThenApply})
		key := api.IdempotencyKey("k")
		_, err := set(s.zc, 6, 9, key)
		s.Advance(2 * time.Hour)
		require.NoError(t, api.Settle(t.Context(), s.journal, api.InDoubtID(err), api.Happened))

		_, err = set(s.zc, 6, 9, key)
		require.ErrorIs(t, err, api.ErrAlreadyDone)
		if op == billing.OpUpdateBasePlan {
			_, err = s.zc.Billing.Plans.SetHosts(t.Context(), s.account, zoom.HostChange{From: 6, To: 9}, key, zoom.WaitForTotal())
		} else {
			_, err = s.zc.Commerce.Subscriptions.SetSeats(t.Context(), s.subscription, zoom.SeatChange{From: 6, To: 9}, key, zoom.WaitForTotal())
		}
		require.NoError(t, err)
		assert.Len(t, s.writes, 1)
	})
}
