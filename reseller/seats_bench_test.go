package reseller

import (
	"fmt"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

const sheetRows = 300

// sheetCase is a sheet of cuts, each for another customer, of which some are in Commerce and the rest are base plans.
type sheetCase struct{ orders int }

var sheetCases = []sheetCase{{0}, {sheetRows / 2}, {sheetRows}}

func (c sheetCase) name() string {
	return fmt.Sprintf("commerce=%d,billing=%d", c.orders, sheetRows-c.orders)
}

// allowed is the least time that a partner's rate limits leave for the steps of a sheet, which must follow one another. It counts
// the requests that each step needs, and not those that were made: an order is asked for once, and no request takes any time.
func (c sheetCase) allowed() time.Duration {
	orders, plans := float64(c.orders), float64(sheetRows-c.orders)
	step := func(light, medium, heavy float64) float64 { return max(light/80, medium/60, heavy/40) }
	// Finding the lines reads each subscription or plan, and the preview reads it again as it checks the change. An order also
	// needs two lists and the one earlier order. A plan needs its use, which either step may read.
	seconds := max(step(orders, plans, 0)+step(2*orders, 2*orders+plans, orders), step(0, 0, orders+plans))
	// Applying checks as the preview does, sends, asks for the order, and reads the total back.
	seconds += step(4*orders, 2*orders+2*plans, orders+plans)
	if c.orders > 0 {
		seconds += 2 // the sandbox's time for the first order, which goes alone
	}
	return time.Duration(seconds * float64(time.Second))
}

func (sheetCase) vendor() []sandbox.Option {
	return append([]sandbox.Option{sandbox.WithZoomTier(zoom.TierBusiness)}, distantVendor...)
}

// run returns the time for the preview and the changes, as a multiple of what is allowed.
func (c sheetCase) run(tb testing.TB, sb *sandbox.Sandbox) float64 {
	tb.Helper()
	rows := make([]SeatRow, sheetRows)
	for i := range rows {
		sb.AddCustomer(sandbox.Customer{Name: fmt.Sprint("C", i+1), Plans: []sandbox.Plan{{Key: "plan_base", Type: "yearly", Bought: 8, Used: 3}}})
		if rows[i] = hostsRow(i+1, 5); i < c.orders {
			rows[i] = seatsRow(i+1, 5)
		}
	}
	warm, _ := zoomClient(tb, sb)
	_, err := warm.Billing.SubAccounts.Get(tb.Context(), "me") // the sandbox loads its spec on the first call
	require.NoError(tb, err)
	zc, m := zoomClient(tb, sb)

	start := time.Now()
	sheet, err := PreviewSeats(tb.Context(), Vendors{Zoom: zc}, rows, SeatOptions{Key: "round"})
	require.NoError(tb, err)
	previewed := time.Since(start)
	require.NoError(tb, sheet.Apply(tb.Context()))
	took := time.Since(start)
	require.Len(tb, sb.Ledger(), sheetRows)
	tb.Logf("%v, of which %v for the preview; %v allowed; %d requests, %d answered 429", took, previewed, c.allowed(), m.requests.Load(), m.throttled.Load())
	return took.Seconds() / c.allowed().Seconds()
}

// BenchmarkSheet runs in real time, on loopback, for 90 seconds.
func BenchmarkSheet(b *testing.B) {
	for _, c := range sheetCases {
		b.Run(c.name(), func(b *testing.B) { b.ReportMetric(c.run(b, sandbox.Start(b, c.vendor()...)), "x-allowed") })
	}
}

// This is BenchmarkSheet on the fake clock.
func TestSheetTakesLittleMoreThanTheRateLimitsAllow(t *testing.T) {
	for _, c := range sheetCases {
		t.Run(c.name(), func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				sb := sandbox.New(append(c.vendor(), sandbox.WithClock(time.Date(2027, time.March, 1, 0, 0, 0, 0, time.UTC)))...)
				defer sb.Close()
				assert.LessOrEqual(t, c.run(t, sb), 1.25)
			})
		})
	}
}
