package input

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"
)

// Layout says what to look for in a list.
type Layout struct {
	// Columns are the names of the wanted columns. The first row that has the first of them is the header, and the others
	// may be missing. Letter case, spaces and punctuation do not count.
	Columns []string
	// IsValue, if set, reports whether text could stand in the first column. It helps to find a quotation mark that is not closed.
	IsValue func(text string) bool
}

// List is a table from a file, without its title, its header and its blank rows.
type List struct {
	Rows []Row
	// Headless is true if no row is a header. Rows then has every row, each with its cells that are not empty.
	Headless bool
}

// Row is one row of a [List].
type Row struct {
	// Place is where a user finds it, such as "line 4".
	Place string
	// Cells has one for each of the layout's columns, in their order.
	Cells []Cell
	// Overflows is true if a row of text has more cells than the header, as after a comma that needed quotation marks.
	Overflows bool
}

// Cell is a value without the spaces around it. A workbook's number is in plain digits, and a percentage ends in "%".
type Cell struct {
	Text string
	// Place is where a user finds it, such as "line 4" or "cell Customers!B4".
	Place string
	// Rounded is true of a workbook's number with more than 15 whole digits, where a spreadsheet keeps only 15.
	Rounded bool
}

// List reads a file of up to 10 MB: a workbook, a Markdown table, or text with commas, semicolons or tabs.
func (f Files) List(path string, layout Layout) (List, error) {
	return read(f, path, maxSize, func(src source) (List, error) {
		if isWorkbook(src.data) || isOldWorkbook(src.data) {
			return workbookList(src, layout)
		}
		return textList(src, layout)
	})
}

// header is where the wanted columns stand. One that is missing is at -1.
type header struct {
	columns []int
	width   int
}

// belowHeader calls add for each row that is neither blank nor the header again. It reports whether there is a header.
func (l Layout) belowHeader(records iter.Seq2[int, []string], place func(int) string, add func(int, []string, header) error) (bool, error) {
	var h header
	for n, cells := range records {
		key := columnOf(cells, l.Columns[0])
		switch {
		case h.columns == nil && key >= 0:
			if columnOf(cells[key+1:], l.Columns[0]) >= 0 {
				return true, fmt.Errorf("%s: two columns are named %s: keep one", place(n), l.Columns[0])
			}
			h.width = len(cells)
			for _, name := range l.Columns {
				h.columns = append(h.columns, columnOf(cells, name))
			}
		case h.columns != nil && key != h.columns[0] && hasText(cells):
			if err := add(n, cells, h); err != nil {
				return true, err
			}
		}
	}
	return h.columns != nil, nil
}

func columnOf(cells []string, name string) int {
	name = lettersOf(name)
	return slices.IndexFunc(cells, func(cell string) bool { return len(cell) >= len(name) && lettersOf(cell) == name })
}

func lettersOf(name string) string {
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune(" _-*`'\":%()", r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKC.String(name))
}

func hasText(cells []string) bool {
	return slices.ContainsFunc(cells, func(cell string) bool { return cell != "" })
}

func cellAt(cells []string, i int) string {
	if i < 0 || i >= len(cells) {
		return ""
	}
	return cells[i]
}

// invisible drops what copying and joining leave in a list: byte-order marks, zero-width spaces, marks of direction and Ctrl-Z.
var invisible = strings.NewReplacer("\ufeff", "", "\u200b", "", "\u2060", "", "\u200e", "", "\u200f", "", "\u202a", "", "\u202c", "", "\x1a", "")

// ASCII returns text with the digits of any script, and full-width signs, as their ASCII equals. Use it before parsing a number.
func ASCII(text string) string {
	return strings.Map(func(r rune) rune {
		if !isBeyondASCII(r) || !unicode.IsDigit(r) {
			return r
		}
		zero := r // Unicode keeps each script's digits together, from 0 to 9
		for unicode.IsDigit(zero - 1) {
			zero--
		}
		return '0' + (r-zero)%10
	}, width.Fold.String(text))
}
