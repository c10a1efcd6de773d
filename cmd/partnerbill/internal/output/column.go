package output

import (
	"cmp"
	"strconv"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/wire"
)

// Unknown is what a table shows for a figure that nobody gave.
const Unknown = "?"

type kind int

const (
	kindText kind = iota
	kindNumber
	kindMoney
	kindPercent
	kindDate
	kindBool
)

type heading struct {
	name string
	kind kind
}

// Column is one named, typed value of a Row. Its type decides how each format writes it.
// A value that is unknown is empty in CSV and workbooks, and null in JSON.
type Column[Row any] struct {
	heading

	cell func(Row) string
}

// Text is a column of names or ids, which no spreadsheet takes for a number or a formula. "" is unknown.
func Text[Row any](name string, value func(Row) string) Column[Row] {
	return Column[Row]{heading{name, kindText}, value}
}

// Number is a column of quantities, with every digit.
func Number[Row any](name string, value func(Row) wire.Decimal) Column[Row] {
	return Column[Row]{heading{name, kindNumber}, func(r Row) string { return value(r).String() }}
}

// Count is a column of whole numbers that are always known.
func Count[Row any](name string, value func(Row) int) Column[Row] {
	return Column[Row]{heading{name, kindNumber}, func(r Row) string { return strconv.Itoa(value(r)) }}
}

// Money is a [Number] that tables and workbooks show with at least two places.
func Money[Row any](name string, value func(Row) wire.Decimal) Column[Row] {
	return Column[Row]{heading{name, kindMoney}, Number(name, value).cell}
}

// Percent is a [Number] of hundredths. Tables and workbooks add the sign, and every format holds 12.5 for 12.5%.
func Percent[Row any](name string, value func(Row) wire.Decimal) Column[Row] {
	return Column[Row]{heading{name, kindPercent}, Number(name, value).cell}
}

// Date is a column of days. The zero time is unknown.
func Date[Row any](name string, value func(Row) time.Time) Column[Row] {
	return Column[Row]{heading{name, kindDate}, func(r Row) string { return Day(value(r)) }}
}

// Bool is a column of yes and no. nil is unknown.
func Bool[Row any](name string, value func(Row) *bool) Column[Row] {
	return Column[Row]{heading{name, kindBool}, func(r Row) string {
		if answer := value(r); answer != nil {
			return strconv.FormatBool(*answer)
		}
		return ""
	}}
}

// ViewColumn is a column of the table that people read. Unlike a [Column], it is no promise to scripts.
type ViewColumn[Row any] struct {
	Title string
	Cell  func(Row) string
	// Color may be nil.
	Color func(Row) terminal.Color
	// A Number is aligned to the right, and a Name may be cut short. Nothing else is ever cut.
	Number, Name bool
	// Where the table is too wide, columns are dropped from the highest Spare down. One with 0 stays.
	Spare int
	// CutsNames keeps a spare column where shorter names than usual make room for it.
	CutsNames bool
}

// View returns how a table shows c, unless its sheet has a view of its own.
func (c Column[Row]) View() ViewColumn[Row] {
	return ViewColumn[Row]{
		Title:  strings.ToUpper(strings.ReplaceAll(c.name, "_", " ")),
		Number: c.kind.isFigure(),
		Cell:   func(r Row) string { return c.kind.show(c.cell(r)) },
	}
}

func (v ViewColumn[Row]) byIndex(rows []Row) ViewColumn[int] {
	indexed := ViewColumn[int]{Title: v.Title, Number: v.Number, Name: v.Name, Spare: v.Spare, CutsNames: v.CutsNames}
	indexed.Cell = func(i int) string { return v.Cell(rows[i]) }
	if v.Color != nil {
		indexed.Color = func(i int) terminal.Color { return v.Color(rows[i]) }
	}
	return indexed
}

func (k kind) isFigure() bool { return k == kindNumber || k == kindMoney || k == kindPercent }

func (k kind) show(cell string) string {
	switch {
	case k == kindText:
		return cell
	case k == kindBool:
		cell = map[string]string{"true": "yes", "false": "no"}[cell]
	case k == kindPercent && cell != "":
		cell += "%"
	case k == kindMoney && cell != "":
		whole, fraction, _ := strings.Cut(cell, ".")
		cell = whole + "." + fraction + "00"[min(len(fraction), 2):]
	}
	return cmp.Or(cell, Unknown)
}

// Amount returns money for people to read. It pads to two places, and never rounds.
func Amount(amount wire.Decimal) string { return kindMoney.show(amount.String()) }

// Day returns t as 2006-01-02, and the zero time as "".
func Day(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return t.Format(time.DateOnly)
}
