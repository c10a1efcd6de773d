package sandbox_test

import (
	"math"
	"net/http"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// allowedAtOnce returns how many heavy calls go through in a fresh second.
func allowedAtOnce(t *testing.T, sb *sandbox.Sandbox) (n int) {
	t.Helper()
	time.Sleep(time.Second)
	bearer := zoomBearer(t, sb)
	for n < 100 && rawGet(t, sb, "/v2/accounts/me/plans/usage", bearer).Code == http.StatusOK {
		n++
	}
	return n
}

func TestAnyTierCanBeEnforced(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for tier, want := range map[zoom.Tier]int{zoom.TierFree: 1, zoom.TierPro: 10, zoom.TierBusiness: 40} {
			assert.Equal(t, want, allowedAtOnce(t, sandbox.New(sandbox.WithZoomTier(tier), sandbox.WithRateLimits())), tier)
		}
	})
	assert.PanicsWithValue(t, `sandbox: the tier "gold" is none of free, pro and business`, func() { sandbox.WithZoomTier("gold") })
}

func TestOtherAppsTakeTheirShareUntilTheyStop(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		sb := sandbox.New(sandbox.WithZoomTier(zoom.TierBusiness))
		for share, want := range map[float64]int{0.4: 24, 1: 0, 0: 40} {
			require.NoError(t, sb.SetOtherAppsShare(share))
			assert.Equal(t, want, allowedAtOnce(t, sb), share)
		}
		for _, share := range []float64{-0.1, 40, math.NaN()} {
			assert.ErrorContains(t, sb.SetOtherAppsShare(share), "use 0 to 1")
		}
		assert.ErrorContains(t, sandbox.New().SetOtherAppsShare(0.4), "those are off")
	})
}

func TestOnlyWithRateLimitsTellsTheClientItsTier(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		refusals := func(limits sandbox.Option) (n int) {
			sb := sandbox.New(limits)
			defer sb.Close()
			sent := 0
			counting := api.WithHTTPClient(&http.Client{Transport: scripted.Transport(func(r *http.Request) (*http.Response, error) {
				sent++
				return sb.HTTPClient().Transport.RoundTrip(r)
			})})
			zc, err := zoom.New(zoom.ServerToServer(sb.ZoomCredentials()), append(sb.ZoomOptions(), counting)...)
			require.NoError(t, err)
			const calls, tokens = 20, 1
			for range calls {
				_, err := zc.Billing.Plans.Usage(t.Context(), "me")
				require.NoError(t, err)
			}
			return sent - calls - tokens
		}
		assert.Zero(t, refusals(sandbox.WithRateLimits()))
		assert.Positive(t, refusals(sandbox.WithZoomTier(zoom.TierPro)))
	})
}
