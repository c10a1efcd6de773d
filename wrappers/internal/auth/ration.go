package auth

import "time"

// Ration bounds token requests, granted or not: Burst at once, and then one each Interval. The zero Ration has no bound.
type Ration struct {
	Burst    int
	Interval time.Duration
}

// spend takes one request from the ration that r keeps, or says when there will be one.
func (q Ration) spend(r *record) (next time.Time, ok bool) {
	if q == (Ration{}) {
		return time.Time{}, true
	}
	now := time.Now()
	if next = r.RationFullAt.Add(-time.Duration(q.Burst-1) * q.Interval); next.After(now) {
		return next, false
	}
	if r.RationFullAt.Before(now) {
		r.RationFullAt = now
	}
	r.RationFullAt = r.RationFullAt.Add(q.Interval)
	return time.Time{}, true
}
