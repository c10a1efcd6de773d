package sandbox

import (
	"cmp"
	"math"
	"net/http"
	"slices"
	"sync"
	"time"

	"github.com/partnerbill/partnerbill/wire"
)

const day = 24 * time.Hour

// quota allows some calls in a period. Calls with equal quotas count together.
type quota struct {
	name, account string
	calls         int
	period        time.Duration
	// shared is set if the account's other apps take their share of it.
	shared bool
}

// exceeded is a quota that is used up, and how long until it is whole again.
type exceeded struct {
	quota

	wait time.Duration
}

var (
	zohoPerMinute  = quota{name: "zoho", calls: 30, period: time.Minute}
	zohoTokenQuota = quota{name: "zoho tokens", calls: 10, period: 10 * time.Minute}
)

func (zoomVendor) quotas(r *http.Request, op *wire.Operation, tier string) []quota {
	var quotas []quota
	allowed := zoomLimits[cmp.Or(tier, "pro")][op.RateLabel]
	if allowed.perDay > 0 {
		quotas = append(quotas, quota{name: string(op.RateLabel), calls: allowed.perDay, period: day})
	}
	for _, own := range slices.Backward(op.Quotas) { // they count per account where the path names one
		quotas = append(quotas, quota{name: op.ID, account: r.PathValue("accountId"), calls: own.Calls, period: time.Duration(own.Seconds) * time.Second})
	}
	return append(quotas, quota{name: string(op.RateLabel), calls: allowed.perSecond, period: time.Second, shared: true})
}

func (zohoVendor) quotas(*http.Request, *wire.Operation, string) []quota {
	return []quota{zohoPerMinute}
}

// limits counts calls in fixed windows. One opens with its first call, but a day's ends at midnight in UTC.
type limits struct {
	mu        sync.Mutex
	windows   map[quota]window
	otherApps float64 // their share of each shared quota
}

type window struct {
	end   time.Time
	calls int
}

func (l *limits) reset() {
	l.mu.Lock()
	defer l.mu.Unlock()
	clear(l.windows)
}

// left returns how many calls of a quota the other apps leave.
func (l *limits) left(q quota) int {
	if !q.shared {
		return q.calls
	}
	return q.calls - int(math.Round(l.otherApps*float64(q.calls)))
}

// spend counts a call against every quota, or against none if one is used up. It returns the first such.
func (s *Sandbox) spend(quotas ...quota) *exceeded {
	if !s.config.rateLimits {
		return nil
	}
	l := &s.limits
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.windows == nil {
		l.windows = map[quota]window{}
	}
	windows := make([]window, len(quotas))
	for i, q := range quotas {
		now, w := s.Now(), l.windows[q]
		if q.period == time.Second {
			now = time.Now()
		}
		if !now.Before(w.end) {
			if w = (window{end: now.Add(q.period)}); q.period == day {
				w.end = w.end.Truncate(day)
			}
		}
		if w.calls >= l.left(q) {
			return &exceeded{q, w.end.Sub(now)}
		}
		windows[i] = window{w.end, w.calls + 1}
	}
	for i, q := range quotas {
		l.windows[q] = windows[i]
	}
	return nil
}
