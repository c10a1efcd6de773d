package pipeline

import (
	"context"
	"errors"
	"log/slog"

	"github.com/partnerbill/partnerbill/wrappers/api"
)

// audit leaves one log record for a write, however it ended, and one at debug level for a read that failed.
func (x *call) audit(ctx context.Context, err error) {
	if !x.op.Write {
		if err != nil {
			x.record(ctx, slog.LevelDebug, "read", "failed", err)
		}
		return
	}
	level, outcome := slog.LevelWarn, "refused"
	switch {
	case x.replayed:
		level, outcome = slog.LevelInfo, "replayed"
	case err == nil:
		level, outcome = slog.LevelInfo, "accepted"
	case errors.Is(err, api.ErrOutcomeUnknown):
		level, outcome = slog.LevelError, "unknown"
	case errors.Is(err, api.ErrPartialSuccess):
		outcome = "partial"
	case errors.Is(err, api.ErrRejected):
		outcome = "rejected"
	case x.status == 0:
		outcome = "not_sent"
	}
	x.record(ctx, level, "write", outcome, err)
}

func (x *call) record(ctx context.Context, level slog.Level, effect, outcome string, err error) {
	attrs := []slog.Attr{
		slog.String("vendor", x.vendor.Name),
		slog.String("operation", x.op.ID),
		slog.String("path", x.request.Path),
		slog.String("outcome", outcome),
		slog.Int("status", x.status),
		slog.String("tracking_id", x.trackingID),
		slog.Int("attempts", x.attempts),
	}
	if err != nil {
		attrs = append(attrs, slog.String("error", err.Error()))
	}
	x.settings.Logger.LogAttrs(ctx, level, effect, attrs...)
}
