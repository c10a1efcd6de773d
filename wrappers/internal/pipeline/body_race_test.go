package pipeline_test

import (
	"io"
	"net/http"
	"sync"
	"testing"
	"testing/synctest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func TestSecondAttemptSendsTheWholeBodyWhileTheFirstIsStillRead(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var reading sync.WaitGroup
		var second []byte
		refused := false
		client, err := zoom.New(zoom.StaticToken("token"), scripted.Through(func(r *http.Request) (_ *http.Response, err error) {
			if !refused { // at once, and its body is read afterwards, as a transport may
				refused = true
				reading.Go(func() { _, _ = io.Copy(io.Discard, r.Body) })
				return scripted.Response(r, http.StatusTooManyRequests, ""), nil
			}
			second, err = io.ReadAll(r.Body)
			return scripted.Response(r, http.StatusOK, ""), err
		}))
		require.NoError(t, err)
		require.NoError(t, client.Billing.Contacts.Update(t.Context(), "A1", billing.ContactUpdate{City: "Oslo"}))
		reading.Wait()
		assert.JSONEq(t, `{"city":"Oslo"}`, string(second))
	})
}
