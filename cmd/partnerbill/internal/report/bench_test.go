package report

import (
	"context"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

const (
	sweepAccounts = 1000
	// A loop's rate does not depend on its length, so a tenth of the accounts shows it.
	loopAccounts = sweepAccounts / 10
	// Each account takes one heavy call, of which Zoom allows a Pro account this many a second.
	allowedPerSecond = 10
)

var distantVendor = []sandbox.Option{sandbox.Empty(), sandbox.WithRateLimits(), sandbox.WithLatency(150 * time.Millisecond)}

// BenchmarkSweep runs in real time, on loopback. The sweep takes 100 seconds, and the loop 30.
func BenchmarkSweep(b *testing.B) {
	for _, contender := range []struct {
		name     string
		accounts int
		read     reader
	}{{"licenses", sweepAccounts, readAsLicensesDoes}, {"sequential", loopAccounts, readInALoop}} {
		b.Run(contender.name, func(b *testing.B) {
			for b.Loop() {
				percent, refused := measure(b, sandbox.Start(b, distantVendor...), contender.accounts, contender.read)
				b.ReportMetric(percent, "%allowed-rate")
				b.ReportMetric(float64(refused), "429s")
			}
			b.ReportMetric(0, "ns/op")
		})
	}
}

// This is BenchmarkSweep on the fake clock of synctest, which a benchmark cannot use.
func TestSweepReachesTheAllowedRateAndIsNeverRefused(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		percent, refused := measure(t, sandbox.New(distantVendor...), sweepAccounts, readAsLicensesDoes)
		sequential, _ := measure(t, sandbox.New(distantVendor...), loopAccounts, readInALoop)
		t.Logf("licenses: %.1f%% of the allowed rate, %d answered 429; a sequential loop: %.1f%%", percent, refused, sequential)
		assert.GreaterOrEqual(t, percent, 97.0)
		assert.Zero(t, refused)
	})
}

type reader func(context.Context, testing.TB, *zoom.Client, []sandbox.Customer)

func readAsLicensesDoes(ctx context.Context, tb testing.TB, zc *zoom.Client, customers []sandbox.Customer) {
	r := Licenses(ctx, Vendors{Zoom: zc})
	require.Empty(tb, r.Failures)
	require.GreaterOrEqual(tb, len(r.Rows), len(customers))
}

func readInALoop(ctx context.Context, tb testing.TB, zc *zoom.Client, customers []sandbox.Customer) {
	for _, customer := range customers {
		_, err := zc.Billing.Plans.Usage(ctx, customer.SubAccountID)
		require.NoError(tb, err)
		_, err = zc.Billing.Plans.Get(ctx, customer.SubAccountID)
		require.NoError(tb, err)
	}
}

// measure times all of read, with its token and its list, and closes sb.
func measure(tb testing.TB, sb *sandbox.Sandbox, accounts int, read reader) (percentOfAllowed float64, refused int64) {
	tb.Helper()
	defer sb.Close()
	sb.AddCustomers(accounts)
	customers := sb.Customers()
	zc, wire := zoomClient(tb, sb)
	start := time.Now()
	read(tb.Context(), tb, zc, customers)
	return 100 * float64(accounts) / time.Since(start).Seconds() / allowedPerSecond, wire.throttled.Load()
}
