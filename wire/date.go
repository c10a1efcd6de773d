package wire

import (
	"encoding/json"
	"errors"
	"fmt"
	"time"
)

const usDate = "01-02-2006"

// Date is a calendar day. It takes 2026-05-01, an RFC 3339 timestamp (the day as written), and 05-01-2026 (month first).
// Any other spelling is kept as text, and reported by [Date.Time].
//
// A Date keeps its spelling, so == compares spellings. A request always carries it as YYYY-MM-DD. The zero Date is unset.
type Date struct{ text string }

// NewDate returns the given day. Values out of range roll over, as in [time.Date].
func NewDate(year int, month time.Month, day int) Date {
	return DateOf(time.Date(year, month, day, 0, 0, 0, 0, time.UTC))
}

// DateOf returns the day on which t falls in its own location.
func DateOf(t time.Time) Date { return Date{t.Format(time.DateOnly)} }

// DateFromText returns the Date spelled text, without checking it: [Date.Time] does that.
func DateFromText(text string) Date { return Date{text} }

// IsSet reports whether d holds anything, even text that is not a valid day.
func (d Date) IsSet() bool { return d.text != "" }

// Time returns the start of the day in UTC. It fails if d is unset or its spelling is unknown.
func (d Date) Time() (time.Time, error) {
	if !d.IsSet() {
		return time.Time{}, errors.New("the date is not set")
	}
	for _, layout := range [...]string{time.DateOnly, time.RFC3339, usDate} {
		if t, err := time.Parse(layout, d.text); err == nil {
			return time.Date(t.Year(), t.Month(), t.Day(), 0, 0, 0, 0, time.UTC), nil
		}
	}
	return time.Time{}, fmt.Errorf("%.40q is not a date", d.text)
}

// String returns the day as YYYY-MM-DD, or the text as it came if that is not a valid date.
func (d Date) String() string {
	if t, err := d.Time(); err == nil {
		return t.Format(time.DateOnly)
	}
	return d.text
}

// MarshalJSON writes d as it was spelled, or null if it is unset.
func (d Date) MarshalJSON() ([]byte, error) {
	if !d.IsSet() {
		return []byte("null"), nil
	}
	return json.Marshal(d.text)
}

// UnmarshalJSON keeps any string or number. Both null and "" leave d unset.
func (d *Date) UnmarshalJSON(data []byte) (err error) {
	d.text, _, err = scalar(data)
	return err
}

// Bind reads d from a query parameter. The server stubs call it.
func (d *Date) Bind(text string) error {
	d.text = text
	_, err := d.Time()
	return err
}
