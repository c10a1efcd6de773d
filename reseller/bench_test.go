package reseller

import (
	"context"
	"net/http"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

var distantVendor = []sandbox.Option{sandbox.Empty(), sandbox.WithRateLimits(), sandbox.WithLatency(150 * time.Millisecond)}

// sweepCase reads some accounts with a client that has no tier set. Each account takes one heavy call.
type sweepCase struct {
	name      string
	tier      zoom.Tier
	perSecond float64 // the tier's limit on heavy calls
	otherApps float64 // the share of it that other apps take, once half of the accounts are read
	accounts  int
	read      func(context.Context, testing.TB, *zoom.Client, []sandbox.Customer)
	goal      float64 // in percent of the limit, or of what the other apps leave
}

var sweepCases = []sweepCase{
	{"limit=40", zoom.TierBusiness, 40, 0, 1000, readAsLicensesDoes, 95},
	{"limit=10", zoom.TierPro, 10, 0, 1000, readAsLicensesDoes, 95},
	{"limit=40,others=40%", zoom.TierBusiness, 40, 0.4, 1000, readAsLicensesDoes, 85},
	{"limit=10,others=40%", zoom.TierPro, 10, 0.4, 1000, readAsLicensesDoes, 85},
	{"limit=10,sequential", zoom.TierPro, 10, 0, 100, readInALoop, 0}, // a loop's rate does not depend on its length
}

// BenchmarkSweep runs in real time, on loopback. Its cases mostly wait, so they run side by side, for 140 seconds.
func BenchmarkSweep(b *testing.B) {
	var sweeps []*timedSweep
	for _, c := range sweepCases {
		sweeps = append(sweeps, c.prepare(b, sandbox.Start(b, c.vendor()...)))
	}
	var running sync.WaitGroup
	for _, s := range sweeps {
		running.Go(func() { s.run(b) })
	}
	running.Wait()
	for _, s := range sweeps {
		b.Run(s.name, func(b *testing.B) {
			b.ReportMetric(s.percentOfLimit, "%allowed-rate")
			b.ReportMetric(s.percentRefused(), "%429")
			b.ReportMetric(float64(s.refused.Load()), "429s")
			b.ReportMetric(0, "ns/op")
		})
	}
}

// This is BenchmarkSweep on the fake clock of synctest, which a benchmark cannot use.
func TestSweepReachesTheAllowedRateAndIsRarelyRefused(t *testing.T) {
	for _, c := range sweepCases[:3] {
		t.Run(c.name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				sb := sandbox.New(c.vendor()...)
				defer sb.Close()
				s := c.prepare(t, sb)
				s.run(t)
				t.Logf("%.1f%% of the allowed rate, %d answered 429", s.percentOfLimit, s.refused.Load())
				assert.GreaterOrEqual(t, s.percentOfLimit, c.goal)
				assert.LessOrEqual(t, s.percentRefused(), 2.0)
			})
		})
	}
}

func readAsLicensesDoes(ctx context.Context, tb testing.TB, zc *zoom.Client, customers []sandbox.Customer) {
	r, err := Licenses(ctx, Vendors{Zoom: zc}, LicenseOptions{})
	assert.NoError(tb, err)
	assert.GreaterOrEqual(tb, len(r.Rows), len(customers))
}

func readInALoop(ctx context.Context, tb testing.TB, zc *zoom.Client, customers []sandbox.Customer) {
	for _, customer := range customers {
		_, err := zc.Billing.Plans.Usage(ctx, customer.SubAccountID)
		assert.NoError(tb, err)
		_, err = zc.Billing.Plans.Get(ctx, customer.SubAccountID)
		assert.NoError(tb, err)
	}
}

func (c sweepCase) vendor() []sandbox.Option {
	return append([]sandbox.Option{sandbox.WithZoomTier(c.tier)}, distantVendor...)
}

// timedSweep is one run of a case, and its client's transport.
type timedSweep struct {
	sweepCase

	sandbox                   *sandbox.Sandbox
	client                    *zoom.Client
	requests, refused, usages atomic.Int64
	midway                    time.Time
	percentOfLimit            float64
}

func (c sweepCase) prepare(tb testing.TB, sb *sandbox.Sandbox) *timedSweep {
	tb.Helper()
	sb.AddCustomers(c.accounts)
	s := &timedSweep{sweepCase: c, sandbox: sb}
	credentials := zoom.ServerToServer(sb.ZoomCredentials())
	warm, err := zoom.New(credentials, sb.ZoomOptions()...)
	require.NoError(tb, err)
	_, err = warm.Billing.SubAccounts.Get(tb.Context(), "me") // the sandbox loads its spec on the first call
	require.NoError(tb, err)
	s.client, err = zoom.New(credentials, append(sb.ZoomOptions(), api.WithHTTPClient(&http.Client{Transport: s}))...)
	require.NoError(tb, err)
	return s
}

// run times all of the reading, with its token and its list. With other apps, it times the half after they began.
func (s *timedSweep) run(tb testing.TB) {
	customers := s.sandbox.Customers()
	start, accounts := time.Now(), s.accounts
	s.read(tb.Context(), tb, s.client, customers)
	if s.otherApps > 0 {
		start, accounts = s.midway, accounts/2
	}
	s.percentOfLimit = 100 * float64(accounts) / time.Since(start).Seconds() / (s.perSecond * (1 - s.otherApps))
}

func (s *timedSweep) percentRefused() float64 {
	return 100 * float64(s.refused.Load()) / float64(s.requests.Load())
}

func (s *timedSweep) RoundTrip(r *http.Request) (*http.Response, error) {
	s.requests.Add(1)
	resp, err := s.sandbox.HTTPClient().Transport.RoundTrip(r)
	switch {
	case err != nil:
	case resp.StatusCode == http.StatusTooManyRequests:
		s.refused.Add(1)
	case strings.HasSuffix(r.URL.Path, "/plans/usage") && s.usages.Add(1) == int64(s.accounts/2):
		s.midway = time.Now()
		err = s.sandbox.SetOtherAppsShare(s.otherApps)
	}
	return resp, err
}
