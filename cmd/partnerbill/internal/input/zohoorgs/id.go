package zohoorgs

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/input"
)

const enterAsText = "format the column as text, and enter the ids again"

var (
	scientific = regexp.MustCompile(`^\d+([.,]\d+)?[eE][+-]?\d+$`)
	// A number format can add separators or decimals, which lose no digit. Three decimals would look like a group.
	grouped      = regexp.MustCompile(`^\d{1,3}([.,'’\p{Zs}]\d{3}){2,}$`)
	zeroDecimals = regexp.MustCompile(`[.,]00?$`)
)

func idOf(cell input.Cell) (int64, error) {
	if cell.Kind == input.Number && len(cell.Text) > input.KeptDigits && isID(cell.Text) {
		return 0, fmt.Errorf("the id is stored as a number, so the spreadsheet has rounded it to 15 digits (%.30s): %s", cell.Text, enterAsText)
	}
	return parseID(cell.Text)
}

func isID(text string) bool {
	_, err := parseID(text)
	return err == nil
}

func parseID(text string) (int64, error) {
	if id, err := strconv.ParseInt(text, 10, 64); err == nil && id > 0 {
		return id, nil
	}
	digits := strings.Trim(input.ASCII(text), `'="`) // '123 and ="123" keep a spreadsheet from taking it for a number
	if scientific.MatchString(digits) {
		return 0, fmt.Errorf("a spreadsheet turned the id into %.30s (scientific notation) and lost digits: %s", digits, enterAsText)
	}
	digits = zeroDecimals.ReplaceAllString(digits, "")
	if grouped.MatchString(digits) {
		digits = digitsOf(digits)
	}
	id, err := strconv.ParseInt(digits, 10, 64)
	if err != nil || id < 1 {
		return 0, fmt.Errorf("%.30q is no zoid, which is a whole number of up to 19 digits", text)
	}
	return id, nil
}

// resemblesID tells an id, even a mistyped or mangled one, from words.
func resemblesID(cell input.Cell) bool {
	text := input.ASCII(cell.Text)
	return cell.Kind != input.Date && 2*len(digitsOf(text)) > len(text)
}

// isLongID tells an id from the numbers that a title may have, such as a year or a date.
func isLongID(cell input.Cell) bool {
	const dateDigits = 8
	return isID(cell.Text) && len(digitsOf(input.ASCII(cell.Text))) > dateDigits
}

// looksRounded reports whether id has only zeros after the 15 digits that a spreadsheet keeps, and too many for chance.
func looksRounded(id int64) bool {
	const kept, suspicious = input.KeptDigits, 3
	digits := strconv.FormatInt(id, 10)
	return len(digits) >= kept+suspicious && strings.Trim(digits[kept:], "0") == ""
}

func digitsOf(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsDigit(r) }), "")
}
