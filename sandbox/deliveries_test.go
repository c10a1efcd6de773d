package sandbox_test

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
)

func TestDeliveriesShowEachTryAndItsStatus(t *testing.T) {
	s := newShop(t)
	statuses := []int{500, 502, 503, 504, 500, 204, 401, 307}
	s.SendWebhooksTo(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Location", "/elsewhere")
		w.WriteHeader(statuses[len(s.Deliveries())])
	}), "secret")

	for range 4 {
		s.subscribe()
		s.Advance(oneDay)
	}

	tries := fake.Mapped(s.Deliveries(), func(d sandbox.Delivery) string { return fmt.Sprint(d.ID, " #", d.Attempt, " ", d.Status, " ", d.Err) })
	assert.Equal(t, []string{
		"event-000001 #1 500 <nil>", "event-000001 #2 502 <nil>", "event-000001 #3 503 <nil>", "event-000001 #4 504 <nil>",
		"event-000002 #1 500 <nil>", "event-000002 #2 204 <nil>", "event-000003 #1 401 <nil>", "event-000004 #1 307 <nil>",
	}, tries)
	clear(s.Deliveries()[0].Body)
	first := s.Deliveries()[0]
	assert.Equal(t, "commerce.order_status_changed", first.Event)
	assert.Contains(t, string(first.Body), `"order_reference_id":"OR-0000001"`)
}

func TestDeliveryWithoutAReplySaysWhy(t *testing.T) {
	s := newShop(t)
	s.SendWebhooksTo(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }), "secret")

	s.subscribe()
	s.Advance(oneDay)

	require.Len(t, s.Deliveries(), 4)
	assert.Zero(t, s.Deliveries()[0].Status)
	assert.Error(t, s.Deliveries()[0].Err)
}

func TestEventIsDatedWhenItHappenedHoweverFarTheClockMoved(t *testing.T) {
	s := newShop(t)
	s.SendWebhooksTo(http.NotFoundHandler(), "secret")
	s.submit(s.newOrder(""))

	s.Advance(oneDay)

	assert.Contains(t, string(s.Deliveries()[0].Body), fmt.Sprint(`"event_ts":`, tenthOfMarch.Add(processing).UnixMilli()))
}
