package auth

import "time"

// Quota bounds token requests, granted or not: Burst at once, and then one each Interval. The zero Quota has no bound.
type Quota struct {
	Burst    int
	Interval time.Duration
}

// spend takes one request from the quota that r keeps, or says when there will be one.
func (q Quota) spend(r *record) (next time.Time, ok bool) {
	if q == (Quota{}) {
		return time.Time{}, true
	}
	now := time.Now()
	if next = r.QuotaFullAt.Add(-time.Duration(q.Burst-1) * q.Interval); next.After(now) {
		return next, false
	}
	if r.QuotaFullAt.Before(now) {
		r.QuotaFullAt = now
	}
	r.QuotaFullAt = r.QuotaFullAt.Add(q.Interval)
	return time.Time{}, true
}

// refund gives back the request that was spent last.
func (q Quota) refund(r *record) { r.QuotaFullAt = r.QuotaFullAt.Add(-q.Interval) }
