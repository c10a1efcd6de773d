package render

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/report"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/wire"
)

const barCells = 8

type licensesJSON struct {
	Licenses []licenseJSON `json:"licenses"`
	outcomeJSON
}

type licenseJSON struct {
	customerJSON

	Product string       `json:"product"`
	Plan    *string      `json:"plan"`
	Status  *string      `json:"status"`
	Unit    string       `json:"unit"`
	Bought  wire.Decimal `json:"bought"`
	Used    wire.Decimal `json:"used"`
	Unused  wire.Decimal `json:"unused"`
}

var licensesHeader = []string{"source", "customer_id", "customer", "product", "plan", "status", "unit", "bought", "used", "unused"}

// Licenses writes the report on licences.
func Licenses(out Output, r report.Report[report.License]) error {
	switch out.Format {
	case JSON:
		return writeJSON(out, licensesJSON{each(r.Rows, func(l report.License) licenseJSON {
			return licenseJSON{customerOf(l.Customer), l.Product, known(l.Plan), known(l.Status), l.Unit, l.Bought, l.Used, l.Unused()}
		}), outcomeOf(r)})
	case CSV:
		return writeCSV(out, licensesHeader, each(r.Rows, func(l report.License) []string {
			texts := []string{string(l.Customer.Source), l.Customer.ID, l.Customer.Name, l.Product, l.Plan, l.Status, l.Unit}
			return append(each(texts, textCell), l.Bought.String(), l.Used.String(), l.Unused().String())
		}))
	}
	return writeTable(out, []column[report.License]{
		{title: "CUSTOMER", name: true, cell: func(l report.License) string { return l.Customer.Label() }},
		{title: "PRODUCT", name: true, cell: func(l report.License) string { return withStatus(l.Product, l.Status) }},
		{title: "PLAN", spare: 2, cell: func(l report.License) string { return l.Plan }},
		{title: "BOUGHT", number: true, cell: func(l report.License) string { return quantity(l.Bought, l.Unit) }},
		{title: "USED", number: true, cell: func(l report.License) string { return quantity(l.Used, l.Unit) }},
		{title: "UNUSED", number: true, cell: func(l report.License) string { return quantity(l.Unused(), l.Unit) }},
		{title: "USAGE", spare: 1, cell: bar, color: barColor},
	}, r.Rows, licensesSummary(r.Rows))
}

func withStatus(name, status string) string {
	if status == "" || status == report.StatusActive || strings.HasSuffix(strings.ToLower(name), status) {
		return name
	}
	return name + " (" + strings.ReplaceAll(status, "_", " ") + ")"
}

func quantity(n wire.Decimal, unit string) string {
	if n.IsSet() && unit != report.UnitLicense {
		return n.String() + " " + unit
	}
	return cmp.Or(n.String(), unknown)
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

func licensesSummary(rows []report.License) string {
	var bought, unused, unmeasured decimal.Decimal
	for _, l := range rows {
		switch {
		case !l.IsPaid() || l.Unit != report.UnitLicense:
		case l.Unused().IsSet():
			bought, unused = bought.Add(l.Bought.Decimal()), unused.Add(l.Unused().Decimal())
		default:
			unmeasured = unmeasured.Add(l.Bought.Decimal())
		}
	}
	switch {
	case bought.IsZero() && unmeasured.IsZero():
		return "No paid licences were counted."
	case bought.IsZero():
		return fmt.Sprintf("Paid licences: %s, whose use is unknown.", unmeasured)
	case unmeasured.IsZero():
		return fmt.Sprintf("Paid licences: %s of %s unused.", unused, bought)
	}
	return fmt.Sprintf("Paid licences: %s of %s unused, and %s more whose use is unknown.", unused, bought, unmeasured)
}
