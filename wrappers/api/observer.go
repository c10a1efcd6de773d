package api

import (
	"context"
	"time"

	"github.com/partnerbill/partnerbill/wire"
)

// CallReport says how one call went, through all of its attempts.
type CallReport struct {
	// Vendor is "zoom" or "zoho".
	Vendor string
	// Operation is the endpoint. Its ID suits a metric's label, except for a call of Do, where it has the path.
	Operation *wire.Operation
	// Path has the ids of what the call was about.
	Path string
	// Key is the [IdempotencyKey], or the purchase order number given to CreateOnce.
	Key string
	// Reference is the vendor's id for what a write has made, if it gave one.
	Reference string
	// Outcome is final. For a read it is "ok" or "failed". For a write it is one of:
	//
	//   - "accepted", or "partial" with [ErrPartialSuccess].
	//   - "replayed": an earlier call made it. "existing": CreateOnce has found another order with its number.
	//   - "recovered": its reply was lost, and the vendor has since shown it.
	//   - "not_shown", with [ErrNotShown].
	//   - "not_sent", "refused" or "rejected": it had no effect.
	//   - "unknown", with [ErrOutcomeUnknown]: somebody may have to settle it.
	Outcome string
	// StatusCode is the HTTP status of the last reply, or 0 if there was none.
	StatusCode int
	// TrackingID is the id that Zoom's support asks for.
	TrackingID string
	// Attempts counts the times that the request went out.
	Attempts int
	// Duration is the whole call. RateLimitWait is the part of it that was spent waiting for a turn, or after a 429.
	Duration, RateLimitWait time.Duration
	// Err is what the call returns.
	Err error
}

// WithObserver calls observe at the end of every call, for metrics. Each page of a list is a call, and so is each read that a
// method such as Wait or SetSeats makes. It runs on the caller's goroutine, so it must be quick, and safe for concurrent use.
func WithObserver(observe func(context.Context, CallReport)) Option {
	return func(c *clientSettings) { c.Observer = observe }
}
