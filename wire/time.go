package wire

import (
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"time"
)

// Time is an instant. It takes an RFC 3339 timestamp, a day as [Date] does (midnight UTC), and milliseconds since 1970 as
// a number or a string. Any other spelling is kept as text, and reported by [Time.Time].
//
// A Time keeps its spelling, so == compares spellings. The zero Time is unset.
type Time struct {
	text     string
	isNumber bool
}

// TimeOf returns t, spelled in RFC 3339.
func TimeOf(t time.Time) Time { return Time{text: t.Format(time.RFC3339Nano)} }

// TimeFromText returns the Time spelled text, without checking it: [Time.Time] does that.
func TimeFromText(text string) Time { return Time{text: text} }

// IsSet reports whether t holds anything, even text that is not a valid time.
func (t Time) IsSet() bool { return t.text != "" }

// Time returns the instant. It fails if t is unset or its spelling is unknown.
func (t Time) Time() (time.Time, error) {
	if !t.IsSet() {
		return time.Time{}, errors.New("the time is not set")
	}
	if at, err := time.Parse(time.RFC3339, t.text); err == nil {
		return at, nil
	}
	// Twelve or thirteen digits span 1973 to 2286. Fewer could be seconds or a marker such as 0, and are not guessed at.
	if digits, rest := cutDigits(t.text); rest == "" && (len(digits) == 12 || len(digits) == 13) {
		millis, err := strconv.ParseInt(digits, 10, 64)
		return time.UnixMilli(millis).UTC(), err
	}
	if day, err := DateFromText(t.text).Time(); err == nil {
		return day, nil
	}
	return time.Time{}, fmt.Errorf("%.40q is not a time", t.text)
}

// String returns the instant in RFC 3339, or the text as it came if that is not a valid time.
func (t Time) String() string {
	if at, err := t.Time(); err == nil {
		return at.Format(time.RFC3339Nano)
	}
	return t.text
}

// MarshalJSON writes t as it was spelled, or null if it is unset.
func (t Time) MarshalJSON() ([]byte, error) {
	switch {
	case !t.IsSet():
		return []byte("null"), nil
	case t.isNumber:
		return []byte(t.text), nil
	}
	return json.Marshal(t.text)
}

// UnmarshalJSON keeps any string or number. Both null and "" leave t unset.
func (t *Time) UnmarshalJSON(data []byte) (err error) {
	t.text, t.isNumber, err = scalar(data)
	return err
}

// Bind reads t from a query parameter. The server stubs call it.
func (t *Time) Bind(text string) error {
	*t = TimeFromText(text)
	_, err := t.Time()
	return err
}
