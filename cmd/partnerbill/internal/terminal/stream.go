// Package terminal talks to the person at the keyboard: widths, colours, messages, progress and prompts.
package terminal

import (
	"io"
	"os"
	"strconv"

	"golang.org/x/term"
)

// Stream is standard output or standard error, with what it can show.
type Stream struct {
	io.Writer

	// Width is the columns that a table must fit, or 0 for any number.
	Width int
	Color bool
	// Live is true on a terminal that can redraw its last line, where a progress bar may stand.
	Live bool
}

// Color is an SGR code. The empty one leaves text as it is.
type Color string

// The colours.
const (
	Bold   Color = "1"
	Red    Color = "31"
	Green  Color = "32"
	Yellow Color = "33"
)

// Paint returns text in color, if the stream shows colours.
func (s Stream) Paint(color Color, text string) string {
	if !s.Color || color == "" {
		return text
	}
	return "\x1b[" + string(color) + "m" + text + "\x1b[0m"
}

// terminalWidth reports false unless w is a terminal.
func terminalWidth(w io.Writer) (int, bool) {
	f, ok := w.(*os.File)
	if !ok {
		return 0, false
	}
	width, _, err := term.GetSize(int(f.Fd()))
	return width, err == nil
}

// Is reports whether a standard stream is a terminal.
func Is[Standard any](stream Standard) bool {
	f, ok := any(stream).(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}

// For finds out what w can show. Away from a terminal a table is as wide as it needs, unless COLUMNS is set.
func For(w io.Writer) Stream {
	width, isTerminal := terminalWidth(w)
	if columns, err := strconv.Atoi(os.Getenv("COLUMNS")); width == 0 && err == nil {
		width = max(columns, 0)
	}
	live := isTerminal && os.Getenv("TERM") != "dumb"
	return Stream{Writer: w, Width: width, Color: live && os.Getenv("NO_COLOR") == "", Live: live}
}
