package render

import (
	"context"
	"fmt"
	"log/slog"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/report"
)

// Remarks writes a report's notes and failures, for standard error.
func Remarks[Row any](out Output, r report.Report[Row]) {
	for _, note := range r.Notes {
		out.message("note", bold, note)
	}
	for _, f := range r.Failures {
		who := f.Customer.Source.Title()
		switch c := f.Customer; {
		case c.Name != "" && c.ID != "":
			who = fmt.Sprintf("%s (%s %s)", c.Name, who, c.ID)
		case c.Label() != "":
			who += " " + c.Label()
		}
		out.message("failed", red, who+": "+f.Err.Error())
	}
}

// message ignores a failure to write, which there is nowhere left to report.
func (out Output) message(label, color, text string) {
	label += ":"
	message := out.paint(color, label) + strings.TrimPrefix(wrap(label+" "+line(text), out.Width), label)
	if out.Live {
		message = "\r" + strings.Repeat(" ", max(out.Width-1, 0)) + "\r" + message
	}
	_, _ = fmt.Fprintln(out, message)
}

// Warnings returns a log that writes warnings and errors for people to read, and drops the rest.
func Warnings(out Output) *slog.Logger { return slog.New(warnings{out: out}) }

type warnings struct {
	out   Output
	attrs []slog.Attr
}

func (warnings) Enabled(_ context.Context, level slog.Level) bool { return level >= slog.LevelWarn }

func (w warnings) Handle(_ context.Context, r slog.Record) error {
	parts := []string{r.Message}
	for _, attr := range slices.AppendSeq(slices.Clip(w.attrs), r.Attrs) {
		parts = append(parts, attr.Key+": "+attr.Value.Resolve().String())
	}
	w.out.message("warning", yellow, strings.Join(parts, "; "))
	return nil
}

func (w warnings) WithAttrs(attrs []slog.Attr) slog.Handler {
	return warnings{w.out, slices.Concat(w.attrs, attrs)}
}

func (w warnings) WithGroup(string) slog.Handler { return w }
