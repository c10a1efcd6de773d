package render

import (
	"regexp"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
)

// formula finds where a cell would start to calculate. Some spreadsheets also start a cell at each semicolon.
var formula = regexp.MustCompile(`(^|;)([\p{Zs}"]*[=+\-@＝＋－＠])`)

// textCell returns text as a CSV cell that a spreadsheet takes for text.
func textCell(text string) string {
	return formula.ReplaceAllString(terminal.Line(text), "$1'$2")
}
