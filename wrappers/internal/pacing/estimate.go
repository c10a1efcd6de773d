package pacing

import (
	"math"
	"time"
)

// After a refusal the rate stays where it is for a while. Then it rises by one request a second, and the rise doubles
// until the next refusal or the ceiling.
const (
	// One refusal may be another app's short burst, so the first rise comes soon and is steep.
	briefHold, briefDoubling = 2 * time.Second, time.Second
	// When a rise has met the limit again, the next ones are rare, since each costs a refusal. They are also slow, since
	// a vendor that allows bursts refuses only some time after its rate was passed.
	longHold, longDoubling = 30 * time.Second, 3 * time.Second
	// forgetAfter is how long a limit counts as having been met before.
	forgetAfter = 2 * time.Minute
)

// estimate is how many requests a second the vendor is thought to allow one client.
type estimate struct {
	ceiling   float64
	learned   float64 // at the latest refusal; 0 before the first
	previous  float64 // what was learned before the latest rise; 0 if that is long ago
	refusedAt time.Time
}

// at returns the rate for a time. From one up it is a whole number, since vendors count whole requests.
func (e *estimate) at(now time.Time) float64 {
	if e.learned == 0 {
		return e.ceiling
	}
	hold, doubling := briefHold, briefDoubling
	if metAgain := e.previous > 0 && e.learned >= e.previous/2; metAgain {
		// Just under the ceiling the cause may be a delay on the network, which is not worth a long hold.
		hold, doubling = time.Duration(float64(longHold)*math.Sqrt(1-e.learned/e.ceiling)), longDoubling
	}
	rate := e.learned
	if rising := now.Sub(e.refusedAt) - hold; rising >= 0 {
		rate += min(rate, 1) * math.Exp2(rising.Seconds()/doubling.Seconds())
	}
	if rate > 1 {
		rate = math.Floor(rate)
	}
	return min(rate, e.ceiling)
}

// lower takes note of a refusal which shows that the vendor allows no more than rate.
func (e *estimate) lower(now time.Time, rate float64) {
	current := e.at(now)
	switch {
	case now.Sub(e.refusedAt) > forgetAfter:
		e.previous = 0
	case current > e.learned:
		e.previous = e.learned
	}
	e.learned, e.refusedAt = min(current, rate), now
}
