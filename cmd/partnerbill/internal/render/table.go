package render

import (
	"fmt"
	"slices"
	"strings"

	"github.com/jedib0t/go-pretty/v6/table"
	"github.com/jedib0t/go-pretty/v6/text"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
)

const (
	unknown = "?"
	gap     = "  "
	// A name is cut to comfortable before any column is dropped, and to legible after all have been.
	comfortable, legible = 20, 6
)

// column describes one column of a table of Rows.
type column[Row any] struct {
	title string
	cell  func(Row) string
	// color colours a cell. It may be nil.
	color func(Row) terminal.Color
	// A number is aligned to the right, and a name may be cut short. Nothing else is ever cut.
	number, name bool
	// Where the table is too wide, columns are dropped from the highest spare down. One with 0 stays.
	spare int

	width int
}

// writeTable writes rows, and then the lines of summary.
func writeTable[Row any](out Output, columns []column[Row], rows []Row, summary ...string) error {
	var b strings.Builder
	if len(rows) > 0 {
		b.WriteString(layOut(out, fit(columns, rows, out.Width), rows) + "\n\n")
	}
	for _, s := range summary {
		b.WriteString(out.Wrap(terminal.Line(s)) + "\n")
	}
	_, err := fmt.Fprint(out, b.String())
	return err
}

// fit sets the columns' widths, and drops those that have no room.
func fit[Row any](columns []column[Row], rows []Row, width int) []column[Row] {
	for i := range columns {
		c := &columns[i]
		c.width = text.StringWidth(c.title)
		for _, row := range rows {
			c.width = max(c.width, text.StringWidth(terminal.Line(c.cell(row))))
		}
	}
	if width == 0 {
		return columns
	}
	// needs returns the table's width if no name is longer than limit.
	needs := func(limit int) int {
		sum := -len(gap)
		for _, c := range columns {
			sum += len(gap) + c.widthWithin(limit)
		}
		return sum
	}
	for needs(comfortable) > width {
		spare := slices.MaxFunc(columns, func(a, b column[Row]) int { return a.spare - b.spare }).spare
		if spare == 0 {
			break
		}
		columns = slices.DeleteFunc(columns, func(c column[Row]) bool { return c.spare == spare })
	}
	limit := width
	for limit > legible && needs(limit) > width {
		limit--
	}
	for i := range columns {
		columns[i].width = columns[i].widthWithin(limit)
	}
	return columns
}

func (c column[Row]) widthWithin(nameLimit int) int {
	if c.name {
		return min(c.width, nameLimit)
	}
	return c.width
}

func layOut[Row any](out Output, columns []column[Row], rows []Row) string {
	t := table.NewWriter()
	t.SetStyle(table.Style{Box: table.BoxStyle{MiddleVertical: gap}, Options: table.Options{SeparateColumns: true}})
	t.SuppressTrailingSpaces()
	var configs []table.ColumnConfig
	for i, c := range columns {
		if c.number {
			configs = append(configs, table.ColumnConfig{Number: i + 1, Align: text.AlignRight, AlignHeader: text.AlignRight})
		}
	}
	t.SetColumnConfigs(configs)

	t.AppendHeader(each(columns, func(c column[Row]) any { return out.Paint(terminal.Bold, cut(c.title, c.width)) }))
	for _, row := range rows {
		t.AppendRow(each(columns, func(c column[Row]) any {
			cell := cut(terminal.Line(c.cell(row)), c.width)
			if c.color != nil {
				return out.Paint(c.color(row), cell)
			}
			return cell
		}))
	}
	return t.Render()
}

func cut(s string, width int) string {
	if text.StringWidth(s) <= width {
		return s
	}
	room := width - text.RuneWidth('…')
	for i, r := range s {
		if room -= text.RuneWidth(r); room < 0 {
			return s[:i] + "…"
		}
	}
	return s
}
