package zoom_test

import (
	"context"
	"net/http"
	"regexp"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// another is a second sandbox, whose customer and credentials are the same as the first one's.
func (s *onceShop) another(opts ...sandbox.Option) *onceShop {
	other := &onceShop{Sandbox: sandbox.New(append(opts, sandbox.Empty())...), t: s.t, afterCreate: func() {}}
	s.t.Cleanup(other.Close)
	other.customer = other.AddCustomer(sandbox.Customer{Name: s.customer.Name})
	other.orders = other.newClient()
	return other
}

func TestCreateOnceKeepsApartSandboxesThatRunSideBySide(t *testing.T) {
	slow := sandbox.WithLatency(time.Second)
	onceTest(t, func(t *testing.T, s *onceShop) {
		shops := []*onceShop{s, s.another(slow)}
		var calls sync.WaitGroup
		for _, shop := range shops {
			calls.Go(func() {
				_, err := shop.orders.CreateOnce(t.Context(), shop.order("PO-1"))
				assert.NoError(t, err)
			})
		}
		calls.Wait()

		for _, shop := range shops {
			assert.Len(t, shop.Ledger(), 1)
		}
	}, slow)
}

func TestCreateOnceHandsOnADoubtPastACallToAnotherServer(t *testing.T) {
	onceTest(t, func(t *testing.T, s *onceShop) {
		s.Inject(sandbox.Fault{Operation: commerce.OpCreateOrder, Kind: sandbox.Hang})
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		other := s.another()
		var calls sync.WaitGroup
		calls.Go(func() { _, _ = s.orders.CreateOnce(ctx, s.order("PO-1")) })
		synctest.Wait()
		calls.Go(func() { _, _ = other.orders.CreateOnce(t.Context(), other.order("PO-1")) })
		synctest.Wait()

		_, err := s.newClient().CreateOnce(t.Context(), s.order("PO-1"))
		calls.Wait()

		assert.ErrorIs(t, err, api.ErrOutcomeUnknown)
		assert.EqualValues(t, 1, s.creates.Load())
		assert.Len(t, other.Ledger(), 1)
	})
}

func TestCreateOnceDoesNotTakeATestEnvironmentsOrderForItsOwn(t *testing.T) {
	onceTest(t, func(t *testing.T, test *onceShop) {
		shared := []api.Option{api.WithJournal(api.NewMemoryJournal()), api.WithSettlingTime(time.Minute)}
		production := test.another()
		test.orders, production.orders = test.newClient(shared...), production.newClient(shared...)
		test.place("PO-1")

		_, err := production.orders.CreateOnce(t.Context(), production.order("PO-1"))
		assert.ErrorIs(t, err, api.ErrNotFound, "it may be the same Zoom behind another URL, and lag")
		assert.Empty(t, production.Ledger())

		time.Sleep(time.Minute)
		assert.False(t, production.place("PO-1").Existing)
		assert.Len(t, production.Ledger(), 1)
	})
}

func TestCreateOnceFindsItsUnlistedOrderBehindANewURL(t *testing.T) {
	onceTest(t, func(t *testing.T, s *onceShop) {
		shared := api.WithJournal(api.NewMemoryJournal())
		s.lagUntil, s.orders = time.Now().Add(time.Hour), s.newClient(shared)
		s.place("PO-1")

		s.orders = s.newClient(shared, api.WithBaseURL("https://proxy.invalid/v2"))

		assert.True(t, s.place("PO-1").Existing)
		assert.Len(t, s.Ledger(), 1)
	})
}

func TestCreateOnceIsUnsureWhileAnotherProcessSendsTheOrder(t *testing.T) {
	onceTest(t, func(t *testing.T, s *onceShop) {
		shared := api.WithJournal(api.NewMemoryJournal())
		s.Inject(sandbox.Fault{Operation: commerce.OpCreateOrder, Kind: sandbox.Hang})
		var stuck sync.WaitGroup
		defer stuck.Wait()
		stuck.Go(func() { _, _ = s.newClient(shared).CreateOnce(t.Context(), s.order("PO-1")) })
		synctest.Wait()
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()

		_, err := s.newClient(shared).CreateOnce(ctx, s.order("PO-1"))

		assert.ErrorIs(t, err, api.ErrOutcomeUnknown)
		assert.ErrorIs(t, err, context.DeadlineExceeded)
	})
}

func TestCreateOnceRefusesAnExtraFieldThatChangesItsNumber(t *testing.T) {
	onceTest(t, func(t *testing.T, s *onceShop) {
		for _, c := range []struct {
			number string
			extra  api.CallOption
		}{
			{"PO-1", api.ExtraField("header.po_number", "PO-2")},
			{"", api.ExtraField("header.po_number", "PO-2")},
			{"", api.ExtraField("header.po_number", "")},
			{"PO-1", api.ExtraField("header", map[string]string{"order_date": "2000-01-01"})},
		} {
			_, err := s.orders.CreateOnce(t.Context(), s.order(c.number), c.extra)
			assert.ErrorIs(t, err, api.ErrInvalid)
		}
		assert.Zero(t, s.requests.Load())

		assert.False(t, s.place("PO-1", api.ExtraField("header.order_description", "Seats")).Existing)
	})
}

func TestCreateOnceComparesTheCustomerThatItSends(t *testing.T) {
	onceTest(t, func(t *testing.T, s *onceShop) {
		s.place("PO-1")
		other := s.AddCustomer(sandbox.Customer{Name: "Quay Books"})

		_, err := s.orders.CreateOnce(t.Context(), s.order("PO-1"),
			api.ExtraField("create_subscriptions.0.end_customer_crm_account_number", other.CRMAccountNumber))

		assert.ErrorIs(t, err, api.ErrConflict)
	})
}

// numberOnly takes the reference out of an order's receipt, and puts the order's number there.
func (s *onceShop) numberOnly(r *http.Request) (*http.Response, error) {
	resp, err := s.RoundTrip(r)
	if err != nil || resp.StatusCode != http.StatusCreated {
		return resp, err
	}
	return scripted.Rewrite(resp, func(body string) string {
		return `{"status":"submitted","order_number":"O` + regexp.MustCompile(`"order_reference_id":"OR(-\d+)"`).FindStringSubmatch(body)[1] + `"}`
	})
}

func TestCreateOnceReplacesAFailedOrderThatItKnowsOnlyByNumber(t *testing.T) {
	onceTest(t, func(t *testing.T, s *onceShop) {
		s.orders = s.newClient(scripted.Through(s.numberOnly))
		s.place("PO-1")
		assert.True(t, s.place("PO-1").Replayed)
		require.NoError(t, s.Fail(s.Ledger()[0].Reference, "Credit hold."))

		assert.False(t, s.place("PO-1").Existing)
	})
}
