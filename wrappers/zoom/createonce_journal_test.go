package zoom_test

import (
	"context"
	"net/http"
	"regexp"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func (s *onceShop) seats(poNumber, subscription string) commerce.OrderRequest {
	today := wire.DateOf(s.Now())
	return commerce.OrderRequest{
		Header: commerce.OrderHeader{OrderDate: today, PONumber: poNumber},
		AmendSubscriptions: []commerce.Amendment{{
			SubscriptionNumber: subscription,
			UpdateOffers:       []commerce.OfferUpdate{{OfferPriceListID: sandbox.PriceListPro, Quantity: new(12), StartDate: today}},
		}},
	}
}

func (s *onceShop) subscriptionOf(placed *zoom.PlacedOrder) string {
	order, err := s.orders.Wait(s.t.Context(), placed.OrderReferenceID)
	require.NoError(s.t, err)
	return order.CreateSubscriptions[0].SubscriptionNumber
}

func TestCreateOnceQueuedBehindACallerThatGaveUpBuysNothing(t *testing.T) {
	shared := api.WithJournal(api.NewMemoryJournal())
	for name, clients := range map[string]func(*onceShop) (a, b *zoom.Orders){
		"one client":       func(s *onceShop) (a, b *zoom.Orders) { return s.orders, s.orders },
		"two clients":      func(s *onceShop) (a, b *zoom.Orders) { return s.orders, s.newClient() },
		"a shared journal": func(s *onceShop) (a, b *zoom.Orders) { return s.newClient(shared), s.newClient(shared) },
	} {
		onceTest(t, func(t *testing.T, s *onceShop) {
			a, b := clients(s)
			s.SetLag(sandbox.Lag{Writes: time.Second}) // which the clients do not know of
			s.Inject(sandbox.Fault{Operation: commerce.OpCreateOrder, Kind: sandbox.HangThenApply})
			ctx, cancel := context.WithTimeout(t.Context(), 400*time.Millisecond)
			defer cancel()
			go func() { _, _ = a.CreateOnce(ctx, s.order("PO-1")) }()
			synctest.Wait()

			placed, err := b.CreateOnce(t.Context(), s.order("PO-1"))

			require.NoError(t, err, name)
			assert.True(t, placed.Existing && placed.Replayed, name)
			assert.EqualValues(t, 1, s.creates.Load(), name)
		})
	}
}

func TestCreateOnceCallsThatShareAJournalBuyOnceWhileTheListLags(t *testing.T) {
	onceTest(t, func(t *testing.T, s *onceShop) {
		shared := api.WithJournal(api.NewMemoryJournal())
		var calls sync.WaitGroup
		for range 8 {
			orders := s.newClient(shared)
			calls.Go(func() {
				_, err := orders.CreateOnce(t.Context(), s.order("PO-1"))
				assert.NoError(t, err)
			})
		}
		calls.Wait()

		assert.Len(t, s.Ledger(), 1)
	}, sandbox.WithLatency(time.Second), sandbox.WithLag(sandbox.Lag{Lists: time.Hour}))
}

func TestCreateOnceSendsAgainOnlyAfterTheSettlingTimeAndAWholeLookUp(t *testing.T) {
	onceTest(t, func(t *testing.T, s *onceShop) {
		s.Inject(sandbox.Fault{Operation: commerce.OpCreateOrder, Kind: sandbox.Drop})
		isUnsure := func() {
			t.Helper()
			_, err := s.orders.CreateOnce(t.Context(), s.order("PO-1"))
			assert.ErrorIs(t, err, api.ErrOutcomeUnknown)
			assert.EqualValues(t, 1, s.creates.Load())
		}
		isUnsure()
		time.Sleep(9 * time.Minute)
		isUnsure()
		time.Sleep(time.Minute)
		s.Inject(sandbox.Fault{Operation: commerce.OpListOrders, Kind: sandbox.Refuse})
		isUnsure()

		assert.False(t, s.place("PO-1").Existing)
	}, sandbox.WithLag(sandbox.Lag{Lists: 6 * time.Minute, Writes: 4 * time.Minute}))
}

func TestCreateOnceEndsTheDoubtWhenTheOrderShows(t *testing.T) {
	onceTest(t, func(t *testing.T, s *onceShop) {
		journal := api.NewMemoryJournal()
		s.orders = s.newClient(api.WithJournal(journal))
		s.Inject(sandbox.Fault{Operation: commerce.OpCreateOrder, Kind: sandbox.ApplyThenDrop})
		_, err := s.orders.CreateOnce(t.Context(), s.order("PO-1"))
		require.ErrorIs(t, err, api.ErrOutcomeUnknown)
		doubts, _ := api.WritesInDoubt(t.Context(), journal)
		require.Len(t, doubts, 1)
		assert.Equal(t, "PO-1", doubts[0].Key)

		time.Sleep(time.Minute)
		assert.True(t, s.place("PO-1").Replayed)

		doubts, _ = api.WritesInDoubt(t.Context(), journal)
		assert.Empty(t, doubts)
	}, sandbox.WithLag(sandbox.Lag{Lists: time.Minute}))
}

func TestCreateOnceTellsCustomersAndRequestsApart(t *testing.T) {
	for _, lag := range []time.Duration{0, time.Hour} {
		onceTest(t, func(t *testing.T, s *onceShop) {
			first := s.place("PO-1001")
			assert.True(t, s.place("PO-1001").Replayed)
			s.customer = s.AddCustomer(sandbox.Customer{Name: "Summit Legal"})
			theirs := s.subscriptionOf(s.place("PO-2"))

			for _, order := range []commerce.OrderRequest{s.order("PO-1001"), s.seats("PO-1001", theirs)} {
				placed, err := s.orders.CreateOnce(t.Context(), order)
				require.ErrorIs(t, err, api.ErrConflict, "lag %v", lag)
				assert.Equal(t, first.OrderReferenceID, placed.OrderReferenceID)
			}
			placed, err := s.orders.CreateOnce(t.Context(), s.seats("PO-1001", s.subscriptionOf(first)))
			require.NoError(t, err)
			assert.True(t, placed.Existing)
			assert.False(t, placed.Replayed)
			assert.EqualValues(t, 2, s.creates.Load())
		}, sandbox.WithLag(sandbox.Lag{Lists: lag}))
	}
}

// numberless takes po_number out of the replies whose path matches.
func (s *onceShop) numberless(paths string) scripted.Transport {
	return func(r *http.Request) (*http.Response, error) {
		resp, err := s.RoundTrip(r)
		if err != nil || !regexp.MustCompile(paths).MatchString(r.URL.Path) {
			return resp, err
		}
		return scripted.Rewrite(resp, strings.NewReplacer(`"po_number"`, `"po_renamed"`).Replace)
	}
}

func TestCreateOnceDoesNotSkipARowWithoutItsNumber(t *testing.T) {
	for paths, want := range map[string]error{`/orders$`: nil, `/orders`: api.ErrBadResponse} {
		onceTest(t, func(t *testing.T, s *onceShop) {
			s.placeElsewhere(s.order("PO-1"))
			orders := s.newClient(scripted.Through(s.numberless(paths)))

			placed, err := orders.CreateOnce(t.Context(), s.order("PO-1"))

			require.ErrorIs(t, err, want)
			assert.True(t, want != nil || placed.Existing)
			assert.EqualValues(t, 1, s.creates.Load())
		})
	}
}

func TestCreateOnceTakesNoSecondKey(t *testing.T) {
	onceTest(t, func(t *testing.T, s *onceShop) {
		_, err := s.orders.CreateOnce(t.Context(), s.order("PO-1"), api.IdempotencyKey("cart-1"))

		assert.ErrorIs(t, err, api.ErrInvalid)
		assert.Zero(t, s.requests.Load())
	})
}

func TestCreateOnceDoesNotRepeatWhatCreateSentUnderTheNumberAsItsKey(t *testing.T) {
	for _, replyIsLost := range []bool{true, false} {
		onceTest(t, func(t *testing.T, s *onceShop) {
			orders := s.newClient(api.WithSettlingTime(time.Hour))
			s.lagUntil = time.Now().Add(time.Minute)
			if replyIsLost {
				s.Inject(sandbox.Fault{Operation: commerce.OpCreateOrder, Kind: sandbox.ApplyThenDrop})
			}
			_, err := orders.Create(t.Context(), s.order("PO-1"), api.IdempotencyKey("PO-1"))
			require.Equal(t, replyIsLost, err != nil)

			_, err = orders.CreateOnce(t.Context(), s.order("PO-1"))
			assert.ErrorIs(t, err, api.ErrOutcomeUnknown)

			time.Sleep(time.Minute)
			placed, err := orders.CreateOnce(t.Context(), s.order("PO-1"))
			require.NoError(t, err)
			assert.True(t, placed.Existing)
			assert.EqualValues(t, 1, s.creates.Load())
		})
	}
}

func TestCreateOnceTakesForItsLostOrderOnlyOneThatAgrees(t *testing.T) {
	for name, differ := range map[string]func(*commerce.OrderRequest){
		"quantity": func(o *commerce.OrderRequest) { o.CreateSubscriptions[0].AddOffers[0].Quantity = new(11) },
		"term": func(o *commerce.OrderRequest) {
			o.CreateSubscriptions[0].InitialTerm.TermPeriod = commerce.TermPeriodMonths24
		},
		"date": func(o *commerce.OrderRequest) { o.Header.OrderDate = wire.DateOf(time.Now().AddDate(0, 1, 0)) },
		"lines": func(o *commerce.OrderRequest) {
			o.CreateSubscriptions = append(o.CreateSubscriptions, o.CreateSubscriptions...)
		},
	} {
		onceTest(t, func(t *testing.T, s *onceShop) {
			s.orders = s.newClient(api.WithSettlingTime(time.Hour))
			s.Inject(sandbox.Fault{Operation: commerce.OpCreateOrder, Kind: sandbox.Drop})
			s.afterCreate = func() {
				s.afterCreate = func() {}
				theirs := s.order("PO-1")
				differ(&theirs)
				s.placeElsewhere(theirs)
			}
			ours := s.order("PO-1")
			for range 2 {
				_, err := s.orders.CreateOnce(t.Context(), ours)
				require.ErrorIs(t, err, api.ErrOutcomeUnknown, name)
			}

			time.Sleep(time.Hour)
			placed, err := s.orders.CreateOnce(t.Context(), ours)
			require.NoError(t, err, name)
			assert.True(t, placed.Existing && !placed.Replayed, name)
		})
	}
}

func TestReplayedCreateOnceSaysSoInItsResponse(t *testing.T) {
	onceTest(t, func(t *testing.T, s *onceShop) {
		var reply api.Response
		for _, replayed := range []bool{false, true} {
			placed := s.place("PO-1", api.CaptureResponse(&reply))
			assert.Equal(t, replayed, reply.Replayed)
			assert.Contains(t, string(reply.Body), placed.OrderReferenceID)
		}
	})
}
