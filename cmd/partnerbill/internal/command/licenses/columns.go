package licenses

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/cli"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/output"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/reseller"
	"github.com/partnerbill/partnerbill/wire"
)

const barCells = 8

func document(r *reseller.LicenseReport) output.Document {
	return output.Document{
		Sheets:  []output.Sheet{output.NewSheet("licenses", r.Rows, columns(), view(r.Rows)...)},
		Summary: summary(reseller.TallyOf(r.Rows)),
	}
}

func columns() []output.Column[reseller.License] {
	columns := append(cli.CustomerColumns(func(l reseller.License) reseller.Customer { return l.Customer }),
		output.Text("product", func(l reseller.License) string { return l.Product }),
		output.Text("plan", func(l reseller.License) string { return l.Plan }),
		output.Text("status", func(l reseller.License) string { return string(l.Status) }),
		output.Text("unit", func(l reseller.License) string { return string(l.Unit) }),
		output.Number("bought", func(l reseller.License) wire.Decimal { return l.Bought }),
		output.Number("used", func(l reseller.License) wire.Decimal { return l.Used }),
		output.Number("unused", reseller.License.Unused),
		output.Number("pending", func(l reseller.License) wire.Decimal { return l.Pending }),
	)
	columns = append(columns, cli.JoinColumns(func(l reseller.License) (reseller.Customer, string) { return l.Customer, l.Subscription })...)
	return append(columns, output.Text("line", func(l reseller.License) string { return l.Line }))
}

func view(rows []reseller.License) []output.ViewColumn[reseller.License] {
	view := []output.ViewColumn[reseller.License]{
		{Title: "CUSTOMER", Name: true, Cell: func(l reseller.License) string { return l.Customer.Label() }},
		{Title: "PRODUCT", Name: true, Cell: func(l reseller.License) string { return cli.ProductWithStatus(l.Product, l.Status) }},
		{Title: "PLAN", Spare: 2, Cell: func(l reseller.License) string { return l.Plan }},
		{Title: "BOUGHT", Number: true, Cell: func(l reseller.License) string { return quantity(l.Bought, l.Unit) }},
		{Title: "USED", Number: true, Cell: func(l reseller.License) string { return quantity(l.Used, l.Unit) }},
		{Title: "UNUSED", Number: true, Cell: func(l reseller.License) string { return quantity(l.Unused(), l.Unit) }},
	}
	if slices.ContainsFunc(rows, func(l reseller.License) bool { return l.Pending.Decimal().IsPositive() }) {
		view = append(view, output.ViewColumn[reseller.License]{
			Title: "PENDING", Number: true, Cell: func(l reseller.License) string { return l.Pending.String() },
		})
	}
	return append(view, output.ViewColumn[reseller.License]{Title: "USAGE", Spare: 1, Cell: bar, Color: barColor})
}

func quantity(n wire.Decimal, unit reseller.Unit) string {
	if n.IsSet() && unit == reseller.UnitGigabyte {
		return n.String() + " " + string(unit)
	}
	return cmp.Or(n.String(), output.Unknown)
}

// filledCells rounds so that a bar is full only if nothing is unused, and empty only if nothing is used.
func filledCells(l reseller.License) (n int, ok bool) {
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

func bar(l reseller.License) string {
	n, ok := filledCells(l)
	if !ok {
		return ""
	}
	return strings.Repeat("█", n) + strings.Repeat("░", barCells-n)
}

func barColor(l reseller.License) terminal.Color {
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

func summary(t reseller.Tally) []string {
	var lines []string
	bought, unused, pending, useUnknown := t.Bought.Decimal(), t.Unused.Decimal(), t.Pending.Decimal(), t.UseUnknown.Decimal()
	switch {
	case bought.IsZero() && useUnknown.IsZero():
		lines = append(lines, "No paid licences were counted.")
	case bought.IsZero():
		lines = append(lines, fmt.Sprintf("Paid licences: %s, whose use is unknown.", useUnknown))
	case useUnknown.IsZero():
		lines = append(lines, fmt.Sprintf("Paid licences: %s of %s unused.", unused, bought))
	default:
		lines = append(lines, fmt.Sprintf("Paid licences: %s of %s unused, and %s more whose use is unknown.",
			unused, bought, useUnknown))
	}
	if pending.IsPositive() {
		lines = append(lines, fmt.Sprintf("Pending licences, which may be among the unused: %s.", pending))
	}
	if t.Uncounted > 0 {
		lines = append(lines, fmt.Sprintf("Plans left out of the total, as the number bought is unknown: %d.", t.Uncounted))
	}
	return lines
}
