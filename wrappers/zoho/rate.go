package zoho

import (
	"errors"
	"time"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/pacing"
	"github.com/partnerbill/partnerbill/wrappers/internal/settings"
)

const defaultPerMinute = 30

// WithRate paces requests so that no minute has more than perMinute. A sixth of them may go at once.
// The default is 30, which users report and Zoho does not document.
func WithRate(perMinute int) api.Option {
	return func(c *settings.Client) {
		if perMinute < 1 {
			c.Err = errors.New("the rate is not positive")
			return
		}
		c.Rates, c.RatesOf = rates(perMinute), vendorName
	}
}

// Interval returns the time between two requests of a long run, at the rate of [WithRate]. Use it to tell how long one will take.
func (c *Client) Interval() time.Duration { return c.c.Interval(wire.RateLight) }

// rates puts every label in one bucket. What goes at once is taken from the rest of the minute.
func rates(perMinute int) map[wire.RateLabel]pacing.Rate {
	const window = 61 * time.Second // requests that leave evenly do not arrive so
	burst := max(perMinute/6, 1)
	rate := pacing.Rate{Bucket: "all", Interval: window / time.Duration(perMinute-burst+1), Burst: burst}
	return map[wire.RateLabel]pacing.Rate{wire.RateLight: rate, wire.RateMedium: rate, wire.RateHeavy: rate}
}
