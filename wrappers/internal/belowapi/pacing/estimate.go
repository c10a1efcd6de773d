package pacing

import (
	"math"
	"slices"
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

	// Lifetime is how long an [Estimate] matters. By then the rate is back at the ceiling.
	Lifetime = 2 * time.Minute
	// History is how long the time of a request is kept, in case it is refused.
	History = 10 * time.Second
)

// Estimate is what refusals have shown of a limit per second. The zero value knows nothing, and allows the ceiling.
// A ceiling is given as the shortest interval between requests.
type Estimate struct {
	Rate      int // requests a second, as of the latest refusal
	Previous  int // the Rate before the latest rise; 0 if there was none lately
	RefusedAt time.Time
}

// Interval returns the time between requests for now. It is never shorter than ceiling.
func (e Estimate) Interval(ceiling time.Duration) time.Duration {
	if e.Rate == 0 {
		return ceiling
	}
	return max(Window/time.Duration(e.rateNow(ceiling)), ceiling)
}

func (e Estimate) rateNow(ceiling time.Duration) int {
	most := max(int(Window/max(ceiling, 1)), 1)
	if e.Rate == 0 || e.Rate >= most {
		return most
	}
	hold, doubling := briefHold, briefDoubling
	if metAgain := e.Previous > 0 && 2*e.Rate >= e.Previous; metAgain {
		// Just under the ceiling the cause may be a delay on the network, which is not worth a long hold.
		hold, doubling = time.Duration(float64(longHold)*math.Sqrt(1-float64(e.Rate)/float64(most))), longDoubling
	}
	rising := time.Since(e.RefusedAt) - hold
	if rising < 0 {
		return e.Rate
	}
	return e.Rate + int(min(math.Exp2(rising.Seconds()/doubling.Seconds()), float64(most-e.Rate)))
}

// Lower learns from the refusal of a request that left at sent: those that were accepted in the second before it are
// what the vendor allows. accepted has the times of the other recent requests, in order, without any that were refused.
//
// It returns when the vendor will have room for the next request, and whether the pace explains the refusal. If not,
// something else has used up the limit, and the rate is halved.
func (e *Estimate) Lower(ceiling time.Duration, sent time.Time, accepted []time.Time) (resume time.Time, explained bool) {
	const second = Window - 5*time.Millisecond // as long as it can be without reaching the same turn of the last window
	current, before := e.rateNow(ceiling), countUntil(accepted, sent)
	allowed := before - countUntil(accepted, sent.Add(-second))
	explained = allowed > 0 || current == 1 && before > 0 // at one a second, the request before lies further back
	if allowed == 0 {
		allowed = max(current/2, 1)
	}
	if time.Since(e.RefusedAt) > Lifetime {
		e.Previous = 0
	} else if current > e.Rate {
		e.Previous = e.Rate
	}
	e.Rate, e.RefusedAt = min(current, allowed), time.Now()

	// The latest requests went too fast. Go on as if they had kept to the new rate.
	interval := e.Interval(ceiling)
	for _, at := range accepted[max(len(accepted)-e.Rate, 0):] {
		resume = latest(resume, at).Add(interval)
	}
	return resume, explained
}

// countUntil returns how many of times, which are in order, are not after end.
func countUntil(times []time.Time, end time.Time) int {
	n, _ := slices.BinarySearchFunc(times, end.Add(1), time.Time.Compare)
	return n
}
