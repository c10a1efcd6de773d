package webhook_test

import (
	"errors"
	"net/http"
	"net/http/httptest"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/zoom/webhook"
)

const accountEvent = `{"event":"commerce.account_status_changed","event_id":"e1","event_ts":1773133200123,
	"payload":{"account_id":"partner","account":{"crm_account_number":"A7","create_reference_id":"R7","status":"success"}}}`

func delivered(t *testing.T, body string) webhook.Event {
	t.Helper()
	e := newEndpoint(t)
	require.Equal(t, http.StatusNoContent, e.serve(signed(secret, body)).Code)
	require.Len(t, e.events, 1)
	return e.events[0]
}

func TestEventHasWhatCanBeReadAndAlwaysItsBody(t *testing.T) {
	for name, c := range map[string]struct {
		body string
		want webhook.Event
	}{
		"account": {accountEvent, webhook.Event{
			Type: webhook.AccountStatusChanged, AccountID: "partner", Time: time.Date(2026, time.March, 10, 9, 0, 0, 123e6, time.UTC),
			Account: &webhook.AccountChange{CreateReferenceID: "R7", CRMAccountNumber: "A7", Status: commerce.AccountStatusSuccess},
		}},
		"account by its other name": {
			`{"event":"account_management.status_changed","event_id":"e1","payload":{"account":{"crm_account_number":"A7"}}}`,
			webhook.Event{Type: webhook.AccountStatusChanged, Account: &webhook.AccountChange{CRMAccountNumber: "A7"}},
		},
		"deal": {
			`{"event":"commerce.deal_registration_status_changed","event_id":"e1",
				"payload":{"deal_registration":{"create_reference_id":"R7","deal_reg_number":"D7","status":"denied"}}}`,
			webhook.Event{Type: webhook.DealStatusChanged, Deal: &webhook.DealChange{CreateReferenceID: "R7", DealRegNumber: "D7", Status: "denied"}},
		},
		"quote": {
			`{"event":"commerce.quote_status_changed","event_id":"e1",
				"payload":{"quote":{"quote_reference_id":"R7","quote_number":"Q7","status":"on hold"}}}`,
			webhook.Event{Type: webhook.QuoteStatusChanged, Quote: &webhook.QuoteChange{QuoteReferenceID: "R7", QuoteNumber: "Q7", Status: "on hold"}},
		},
		"numbers and strings swapped": {
			`{"event":"commerce.order_status_changed","event_id":"e1","event_ts":"1773133200000",
				"payload":{"order":{"order_number":9007199254740993,"status":null}}}`,
			webhook.Event{
				Type: webhook.OrderStatusChanged, Time: time.Date(2026, time.March, 10, 9, 0, 0, 0, time.UTC),
				Order: &webhook.OrderChange{OrderNumber: "9007199254740993"},
			},
		},
		"odd members beside good ones": {
			`{"event_ts":"noon","event":"commerce.order_status_changed","event_id":"e1","payload":{"order":"R7","account_id":"partner"}}`,
			webhook.Event{Type: webhook.OrderStatusChanged, AccountID: "partner"},
		},
		"an order that is not named": {
			`{"event":"commerce.order_status_changed","event_id":"e1","payload":{"order":{"id":"R7","status":"completed"}}}`,
			webhook.Event{Type: webhook.OrderStatusChanged},
		},
		"an unknown event": {
			`{"event":"commerce.order_shipped","event_id":"e1","payload":{"order":{"order_number":"O7"}}}`,
			webhook.Event{Type: "commerce.order_shipped"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			c.want.ID, c.want.Body = "e1", []byte(c.body)
			assert.Equal(t, c.want, delivered(t, c.body))
		})
	}
}

func TestEventWithoutAnIDIsKnownByItsBody(t *testing.T) {
	ids := map[string]bool{}
	for range 2 {
		for _, body := range []string{`{"event_ts":1}`, `{"event_ts":2}`, "not JSON"} {
			ids[delivered(t, body).ID] = true
		}
	}
	assert.Len(t, ids, 3)
}

func TestSandboxDeliversAnEventAgainAfterAFailure(t *testing.T) {
	e := newEndpoint(t)
	e.then = func() error {
		if len(e.events) == 1 {
			return errors.New("database is down")
		}
		return nil
	}
	server := httptest.NewServer(e)
	defer server.Close()
	sb := sandbox.Start(t, sandbox.WithStoppedClock())
	sb.SendWebhooks(server.URL, secret)

	reference := placeOrder(sb)
	sb.Advance(10 * time.Minute)
	server.Close()

	require.Len(t, e.events, 2)
	assert.Equal(t, e.events[0], e.events[1])
	assert.Equal(t, &webhook.OrderChange{OrderReferenceID: reference, Status: "completed"}, e.events[0].Order)
}

// Zoom does not send an event again after a 4xx, so refusing it for its body would lose it.
func TestSignedBodyThatNamesNoEventIsDeliveredWithAWarning(t *testing.T) {
	for _, body := range []string{"{}", "null", "", `{"event":"commerce.order_status_changed","note":"a "quoted" word"}`} {
		e := newEndpoint(t)
		require.Equal(t, http.StatusNoContent, e.serve(signed(secret, body)).Code)
		require.Len(t, e.events, 1)
		assert.Equal(t, body, string(e.events[0].Body))
		assert.Empty(t, e.events[0].Type)
		assert.Contains(t, e.log.String(), "level=WARN")
	}
}

func TestByteOrderMarkDoesNotHideAnEvent(t *testing.T) {
	assert.NotNil(t, delivered(t, "\uFEFF"+accountEvent).Account)
}

func TestQuoteUnderTheOrdersEventNameIsAQuoteEvent(t *testing.T) {
	event := delivered(t, `{"event":"commerce.order_status_changed","payload":{"quote":{"quote_reference_id":"R7","status":"approved"}}}`)
	assert.Equal(t, webhook.QuoteStatusChanged, event.Type)
	assert.Equal(t, &webhook.QuoteChange{QuoteReferenceID: "R7", Status: "approved"}, event.Quote)
}
