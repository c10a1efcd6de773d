package control

import (
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// listen returns the URL of a receiver that answers with status, and the bodies that it gets.
func listen(t *testing.T, status int) (url string, bodies chan string) {
	t.Helper()
	bodies = make(chan string, 10)
	receiver := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		bodies <- string(body)
		w.WriteHeader(status)
	}))
	t.Cleanup(receiver.Close)
	return receiver.URL, bodies
}

func orderASeat(t *testing.T, sb *sandbox.Sandbox, zc *zoom.Client) {
	t.Helper()
	today := wire.DateOf(sb.Now())
	_, err := zc.Commerce.Orders.Create(t.Context(), commerce.OrderRequest{
		Header: commerce.OrderHeader{OrderDate: today},
		AmendSubscriptions: []commerce.Amendment{{SubscriptionNumber: "A-S0000001", UpdateOffers: []commerce.OfferUpdate{
			{OfferPriceListID: sandbox.PriceListBusiness, Quantity: new(41), StartDate: today},
		}}},
	})
	require.NoError(t, err)
}

func TestEventAndItsRetryReachTheURLWithNoFurtherCall(t *testing.T) {
	sb, zc := start(t)
	url, bodies := listen(t, http.StatusServiceUnavailable)
	require.Equal(t, http.StatusNoContent, send(t, sb, "PUT", "webhook", `{"url": "`+url+`", "secret": "s"}`).Code)
	next := func() string {
		select {
		case body := <-bodies:
			return body
		case <-time.After(time.Minute):
			return "nothing"
		}
	}

	orderASeat(t, sb, zc) // which completes in two seconds
	first := next()
	require.Contains(t, first, `"status":"completed"`)

	sb.Advance(0) // returns once the try is recorded
	sb.Advance(max(0, sb.Deliveries()[0].Time.Add(5*time.Minute-300*time.Millisecond).Sub(sb.Now())))
	assert.Equal(t, first, next())
}

func TestEventIsListedAndSentAgainUntilWebhooksStop(t *testing.T) {
	sb, zc := start(t)
	url, bodies := listen(t, http.StatusAccepted)
	send(t, sb, "PUT", "webhook", `{"url": "`+url+`", "secret": "s"}`)
	assert.JSONEq(t, `{"deliveries": []}`, send(t, sb, "GET", "deliveries", "").Body.String())
	orderASeat(t, sb, zc)
	sb.Advance(time.Minute)

	assert.Equal(t, http.StatusOK, send(t, sb, "POST", "deliveries/event-000001/redeliver", "").Code)
	assert.Equal(t, http.StatusConflict, send(t, sb, "POST", "deliveries/event-000002/redeliver", "").Code)
	var list struct{ Deliveries []delivery }
	require.NoError(t, json.Unmarshal(send(t, sb, "GET", "deliveries", "").Body.Bytes(), &list))
	require.Len(t, list.Deliveries, 2)
	for i, d := range list.Deliveries {
		assert.Equal(t, delivery{"commerce.order_status_changed", "event-000001", []byte(<-bodies), i + 1, d.Time, http.StatusAccepted, ""}, d)
	}

	send(t, sb, "DELETE", "webhook", "")
	orderASeat(t, sb, zc)
	sb.Advance(time.Minute)
	assert.Contains(t, send(t, sb, "POST", "deliveries/event-000001/redeliver", "").Body.String(), "no receiver")
	assert.Empty(t, bodies)
}

func TestWebhookURLMustBeOnLoopbackUnlessAllowed(t *testing.T) {
	sb, zc := start(t)
	url, bodies := listen(t, http.StatusOK)
	elsewhere := `{"url": "` + strings.Replace(url, "127.0.0.1", "0.0.0.0", 1) + `", "secret": "s"}` // still this test's receiver
	for body, cause := range map[string]string{
		elsewhere:                "--allow-remote-webhooks",
		`{"url": "` + url + `"}`: "the secret is missing",
		`{"url": "` + strings.TrimPrefix(url, "http://") + `", "secret": "s"}`: "the url is",
	} {
		w := send(t, sb, "PUT", "webhook", body)
		assert.Equal(t, http.StatusBadRequest, w.Code)
		assert.Contains(t, w.Body.String(), cause)
	}
	orderASeat(t, sb, zc)
	sb.Advance(time.Minute)
	assert.Empty(t, sb.Deliveries())
	assert.Empty(t, bodies)

	w := httptest.NewRecorder()
	Handler(sb, AllowRemoteWebhooks()).ServeHTTP(w, httptest.NewRequestWithContext(t.Context(), http.MethodPut, "/sandbox/webhook", strings.NewReader(elsewhere)))
	assert.Equal(t, http.StatusNoContent, w.Code)
}

func TestOnlyALiteralAddressOrLocalhostCountsAsLoopback(t *testing.T) {
	for host, want := range map[string]bool{
		"127.0.0.1": true, "::1": true, "LocalHost": true, "0.0.0.0": false, "localhost.invalid": false, "127.0.0.1.invalid": false, "": false,
	} {
		assert.Equal(t, want, isLoopback(host), host)
	}
}
