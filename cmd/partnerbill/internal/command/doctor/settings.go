package doctor

import (
	"context"
	"log/slog"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
)

const settingsTitle = "Settings"

// quoted is a value in a complaint about a setting. It could be a secret that was pasted in the wrong place.
var quoted = regexp.MustCompile(`"(\\.|[^"\\])*"`)

// Misconfigured is the report on settings that config.Load has refused with err.
func Misconfigured(ctx context.Context, err error) Report {
	check := failure("environment", "incomplete or wrong", "set or correct these; 'partnerbill --help' lists them all")
	check.Lines = strings.Split(quoted.ReplaceAllString(err.Error(), withheld), "\n")
	return Report{{Title: settingsTitle, Checks: append([]Check{check}, checkOverridden(ctx)...)}}
}

// checkOverridden has a note if the environment overrides a setting of --env-file.
func checkOverridden(ctx context.Context) []Check {
	names := config.Overridden(ctx)
	if len(names) == 0 {
		return nil
	}
	return []Check{{
		Verdict: Note, Name: "--env-file", Detail: "the environment wins, and has other values for these",
		Lines: names, Fix: "unset each, to use the file's",
	}}
}

// warnings is a [slog.Handler] for the faults that the clients work around, all of which are in what they share.
// It keeps their messages, which are constants, and drops their attributes, which hold paths and addresses.
type warnings struct {
	mu       sync.Mutex
	messages []string
}

func (w *warnings) Enabled(_ context.Context, level slog.Level) bool { return level >= slog.LevelWarn }
func (w *warnings) WithAttrs([]slog.Attr) slog.Handler               { return w }
func (w *warnings) WithGroup(string) slog.Handler                    { return w }

func (w *warnings) Handle(_ context.Context, record slog.Record) error {
	w.mu.Lock()
	defer w.mu.Unlock()
	if !slices.Contains(w.messages, record.Message) {
		w.messages = append(w.messages, record.Message)
	}
	return nil
}

func (w *warnings) check() Check {
	w.mu.Lock()
	defer w.mu.Unlock()
	if len(w.messages) == 0 {
		return Check{Name: "token store", Detail: "no fault was met"}
	}
	return Check{
		Verdict: Note, Name: "token store", Detail: "it cannot be used, so each run spends a token", Lines: slices.Clone(w.messages),
		Fix: "check PARTNERBILL_REDIS_URL if it is set, or else that your cache directory can be written",
	}
}
