package terminal

import (
	"context"
	"fmt"
	"log/slog"
	"slices"
	"strings"
)

// Message writes "label: text" as one safe line, over any progress bar.
// It ignores a failure to write, which there is nowhere left to report.
func (s Stream) Message(label string, color Color, text string) {
	label += ":"
	message := s.Paint(color, label) + strings.TrimPrefix(s.Wrap(label+" "+Line(text)), label)
	if s.Live {
		message = "\r" + strings.Repeat(" ", max(s.Width-1, 0)) + "\r" + message
	}
	_, _ = fmt.Fprintln(s, message)
}

// Warnings returns a log that writes warnings and errors for people to read, and drops the rest.
func (s Stream) Warnings() *slog.Logger { return slog.New(warnings{out: s}) }

type warnings struct {
	out   Stream
	attrs []slog.Attr
}

func (warnings) Enabled(_ context.Context, level slog.Level) bool { return level >= slog.LevelWarn }

func (w warnings) Handle(_ context.Context, r slog.Record) error {
	parts := []string{r.Message}
	for _, attr := range slices.AppendSeq(slices.Clip(w.attrs), r.Attrs) {
		parts = append(parts, attr.Key+": "+attr.Value.Resolve().String())
	}
	w.out.Message("warning", Yellow, strings.Join(parts, "; "))
	return nil
}

func (w warnings) WithAttrs(attrs []slog.Attr) slog.Handler {
	return warnings{w.out, slices.Concat(w.attrs, attrs)}
}

func (w warnings) WithGroup(string) slog.Handler { return w }
