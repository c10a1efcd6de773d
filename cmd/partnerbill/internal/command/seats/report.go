package seats

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/cli"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/output"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/reseller"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

type change = reseller.SeatResult

func sheetDocument(sheet *reseller.SeatSheet) output.Document {
	d := output.Document{
		Sheets: []output.Sheet{
			output.NewSheet("changes", sheet.Rows, changeColumns(), changeView(sheet.Rows)...),
			output.NewSheet("totals", sheet.Totals(), []output.Column[reseller.SeatTotal]{
				output.Text("currency", func(t reseller.SeatTotal) string { return t.Currency }),
				output.Money("price", func(t reseller.SeatTotal) wire.Decimal { return t.Price }),
				output.Money("monthly", func(t reseller.SeatTotal) wire.Decimal { return t.Monthly }),
				output.Count("changes", func(t reseller.SeatTotal) int { return t.Rows }),
			}),
		},
		Summary: summaryOf(sheet), Notes: sheet.Notes,
	}
	for _, r := range sheet.Rows {
		if r.Err != nil {
			d.Failures = append(d.Failures, output.Failure{
				Source: string(r.Customer.Source), CustomerID: r.Customer.ID, Customer: r.Customer.Name,
				Error: r.Err.Error(), RetryAt: reseller.Failure{Err: r.Err}.RetryAt(),
			})
		}
	}
	return d
}

// changeDocument gives a single change the form of a sheet's report.
func changeDocument(c change) output.Document {
	p := c.Preview
	if c.Customer.Name, c.Product = cmp.Or(c.Customer.Name, p.Customer), p.Product; c.Subscription != "" {
		c.Line = cmp.Or(p.Line, c.Line)
	} else {
		c.Plan = cmp.Or(p.Line, c.Plan)
	}
	return sheetDocument(&reseller.SeatSheet{Rows: []change{c}})
}

// linesDocument is what a customer has, under the names of the report 'licenses'.
func linesDocument(lines []reseller.License) output.Document {
	columns := append(cli.CustomerColumns(func(l reseller.License) reseller.Customer { return l.Customer }),
		output.Text("subscription", func(l reseller.License) string { return l.Subscription }),
		output.Text("product", func(l reseller.License) string { return l.Product }),
		output.Text("plan", func(l reseller.License) string { return l.Plan }),
		output.Text("line", func(l reseller.License) string { return l.Line }),
		output.Text("status", func(l reseller.License) string { return string(l.Status) }),
		output.Number("bought", func(l reseller.License) wire.Decimal { return l.Bought }),
	)
	return output.Document{Sheets: []output.Sheet{output.NewSheet("licenses", lines, columns)}}
}

func changeColumns() []output.Column[change] {
	return append(cli.CustomerColumns(func(c change) reseller.Customer { return c.Customer }),
		output.Text("subscription", func(c change) string { return c.Subscription }),
		output.Text("product", func(c change) string { return c.Product }),
		output.Text("plan", func(c change) string { return c.Plan }),
		output.Text("line", func(c change) string { return c.Line }),
		output.Count("from", func(c change) int { return c.From }),
		output.Count("to", func(c change) int { return c.To }),
		output.Number("used", func(c change) wire.Decimal { return c.Used }),
		output.Money("price", func(c change) wire.Decimal { return c.Preview.Price }),
		output.Money("monthly", func(c change) wire.Decimal { return c.Preview.Monthly }),
		output.Text("currency", func(c change) string { return c.Preview.Currency }),
		output.Text("outcome", func(c change) string { return string(c.Outcome) }),
		output.Bool("earlier", func(c change) *bool { return &c.Earlier }),
		output.Text("order", func(c change) string { return c.Order }),
		output.Text("journal_id", func(c change) string { return api.InDoubtID(c.Err) }),
		output.Text("warning", func(c change) string { return strings.Join(warningsOf(c), " ") }),
		output.Text("error", func(c change) string {
			if c.Err == nil {
				return ""
			}
			return c.Err.Error()
		}),
		output.Text("origin", func(c change) string { return c.Origin }),
	)
}

func changeView(rows []change) []output.ViewColumn[change] {
	view := []output.ViewColumn[change]{
		{Title: "CUSTOMER", Name: true, Cell: func(c change) string { return cmp.Or(c.Customer.Label(), c.Subscription) }},
		{Title: "PRODUCT", Name: true, Cell: func(c change) string { return cmp.Or(c.Product, c.Plan, c.Line) }},
		{Title: "FROM", Number: true, Cell: func(c change) string { return strconv.Itoa(c.From) }},
		{Title: "TO", Number: true, Cell: func(c change) string { return strconv.Itoa(c.To) }},
	}
	addIfAny := func(column output.ViewColumn[change]) {
		if slices.ContainsFunc(rows, func(c change) bool { return column.Cell(c) != "" }) {
			view = append(view, column)
		}
	}
	addIfAny(output.ViewColumn[change]{Title: "USED", Number: true, Spare: 1, Cell: func(c change) string { return c.Used.String() }})
	addIfAny(output.ViewColumn[change]{Title: "PRICE", Number: true, Cell: func(c change) string {
		if !c.Preview.Price.IsSet() {
			return ""
		}
		return money(c.Preview.Price, c.Preview.Currency)
	}})
	addIfAny(output.ViewColumn[change]{Title: "ORDER", Cell: func(c change) string { return c.Order }})
	return append(view, output.ViewColumn[change]{Title: "OUTCOME", Cell: outcomeCell, Color: func(c change) terminal.Color {
		switch {
		case c.Err != nil:
			return terminal.Red
		case c.CutsBelowUse():
			return terminal.Yellow
		}
		return terminal.Green
	}})
}

func outcomeCell(c change) string {
	switch words := outcomeWords(c.Outcome); {
	case c.Outcome == reseller.SeatMade && c.Earlier:
		return "made earlier"
	case c.Err == nil && c.CutsBelowUse():
		return words + ", below use"
	default:
		return words
	}
}

func outcomeWords(o reseller.SeatOutcome) string { return strings.ReplaceAll(string(o), "_", " ") }

func money(amount wire.Decimal, currency string) string {
	return strings.TrimSpace(output.Amount(amount) + " " + currency)
}

func warningsOf(c change) []string {
	if !c.CutsBelowUse() {
		return c.Preview.Warnings
	}
	return append([]string{fmt.Sprintf("The cut to %d is below the %s in use.", c.To, c.Used)}, c.Preview.Warnings...)
}

func summaryOf(sheet *reseller.SeatSheet) (lines []string) {
	var counts []string
	for _, outcome := range []reseller.SeatOutcome{
		reseller.SeatReady, reseller.SeatMade, reseller.SeatStale, reseller.SeatRefused, reseller.SeatNotSent, reseller.SeatNotShown, reseller.SeatInDoubt,
	} {
		if n := countOf(sheet.Rows, outcome); n > 0 {
			counts = append(counts, fmt.Sprintf("%d %s", n, outcomeWords(outcome)))
		}
	}
	lines = append(lines, "Changes: "+cmp.Or(strings.Join(counts, ", "), "none")+".")
	unpriced := countOf(sheet.Rows, reseller.SeatReady) + countOf(sheet.Rows, reseller.SeatMade)
	for _, t := range sheet.Totals() {
		line := fmt.Sprintf("Total for %s: %s", count(t.Rows, "change"), money(t.Price, t.Currency))
		if unpriced -= t.Rows; t.Monthly.IsSet() {
			line += " now, and " + money(t.Monthly, t.Currency) + " a month"
		}
		lines = append(lines, line+".")
	}
	if unpriced > 0 {
		lines = append(lines, fmt.Sprintf("Without a price: %d. Zoom gives none for a sub account, or for an earlier run's change.", unpriced))
	}
	return lines
}
