package pipeline

import (
	"time"

	"github.com/partnerbill/partnerbill/wire"
)

// Interval returns the time between two calls with a label, at the rate that the client is set to.
func (c *Client) Interval(label wire.RateLabel) time.Duration {
	return c.settings.Rates[label].Interval
}
