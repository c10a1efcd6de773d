package reseller

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"os"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/filestore"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

var noon = time.Date(2026, time.December, 21, 12, 0, 0, 0, time.UTC)

// atNoon runs test on the fake clock, since master billing lists only the last three years.
func atNoon(t *testing.T, test func(*testing.T)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		time.Sleep(time.Until(noon))
		test(t)
	})
}

// subAccount gives Acme a sub account with invoices, each written as "number day total tax status".
func (v vendor) subAccount(invoices ...string) vendor {
	rows := mapped(invoices, func(invoice string) string {
		f := strings.Split(invoice, " ")
		return fmt.Sprintf(`{"invoice_number": %q, "invoice_date": %q, "total_amount": %s, "tax_amount": %s, "balance": 0, "status": %q}`, f[0], f[1], f[2], f[3], f[4])
	})
	return v.with("accounts", `{"accounts": [{"id": "a1", "account_name": "Acme Ltd", "account_number": 701}]}`).
		with("a1/invoices", `{"currency": "USD", "invoices": [`+strings.Join(rows, ",")+`]}`)
}

func (v vendor) withBilling(t *testing.T, o InvoiceOptions) (s statementRun, asked url.Values) {
	t.Helper()
	o.Billing, o.Markup = true, wire.MustDecimal("15")
	s, tr := v.run(t, o)
	if u, ok := tr.asked.Load("a1/invoices"); ok {
		asked = u.(*url.URL).Query()
	}
	return s, asked
}

func TestMasterBillingHasARowForEachPostedInvoiceWithItsTaxAtCost(t *testing.T) {
	atNoon(t, func(t *testing.T) {
		v := twoCustomers.subAccount("B-2 2026-11-30 -12.00 -2 posted", "B-1 2026-11-01 120 20 Posted", "B-1 2026-11-01 120 20 Posted", "B-0 2026-10-31 9 0 Posted",
			"B-3 2026-11-02 9 0 Draft", "B-4 2026-11-02 9 0 Draft", "B-5 2026-11-02 9 0 Canceled", "B-6 2026-11-02 9 0 Held", "B-7 2026-12-01 9 0 Draft")
		s, asked := v.withBilling(t, InvoiceOptions{})
		require.NoError(t, s.err)
		assert.Equal(t, []string{"a1 B-1 invoice 120", "a1 B-2 invoice -12.00"}, linesOf(s))
		assert.Equal(t, "135.00 -13.50", pricesOf(s))
		assert.Contains(t, s.Notes, "Invoices of Zoom billing that are not posted are in no total: 1 canceled, 2 draft, 1 held.")
		assert.Equal(t, []string{"document B-6 9"}, findingsOf(s.Unchecked))
		assert.Equal(t, url.Values{"from": {"2025-12-22"}, "to": {"2026-12-21"}}, asked)

		for _, key := range []string{"a1", "C-1", "701", "Acme", "Acme Ltd"} {
			s, _ = v.withBilling(t, InvoiceOptions{Rates: ratesOf(key + ",,50%")})
			assert.Equal(t, "170.00 -17.00", pricesOf(s), key)
		}
		s, _ = v.withBilling(t, InvoiceOptions{Rates: ratesOf("*,Rooms,50%")})
		assert.Contains(t, findingsOf(s.Unchecked), "price B-1 120")

		s, asked = v.withBilling(t, InvoiceOptions{Customers: []string{"C-1"}})
		assert.Nil(t, asked, "an account that was not asked for keeps its turn")
		assert.Contains(t, strings.Join(s.Notes, " "), "Acme is also Acme Ltd (a1) in Zoom billing, which is left out")
	})
}

func TestMasterInvoiceInDoubtIsAFailure(t *testing.T) {
	atNoon(t, func(t *testing.T) {
		good := twoCustomers.subAccount("B-1 2026-11-01 5 0 Posted")
		two := `{"accounts": [{"id": "a1"}, {"id": "a2"}]}`
		for cause, v := range map[string]vendor{
			"has no status":         twoCustomers.subAccount("B-1 2026-11-01 5 0 "),
			"no amount":             twoCustomers.subAccount("B-1 2026-11-01 null 0 Posted"),
			"no date":               twoCustomers.subAccount("B-1 soon 5 0 Posted"),
			"no currency":           good.with("a1/invoices", strings.Replace(good["a1/invoices"], "USD", "", 1)),
			"is also listed for a1": good.with("accounts", two).with("a2/invoices", good["a1/invoices"]),
			"listing its invoices":  good.with("a1/invoices", `{"currency": "USD", "bills": [{"invoice_number": "B-1"}]}`),
			"it is a Business account": good.with("accounts", `{"accounts": [{"id": "a1", "account_type": "Business"}]}`).
				with("a1/invoices", `400 {"code": 200, "message": "No permission."}`),
			"listing the sub accounts": good.with("accounts", `400 {"code": 4711, "message": "No scope."}`),
		} {
			s, _ := v.withBilling(t, InvoiceOptions{})
			require.ErrorIs(t, s.err, api.ErrIncomplete, cause)
			assert.Contains(t, failuresOf(s), cause)
		}
	})
}

func TestDocumentThatBothAPIsShowCountsOnce(t *testing.T) {
	atNoon(t, func(t *testing.T) {
		for master, c := range map[string]struct{ total, unchecked string }{
			"I-1 2026-11-05 100 0 Posted":  {"100", "[]"},
			"I-1 2026-11-06 120 20 Posted": {"100", "[]"},
			"I-1 2026-11-05 90 0 Posted":   {"100", "[document I-1 90]"},
			"B-1 2026-11-05 100 0 Posted":  {"200", "[billed_twice B-1 100]"},
			"B-1 2026-11-06 100 0 Posted":  {"200", "[]"},
		} {
			s, _ := oneInvoice("100", "0", item{}).subAccount(master).withBilling(t, InvoiceOptions{})
			require.NoError(t, s.err)
			assert.Equal(t, c.total, s.Totals[0].Cost.String(), master)
			assert.Equal(t, c.unchecked, fmt.Sprint(findingsOf(s.Unchecked)), master)
			assert.Equal(t, c.total == "100", strings.Contains(strings.Join(s.Notes, " "), "count once"), master)
		}
	})
}

func TestMissingCommerceIsANoteWithMasterBilling(t *testing.T) {
	atNoon(t, func(t *testing.T) {
		const denied = `400 {"code": 4711, "message": "No scope."}`
		v := vendor{"invoice": denied, "active": denied}.subAccount("B-1 2026-11-01 5 0 Posted")
		s, _ := v.withBilling(t, InvoiceOptions{})
		require.NoError(t, s.err)
		assert.Equal(t, []string{"Zoom Commerce is left out, as the app has no access to it."}, s.Notes)

		s, _ = v.with("invoice", "403 <html>A firewall</html>").withBilling(t, InvoiceOptions{})
		require.ErrorIs(t, s.err, api.ErrIncomplete)
		s, _ = v.with("accounts", denied).withBilling(t, InvoiceOptions{})
		require.ErrorContains(t, s.err, "nothing could be read")
	})
}

func TestCacheServesOnlyTheDaysThatItCoversAndOnlyFor200Minutes(t *testing.T) {
	days := func(from, to string) InvoiceOptions {
		return InvoiceOptions{From: wire.DateFromText(from), To: wire.DateFromText(to)}
	}
	november, december := days("2026-11-01", "2026-11-30"), days("2026-12-01", "2026-12-31")
	for name, c := range map[string]struct {
		before, between time.Duration
		first, second   InvoiceOptions
		cached          bool
	}{
		"the same month":             {between: 199 * time.Minute, first: november, second: november, cached: true},
		"an earlier month":           {first: november, second: days("2026-01-01", "2026-01-31"), cached: true},
		"the month so far":           {first: november, second: december, cached: true},
		"last month, after midnight": {before: 11 * time.Hour, between: 2 * time.Hour, first: november, second: november, cached: true},
		"too late":                   {between: 200 * time.Minute, first: november, second: november},
		"a day too early":            {first: november, second: days("2025-12-21", "2025-12-31")},
		"after an old month":         {first: days("2024-05-01", "2024-05-31"), second: november},
		"a day that was not over":    {before: 11 * time.Hour, between: 2 * time.Hour, first: november, second: days("2026-12-01", "2026-12-21")},
	} {
		atNoon(t, func(t *testing.T) {
			v, cache := twoCustomers.subAccount("B-1 2026-11-01 5.10 0 Posted"), api.NewMemoryTokenStore()
			c.first.Cache, c.second.Cache = cache, cache
			time.Sleep(c.before)
			v.withBilling(t, c.first)
			time.Sleep(c.between)
			s, asked := v.withBilling(t, c.second)
			assert.Equal(t, c.cached, asked == nil, name)
			assert.Equal(t, c.cached, strings.Contains(strings.Join(s.Notes, " "), "come from the cache: 1,"), name)
		})
	}
}

func TestRangeThatIsAskedForIsOneThatZoomAllows(t *testing.T) {
	today := time.Date(2028, time.February, 29, 0, 0, 0, 0, time.UTC)
	for from := oldestListed(today); from.Before(today.AddDate(0, 2, 0)); from = from.AddDate(0, 0, 1) {
		for _, days := range []int{0, 30, 200, 364} {
			p := period{from, from.AddDate(0, 0, days)}
			wide := widened(p, today)
			assert.False(t, wide.from.After(p.from) || wide.to.Before(p.to), "%s lacks days of %s", wide, p)
			assert.False(t, wide.from.Before(oldestListed(today)) || wide.from.Before(addMonths(wide.to, -12)), "%s for %s", wide, p)
		}
	}
}

func TestCacheOfThisReleaseOpens(t *testing.T) {
	const key = "zoom-invoices-v1-6af0092aaee0bbff571639a4b6927613"
	pinned, err := os.ReadFile("testdata/format1/" + key + ".v1.cache")
	require.NoError(t, err)
	atNoon(t, func(t *testing.T) {
		s, asked := twoCustomers.subAccount().withBilling(t, InvoiceOptions{Cache: filestore.NewCache("testdata/format1")})
		assert.Nil(t, asked)
		assert.Equal(t, []string{"a1 B-1 invoice 120.10"}, linesOf(s))

		written := api.NewMemoryTokenStore()
		twoCustomers.subAccount("B-1 2026-11-01 120.10 20 Posted").withBilling(t, InvoiceOptions{Cache: written})
		value, err := written.Load(t.Context(), key)
		require.NoError(t, err)
		assert.JSONEq(t, string(pinned), string(value))
	})
}

// brokenCache has one value for every key, and cannot be written.
type brokenCache string

func (c brokenCache) Load(context.Context, string) ([]byte, error) { return []byte(c), nil }
func (brokenCache) Save(context.Context, string, []byte) error     { return errors.New("the disk is full") }

func TestCacheThatFailsCostsANoteAndNoRow(t *testing.T) {
	atNoon(t, func(t *testing.T) {
		s, _ := twoCustomers.subAccount("B-1 2026-11-01 5 0 Posted").withBilling(t, InvoiceOptions{Cache: brokenCache(`{"version": 1, "re`)})
		require.NoError(t, s.err)
		assert.Len(t, s.Rows, 1)
		assert.Regexp(t, "could not be written.*the disk is full.*could not be read", strings.Join(s.Notes, " "))
	})
}

// listCounter counts the requests for a sub account's invoices.
type listCounter struct {
	next  http.RoundTripper
	lists atomic.Int64
}

func (c *listCounter) RoundTrip(r *http.Request) (*http.Response, error) {
	if strings.HasSuffix(r.URL.Path, "/billing/invoices") {
		c.lists.Add(1)
	}
	return c.next.RoundTrip(r)
}

// billingRun makes last month's statement with a new client, as a run of the command does.
func billingRun(ctx context.Context, tb testing.TB, sb *sandbox.Sandbox, o InvoiceOptions) (s statementRun, lists int) {
	counter := &listCounter{next: sb.HTTPClient().Transport}
	zc, err := zoom.New(zoom.ServerToServer(sb.ZoomCredentials()), append(sb.ZoomOptions(), api.WithHTTPClient(&http.Client{Transport: counter}))...)
	require.NoError(tb, err)
	o.Billing = true
	s.Statement, s.err = Invoices(ctx, Vendors{Zoom: zc}, o)
	return s, int(counter.lists.Load())
}

// distantMaster has the rate limits of a partner without Commerce, and a latency of 150 ms.
func distantMaster() []sandbox.Option {
	return []sandbox.Option{
		sandbox.Empty(), sandbox.WithRateLimits(), sandbox.WithZoomTier(zoom.TierBusiness), sandbox.WithLatency(150 * time.Millisecond),
		sandbox.WithScopes("billing:master", "account:master"),
	}
}

// addSubAccounts adds customers that were billed last month.
func addSubAccounts(sb *sandbox.Sandbox, n int) {
	first := dayOf(sb.Now()).AddDate(0, 0, 1-sb.Now().UTC().Day()).AddDate(0, -1, 0)
	for i := range n {
		sb.AddCustomer(sandbox.Customer{Renewal: first.AddDate(1, 0, i%28), Plans: []sandbox.Plan{{Key: "plan_base", Type: "yearly", Bought: 5}}})
	}
}

func TestAccountsThatCannotBeAskedYetFailAloneAndTheRerunAsksOnlyThem(t *testing.T) {
	atNoon(t, func(t *testing.T) {
		sb := sandbox.New(distantMaster()...)
		defer sb.Close()
		addSubAccounts(sb, 30)
		sb.AddCustomer(sandbox.Customer{Name: "Free"})
		zc, _ := zoomClient(t, sb)
		start := time.Now()
		for _, c := range sb.Customers()[:outage+5] { // by some other program
			_, err := zc.Billing.Invoices.List(t.Context(), c.SubAccountID, billing.ListInvoicesParams{})
			require.NoError(t, err)
		}
		time.Sleep(100 * time.Minute)

		o := InvoiceOptions{Cache: api.NewMemoryTokenStore()}
		s, _ := billingRun(t.Context(), t, sb, o)
		require.ErrorIs(t, s.err, api.ErrIncomplete)
		assert.Len(t, s.Rows, 5)
		require.Len(t, s.Failures, 25)
		assert.WithinDuration(t, start.Add(200*time.Minute), s.Failures[0].RetryAt(), time.Minute)
		assert.Contains(t, s.Failures[0].Error(), "run it again after 2026-12-2")

		time.Sleep(101 * time.Minute)
		s, lists := billingRun(t.Context(), t, sb, o)
		require.NoError(t, s.err)
		assert.Equal(t, []int{30, 25}, []int{len(s.Rows), lists})
		assert.Contains(t, strings.Join(s.Notes, " "), "without a paid plan: Free.")
	})
}

func TestDailyLimitStopsTheSweepOfMasterBilling(t *testing.T) {
	atNoon(t, func(t *testing.T) {
		v, accounts := vendor{}, make([]string, 2*zoomPace.workers)
		for i := range accounts {
			accounts[i], v[fmt.Sprint(i, "/invoices")] = fmt.Sprintf(`{"id": "%d"}`, i), `429 {"code": 429, "message": "You have reached the daily limit."}`
		}
		s, _ := v.with("accounts", `{"accounts": [`+strings.Join(accounts, ",")+`]}`).withBilling(t, InvoiceOptions{})
		assert.LessOrEqual(t, len(s.Failures), outage)
		assert.Contains(t, failuresOf(s), "stopped with")
	})
}

func TestRunThatIsCancelledKeepsWhatItHasRead(t *testing.T) {
	atNoon(t, func(t *testing.T) {
		sb := sandbox.New(distantMaster()...)
		defer sb.Close()
		addSubAccounts(sb, 60)
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		cache := filestore.NewCache(t.TempDir())
		first, _ := billingRun(ctx, t, sb, InvoiceOptions{Cache: cache, Progress: func(p Progress) {
			if p.Done == 20 {
				cancel()
			}
		}})
		require.ErrorIs(t, first.err, context.Canceled)
		require.GreaterOrEqual(t, len(first.Rows), 20)

		second, lists := billingRun(t.Context(), t, sb, InvoiceOptions{Cache: cache})
		assert.Equal(t, 60-len(first.Rows), lists)
		assert.Subset(t, second.Rows, first.Rows)
	})
}

// BenchmarkMasterBillingAtTheLimit runs in real time, on loopback and with the cache on disk, for 30 seconds.
// With -short it reads a tenth of the accounts.
func BenchmarkMasterBillingAtTheLimit(b *testing.B) {
	accounts := 1000
	if testing.Short() {
		accounts = 100
	}
	percent, again := masterBillingPace(b, sandbox.Start(b, distantMaster()...), filestore.NewCache(b.TempDir()), accounts)
	b.ReportMetric(percent, "%allowed-rate")
	b.ReportMetric(float64(again), "lists-in-second-run")
	b.ReportMetric(0, "ns/op")
}

// This is BenchmarkMasterBillingAtTheLimit on the fake clock of synctest, which a benchmark cannot use.
func TestThousandSubAccountsAreReadAtZoomsLimitAndOnce(t *testing.T) {
	atNoon(t, func(t *testing.T) {
		sb := sandbox.New(distantMaster()...)
		defer sb.Close()
		percent, again := masterBillingPace(t, sb, api.NewMemoryTokenStore(), 1000)
		t.Logf("%.1f%% of the allowed rate", percent)
		assert.GreaterOrEqual(t, percent, 90.0)
		assert.Zero(t, again)
	})
}

// masterBillingPace times a whole statement, with its token and lists, against the time that Zoom's limit on heavy calls needs
// for the accounts' invoices alone. It also returns how many of those a second run asks for.
func masterBillingPace(tb testing.TB, sb *sandbox.Sandbox, cache Cache, accounts int) (percent float64, again int) {
	const heavyCallsPerSecond = 40
	addSubAccounts(sb, accounts)
	zc, _ := zoomClient(tb, sb)
	_, err := zc.Billing.SubAccounts.List(tb.Context(), billing.ListSubAccountsParams{}) // the sandbox loads its spec
	require.NoError(tb, err)

	start := time.Now()
	first, _ := billingRun(tb.Context(), tb, sb, InvoiceOptions{Cache: cache})
	percent = 100 * float64(accounts) / time.Since(start).Seconds() / heavyCallsPerSecond
	second, again := billingRun(tb.Context(), tb, sb, InvoiceOptions{Cache: cache})
	require.NoError(tb, errors.Join(first.err, second.err))
	require.Equal(tb, []int{accounts, accounts}, []int{len(first.Rows), len(second.Rows)})
	require.Equal(tb, first.Totals, second.Totals)
	return percent, again
}
