package cli

import (
	"fmt"
	"time"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/reseller"
)

// showProgress draws a bar on a terminal, until erase is called. Terminal or not, it says when a report will take minutes.
func showProgress(out terminal.Stream) (update func(reseller.Progress), erase func()) {
	bar, erase := out.Progress()
	longWait := 90 * time.Second
	return func(p reseller.Progress) {
		if p.Left >= longWait {
			longWait = 2 * p.Left // so a second message is about a far slower vendor
			out.Message("note", terminal.Bold, fmt.Sprintf("This will take about %.0f minutes, because of the vendors' rate limits.", p.Left.Round(time.Minute).Minutes()))
		}
		if bar != nil {
			bar(p.Done, p.Found)
		}
	}, erase
}
