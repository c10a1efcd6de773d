// Package output writes a report as a table, CSV, JSON or a workbook, from one declaration of its columns.
// The names of sheets and columns are promises to scripts.
//
// It also replaces a file whole or not at all.
package output

import "time"

// Document is a report, ready for any format.
type Document struct {
	// Facts hold for the whole report, such as its period. JSON and workbooks have them.
	Facts []Fact
	// Sheets has the report's rows first, which is all that CSV holds. JSON and workbooks have every sheet.
	Sheets []Sheet
	// Summary is the lines that follow a table.
	Summary []string

	Failures []Failure
	Notes    []string
}

// Failure is something that a report lacks. What is not known of it is empty.
type Failure struct {
	Source, CustomerID, Customer, Error string

	RetryAt time.Time
}

func (f Failure) retryAt() string {
	if f.RetryAt.IsZero() {
		return ""
	}
	return f.RetryAt.UTC().Format(time.RFC3339)
}

// Fact is a named text.
type Fact struct{ Name, Text string }

// Sheet is rows under named, typed columns.
type Sheet struct {
	name     string
	headings []heading
	rows     int
	// cell returns "" for a value that is unknown.
	cell func(row, column int) string

	view    []ViewColumn[int] // by the row's index
	hasView bool
}

// NewSheet names rows and their columns. The name is the rows' key in JSON, and their tab in a workbook.
//
// A table shows every column of the first sheet. Give a view to show people something shorter, or a later sheet too.
func NewSheet[Row any](name string, rows []Row, columns []Column[Row], view ...ViewColumn[Row]) Sheet {
	s := Sheet{
		name: name, rows: len(rows), hasView: len(view) > 0,
		headings: each(columns, func(c Column[Row]) heading { return c.heading }),
		cell:     func(row, column int) string { return columns[column].cell(rows[row]) },
	}
	if !s.hasView {
		view = each(columns, Column[Row].View)
	}
	s.view = each(view, func(v ViewColumn[Row]) ViewColumn[int] { return v.byIndex(rows) })
	return s
}

func each[From, To any](items []From, convert func(From) To) []To {
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}
