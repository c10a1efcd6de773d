package pipeline_test

import (
	"io"
	"net/http"
	"net/http/httptest"
	"sync"
	"testing"
	"testing/synctest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// earlyRefuser answers the first request with 429 at once, and reads its body afterwards, as a transport may.
type earlyRefuser struct {
	reading sync.WaitGroup
	refused bool
	second  []byte
}

func (e *earlyRefuser) RoundTrip(r *http.Request) (*http.Response, error) {
	reply := httptest.NewRecorder()
	if !e.refused {
		e.refused = true
		e.reading.Go(func() { _, _ = io.Copy(io.Discard, r.Body) })
		reply.WriteHeader(http.StatusTooManyRequests)
		return reply.Result(), nil
	}
	var err error
	e.second, err = io.ReadAll(r.Body)
	return reply.Result(), err
}

func TestSecondAttemptSendsTheWholeBodyWhileTheFirstIsStillRead(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		transport := &earlyRefuser{}
		client, err := zoom.New(zoom.StaticToken("token"), api.WithHTTPClient(&http.Client{Transport: transport}))
		require.NoError(t, err)
		require.NoError(t, client.Billing.Contacts.Update(t.Context(), "A1", billing.ContactUpdate{City: "Oslo"}))
		transport.reading.Wait()
		assert.JSONEq(t, `{"city":"Oslo"}`, string(transport.second))
	})
}
