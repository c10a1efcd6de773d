package terminal

import (
	"time"

	"github.com/schollz/progressbar/v3"
)

// Progress draws a bar if s is a terminal, until erase is called.
func (s Stream) Progress() (update func(done, found int), erase func()) {
	if !s.Live {
		return nil, func() {}
	}
	bar := progressbar.NewOptions(1,
		progressbar.OptionSetWriter(s.Writer),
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
