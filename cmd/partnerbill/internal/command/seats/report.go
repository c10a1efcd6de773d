package seats

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/render"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/reporting"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/reseller"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

type change = reseller.SeatResult

func sheetDocument(sheet *reseller.SeatSheet) render.Document {
	d := render.Document{
		Sheets: []render.Sheet{
			render.NewSheet("changes", sheet.Rows, changeColumns(), changeView(sheet.Rows)...),
			render.NewSheet("totals", sheet.Totals(), []render.Column[reseller.SeatTotal]{
				render.Text("currency", func(t reseller.SeatTotal) string { return t.Currency }),
				render.Money("price", func(t reseller.SeatTotal) wire.Decimal { return t.Price }),
				render.Money("monthly", func(t reseller.SeatTotal) wire.Decimal { return t.Monthly }),
				render.Count("changes", func(t reseller.SeatTotal) int { return t.Rows }),
			}),
		},
		Summary: summaryOf(sheet), Notes: sheet.Notes,
	}
	for _, r := range sheet.Rows {
		if r.Err != nil {
			d.Failures = append(d.Failures, render.Failure{
				Source: string(r.Customer.Source), CustomerID: r.Customer.ID, Customer: r.Customer.Name,
				Error: r.Err.Error(), RetryAt: reseller.Failure{Err: r.Err}.RetryAt(),
			})
		}
	}
	return d
}

// changeDocument gives a single change the form of a sheet's report.
func changeDocument(c change) render.Document {
	p := c.Preview
	if c.Customer.Name, c.Product = cmp.Or(c.Customer.Name, p.Customer), p.Product; c.Subscription != "" {
		c.Line = cmp.Or(p.Line, c.Line)
	} else {
		c.Plan = cmp.Or(p.Line, c.Plan)
	}
	return sheetDocument(&reseller.SeatSheet{Rows: []change{c}})
}

// linesDocument is what a customer has, under the names of the report 'licenses'.
func linesDocument(lines []reseller.License) render.Document {
	columns := append(reporting.CustomerColumns(func(l reseller.License) reseller.Customer { return l.Customer }),
		render.Text("subscription", func(l reseller.License) string { return l.Subscription }),
		render.Text("product", func(l reseller.License) string { return l.Product }),
		render.Text("plan", func(l reseller.License) string { return l.Plan }),
		render.Text("line", func(l reseller.License) string { return l.Line }),
		render.Text("status", func(l reseller.License) string { return string(l.Status) }),
		render.Number("bought", func(l reseller.License) wire.Decimal { return l.Bought }),
	)
	return render.Document{Sheets: []render.Sheet{render.NewSheet("licenses", lines, columns)}}
}

func changeColumns() []render.Column[change] {
	return append(reporting.CustomerColumns(func(c change) reseller.Customer { return c.Customer }),
		render.Text("subscription", func(c change) string { return c.Subscription }),
		render.Text("product", func(c change) string { return c.Product }),
		render.Text("plan", func(c change) string { return c.Plan }),
		render.Text("line", func(c change) string { return c.Line }),
		render.Count("from", func(c change) int { return c.From }),
		render.Count("to", func(c change) int { return c.To }),
		render.Number("used", func(c change) wire.Decimal { return c.Used }),
		render.Money("price", func(c change) wire.Decimal { return c.Preview.Price }),
		render.Money("monthly", func(c change) wire.Decimal { return c.Preview.Monthly }),
		render.Text("currency", func(c change) string { return c.Preview.Currency }),
		render.Text("outcome", func(c change) string { return string(c.Outcome) }),
		render.Bool("earlier", func(c change) *bool { return &c.Earlier }),
		render.Text("order", func(c change) string { return c.Order }),
		render.Text("journal_id", func(c change) string { return api.InDoubtID(c.Err) }),
		render.Text("warning", func(c change) string { return strings.Join(warningsOf(c), " ") }),
		render.Text("error", func(c change) string {
			if c.Err == nil {
				return ""
			}
			return c.Err.Error()
		}),
		render.Text("origin", func(c change) string { return c.Origin }),
	)
}

func changeView(rows []change) []render.ViewColumn[change] {
	view := []render.ViewColumn[change]{
		{Title: "CUSTOMER", Name: true, Cell: func(c change) string { return cmp.Or(c.Customer.Label(), c.Subscription) }},
		{Title: "PRODUCT", Name: true, Cell: func(c change) string { return cmp.Or(c.Product, c.Plan, c.Line) }},
		{Title: "FROM", Number: true, Cell: func(c change) string { return strconv.Itoa(c.From) }},
		{Title: "TO", Number: true, Cell: func(c change) string { return strconv.Itoa(c.To) }},
	}
	addIfAny := func(column render.ViewColumn[change]) {
		if slices.ContainsFunc(rows, func(c change) bool { return column.Cell(c) != "" }) {
			view = append(view, column)
		}
	}
	addIfAny(render.ViewColumn[change]{Title: "USED", Number: true, Spare: 1, Cell: func(c change) string { return c.Used.String() }})
	addIfAny(render.ViewColumn[change]{Title: "PRICE", Number: true, Cell: func(c change) string {
		if !c.Preview.Price.IsSet() {
			return ""
		}
		return money(c.Preview.Price, c.Preview.Currency)
	}})
	addIfAny(render.ViewColumn[change]{Title: "ORDER", Cell: func(c change) string { return c.Order }})
	return append(view, render.ViewColumn[change]{Title: "OUTCOME", Cell: outcomeCell, Color: func(c change) terminal.Color {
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
	return strings.TrimSpace(render.Amount(amount) + " " + currency)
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
