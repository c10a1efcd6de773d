package write_test

import (
	"errors"
	"fmt"
	"net/http"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/internal/testkit/spec"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

const (
	orders     = 300
	goroutines = 16
	faultRate  = 0.30
	// maxCalls stops a caller that never succeeds. Chance alone is most unlikely to need so many.
	maxCalls = 30
)

// storm is a sandbox that faults requests by seeded draws. The scheduler decides which request meets which draw.
type storm struct {
	*sandbox.Sandbox

	validating        *spec.Transport
	customer          sandbox.Customer
	requests, faulted atomic.Int64
}

func newStorm(t *testing.T) *storm {
	t.Helper()
	s := &storm{Sandbox: sandbox.New(sandbox.Empty())}
	t.Cleanup(s.Close)
	s.validating = &spec.Transport{Next: s.HTTPClient().Transport, Quick: true}
	t.Cleanup(func() { assert.NoError(t, s.validating.Violations()) })
	s.customer = s.AddCustomer(sandbox.Customer{Name: "Harbor Dental"})

	kinds := []sandbox.FaultKind{
		sandbox.ServerError, sandbox.RateLimit, sandbox.Drop, sandbox.Hang, sandbox.ApplyThenDrop, sandbox.ApplyThenServerError,
	}
	share := faultRate / float64(len(kinds))
	for i, kind := range kinds {
		// A fault draws only for the requests that those before it have spared.
		s.Inject(sandbox.Fault{Kind: kind, Times: -1, Rate: share / (1 - share*float64(i))})
	}
	return s
}

func (s *storm) newClient(t *testing.T) *zoom.Orders {
	t.Helper()
	zc, err := zoom.New(zoom.ServerToServer(s.ZoomCredentials()), append(s.ZoomOptions(), api.WithHTTPClient(&http.Client{Transport: s}))...)
	require.NoError(t, err)
	return zc.Commerce.Orders
}

func (s *storm) RoundTrip(r *http.Request) (*http.Response, error) {
	s.requests.Add(1)
	resp, err := s.validating.RoundTrip(r)
	if err != nil || resp.StatusCode >= http.StatusBadRequest {
		s.faulted.Add(1)
	}
	return resp, err
}

// poNumber is padded, since the list matches substrings and would otherwise answer PO-1 with a hundred orders.
func poNumber(i int) string { return fmt.Sprintf("PO-%04d", i) }

// placeAll calls place for each order until it reports success. It returns the references that the ledger has for each number.
func (s *storm) placeAll(t *testing.T, place func(i int, order commerce.OrderRequest) error) map[string][]string {
	t.Helper()
	var workers sync.WaitGroup
	for worker := range goroutines {
		workers.Go(func() {
			for i := worker; i < orders; i += goroutines {
				err := place(i, s.order(i))
				for calls := 1; err != nil && calls < maxCalls; calls++ {
					err = place(i, s.order(i))
				}
				assert.NoError(t, err, poNumber(i))
			}
		})
	}
	workers.Wait()

	ledger, bought := s.Ledger(), map[string][]string{}
	for _, entry := range ledger {
		bought[entry.PONumber] = append(bought[entry.PONumber], entry.Reference)
	}
	t.Logf("%d requests, %d faulted; %d orders bought, %d of them duplicates", s.requests.Load(), s.faulted.Load(), len(ledger), len(ledger)-len(bought))
	require.InDelta(t, faultRate, float64(s.faulted.Load())/float64(s.requests.Load()), 0.03)
	require.Len(t, bought, orders)
	return bought
}

func (s *storm) order(i int) commerce.OrderRequest {
	return commerce.OrderRequest{
		Header: commerce.OrderHeader{OrderDate: wire.DateOf(s.Now()), PONumber: poNumber(i)},
		CreateSubscriptions: []commerce.NewSubscription{{
			EndCustomerCRMAccountNumber: s.customer.CRMAccountNumber,
			SoldToCRMContactNumber:      s.customer.CRMContactNumber,
			Currency:                    "USD",
			InitialTerm:                 commerce.Term{TermType: commerce.TermTypeTermed, TermPeriod: commerce.TermPeriodMonths12},
			AddOffers:                   []commerce.OfferAddition{{OfferPriceListID: sandbox.PriceListPro, Quantity: new(10)}},
		}},
	}
}

// outcome is what one call of CreateOnce told its caller.
type outcome string

const (
	created   outcome = "created"
	recovered outcome = "recovered"
	existing  outcome = "existing"
	unknown   outcome = "unknown"
	notPlaced outcome = "not placed"
)

func outcomeOf(placed *zoom.PlacedOrder, err error) outcome {
	switch {
	case errors.Is(err, api.ErrOutcomeUnknown):
		return unknown
	case err != nil:
		return notPlaced
	case placed.Existing:
		return existing
	case placed.Recovered:
		return recovered
	}
	return created
}

func TestCreateOnceBuysEachOrderOnceAndSaysWhatHappened(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := newStorm(t)
		client := s.newClient(t)
		var outcomes [orders][]outcome
		var references [orders]string

		bought := s.placeAll(t, func(i int, order commerce.OrderRequest) error {
			placed, err := client.CreateOnce(t.Context(), order)
			outcomes[i] = append(outcomes[i], outcomeOf(placed, err))
			if err == nil {
				references[i] = placed.OrderReferenceID
			}
			return err
		})

		tally := map[outcome]int{}
		for i, told := range outcomes {
			require.Equal(t, []string{references[i]}, bought[poNumber(i)], "%s: %v", poNumber(i), told)
			// An order that a call said was not placed, and was, would show as a duplicate or as existing out of nowhere.
			if slices.Contains(told, existing) {
				require.Contains(t, told, unknown, poNumber(i))
			}
			for _, o := range told {
				tally[o]++
			}
		}
		t.Log("calls:", tally)
		assert.Positive(t, tally[recovered])
		assert.Positive(t, tally[unknown])

		// A program that restarts, and has forgotten what it placed, asks again.
		restarted := s.newClient(t)
		for i := 0; i < orders; i += 10 {
			if placed, err := restarted.CreateOnce(t.Context(), s.order(i)); err == nil {
				require.Equal(t, references[i], placed.OrderReferenceID)
			}
		}
		assert.Len(t, s.Ledger(), orders)
	})
}

func TestBlindRetriesBuyOrdersTwice(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := newStorm(t)
		client := s.newClient(t)

		s.placeAll(t, func(_ int, order commerce.OrderRequest) error {
			_, err := client.Create(t.Context(), order)
			return err
		})

		assert.Greater(t, len(s.Ledger()), orders)
	})
}
