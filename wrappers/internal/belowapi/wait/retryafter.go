package wait

import (
	"net/http"
	"strconv"
	"strings"
	"time"
)

// maxRetryAfter keeps a count of seconds from overflowing a time.Duration.
const maxRetryAfter = 366 * 24 * time.Hour

// RetryAfter reads a Retry-After header: seconds, an HTTP date or, for Zoom's daily limit, an ISO 8601 timestamp.
// It returns the zero time for anything else.
func RetryAfter(header string) time.Time {
	header = strings.TrimSpace(header)
	if header == "" {
		return time.Time{}
	}
	if strings.Trim(header, "0123456789.") == "" {
		if seconds, err := strconv.ParseFloat(header, 64); err == nil || seconds > 0 { // +Inf if out of range
			return time.Now().Add(time.Duration(min(seconds, maxRetryAfter.Seconds()) * float64(time.Second)))
		}
	}
	if at, err := http.ParseTime(header); err == nil {
		return at
	}
	for _, layout := range [...]string{time.RFC3339, "2006-01-02T15:04:05Z0700", "2006-01-02T15:04:05", time.DateTime} {
		if at, err := time.Parse(layout, header); err == nil {
			return at
		}
	}
	return time.Time{}
}
