package input

import (
	"cmp"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

// KeptDigits is how many significant digits a spreadsheet keeps of a number.
const KeptDigits = 15

// look is what a number format makes of a number.
type look uint8

const (
	plain       look = iota
	hundredths       // 0% shows 0.15 as 15%
	percentSign      // 0"%" shows 15 as 15%
	day
	truth
)

// numberFormat has the look of a positive number, of a negative one and of zero.
type numberFormat [3]look

// readFormats returns the format of each cell style.
func readFormats(parts archive, part string) ([]numberFormat, error) {
	var formats []numberFormat
	custom := map[string]numberFormat{}
	within := ""
	err := parts.walk(part, func(t tag) error {
		switch {
		case t.starts("numFmts") || t.starts("cellXfs"):
			within = t.name
		case t.ends(within):
			within = ""
		case within == "numFmts" && t.starts("numFmt"):
			custom[t.get("numFmtId")] = parseFormat(t.get("formatCode"))
		case within == "cellXfs" && t.starts("xf"):
			format, ok := custom[t.get("numFmtId")]
			if !ok {
				format = builtInFormat(t.get("numFmtId"))
			}
			formats = append(formats, format)
		}
		return nil
	})
	return formats, err
}

// builtInFormat knows the formats that a workbook gives only by number, with those of East Asian and Thai Excel.
func builtInFormat(id string) numberFormat {
	switch n, _ := strconv.Atoi(cmp.Or(id, "0")); {
	case n == 9 || n == 10 || n == 67 || n == 68:
		return numberFormat{hundredths, hundredths, hundredths}
	case n >= 14 && n <= 22 || n >= 27 && n <= 36 || n >= 45 && n <= 47 || n >= 50 && n <= 58 || n >= 71 && n <= 81:
		return numberFormat{day, day, day}
	}
	return numberFormat{}
}

// truthFormat is how LibreOffice shows a number as TRUE or FALSE.
const truthFormat = `"TRUE";"TRUE";"FALSE"`

func parseFormat(code string) numberFormat {
	if code == truthFormat {
		return numberFormat{truth, truth, truth}
	}
	sections := []look{plain}
	for rest := code; rest != "" && len(sections) <= len(numberFormat{})+1; {
		last, shown := &sections[len(sections)-1], ""
		sign := rest[0]
		switch rest = rest[1:]; sign {
		case ';':
			sections = append(sections, plain)
		case '%':
			*last = hundredths
		case 'y', 'm', 'd', 'h', 's', 'Y', 'M', 'D', 'H', 'S':
			*last = cmp.Or(*last, day)
		case '"':
			shown, rest, _ = strings.Cut(rest, `"`)
		case '\\':
			shown, rest = rest[:min(1, len(rest))], rest[min(1, len(rest)):]
		case '_', '*': // the next character only takes room
			rest = rest[min(1, len(rest)):]
		case '[':
			_, rest, _ = strings.Cut(rest, "]")
		}
		if strings.Contains(shown, "%") {
			*last = cmp.Or(*last, percentSign)
		}
	}
	format := numberFormat{sections[0], sections[0], sections[0]}
	if !strings.Contains(code, "@") || len(sections) > len(format) { // or the last section is for text
		copy(format[:], sections)
	}
	return format
}

func (b *workbook) format(style string) numberFormat {
	if i, err := strconv.Atoi(cmp.Or(style, "0")); err == nil && i >= 0 && i < len(b.formats) {
		return b.formats[i]
	}
	return numberFormat{}
}

// read gives a stored number the digits that a spreadsheet shows: 0.07 is stored as 7.0000000000000007E-2.
func (f numberFormat) read(stored string, from1904 bool) (Kind, string) {
	const lastDay, beyondPlainDigits = 2_958_465, 1e21 // 31 December 9999
	n, err := strconv.ParseFloat(stored, 64)
	if err != nil || math.IsNaN(n) || math.IsInf(n, 0) {
		return Text, cellText(stored)
	}
	shown := f[0]
	if n < 0 {
		shown = f[1]
	} else if n == 0 {
		shown = f[2]
	}
	if shown == truth {
		return Boolean, spellBoolean(n != 0)
	}
	if shown == day && n <= lastDay {
		if date, err := excelize.ExcelDateToTime(n, from1904); err == nil {
			return Date, date.Format(time.DateOnly)
		}
	}
	if shown == hundredths {
		n *= 100 // its error lies beyond the digits that are kept
	}
	if size := math.Abs(n); size >= beyondPlainDigits || n != 0 && size < 1/beyondPlainDigits {
		return Number, strconv.FormatFloat(n, 'g', KeptDigits, 64) // 1e300 would take 300 bytes
	}
	text := strconv.FormatFloat(n, 'f', -1, 64)
	if len(text) > KeptDigits {
		n, _ = strconv.ParseFloat(strconv.FormatFloat(n, 'g', KeptDigits, 64), 64)
		text = strconv.FormatFloat(n, 'f', -1, 64)
	}
	if shown == hundredths || shown == percentSign {
		return Percentage, text + "%"
	}
	return Number, text
}

func spellBoolean(value bool) string { return strings.ToUpper(strconv.FormatBool(value)) }
