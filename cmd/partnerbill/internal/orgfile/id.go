package orgfile

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

var (
	scientific = regexp.MustCompile(`^\d+([.,]\d+)?[eE][+-]?\d+$`)
	// A number format can add separators or decimals, which lose no digit. Three decimals would look like a group.
	grouped      = regexp.MustCompile(`^\d{1,3}([.,'’\p{Zs}]\d{3}){2,}$`)
	zeroDecimals = regexp.MustCompile(`[.,]00?$`)
)

func parseID(text string) (int64, error) {
	digits := strings.Trim(text, `'="`) // '123 and ="123" keep a spreadsheet from taking it for a number
	if scientific.MatchString(digits) {
		return 0, fmt.Errorf("a spreadsheet turned the id into %.30s (scientific notation) and lost digits: "+
			"format the column as text, and enter the ids again", digits)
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
func resemblesID(text string) bool {
	return 2*len(digitsOf(text)) > len(text)
}

// isLongID tells an id from the numbers that a title may have, such as a year or a date.
func isLongID(text string) bool {
	const dateDigits = 8
	_, err := parseID(text)
	return err == nil && len(digitsOf(text)) > dateDigits
}

// looksRounded reports whether id has only zeros after the 15 digits that a spreadsheet keeps, and too many for chance.
func looksRounded(id int64) bool {
	const kept, suspicious = 15, 3
	digits := strconv.FormatInt(id, 10)
	return len(digits) >= kept+suspicious && strings.Trim(digits[kept:], "0") == ""
}

func digitsOf(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsDigit(r) }), "")
}
