package fake

import "time"

// ListLag keeps new records out of the lists for a while. The zero value hides nothing.
type ListLag struct {
	length time.Duration
	madeAt map[string]time.Time // by the record's id, which no record of another kind has
	newest time.Time
}

// Length returns how long a new record stays out of the lists.
func (l *ListLag) Length() time.Duration { return l.length }

// SetLength changes that time. A record that was made without a lag is never hidden.
func (l *ListLag) SetLength(length time.Duration) { l.length = length }

// Add notes when a record was made.
func (l *ListLag) Add(id string, at time.Time) {
	if l.length == 0 {
		return
	}
	if l.madeAt == nil {
		l.madeAt = map[string]time.Time{}
	}
	l.madeAt[id] = at
	if at.After(l.newest) {
		l.newest = at
	}
}

// Behind reports whether any record is hidden. If none is, a list need not look at each of its records.
func (l *ListLag) Behind(now time.Time) bool { return now.Before(l.newest.Add(l.length)) }

// Shows reports whether the lists have caught up with a record.
func (l *ListLag) Shows(id string, now time.Time) bool {
	return !now.Before(l.madeAt[id].Add(l.length))
}

// Listed returns the records that the lists have caught up with. The result may share memory with records.
func Listed[T any](env Env, records []T, id func(T) string) []T {
	now := env.Now()
	if !env.Lag.Behind(now) {
		return records
	}
	var listed []T
	for _, record := range records {
		if env.Lag.Shows(id(record), now) {
			listed = append(listed, record)
		}
	}
	return listed
}
