package input

import (
	"fmt"
	"iter"
	"slices"
	"strconv"

	"github.com/xuri/excelize/v2"
)

// Layout declares the table that a command wants.
type Layout struct {
	Columns []Column
	// Required says which row is a header: one that has a column from each of these groups of names.
	// The first group is what the table is about, and a row of several headings that has one of those is never data.
	Required [][]string
	// Headless, if set, lets a file have no header. It is given the cells of a row that are not empty, and returns them in
	// the order of Columns, which it may end early. It returns none for a title, which is skipped with a warning.
	Headless func(cells []Cell) ([]Cell, error)
	// AllowExtraCells makes a line with more cells than the header a warning, where it would be refused.
	AllowExtraCells bool
	// RefuseDataAbove makes a row of data above the header an error, where it would be skipped with a warning.
	RefuseDataAbove bool
}

// Column is a column that a command reads. In a heading, letter case, spaces and punctuation do not count.
type Column struct {
	Name string
	// Also has other headings for it. Of several in one header, Name wins, and then the earlier.
	Also  []string
	Holds Content
}

// Content is what a column is for. One for numbers refuses a date, TRUE and FALSE, and a second column with its heading.
type Content uint8

// The contents of a column.
const (
	Words Content = iota
	WholeNumbers
	// Decimals also warns of 12,5 without quotation marks, where the 5 falls into a column that is not declared for numbers.
	Decimals
)

// Kind is what a workbook stores in a cell. Every cell of a text file is Text, and so is an empty one.
type Kind uint8

// The kinds of cell, each with a sample of its [Cell.Text].
const (
	Text       Kind = iota
	Number          // 0.07: plain digits with a point, whatever the cell's format
	Percentage      // 12.5%
	Date            // 2027-03-01
	Boolean         // TRUE

	// uncalculated is a formula with no result. No caller sees one: it is refused in every declared column.
	uncalculated
)

// Cell is a value without the spaces around it. Its Text is empty if the file lacks the column.
type Cell struct {
	Text  string
	Kind  Kind
	Place Place
}

// Refuse returns err with the cell's place, for a caller of [Files.Table] to return in place of the row's.
func (c Cell) Refuse(err error) error { return &placedError{c.Place, err} }

type placedError struct {
	place Place
	cause error
}

func (e *placedError) Error() string { return e.place.String() + ": " + e.cause.Error() }
func (e *placedError) Unwrap() error { return e.cause }

// Place is where a user finds a row or a cell.
type Place struct {
	sheet       string // empty in a text file
	row, column int32  // from 1; a whole row has no column
}

// String returns "line 4", "row 4 of Customers" or "cell Customers!B4".
func (p Place) String() string {
	row := strconv.Itoa(int(p.row))
	if p.sheet == "" {
		return "line " + row
	}
	if letters, err := excelize.ColumnNumberToName(int(p.column)); err == nil {
		return "cell " + p.sheet + "!" + letters + row
	}
	return "row " + row + " of " + p.sheet
}

// Row is a row of data. It is valid until the function that is given it returns; its cells and its place may be kept.
type Row struct {
	Place Place

	cells []Cell // in the order of the layout's columns
	table *table
}

// Cell returns the cell under a column of the layout, by the column's Name.
func (r Row) Cell(name string) Cell { return r.cells[r.table.layout.index(name)] }

// Has reports whether the header has a column of the layout.
func (r Row) Has(name string) bool { return r.table.header.at[r.table.layout.index(name)].column != 0 }

// Unknown returns the header's headings that the layout lacks.
func (r Row) Unknown() []string { return r.table.unknown }

// Warn warns of the row, with its file and place. Of the warnings with one format, a few are shown and the rest counted.
func (r Row) Warn(format string, args ...any) { r.table.warnings.Add(r.Place, format, args...) }

func (l Layout) index(name string) int {
	i := slices.IndexFunc(l.Columns, func(c Column) bool { return c.Name == name })
	if i < 0 {
		panic(fmt.Sprintf("input: the layout has no column %q", name))
	}
	return i
}

// Table reads a file of up to 10 MB: a workbook, a Markdown table, or text with commas, semicolons or tabs. It calls each
// for every row but titles, headers, blank rows and a closing total, and holds none of them, so act only once it has returned nil.
// It stops at the first error of each, and adds the file and the place to it. A file without rows is no error.
func (f Files) Table(path string, layout Layout, each func(Row) error) error {
	_, err := read(f, path, maxSize, func(src source) (struct{}, error) {
		t := newTable(layout, each, src.warnings)
		find := t.findInText
		if isWorkbook(src.data) || isOldWorkbook(src.data) {
			find = t.findInWorkbook
		}
		found, err := find(src)
		if err != nil {
			return struct{}{}, err
		}
		return struct{}{}, t.read(found)
	})
	return err
}

// grid is a sheet, or a text as one separator splits it.
type grid struct {
	sheet string
	// records yields the rows that are not blank, and may be run again. A record is valid until the next.
	records iter.Seq2[record, error]
	// commas is true if commas separate the cells, and so may have split a number.
	commas bool
}

// record is a row as the file has it. It leaves out the empty cells, which would take memory and no room in the file.
type record struct {
	number int32
	fields []field // from left to right
	width  int32   // of a line of text, with its empty cells
	hidden bool
}

type field struct {
	text           string
	column         int32 // from 1
	kind           Kind
	quoted, hidden bool
}

// maxColumns is a spreadsheet's own limit.
const maxColumns = 16_384

func (r record) at(column int32) field {
	i, found := slices.BinarySearchFunc(r.fields, column, func(f field, column int32) int { return int(f.column - column) })
	if !found {
		return field{column: column}
	}
	return r.fields[i]
}
