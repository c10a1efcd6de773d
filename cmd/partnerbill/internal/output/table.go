package output

import (
	"fmt"
	"slices"
	"strings"

	"github.com/jedib0t/go-pretty/v6/table"
	"github.com/jedib0t/go-pretty/v6/text"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
)

const (
	gap = "  "
	// A name is cut to comfortable before any column is dropped, to tight for one that CutsNames, and to legible after all have been.
	comfortable, tight, legible = 20, 12, 6
)

// column is a column of a view, with the width that it is given.
type column struct {
	ViewColumn[int]

	width int
}

// writeTables writes the first sheet and those that have a view, and then the summary.
func writeTables(out terminal.Stream, d Document) error {
	var b strings.Builder
	for i, s := range d.Sheets {
		if s.rows > 0 && (i == 0 || s.hasView) {
			b.WriteString(layOut(out, fit(s, out.Width), s.rows) + "\n\n")
		}
	}
	for _, line := range d.Summary {
		b.WriteString(out.Wrap(terminal.Line(line)) + "\n")
	}
	_, err := fmt.Fprint(out, b.String())
	return err
}

// fit sets the columns' widths, and drops those that have no room.
func fit(s Sheet, width int) []column {
	columns := each(s.view, func(v ViewColumn[int]) column { return column{ViewColumn: v} })
	for i := range columns {
		c := &columns[i]
		c.width = text.StringWidth(c.Title)
		for row := range s.rows {
			c.width = max(c.width, text.StringWidth(terminal.Line(c.Cell(row))))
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
		spare := slices.MaxFunc(columns, func(a, b column) int { return a.Spare - b.Spare })
		if spare.Spare == 0 || spare.CutsNames && needs(tight) <= width {
			break
		}
		columns = slices.DeleteFunc(columns, func(c column) bool { return c.Spare == spare.Spare })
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

func (c column) widthWithin(nameLimit int) int {
	if c.Name {
		return min(c.width, nameLimit)
	}
	return c.width
}

func layOut(out terminal.Stream, columns []column, rows int) string {
	t := table.NewWriter()
	t.SetStyle(table.Style{Box: table.BoxStyle{MiddleVertical: gap}, Options: table.Options{SeparateColumns: true}})
	t.SuppressTrailingSpaces()
	var configs []table.ColumnConfig
	for i, c := range columns {
		if c.Number {
			configs = append(configs, table.ColumnConfig{Number: i + 1, Align: text.AlignRight, AlignHeader: text.AlignRight})
		}
	}
	t.SetColumnConfigs(configs)

	t.AppendHeader(each(columns, func(c column) any { return out.Paint(terminal.Bold, cut(c.Title, c.width)) }))
	for row := range rows {
		t.AppendRow(each(columns, func(c column) any {
			cell := cut(terminal.Line(c.Cell(row)), c.width)
			if c.Color != nil {
				return out.Paint(c.Color(row), cell)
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
