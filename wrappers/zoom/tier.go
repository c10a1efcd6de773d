package zoom

import (
	"fmt"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/pacing"
	"github.com/partnerbill/partnerbill/wrappers/internal/settings"
)

// Tier is the plan of the partner's own Zoom account, which sets its rate limits.
type Tier string

// The tiers. TierBusiness stands for every plan above Pro.
const (
	TierFree     Tier = "free"
	TierPro      Tier = "pro"
	TierBusiness Tier = "business"
)

// perSecond has Zoom's documented limits. It documents none for Phone on a free account, which gets Pro's here.
var perSecond = map[Tier]map[wire.RateLabel]int{
	TierFree: {
		wire.RateLight: 4, wire.RateMedium: 2, wire.RateHeavy: 1,
		wire.RatePhoneLight: 20, wire.RatePhoneMedium: 10, wire.RatePhoneHeavy: 5,
	},
	TierPro: {
		wire.RateLight: 30, wire.RateMedium: 20, wire.RateHeavy: 10,
		wire.RatePhoneLight: 20, wire.RatePhoneMedium: 10, wire.RatePhoneHeavy: 5,
	},
	TierBusiness: {
		wire.RateLight: 80, wire.RateMedium: 60, wire.RateHeavy: 40,
		wire.RatePhoneLight: 40, wire.RatePhoneMedium: 20, wire.RatePhoneHeavy: 10,
	},
}

// WithTier keeps the client within Zoom's rate limits for tier. The default is [TierBusiness], whose limits Zoom gives to
// partners.
//
// If Zoom still answers with HTTP 429, because the true limit is lower or other apps share it, the client slows down, and later
// speeds up again. Setting the right tier spares it most of those refusals.
func WithTier(tier Tier) api.Option {
	return func(c *settings.Client) {
		if perSecond[tier] == nil {
			c.Err = fmt.Errorf("the tier %q is none of free, pro and business", tier)
		}
		c.Rates, c.RatesOf = rates(tier), vendorName
	}
}

func rates(tier Tier) map[wire.RateLabel]pacing.Rate { return pacing.PerSecond(perSecond[tier]) }
