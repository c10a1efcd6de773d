package sandbox

import (
	"errors"
	"fmt"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// allowance is what Zoom allows of one rate label. A perDay of 0 is no limit.
type allowance struct{ perSecond, perDay int }

// zoomLimits is kept apart from the client's table, so that each checks the other.
// Zoom documents no limits for Phone on a free account, which gets Pro's here.
var zoomLimits = map[string]map[wire.RateLabel]allowance{
	"free": {
		wire.RateLight: {4, 6_000}, wire.RateMedium: {2, 2_000}, wire.RateHeavy: {1, 1_000},
		wire.RatePhoneLight: {20, 0}, wire.RatePhoneMedium: {10, 0}, wire.RatePhoneHeavy: {5, 0},
	},
	"pro": {
		wire.RateLight: {30, 0}, wire.RateMedium: {20, 0}, wire.RateHeavy: {10, 30_000},
		wire.RatePhoneLight: {20, 0}, wire.RatePhoneMedium: {10, 0}, wire.RatePhoneHeavy: {5, 0},
	},
	"business": {
		wire.RateLight: {80, 0}, wire.RateMedium: {60, 0}, wire.RateHeavy: {40, 60_000},
		wire.RatePhoneLight: {40, 0}, wire.RatePhoneMedium: {20, 0}, wire.RatePhoneHeavy: {10, 0},
	},
}

// WithZoomTier is [WithRateLimits] for a Zoom account of any tier. [Sandbox.ZoomOptions] does not tell the client which,
// so it has to find the limits as it would at Zoom. The tier is a zoom.Tier or its name: "free", "pro" or "business".
// WithZoomTier panics on any other.
func WithZoomTier[Tier ~string](tier Tier) Option {
	if zoomLimits[string(tier)] == nil {
		panic(fmt.Sprintf("sandbox: the tier %q is none of free, pro and business", tier))
	}
	return func(c *config) { c.rateLimits, c.zoomTier = true, string(tier) }
}

// proRates tells a client the limits of [WithRateLimits].
func proRates() api.Option {
	perSecond := map[wire.RateLabel]int{}
	for label, allowed := range zoomLimits["pro"] {
		perSecond[label] = allowed.perSecond
	}
	return api.WithDefaultRates(perSecond)
}

// SetOtherAppsShare simulates other apps on the same Zoom account, which use up a share, from 0 to 1, of each limit per second.
// With 0.4, 24 of 40 calls are left. It can be called at any time, on a sandbox with rate limits.
func (s *Sandbox) SetOtherAppsShare(share float64) error {
	if !s.config.rateLimits {
		return errors.New("sandbox: other apps cannot take a share of the rate limits, since those are off")
	}
	if inRange := share >= 0 && share <= 1; !inRange {
		return fmt.Errorf("sandbox: the share of other apps is %v: use 0 to 1, such as 0.4", share)
	}
	s.limits.mu.Lock()
	defer s.limits.mu.Unlock()
	s.limits.otherApps = share
	return nil
}
