package reseller

import (
	"net/http"
	"regexp"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// meter counts what goes over the wire.
type meter struct {
	next                http.RoundTripper
	requests, throttled atomic.Int64
}

func (m *meter) RoundTrip(r *http.Request) (*http.Response, error) {
	m.requests.Add(1)
	resp, err := m.next.RoundTrip(r)
	if err == nil && resp.StatusCode == http.StatusTooManyRequests {
		m.throttled.Add(1)
	}
	return resp, err
}

// answer replaces the reply to each request whose URL matches pattern. The last one to be given wins.
func (m *meter) answer(pattern string, status int, body string) {
	next, url := m.next, regexp.MustCompile(pattern)
	m.next = scripted.Transport(func(r *http.Request) (*http.Response, error) {
		if url.MatchString(r.URL.String()) {
			return scripted.Response(r, status, body), nil
		}
		return next.RoundTrip(r)
	})
}

func metered(sb *sandbox.Sandbox) (api.Option, *meter) {
	m := &meter{next: sb.HTTPClient().Transport}
	return api.WithHTTPClient(&http.Client{Transport: m}), m
}

func zoomClient(tb testing.TB, sb *sandbox.Sandbox) (*zoom.Client, *meter) {
	tb.Helper()
	option, m := metered(sb)
	zc, err := zoom.New(zoom.ServerToServer(sb.ZoomCredentials()), append(sb.ZoomOptions(), option)...)
	require.NoError(tb, err)
	return zc, m
}

// zohoOrgs asks for each of sb's organisations by its id alone.
func zohoOrgs(t *testing.T, sb *sandbox.Sandbox) (Vendors, *meter) {
	t.Helper()
	option, m := metered(sb)
	zo, err := zoho.New(zoho.US, zoho.RefreshToken(sb.ZohoCredentials()), append(sb.ZohoOptions(), option)...)
	require.NoError(t, err)
	v := Vendors{Zoho: zo}
	for _, customer := range sb.Customers() {
		if customer.Zoho != nil {
			v.ZohoOrgs = append(v.ZohoOrgs, ZohoOrg{ID: customer.Zoho.ID})
		}
	}
	return v, m
}

// withSandbox runs test on the fake clock, whose year 2000 is too early for a subscription to Zoom.
func withSandbox(t *testing.T, test func(*testing.T, *sandbox.Sandbox), opts ...sandbox.Option) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		sb := sandbox.New(append(opts, sandbox.WithClock(time.Date(2027, time.March, 1, 0, 0, 0, 0, time.UTC)))...)
		defer sb.Close()
		test(t, sb)
	})
}

// licensesRun and renewalsRun are a report with its error.
type (
	licensesRun struct {
		*LicenseReport

		err error
	}
	renewalsRun struct {
		*RenewalReport

		err error
	}
)

func licensesOf(t *testing.T, v Vendors, o LicenseOptions) licensesRun {
	t.Helper()
	r, err := Licenses(t.Context(), v, o)
	require.NotNil(t, r, err)
	require.True(t, err != nil || len(r.Failures) == 0, "a report with failures has an error")
	return licensesRun{r, err}
}

func renewalsOf(t *testing.T, v Vendors, o RenewalOptions) renewalsRun {
	t.Helper()
	r, err := Renewals(t.Context(), v, o)
	require.NotNil(t, r, err)
	require.True(t, err != nil || len(r.Failures) == 0, "a report with failures has an error")
	return renewalsRun{r, err}
}

func (r licensesRun) failures() []Failure { return r.Failures }
func (r renewalsRun) failures() []Failure { return r.Failures }

// failed returns the label of each failure's customer, which is empty for a whole source.
func failed(r interface{ failures() []Failure }) []string {
	var labels []string
	for _, f := range r.failures() {
		labels = append(labels, f.Customer.Label())
	}
	return labels
}
