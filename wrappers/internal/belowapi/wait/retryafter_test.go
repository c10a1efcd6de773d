package wait

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestRetryAfterReadsEveryForm(t *testing.T) {
	synctest.Test(t, func(t *testing.T) { // at midnight UTC on 1 January 2000
		for header, want := range map[string]time.Duration{
			"0": 0, "0.0": 0, " 120 ": 2 * time.Minute, "1.5": 1500 * time.Millisecond, strings.Repeat("9", 400): maxRetryAfter,
			"Sat, 01 Jan 2000 09:00:00 GMT": 9 * time.Hour, "Saturday, 01-Jan-00 09:00:00 GMT": 9 * time.Hour, "Sat Jan  1 09:00:00 2000": 9 * time.Hour,
			"2000-01-01T09:00:00Z": 9 * time.Hour, "2000-01-01T10:00:00.000+01:00": 9 * time.Hour, "2000-01-01T10:00:00+0100": 9 * time.Hour,
			"2000-01-01T09:00:00": 9 * time.Hour, "2000-01-01 09:00:00": 9 * time.Hour, "1999-12-31T23:00:00Z": -time.Hour,
		} {
			assert.Equal(t, want, time.Until(RetryAfter(header)), header)
		}
		for _, header := range []string{"", "-1", ".", "1.2.3", "1e3", "NaN", "Inf", "soon"} {
			assert.Zero(t, RetryAfter(header), header)
		}
	})
}

func FuzzRetryAfter(f *testing.F) {
	for _, seed := range []string{"1", "0.5", "99999999999999999999", "Sat, 01 Jan 2000 09:00:00 GMT", "2000-01-01T09:00:00Z"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, header string) {
		before := time.Now()
		if at := RetryAfter(header); !at.IsZero() && !strings.Contains(header, ":") {
			assert.WithinRange(t, at, before, time.Now().Add(maxRetryAfter), "a count of seconds never overflows")
		}
	})
}
