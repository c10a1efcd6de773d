package pipeline

import (
	"context"
	"errors"
	"log/slog"

	"github.com/partnerbill/partnerbill/wrappers/api"
)

// audit leaves one log record for a write, however it ended, and one at debug level for a read that failed.
func (c *call) audit(ctx context.Context, err error) {
	if !c.op.Write {
		if err != nil {
			c.record(ctx, slog.LevelDebug, "read", "failed", err)
		}
		return
	}
	level, outcome := slog.LevelWarn, "refused"
	switch {
	case c.replayed:
		level, outcome = slog.LevelInfo, "replayed"
	case err == nil:
		level, outcome = slog.LevelInfo, "accepted"
	case errors.Is(err, api.ErrOutcomeUnknown):
		level, outcome = slog.LevelError, "unknown"
	case errors.Is(err, api.ErrPartialSuccess):
		outcome = "partial"
	case errors.Is(err, api.ErrRejected):
		outcome = "rejected"
	case c.status == 0:
		outcome = "not_sent"
	}
	c.record(ctx, level, "write", outcome, err)
}

func (c *call) record(ctx context.Context, level slog.Level, effect, outcome string, err error) {
	attrs := []slog.Attr{
		slog.String("vendor", c.vendor.Name),
		slog.String("operation", c.op.ID),
		slog.String("path", c.request.Path),
		slog.String("outcome", outcome),
		slog.Int("status", c.status),
		slog.String("tracking_id", c.trackingID),
		slog.Int("attempts", c.attempts),
	}
	if err != nil {
		attrs = append(attrs, slog.String("error", err.Error()))
	}
	c.settings.Logger.LogAttrs(ctx, level, effect, attrs...)
}
