package pacing

import (
	"time"

	"github.com/partnerbill/partnerbill/wire"
)

// Window is the time over which one second's requests are spread. It is a little over a second, since requests that
// leave evenly do not arrive so.
const Window = 1020 * time.Millisecond

// Rate is the pace of one bucket of requests.
type Rate struct {
	Bucket   string
	Interval time.Duration
	Burst    int
}

// PerSecond gives each label a bucket of its own, which spaces its requests evenly.
func PerSecond(limits map[wire.RateLabel]int) map[wire.RateLabel]Rate {
	rates := map[wire.RateLabel]Rate{}
	for label, n := range limits {
		rates[label] = Rate{Bucket: string(label), Interval: Window / time.Duration(max(n, 1)), Burst: 1}
	}
	return rates
}
