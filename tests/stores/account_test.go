//go:build integration

package stores

import (
	"maps"
	"net/http"
	"net/http/httptest"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/internal/testkit/spec"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

const (
	tokenPath = "/oauth/token"
	// allowedPerSecond is what a Pro account may make of the workers' read, which is light.
	allowedPerSecond = 30
	// patience bounds each wait. It tells a hang from slowness, and measures nothing.
	patience = 30 * time.Second
)

// account is a sandbox with rate limits on loopback, and a tally of its answers.
type account struct {
	*sandbox.Sandbox

	job                    job
	tokens, reads, limited atomic.Int64
}

// startAccount calls admit, if it is set, on each token request. One that it does not admit never reaches the sandbox.
func startAccount(tb testing.TB, admit func(*http.Request) bool) *account {
	tb.Helper()
	spec.Route(billing.OpGetSubAccount) // loads the spec now, or the first reads would wait for it and arrive in a bunch
	a := &account{Sandbox: sandbox.New(sandbox.WithRateLimits(), sandbox.WithLatency(150*time.Millisecond))}
	server := httptest.NewServer(spec.Handler(tb, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path != tokenPath || admit == nil || admit(r) {
			a.serve(w, r)
		}
	})))
	tb.Cleanup(server.Close)
	tb.Cleanup(a.Close)
	a.job = job{URL: server.URL, Customer: a.Customers()[0].SubAccountID, Tier: zoom.TierPro}
	a.job.AccountID, a.job.ClientID, a.job.Secret = a.ZoomCredentials()
	return a
}

func (a *account) serve(w http.ResponseWriter, r *http.Request) {
	reply := httptest.NewRecorder()
	a.ServeHTTP(reply, r)
	switch {
	case r.URL.Path == tokenPath:
		a.tokens.Add(1)
	case reply.Code == http.StatusOK:
		a.reads.Add(1)
	case reply.Code == http.StatusTooManyRequests:
		a.limited.Add(1)
	}
	maps.Copy(w.Header(), reply.Header())
	w.WriteHeader(reply.Code)
	_, _ = reply.Body.WriteTo(w)
}

// awaitReads returns when n more reads have succeeded.
func (a *account) awaitReads(tb testing.TB, n int64) {
	tb.Helper()
	goal := a.reads.Load() + n
	require.Eventually(tb, func() bool { return a.reads.Load() >= goal }, patience, 5*time.Millisecond, "the fleet has stalled")
}

func (a *account) percentLimited() float64 {
	return 100 * float64(a.limited.Load()) / float64(a.reads.Load()+a.limited.Load())
}
