package main

import (
	"io"
	"os"
	"strconv"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/render"
)

// terminalWidth reports false unless w is a terminal.
func terminalWidth(w io.Writer) (int, bool) {
	f, ok := w.(*os.File)
	if !ok {
		return 0, false
	}
	width, _, err := term.GetSize(int(f.Fd()))
	return width, err == nil
}

// outputTo finds out what w can show. Away from a terminal a table is as wide as it needs, unless COLUMNS is set.
func outputTo(w io.Writer) render.Output {
	width, isTerminal := terminalWidth(w)
	if columns, err := strconv.Atoi(os.Getenv("COLUMNS")); width == 0 && err == nil {
		width = max(columns, 0)
	}
	live := isTerminal && os.Getenv("TERM") != "dumb"
	return render.Output{Writer: w, Width: width, Color: live && os.Getenv("NO_COLOR") == "", Live: live}
}

// showProgress draws a bar if out is a terminal, until erase is called.
func showProgress(out render.Output) (update func(done, found int), erase func()) {
	if !out.Live {
		return nil, func() {}
	}
	bar := progressbar.NewOptions(1,
		progressbar.OptionSetWriter(out.Writer),
		progressbar.OptionSetDescription("Reading"),
		progressbar.OptionSetWidth(20),
		progressbar.OptionShowCount(),
		progressbar.OptionThrottle(100*time.Millisecond),
		progressbar.OptionSetRenderBlankState(true),
	)
	update = func(done, found int) {
		// A bar that is full ends for good, and more customers may yet be found.
		if done < found {
			bar.ChangeMax(found)
			_ = bar.Set(done) // the report is worth having without its bar
		}
	}
	return update, func() { _ = bar.Clear() }
}
