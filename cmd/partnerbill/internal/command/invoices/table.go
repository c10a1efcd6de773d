package invoices

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/command/invoices/statement"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/render"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/report"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/wire"
)

func lineView() []render.ViewColumn[line] {
	amount := func(title string, spare int, of func(line) wire.Decimal) render.ViewColumn[line] {
		return render.ViewColumn[line]{Title: title, Spare: spare, Number: true, Cell: func(l line) string { return money(of(l), l.Document.Currency) }}
	}
	attention := func(l line) terminal.Color {
		if l.Kind == statement.Unexplained || l.Kind == statement.Unread {
			return terminal.Yellow
		}
		return ""
	}
	period := func(l line) string {
		if l.Kind != statement.Item {
			return ""
		}
		return cmp.Or(render.Day(l.Start), render.Unknown) + " to " + cmp.Or(render.Day(l.End), render.Unknown)
	}
	return []render.ViewColumn[line]{
		{Title: "CUSTOMER", Name: true, Cell: func(l line) string { return l.Customer.Label() }},
		{Title: "DOCUMENT", Cell: func(l line) string { return l.Document.Number }},
		{Title: "SUBSCRIPTION", Spare: 4, Cell: func(l line) string { return l.Subscription }},
		{Title: "PRODUCT", Name: true, Color: attention, Cell: productOf},
		{Title: "PERIOD", Spare: 2, Cell: period},
		{Title: "QTY", Spare: 1, Number: true, Cell: func(l line) string { return l.Quantity.String() }},
		amount("COST", 0, func(l line) wire.Decimal { return l.Cost }),
		amount("TAX", 3, func(l line) wire.Decimal { return l.Tax }),
		amount("PRICE", 0, func(l line) wire.Decimal { return l.Price }),
		{Title: "CUR", Cell: func(l line) string { return cmp.Or(l.Document.Currency, render.Unknown) }},
	}
}

func productOf(l line) string {
	return cmp.Or(l.Product, map[statement.Kind]string{
		statement.Item: render.Unknown, statement.Memo: "(" + strings.ReplaceAll(l.Document.Type, "_", " ") + ")",
		statement.Tax: "(tax)", statement.Unexplained: "(not explained)", statement.Unread: "(lines not read)",
	}[l.Kind])
}

func customerTotalView() []render.ViewColumn[total] {
	amount := func(title string, of func(total) wire.Decimal) render.ViewColumn[total] {
		return render.ViewColumn[total]{Title: title, Number: true, Cell: func(t total) string { return money(of(t), t.Currency) }}
	}
	return []render.ViewColumn[total]{
		{Title: "TOTAL FOR", Name: true, Cell: func(t total) string { return t.Customer.Label() }},
		amount("COST", func(t total) wire.Decimal { return t.Cost }),
		amount("TAX", func(t total) wire.Decimal { return t.Tax }),
		amount("PRICE", func(t total) wire.Decimal { return t.Price }),
		{Title: "CUR", Cell: func(t total) string { return t.Currency }},
	}
}

// money writes an amount with its currency's places, and any further ones that are not zero.
func money(amount wire.Decimal, currency string) string {
	places, known := statement.Places(currency)
	switch exact := amount.Decimal(); {
	case !known || !amount.IsSet():
		return render.Amount(amount)
	case exact.Equal(exact.Round(places)):
		return wire.DecimalOf(exact.Round(places)).String()
	}
	return amount.String()
}

// summary returns the lines under the tables.
func summary(s *statement.Statement, totals []total, p report.Period) []string {
	lines := []string{fmt.Sprintf("Invoices and memos from %s to %s: %d", render.Day(p.From), render.Day(p.To), s.Documents)}
	for _, t := range totals {
		lines = append(lines, fmt.Sprintf("Total in %s: cost %s, price %s", t.Currency, money(t.Cost, t.Currency), money(t.Price, t.Currency)))
	}
	if len(s.Findings)+len(s.Unchecked)+len(s.Failures) == 0 {
		return append(lines, "The checks found nothing wrong.")
	}
	if len(s.Failures) > 0 { // a table is saved and passed on without what standard error said
		lines = append(lines, fmt.Sprintf("This statement is not complete, so its totals may be wrong. Failures: %d.", len(s.Failures)))
	}
	describe := func(label string, findings []finding) {
		for _, f := range findings {
			if f.Document != "" {
				f.Text = fmt.Sprintf("%s, %s, %s %s. %s", f.Document, f.Customer.Label(), money(f.Amount, f.Currency), f.Currency, f.Text)
			}
			lines = append(lines, label+": "+f.Text)
		}
	}
	describe("Finding", s.Findings)
	describe("Not checked", s.Unchecked)
	return lines
}

// notesOn returns what the reader of any format must be told. CSV has no place for findings.
func notesOn(s *statement.Statement, p report.Period, now time.Time) (notes []string) {
	if len(s.Rows) > 0 && len(s.Findings)+len(s.Unchecked) > 0 {
		notes = append(notes, fmt.Sprintf("Findings: %d. Not checked: %d. Every format but CSV lists them.", len(s.Findings), len(s.Unchecked)))
	}
	if now.Before(p.To.AddDate(0, 0, 1)) {
		notes = append(notes, "The period is not over, so Zoom may bill more in it.")
	}
	hasTax := func(l line) bool { return !l.Tax.Decimal().IsZero() }
	if slices.ContainsFunc(s.Rows, hasTax) {
		notes = append(notes, "Cost adds up to Zoom's net amounts. Zoom does not say whether those include tax: compare one with its PDF.")
	}
	return notes
}
