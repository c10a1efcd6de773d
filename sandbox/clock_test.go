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

func TestClockRunsUnlessItIsStopped(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		start := sandbox.WithClock(tenthOfMarch.In(time.FixedZone("Kiritimati", 14*60*60)))
		running, stopped := sandbox.New(start), sandbox.New(start, sandbox.WithStoppedClock())
		running.Advance(time.Hour)
		stopped.Advance(time.Hour)

		time.Sleep(time.Minute)

		assert.Equal(t, tenthOfMarch.Add(time.Hour+time.Minute), running.Now())
		assert.Equal(t, tenthOfMarch.Add(time.Hour), stopped.Now())
	})
}

func TestClockCanStartCenturiesFromNow(t *testing.T) {
	start := time.Date(2400, time.February, 29, 0, 0, 0, 0, time.UTC)
	assert.Equal(t, start, sandbox.New(sandbox.WithClock(start), sandbox.WithStoppedClock()).Now())
}
