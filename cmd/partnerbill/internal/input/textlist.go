package input

import (
	"encoding/csv"
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// The last is the comma of an East Asian keyboard.
const separators = ",;\t，"

// numberWithCommas is a line whose commas separate no cells: 60,012,345,678 or 6,00123E+11.
var numberWithCommas = regexp.MustCompile(`^\d{1,3}(,\d{3}){2,}$|^\d+,\d+[eE][+-]?\d+$`)

// textList takes for the separator the one that sets the first column's name apart.
func textList(src source, layout Layout) (List, error) {
	text, err := src.guessText()
	if err != nil {
		return List{}, err
	}
	text = insideFences(invisible.Replace(text), src.warn)
	unpaired := strings.Count(text, `"`)%2 == 1
	for _, separator := range "|" + separators {
		records := markdownRecords(text)
		if separator != '|' {
			records = csvRecords(text, separator)
		}
		var list List
		found, err := layout.belowHeader(records, linePlace, func(line int, cells []string, h header) error {
			if layout.swallowsRow(cells, separator, h.columns[0], unpaired) {
				return fmt.Errorf("line %d: a quotation mark is not closed", line)
			}
			row := Row{Place: linePlace(line), Overflows: hasText(cells[min(h.width, len(cells)):])}
			for _, column := range h.columns {
				row.Cells = append(row.Cells, Cell{Text: cellAt(cells, column), Place: row.Place})
			}
			list.Rows = append(list.Rows, row)
			return nil
		})
		if found {
			return list, err
		}
	}
	return headlessText(text), nil
}

func linePlace(line int) string { return "line " + strconv.Itoa(line) }

// csvRecords yields the trimmed cells of each record, with the line on which it starts.
func csvRecords(text string, separator rune) iter.Seq2[int, []string] {
	// encoding/csv takes a space beside a quoted cell for part of it.
	edge := "(^|$|" + string(separator) + ")"
	text = regexp.MustCompile(`(?m)`+edge+`\p{Zs}+"`).ReplaceAllString(text, `$1"`)
	text = regexp.MustCompile(`(?m)"\p{Zs}+`+edge).ReplaceAllString(text, `"$1`)

	return func(yield func(int, []string) bool) {
		r := csv.NewReader(strings.NewReader(text))
		r.Comma, r.FieldsPerRecord, r.LazyQuotes = separator, -1, true
		for {
			cells, err := r.Read()
			if err != nil { // so lenient a reader fails only at the end
				return
			}
			for i := range cells {
				cells[i] = strings.TrimSpace(cells[i])
			}
			if line, _ := r.FieldPos(0); !yield(line, cells) {
				return
			}
		}
	}
}

// swallowsRow reports whether a cell of several lines holds what was meant as a row of its own. A short line may be a
// postcode, and counts only if the file has an unpaired quotation mark.
func (l Layout) swallowsRow(cells []string, separator rune, column int, unpaired bool) bool {
	for _, c := range cells {
		_, rest, _ := strings.Cut(c, "\n")
		for line := range strings.Lines(rest) {
			inner := strings.Split(line, string(separator))
			value := strings.Trim(cellAt(inner, column), "\" \n")
			if value != "" && (l.IsValue == nil || l.IsValue(value)) && (unpaired || len(inner) >= len(cells)) {
				return true
			}
		}
	}
	return false
}

// headlessText has no header to tell the separator, so it splits at them all.
func headlessText(text string) List {
	list := List{Headless: true}
	for i, line := range strings.Split(text, "\n") {
		row := Row{Place: linePlace(i + 1)}
		for _, cell := range looseCells(line) {
			row.Cells = append(row.Cells, Cell{Text: cell, Place: row.Place})
		}
		if len(row.Cells) > 0 && !isRule(line) {
			list.Rows = append(list.Rows, row)
		}
	}
	return list
}

func looseCells(line string) []string {
	trim := func(s string) string { return strings.TrimSpace(strings.Trim(strings.TrimSpace(s), `"`)) }
	if whole := trim(strings.TrimRight(line, separators+" ")); numberWithCommas.MatchString(whole) {
		return []string{whole}
	}
	cells := strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune("|"+separators, r) })
	for i := range cells {
		cells[i] = trim(cells[i])
	}
	return slices.DeleteFunc(cells, func(cell string) bool { return cell == "" })
}
