package pipeline

import (
	"context"
	"errors"
	"log/slog"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/write"
)

// timedPace is pace, with the wait counted for the observer.
func (c *call) timedPace(ctx context.Context) error {
	if c.settings.Observer == nil {
		return c.pace(ctx)
	}
	defer func(began time.Time) { c.queued += time.Since(began) }(time.Now())
	return c.pace(ctx)
}

// report tells the observer of every call. It leaves one log record for a write, however it ended, and one at debug level
// for a read that failed.
func (c *call) report(ctx context.Context, o write.Outcome) {
	logged := c.op.Write || o.Err != nil
	if !logged && c.settings.Observer == nil {
		return
	}
	level, outcome := grade(c.op.Write, o)
	r := api.CallReport{
		Vendor: c.vendor.Name, Operation: c.op, Path: c.request.Path, Reference: o.Reference, Outcome: outcome,
		StatusCode: c.status, TrackingID: c.trackingID, Attempts: c.attempts, RateLimitWait: c.queued, Err: o.Err,
	}
	if key := c.options.IdempotencyKey; key != nil {
		r.Key = *key
	}
	if !c.began.IsZero() {
		r.Duration = time.Since(c.began)
	}
	if logged {
		c.log(ctx, level, r)
	}
	if c.settings.Observer != nil {
		c.settings.Observer(ctx, r)
	}
}

// grade keeps the level of an error for the one outcome that needs a person.
func grade(isWrite bool, o write.Outcome) (slog.Level, string) {
	switch {
	case !isWrite && o.Err == nil:
		return slog.LevelDebug, "ok"
	case !isWrite:
		return slog.LevelDebug, "failed"
	case o.Ending == write.Unknown:
		return slog.LevelError, string(o.Ending)
	case errors.Is(o.Err, api.ErrNotShown):
		return slog.LevelWarn, "not_shown"
	case errors.Is(o.Err, api.ErrRejected): // also if that came later
		return slog.LevelWarn, string(write.Rejected)
	case o.Err == nil, o.Ending == write.Replayed:
		return slog.LevelInfo, string(o.Ending)
	}
	return slog.LevelWarn, string(o.Ending)
}

func (c *call) log(ctx context.Context, level slog.Level, r api.CallReport) {
	if !c.settings.Logger.Enabled(ctx, level) {
		return
	}
	message, attrs := "read", []slog.Attr{
		slog.String("vendor", r.Vendor), slog.String("operation", c.op.ID), slog.String("path", r.Path), slog.String("outcome", r.Outcome),
		slog.Int("status", r.StatusCode), slog.String("tracking_id", r.TrackingID), slog.Int("attempts", r.Attempts),
	}
	if c.op.Write {
		message = "write"
		attrs = append(attrs, slog.String("key", r.Key), slog.String("reference", r.Reference), slog.Duration("duration", r.Duration))
	}
	if r.Err != nil {
		attrs = append(attrs, slog.String("error", r.Err.Error()))
	}
	c.settings.Logger.LogAttrs(ctx, level, message, attrs...)
}
