package reseller

import (
	"net/http"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

const crowd = 200

// withCrowd runs test on the fake clock, with a sandbox of many customers that enforces rate limits.
func withCrowd(t *testing.T, test func(*testing.T, *sandbox.Sandbox), opts ...sandbox.Option) {
	t.Helper()
	withSandbox(t, func(t *testing.T, sb *sandbox.Sandbox) {
		sb.AddCustomers(crowd)
		test(t, sb)
	}, slices.Concat(distantVendor, opts)...)
}

func TestMissingScopeStopsTheSweepAtOnce(t *testing.T) {
	withCrowd(t, func(t *testing.T, sb *sandbox.Sandbox) {
		zc, wire := zoomClient(t, sb)
		r := licensesOf(t, Vendors{Zoom: zc}, LicenseOptions{})
		require.Len(t, r.Failures, 1)
		assert.ErrorIs(t, r.Failures[0].Err, api.ErrForbidden)
		assert.ErrorContains(t, r.Failures[0].Err, "200 unread")
		assert.NotErrorIs(t, r.err, api.ErrIncomplete, "nothing was read")
		assert.Less(t, wire.requests.Load(), int64(6))
	}, sandbox.WithScopes("account:read:list_sub_accounts:master"))
}

func TestUsageIsStillReadWithoutTheScopeForPlans(t *testing.T) {
	withCrowd(t, func(t *testing.T, sb *sandbox.Sandbox) {
		zc, wire := zoomClient(t, sb)
		r := licensesOf(t, Vendors{Zoom: zc}, LicenseOptions{})
		require.Len(t, r.Failures, 1)
		assert.ErrorContains(t, r.Failures[0].Err, "Phone or Contact Center is missing")
		assert.GreaterOrEqual(t, len(r.Rows), crowd)
		assert.Less(t, wire.requests.Load(), int64(crowd+6))
	}, sandbox.WithScopes("account:master"))
}

func TestOutageStopsTheSweep(t *testing.T) {
	withCrowd(t, func(t *testing.T, sb *sandbox.Sandbox) {
		sb.Inject(sandbox.Fault{Operation: billing.OpGetPlanUsage, Kind: sandbox.ServerError, Times: -1})
		zc, _ := zoomClient(t, sb)
		r := licensesOf(t, Vendors{Zoom: zc}, LicenseOptions{})
		require.Len(t, r.Failures, outage)
		assert.ErrorContains(t, r.Failures[0].Err, "stopped with 181 unread")
	})
}

func TestSelfPaidAccountIsNoFailure(t *testing.T) {
	withCrowd(t, func(t *testing.T, sb *sandbox.Sandbox) {
		sb.Inject(sandbox.Fault{Operation: billing.OpGetPlans, Code: billing.ErrGetPlansSelfPaid, Times: -1})
		zc, _ := zoomClient(t, sb)
		r := licensesOf(t, Vendors{Zoom: zc}, LicenseOptions{})
		assert.Empty(t, r.Failures)
		require.Len(t, r.Notes, 2)
		assert.Contains(t, r.Notes[1], "Customer 00003 and 197 more")
	})
}

// dailyLimit answers as Zoom does once an account's daily limit is used up, which here is after half of the customers.
func dailyLimit(next http.RoundTripper) scripted.Transport {
	var spent atomic.Int64
	return func(r *http.Request) (*http.Response, error) {
		if !strings.HasSuffix(r.URL.Path, "/usage") || spent.Add(1) <= crowd/2 {
			return next.RoundTrip(r)
		}
		return scripted.Response(r, http.StatusTooManyRequests, "", "X-Ratelimit-Type", "Daily-limit"), nil
	}
}

func TestSpentDailyLimitStopsTheSweepAndSaysWhenToReturn(t *testing.T) {
	withCrowd(t, func(t *testing.T, sb *sandbox.Sandbox) {
		zc, wire := zoomClient(t, sb)
		wire.next = dailyLimit(wire.next)
		r := licensesOf(t, Vendors{Zoom: zc}, LicenseOptions{})
		require.Len(t, r.Failures, 1)
		assert.ErrorContains(t, r.Failures[0].Err, "run it again after 2000-01-0")
		assert.Equal(t, dayOf(time.Now()).AddDate(0, 0, 1), r.Failures[0].RetryAt().UTC())
		assert.NotEmpty(t, r.Rows)
		assert.EqualValues(t, 1, wire.throttled.Load())
	})
}

func TestBadZohoCredentialsFailOnce(t *testing.T) {
	withCrowd(t, func(t *testing.T, sb *sandbox.Sandbox) {
		v, wire := zohoOrgs(t, sb)
		wire.answer("/oauth/", http.StatusOK, `{"error": "invalid_code"}`)
		r := licensesOf(t, v, LicenseOptions{})
		require.Len(t, r.Failures, 1)
		assert.ErrorIs(t, r.Failures[0].Err, api.ErrUnauthorized)
	})
}

func TestRepliesThatAreFlawedAlikeAreNoOutage(t *testing.T) {
	withCrowd(t, func(t *testing.T, sb *sandbox.Sandbox) {
		zc, wire := zoomClient(t, sb)
		wire.answer("/usage", http.StatusOK, `{"plan_base": {"type": "yearly", "hosts": 1}, "next": {"type": "yearly", "hosts": 2}}`)
		r := licensesOf(t, Vendors{Zoom: zc}, LicenseOptions{})
		assert.Len(t, r.Failures, crowd)
		assert.GreaterOrEqual(t, len(r.Rows), crowd)
	})
}
