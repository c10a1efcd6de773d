package input

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/spf13/cobra"
)

// shownAlike is how many warnings of one kind are spelled out.
const shownAlike = 5

// Warnings keeps the first few warnings of each kind, and counts the rest, so that a thousand rows with one fault
// do not bury the row with another. The zero value is ready for use.
type Warnings struct {
	shown []warning
	seen  map[string]int // by format
}

type warning struct {
	format, text string
	lastOfKind   bool
}

// Add adds a warning, whose kind is its format. The zero Place is for one about no row.
func (w *Warnings) Add(place Place, format string, args ...any) {
	if w.seen == nil {
		w.seen = map[string]int{}
	}
	if w.seen[format]++; w.seen[format] > shownAlike {
		return
	}
	text := fmt.Sprintf(format, args...)
	if place != (Place{}) {
		text = place.String() + ": " + text
	}
	w.shown = append(w.shown, warning{format, text, w.seen[format] == shownAlike})
}

// All returns the warnings in their order. The last of a kind says how many were left out.
func (w *Warnings) All() []string {
	var all []string
	for _, shown := range w.shown {
		if more := w.seen[shown.format] - shownAlike; shown.lastOfKind && more > 0 {
			shown.text += fmt.Sprintf(" (and %d more like it)", more)
		}
		all = append(all, shown.text)
	}
	return all
}

func (w *Warnings) clone() Warnings { return Warnings{slices.Clone(w.shown), maps.Clone(w.seen)} }

type warnedKey struct{}

// Warned returns every warning that cmd has given through [Of], for a report's notes: a report is passed on without
// what standard error said.
func Warned(cmd *cobra.Command) []string {
	if cmd.Context() == nil {
		return nil
	}
	warned, _ := cmd.Context().Value(warnedKey{}).([]string)
	return slices.Clip(warned)
}

func keepWarning(cmd *cobra.Command, message string) {
	if ctx := cmd.Context(); ctx != nil { // or the command is not running
		cmd.SetContext(context.WithValue(ctx, warnedKey{}, append(Warned(cmd), message)))
	}
}
