package zoom_test

import (
	"context"
	"io"
	"net/http"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// onceShop is a sandbox behind a transport that counts requests, and can make the list of orders lag.
//
// CreateOnce's locks belong to the process, and a bubble cannot wait for another: these tests must not run in parallel.
type onceShop struct {
	*sandbox.Sandbox

	t        *testing.T
	customer sandbox.Customer
	orders   *zoom.Orders

	requests, creates atomic.Int32
	lagUntil          time.Time
	afterCreate       func()
}

func onceTest(t *testing.T, test func(*testing.T, *onceShop), opts ...sandbox.Option) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		s := &onceShop{Sandbox: sandbox.New(append(opts, sandbox.Empty())...), t: t, afterCreate: func() {}}
		defer s.Close()
		s.customer = s.AddCustomer(sandbox.Customer{Name: "Harbor Dental"})
		s.orders = s.newClient()
		test(t, s)
	})
}

func (s *onceShop) newClient(opts ...api.Option) *zoom.Orders {
	opts = append(append(s.ZoomOptions(), api.WithHTTPClient(&http.Client{Transport: s})), opts...)
	zc, err := zoom.New(zoom.ServerToServer(s.ZoomCredentials()), opts...)
	require.NoError(s.t, err)
	return zc.Commerce.Orders
}

func (s *onceShop) RoundTrip(r *http.Request) (*http.Response, error) {
	s.requests.Add(1)
	switch strings.TrimPrefix(r.URL.Path, "/v2") {
	case commerce.OpCreateOrder.Path:
		s.creates.Add(1)
		defer s.afterCreate()
	case commerce.OpListOrders.Path:
		if time.Now().Before(s.lagUntil) {
			return &http.Response{StatusCode: http.StatusOK, Body: io.NopCloser(strings.NewReader(`{"page_count":0}`)), Request: r}, nil
		}
	}
	return s.HTTPClient().Transport.RoundTrip(r)
}

func (s *onceShop) order(poNumber string) commerce.OrderRequest {
	return commerce.OrderRequest{
		Header: commerce.OrderHeader{OrderDate: wire.DateOf(s.Now()), PONumber: poNumber},
		CreateSubscriptions: []commerce.NewSubscription{{
			EndCustomerCRMAccountNumber: s.customer.CRMAccountNumber,
			SoldToCRMContactNumber:      s.customer.CRMContactNumber,
			Currency:                    "USD",
			InitialTerm:                 commerce.Term{TermType: commerce.TermTypeTermed, TermPeriod: commerce.TermPeriodMonths12},
			AddOffers:                   []commerce.OfferAddition{{OfferPriceListID: sandbox.PriceListPro, Quantity: new(10)}},
		}},
	}
}

func (s *onceShop) place(poNumber string, opts ...api.CallOption) *zoom.PlacedOrder {
	s.t.Helper()
	placed, err := s.orders.CreateOnce(s.t.Context(), s.order(poNumber), opts...)
	require.NoError(s.t, err)
	return placed
}

// placeElsewhere places an order that the shop's own client knows nothing of, and returns its reference.
func (s *onceShop) placeElsewhere(order commerce.OrderRequest, opts ...api.CallOption) string {
	s.t.Helper()
	receipt, err := s.newClient().Create(s.t.Context(), order, opts...)
	require.NoError(s.t, err)
	return receipt.OrderReferenceID
}

func TestCreateOnceSendsANewOrderAndThenFindsIt(t *testing.T) {
	onceTest(t, func(t *testing.T, s *onceShop) {
		first, second := s.place("PO-1"), s.place("PO-1")

		assert.False(t, first.Existing || first.Recovered)
		assert.NotEmpty(t, first.Subscriptions)
		assert.True(t, second.Existing)
		assert.Equal(t, first.OrderReferenceID, second.OrderReferenceID)
		assert.EqualValues(t, 1, s.creates.Load())
	})
}

func TestCreateOnceMakesNoRequestForAnOrderThatCannotBeSent(t *testing.T) {
	onceTest(t, func(t *testing.T, s *onceShop) {
		for _, blank := range []string{"", " \n"} {
			_, err := s.orders.CreateOnce(t.Context(), s.order(blank))
			assert.ErrorIs(t, err, api.ErrInvalid)
			assert.ErrorContains(t, err, "po_number")
		}

		_, err := s.newClient(api.ReadOnly()).CreateOnce(t.Context(), s.order("PO-1"))
		assert.ErrorIs(t, err, api.ErrReadOnly)

		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		_, err = s.orders.CreateOnce(ctx, s.order("PO-1"))
		assert.ErrorIs(t, err, context.Canceled)
		assert.NotContains(t, err.Error(), "another call")

		assert.Zero(t, s.requests.Load())
	})
}

func TestCreateOnceLooksPastTheListsDefaults(t *testing.T) {
	const otherOwner = "A0000002"
	for name, earlier := range map[string]func(*onceShop) string{
		"a trial": func(s *onceShop) string {
			trial := s.order("PO-1")
			trial.Header.OrderType = commerce.OrderTypeTrial
			return s.placeElsewhere(trial)
		},
		"two years old": func(s *onceShop) string {
			defer s.Advance(2 * 365 * 24 * time.Hour)
			return s.placeElsewhere(s.order("PO-1"))
		},
		"effective in two months": func(s *onceShop) string {
			later := s.order("PO-1")
			later.Header.OrderDate = wire.DateOf(s.Now().AddDate(0, 2, 0))
			return s.placeElsewhere(later)
		},
		"by a clock that is a month ahead": func(s *onceShop) string {
			s.Advance(30 * 24 * time.Hour)
			return s.placeElsewhere(s.order("PO-1"))
		},
		"on the second page": func(s *onceShop) string {
			for range 100 {
				s.placeElsewhere(s.order("PO-12"))
			}
			return s.placeElsewhere(s.order("PO-1"))
		},
		"after one that failed": func(s *onceShop) string {
			require.NoError(s.t, s.Fail(s.placeElsewhere(s.order("PO-1")), "Credit hold."))
			return s.placeElsewhere(s.order("PO-1"))
		},
		"invoiced to the partner": func(s *onceShop) string { return s.placeElsewhere(s.order("PO-1")) },
		"billed to another invoice owner": func(s *onceShop) string {
			return s.placeElsewhere(s.order("PO-1"), zoom.InvoiceOwner(otherOwner))
		},
	} {
		t.Run(name, func(t *testing.T) {
			onceTest(t, func(t *testing.T, s *onceShop) {
				reference := earlier(s)

				for _, placed := range []*zoom.PlacedOrder{s.place("PO-1"), s.place("PO-1", zoom.InvoiceOwner(otherOwner))} {
					assert.True(t, placed.Existing)
					assert.Equal(t, reference, placed.OrderReferenceID)
				}
			})
		})
	}
}

func TestCreateOnceTakesOnlyExactlyItsNumber(t *testing.T) {
	onceTest(t, func(t *testing.T, s *onceShop) {
		s.placeElsewhere(s.order("PO-12"))
		s.placeElsewhere(s.order("po-1"))

		assert.False(t, s.place("PO-1").Existing)
	})
}

func TestCreateOnceSendsTheNumberThatItLooksFor(t *testing.T) {
	onceTest(t, func(t *testing.T, s *onceShop) {
		s.place(" PO-1\n")

		assert.Equal(t, "PO-1", s.Ledger()[0].PONumber)
	})
}

func TestCreateOnceSendsNothingIfTheLookUpFails(t *testing.T) {
	onceTest(t, func(t *testing.T, s *onceShop) {
		s.Inject(sandbox.Fault{Operation: commerce.OpListOrders, Kind: sandbox.ServerError, Times: -1})

		placed, err := s.orders.CreateOnce(t.Context(), s.order("PO-1"))

		assert.Nil(t, placed)
		assert.ErrorIs(t, err, api.ErrServer)
		assert.NotErrorIs(t, err, api.ErrOutcomeUnknown)
		assert.Zero(t, s.creates.Load())
	})
}

func TestCreateOnceReturnsARejectedOrderAndLeavesItsNumberFree(t *testing.T) {
	onceTest(t, func(t *testing.T, s *onceShop) {
		wrong := s.order("PO-1")
		wrong.CreateSubscriptions[0].SoldToCRMContactNumber = sandbox.SalesRep

		placed, err := s.orders.CreateOnce(t.Context(), wrong)

		require.ErrorIs(t, err, api.ErrRejected)
		assert.NotEmpty(t, placed.Errors)
		assert.False(t, s.place("PO-1").Existing)
	})
}

func TestCreateOnceRecoversAnOrderWhoseReplyWasLost(t *testing.T) {
	listFault := func(kind sandbox.FaultKind, times int) func(*onceShop) {
		return func(s *onceShop) { s.Inject(sandbox.Fault{Operation: commerce.OpListOrders, Kind: kind, Times: times}) }
	}
	for name, then := range map[string]func(*onceShop){
		"the list shows it": func(*onceShop) {},
		"the list lags":     func(s *onceShop) { s.lagUntil = time.Now().Add(20 * time.Second) },
		"the list fails":    listFault(sandbox.ServerError, 6),
		"the list hangs":    listFault(sandbox.Hang, 1),
	} {
		t.Run(name, func(t *testing.T) {
			for _, loss := range []sandbox.FaultKind{sandbox.ApplyThenDrop, sandbox.ApplyThenServerError} {
				onceTest(t, func(t *testing.T, s *onceShop) {
					s.Inject(sandbox.Fault{Operation: commerce.OpCreateOrder, Kind: loss})
					s.afterCreate = func() { then(s) }

					placed := s.place("PO-1")

					assert.True(t, placed.Recovered)
					assert.False(t, placed.Existing)
					assert.Equal(t, s.Ledger()[0].Reference, placed.OrderReferenceID)
					assert.EqualValues(t, 1, s.creates.Load())
				})
			}
		})
	}
}

func TestCreateOnceNeverResendsAnOrderThatDoesNotShow(t *testing.T) {
	onceTest(t, func(t *testing.T, s *onceShop) {
		s.Inject(sandbox.Fault{Operation: commerce.OpCreateOrder, Kind: sandbox.Drop})
		start := time.Now()

		placed, err := s.orders.CreateOnce(t.Context(), s.order("PO-1"))

		assert.Nil(t, placed)
		assert.ErrorIs(t, err, api.ErrOutcomeUnknown)
		assert.EqualValues(t, 1, s.creates.Load())
		assert.WithinRange(t, time.Now(), start.Add(25*time.Second), start.Add(30*time.Second))
	})
}

func TestCreateOnceIsUnsureIfItsContextEndsAfterSending(t *testing.T) {
	onceTest(t, func(t *testing.T, s *onceShop) {
		s.Inject(sandbox.Fault{Operation: commerce.OpCreateOrder, Kind: sandbox.Hang})
		start := time.Now()
		ctx, cancel := context.WithTimeout(t.Context(), 5*time.Second)
		defer cancel()

		_, err := s.orders.CreateOnce(ctx, s.order("PO-1"))

		assert.ErrorIs(t, err, api.ErrOutcomeUnknown)
		assert.Equal(t, 5*time.Second, time.Since(start))
	})
}

func TestCreateOnceRemembersItsOrderWhileTheListLags(t *testing.T) {
	onceTest(t, func(t *testing.T, s *onceShop) {
		s.lagUntil = time.Now().Add(time.Hour)
		first := s.place("PO-1")

		time.Sleep(50 * time.Minute)
		second := s.place("PO-1")
		assert.True(t, second.Existing)
		assert.Equal(t, first.OrderReferenceID, second.OrderReferenceID)

		s.Inject(sandbox.Fault{Operation: commerce.OpGetOrder, Kind: sandbox.Refuse, Code: commerce.ErrGetOrderNotFound})
		assert.True(t, s.place("PO-1").Existing, "an order that cannot be read may be live")
		assert.EqualValues(t, 1, s.creates.Load())
	})
}

func TestCreateOnceReplacesItsOrderThatFailed(t *testing.T) {
	for name, lag := range map[string]time.Duration{"listed": 0, "not listed yet": time.Hour} {
		t.Run(name, func(t *testing.T) {
			onceTest(t, func(t *testing.T, s *onceShop) {
				s.lagUntil = time.Now().Add(lag)
				require.NoError(t, s.Fail(s.place("PO-1").OrderReferenceID, "Credit hold."))

				assert.False(t, s.place("PO-1").Existing)
			})
		})
	}
}

func TestCreateOnceCallsForOneNumberTakeTurnsAcrossClients(t *testing.T) {
	onceTest(t, func(t *testing.T, s *onceShop) {
		var calls sync.WaitGroup
		for range 8 {
			orders := s.newClient()
			calls.Go(func() {
				_, err := orders.CreateOnce(t.Context(), s.order("PO-1"))
				assert.NoError(t, err)
			})
		}
		calls.Wait()

		assert.Len(t, s.Ledger(), 1)
	}, sandbox.WithLatency(time.Second))
}

func TestCreateOnceHoldsUpOnlyItsOwnNumber(t *testing.T) {
	onceTest(t, func(t *testing.T, s *onceShop) {
		s.Inject(sandbox.Fault{Operation: commerce.OpCreateOrder, Kind: sandbox.Hang})
		var stuck sync.WaitGroup
		defer stuck.Wait()
		stuck.Go(func() { _, _ = s.orders.CreateOnce(t.Context(), s.order("PO-1")) })
		synctest.Wait()
		start := time.Now()

		s.place("PO-2")
		assert.Zero(t, time.Since(start))

		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		_, err := s.orders.CreateOnce(ctx, s.order("PO-1"))
		assert.ErrorIs(t, err, context.DeadlineExceeded)
		assert.NotErrorIs(t, err, api.ErrOutcomeUnknown)
	})
}
