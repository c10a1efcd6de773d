package terminal

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/jedib0t/go-pretty/v6/text"
)

// A customer chooses its own name, so whatever a vendor sends passes through this file on its way out.

// steers reports whether r can command a terminal, or move the text around it.
func steers(r rune) bool {
	return unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// Line returns text as one line that is safe to show on a terminal.
func Line(text string) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		if steers(r) {
			return ' '
		}
		return r
	}, text))
}

// Lines is [Line] for text that may keep its line ends and tabs.
func Lines(text string) string {
	return strings.Map(func(r rune) rune {
		if steers(r) && r != '\n' && r != '\t' {
			return ' '
		}
		return r
	}, text)
}

// EscapeJSON escapes what encoding/json leaves as it is, so that names stay exact and harmless.
func EscapeJSON(document string) string {
	var b strings.Builder
	for _, r := range document {
		if r != '\n' && steers(r) {
			fmt.Fprintf(&b, `\u%04x`, r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// Wrap breaks line between words to fit the stream, and indents what follows its first line.
func (s Stream) Wrap(line string) string {
	const indent, narrowest = "  ", 20
	if s.Width < narrowest || text.StringWidth(line) <= s.Width {
		return line
	}
	return Fill(line, s.Width, "", indent)
}

// Fill sets the words of paragraph in lines of up to width columns. The first begins with first, and the others with indent.
// A word that is too long stays whole, since it may be a path or a URL to copy.
func Fill(paragraph string, width int, first, indent string) string {
	var filled strings.Builder
	column, gap := 0, first
	for word := range strings.FieldsSeq(paragraph) {
		size := text.StringWidth(word)
		if column > 0 && column+len(gap)+size > width {
			filled.WriteByte('\n')
			column, gap = 0, indent
		}
		filled.WriteString(gap + word)
		column, gap = column+len(gap)+size, " "
	}
	return filled.String()
}

// Paragraphs returns a message of several lines that is safe to show, and on a terminal wraps its sentences.
// A line that is indented or is one word stays whole, since it is there to be copied.
func (s Stream) Paragraphs(message string) string {
	lines := strings.Split(Lines(message), "\n")
	for i, line := range lines {
		if s.Live && strings.IndexByte(line, ' ') > 0 {
			lines[i] = s.Wrap(line)
		}
	}
	return strings.Join(lines, "\n")
}
