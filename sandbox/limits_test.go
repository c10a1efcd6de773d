package sandbox_test

import (
	"net/http"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/sandbox"
)

func TestLimitPerSecondCountsByLabelInRunningTime(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		sb := sandbox.New(sandbox.WithRateLimits())
		bearer := zoomBearer(t, sb)
		for range 10 {
			require.Equal(t, http.StatusOK, rawGet(t, sb, "/v2/accounts/me/plans/usage", bearer).Code)
		}
		sb.Advance(time.Minute)
		refused := rawGet(t, sb, "/v2/accounts/me/plans/usage", bearer)
		assert.Equal(t, http.StatusTooManyRequests, refused.Code)
		assert.Equal(t, "QPS", refused.Header().Get("X-Ratelimit-Type"))
		assert.Empty(t, refused.Header().Get("Retry-After"))
		assert.Equal(t, http.StatusOK, rawGet(t, sb, "/v2/accounts/me", bearer).Code, "light calls count apart")

		time.Sleep(time.Second)
		assert.Equal(t, http.StatusOK, rawGet(t, sb, "/v2/accounts/me/plans/usage", bearer).Code)
	})
}

func TestInvoiceListHasAQuotaPerAccount(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		sb := sandbox.New(sandbox.WithRateLimits(), sandbox.WithClock(tenthOfMarch))
		list := func(id string) http.Header {
			return rawGet(t, sb, "/v2/accounts/"+id+"/billing/invoices", zoomBearer(t, sb)).Header()
		}
		assert.Empty(t, list("me").Get("Retry-After"))
		assert.Empty(t, list(sb.Customers()[0].SubAccountID).Get("Retry-After"))
		assert.Equal(t, time.Now().Add(200*time.Minute).UTC().Format(time.RFC3339), list("me").Get("Retry-After"))
		sb.Advance(200 * time.Minute)
		assert.Empty(t, list("me").Get("Retry-After"))
	})
}

func TestDailyLimitEndsAtMidnight(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		sb := sandbox.New(sandbox.WithRateLimits(), sandbox.WithClock(tenthOfMarch))
		sb.Inject(sandbox.Fault{Times: -1}) // a refused call counts too, and takes less time
		bearer := zoomBearer(t, sb)
		usage := func() http.Header { return rawGet(t, sb, "/v2/accounts/me/plans/usage", bearer).Header() }
		for range 30_000 {
			time.Sleep(100 * time.Millisecond)
			require.Empty(t, usage().Get("X-Ratelimit-Type"))
		}
		refused := usage()
		assert.Equal(t, "Daily-limit", refused.Get("X-Ratelimit-Type"))
		assert.Equal(t, time.Now().Add(14*time.Hour+10*time.Minute).UTC().Format(time.RFC3339), refused.Get("Retry-After"))
	})
}

func TestZohoLimitsTokensAndRequests(t *testing.T) {
	sb := sandbox.New(sandbox.WithRateLimits(), sandbox.WithStoppedClock())
	var token string
	for range 10 {
		token = "Zoho-oauthtoken " + zohoGrant(t, sb, "").AccessToken
	}
	for range 30 {
		require.Equal(t, http.StatusOK, rawGet(t, sb, "/api/organization", token).Code)
	}
	assert.Equal(t, "Access Denied", zohoGrant(t, sb, "").Error)
	assert.Contains(t, rawGet(t, sb, "/api/organization", token).Body.String(), "URL_ROLLING_THROTTLES_LIMIT_EXCEEDED")

	sb.Advance(10 * time.Minute)
	assert.Empty(t, zohoGrant(t, sb, "").Error)
	assert.Equal(t, http.StatusOK, rawGet(t, sb, "/api/organization", token).Code)
}
