package api

import (
	"fmt"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/pacing"
)

// WithDefaultRates tells a Zoom client how many requests a second its server allows, for every rate label. The client never
// sends faster. It is for a server that stands in for Zoom, such as the sandbox. For Zoom itself use zoom.WithTier, which
// overrides this option whichever of the two comes first.
func WithDefaultRates(perSecond map[wire.RateLabel]int) Option {
	return func(c *clientSettings) {
		for _, label := range []wire.RateLabel{
			wire.RateLight, wire.RateMedium, wire.RateHeavy, wire.RatePhoneLight, wire.RatePhoneMedium, wire.RatePhoneHeavy,
		} {
			if perSecond[label] < 1 {
				c.Err = fmt.Errorf("the default rate for %s is missing or not positive", label)
				return
			}
		}
		if c.Rates == nil {
			c.Rates, c.RatesOf = pacing.PerSecond(perSecond), "zoom"
		}
	}
}
