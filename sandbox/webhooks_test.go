package sandbox

import (
	"crypto/hmac"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"strconv"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func (s *Sandbox) announce(names ...string) {
	s.update(func() {
		for _, name := range names {
			s.emit(name, s.Now(), struct{}{})
		}
	})
}

func TestWebhookIsSignedInRunningTimeAndDatedByTheClock(t *testing.T) {
	start := time.Date(2020, 1, 1, 0, 0, 0, 0, time.UTC)
	received := make(chan event, 1)
	receiver := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		timestamp := r.Header.Get("X-Zm-Request-Timestamp")
		mac := hmac.New(sha256.New, []byte("secret"))
		mac.Write([]byte("v0:" + timestamp + ":" + string(body)))
		assert.Equal(t, "v0="+hex.EncodeToString(mac.Sum(nil)), r.Header.Get("X-Zm-Signature"))
		seconds, _ := strconv.ParseInt(timestamp, 10, 64)
		assert.WithinDuration(t, time.Now(), time.Unix(seconds, 0), time.Minute)
		var e event
		assert.NoError(t, json.Unmarshal(body, &e))
		received <- e
	}))
	defer receiver.Close()
	sb := Start(t, WithClock(start), WithStoppedClock())
	sb.SendWebhooks(receiver.URL, "secret")
	sb.announce("first")

	require.Len(t, received, 1)
	assert.Equal(t, start.UnixMilli(), (<-received).Millis)
}

func TestWebhooksArriveInOrderOutsideTheLockAndAgainAfterAServerError(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		sb := New()
		defer sb.Close()
		sb.announce("unheard")
		var names []string
		sb.SendWebhooksTo(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			var e event
			assert.NoError(t, json.NewDecoder(r.Body).Decode(&e))
			names = append(names, e.Name)

			call := httptest.NewRequestWithContext(r.Context(), http.MethodGet, "/v2/accounts/me", http.NoBody)
			call.Header.Set("Authorization", "Bearer "+sb.tokens.issue(zoomVendor{}, sb.Now()))
			reply := httptest.NewRecorder()
			sb.ServeHTTP(reply, call)
			assert.Equal(t, http.StatusOK, reply.Code)
			if e.Name == "failing" {
				w.WriteHeader(http.StatusServiceUnavailable)
			}
		}), "secret")

		sb.announce("first", "failing", "last")
		assert.Equal(t, []string{"first", "failing", "last"}, names)
		for retries, delay := range []time.Duration{5 * time.Minute, 20 * time.Minute, time.Hour} {
			sb.Advance(delay - 1)
			assert.Len(t, names, 3+retries)
			sb.Advance(1)
		}
		sb.Advance(day)
		assert.Equal(t, []string{"failing", "failing", "failing"}, names[3:])
	})
}
