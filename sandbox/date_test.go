package sandbox_test

import (
	"net/http"
	"net/http/httptest"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/partnerbill/partnerbill/sandbox"
)

func TestRepliesAreDatedByTheSandboxsClock(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		sb := sandbox.New(sandbox.Empty(), sandbox.WithClock(time.Date(2031, time.May, 1, 9, 0, 0, 0, time.UTC)))
		defer sb.Close()
		sb.Advance(24 * time.Hour)

		reply := httptest.NewRecorder()
		sb.ServeHTTP(reply, httptest.NewRequestWithContext(t.Context(), http.MethodPost, "/oauth/token", nil))

		assert.Equal(t, "Fri, 02 May 2031 09:00:00 GMT", reply.Header().Get("Date"))
	})
}
