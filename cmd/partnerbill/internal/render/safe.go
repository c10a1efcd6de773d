package render

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
)

// A customer chooses its own name, so whatever a vendor sends passes through this file on its way out.

// steers reports whether r can command a terminal, or move the text around it.
func steers(r rune) bool {
	return unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// line returns text as one line that is safe to show on a terminal.
func line(text string) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		if steers(r) {
			return ' '
		}
		return r
	}, text))
}

// formula finds where a cell would start to calculate. Some spreadsheets also start a cell at each semicolon.
var formula = regexp.MustCompile(`(^|;)([\p{Zs}"]*[=+\-@＝＋－＠])`)

// textCell returns text as a CSV cell that a spreadsheet takes for text.
func textCell(text string) string {
	return formula.ReplaceAllString(line(text), "$1'$2")
}

// escapeJSON escapes what encoding/json leaves as it is, so that names stay exact and harmless.
func escapeJSON(document string) string {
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
