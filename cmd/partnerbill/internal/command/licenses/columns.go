package licenses

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/digits"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/render"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/report"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/reporting"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/wire"
)

const barCells = 8

func document(r report.Report[report.License]) render.Document {
	return render.Document{
		Sheets:  []render.Sheet{render.NewSheet("licenses", r.Rows, columns(), view(r.Rows)...)},
		Summary: summary(report.TallyOf(r.Rows)),
	}
}

func columns() []render.Column[report.License] {
	return append(reporting.CustomerColumns(func(l report.License) report.Customer { return l.Customer }),
		render.Text("product", func(l report.License) string { return l.Product }),
		render.Text("plan", func(l report.License) string { return l.Plan }),
		render.Text("status", func(l report.License) string { return l.Status }),
		render.Text("unit", func(l report.License) string { return l.Unit }),
		render.Number("bought", func(l report.License) wire.Decimal { return l.Bought }),
		render.Number("used", func(l report.License) wire.Decimal { return l.Used }),
		render.Number("unused", report.License.Unused),
		render.Number("pending", func(l report.License) wire.Decimal { return l.Pending }),
	)
}

func view(rows []report.License) []render.ViewColumn[report.License] {
	view := []render.ViewColumn[report.License]{
		{Title: "CUSTOMER", Name: true, Cell: func(l report.License) string { return l.Customer.Label() }},
		{Title: "PRODUCT", Name: true, Cell: func(l report.License) string { return reporting.WithStatus(l.Product, l.Status) }},
		{Title: "PLAN", Spare: 2, Cell: func(l report.License) string { return l.Plan }},
		{Title: "BOUGHT", Number: true, Cell: func(l report.License) string { return quantity(l.Bought, l.Unit) }},
		{Title: "USED", Number: true, Cell: func(l report.License) string { return quantity(l.Used, l.Unit) }},
		{Title: "UNUSED", Number: true, Cell: func(l report.License) string { return quantity(l.Unused(), l.Unit) }},
	}
	if slices.ContainsFunc(rows, report.License.HasPending) {
		view = append(view, render.ViewColumn[report.License]{
			Title: "PENDING", Number: true, Cell: func(l report.License) string { return l.Pending.String() },
		})
	}
	return append(view, render.ViewColumn[report.License]{Title: "USAGE", Spare: 1, Cell: bar, Color: barColor})
}

func quantity(n wire.Decimal, unit string) string {
	if n.IsSet() && unit == report.UnitGigabyte {
		return n.String() + " " + unit
	}
	return cmp.Or(n.String(), render.Unknown)
}

// filledCells rounds so that a bar is full only if nothing is unused, and empty only if nothing is used.
func filledCells(l report.License) (n int, ok bool) {
	switch used, bought := l.Used.Decimal(), l.Bought.Decimal(); {
	case !l.Unused().IsSet() || !bought.IsPositive():
		return 0, false
	case !used.IsPositive():
		return 0, true
	case !used.LessThan(bought):
		return barCells, true
	default:
		return min(max(int(used.Mul(decimal.NewFromInt(barCells)).DivRound(bought, 0).IntPart()), 1), barCells-1), true
	}
}

func bar(l report.License) string {
	n, ok := filledCells(l)
	if !ok {
		return ""
	}
	return strings.Repeat("█", n) + strings.Repeat("░", barCells-n)
}

func barColor(l report.License) terminal.Color {
	switch n, ok := filledCells(l); {
	case !ok:
		return ""
	case n == barCells:
		return terminal.Green
	case n > barCells/2:
		return terminal.Yellow
	}
	return terminal.Red
}

func summary(t report.Tally) []string {
	var lines []string
	switch {
	case t.Bought.IsZero() && t.Unmeasured.IsZero():
		lines = append(lines, "No paid licences were counted.")
	case t.Bought.IsZero():
		lines = append(lines, fmt.Sprintf("Paid licences: %s, whose use is unknown.", digits.Shortest(t.Unmeasured)))
	case t.Unmeasured.IsZero():
		lines = append(lines, fmt.Sprintf("Paid licences: %s of %s unused.", digits.Shortest(t.Unused), digits.Shortest(t.Bought)))
	default:
		lines = append(lines, fmt.Sprintf("Paid licences: %s of %s unused, and %s more whose use is unknown.",
			digits.Shortest(t.Unused), digits.Shortest(t.Bought), digits.Shortest(t.Unmeasured)))
	}
	if t.Pending.IsPositive() {
		lines = append(lines, fmt.Sprintf("Pending licences, which may be among the unused: %s.", digits.Shortest(t.Pending)))
	}
	if t.Uncounted > 0 {
		lines = append(lines, fmt.Sprintf("Plans left out of the total, as the number bought is unknown: %d.", t.Uncounted))
	}
	return lines
}
