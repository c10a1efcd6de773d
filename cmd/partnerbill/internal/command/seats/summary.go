package seats

import (
	"fmt"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
)

// summary is what a person is shown of a customer's licences, or of a change to them.
type summary struct {
	titles []string
	rows   []row
	notes  []string
}

type row struct{ label, text string }

// text is safe to show on out.
func (s summary) text(out terminal.Stream) string {
	var text strings.Builder
	for _, title := range s.titles {
		text.WriteString(out.Paint(terminal.Bold, out.Wrap(terminal.Line(title))) + "\n")
	}
	width := 0
	for _, r := range s.rows {
		width = max(width, len(terminal.Line(r.label)))
	}
	for _, r := range s.rows {
		fmt.Fprintf(&text, "  %-*s  %s\n", width, terminal.Line(r.label), terminal.Line(r.text))
	}
	for _, note := range s.notes {
		text.WriteString(out.Wrap(terminal.Line(note)) + "\n")
	}
	return text.String()
}
