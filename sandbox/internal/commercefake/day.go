package commercefake

import (
	"time"

	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wire"
)

// day is a calendar day in UTC, as a count that compares and adds like any number. The zero day is unset.
type day int

const (
	secondsPerDay = 24 * 60 * 60
	// unixEpoch is 1 January 1970. It is so large that every year of four digits counts above zero.
	unixEpoch day = 1_000_000
)

func dayAt(t time.Time) day {
	return unixEpoch + day(t.Truncate(secondsPerDay*time.Second).Unix()/secondsPerDay)
}

// dayOf reads a date of a request. Validation has refused any malformed one, so only a missing date is unset.
func dayOf(date wire.Date) day {
	t, err := date.Time()
	if err != nil {
		return 0
	}
	return dayAt(t)
}

// start returns the day's first moment.
func (d day) start() time.Time { return time.Unix(int64(d-unixEpoch)*secondsPerDay, 0).UTC() }

// addMonths rolls over the end of a short month, so that a year from 29 February ends on 28 February.
func (d day) addMonths(n int) day { return dayAt(d.start().AddDate(0, n, 0)) }

// monthsAgo stops at the end of a short month, so that the last month is never less than one.
func (d day) monthsAgo(n int) day { return dayAt(fake.AddMonths(d.start(), -n)) }

// within reports whether d is in a range whose ends count as inside. An unset end is open.
func (d day) within(first, last day) bool { return d >= first && (last == 0 || d <= last) }

func (d day) date() wire.Date {
	if d == 0 {
		return wire.Date{}
	}
	return wire.DateOf(d.start())
}

// usDate spells d as the previews do, with the month first.
func (d day) usDate() wire.Date { return wire.DateFromText(d.start().Format("01-02-2006")) }

func (d day) String() string { return d.date().String() }
