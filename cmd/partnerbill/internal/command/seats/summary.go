package seats

import (
	"fmt"
	"io"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
)

// summary is what a person is shown of a customer's licences, or of a change to them.
type summary struct {
	request string // already safe to show; may be empty
	titles  []string
	rows    []row
	notes   []string
}

type row struct{ label, text string }

func (s summary) print(out terminal.Stream) error {
	var text strings.Builder
	if s.request != "" {
		text.WriteString(s.request + "\n")
	}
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
	_, err := io.WriteString(out, text.String())
	return err
}
