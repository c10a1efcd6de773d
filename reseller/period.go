package reseller

import (
	"net/http"
	"time"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// period is the days from one to another, both included, each at midnight UTC.
type period struct{ from, to time.Time }

// mayHold is true of an unknown day too: it is better shown than missed.
func (p period) mayHold(day time.Time) bool {
	return day.IsZero() || !day.Before(p.from) && !day.After(p.to)
}

func dayOf(t time.Time) time.Time { return t.UTC().Truncate(24 * time.Hour) }

func daysBetween(from, to time.Time) int { return int(to.Sub(from) / (24 * time.Hour)) }

// dayOrZero returns the zero time for a date that cannot be read.
func dayOrZero(date wire.Date) time.Time {
	day, _ := date.Time()
	return day
}

// dateOrUnset is the reverse of dayOrZero.
func dateOrUnset(day time.Time) wire.Date {
	if day.IsZero() {
		return wire.Date{}
	}
	return wire.DateOf(day)
}

// vendorsToday returns the day by the clock of the vendor that sent a reply, or else by ours.
func vendorsToday(reply api.Response) time.Time {
	if theirs, err := http.ParseTime(reply.Header.Get("Date")); err == nil {
		return dayOf(theirs)
	}
	return dayOf(time.Now())
}
