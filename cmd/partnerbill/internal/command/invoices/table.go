package invoices

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/output"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/reseller"
	"github.com/partnerbill/partnerbill/wire"
)

func lineView(rows []line) []output.ViewColumn[line] {
	amount := func(title string, spare int, of func(line) wire.Decimal) output.ViewColumn[line] {
		return output.ViewColumn[line]{Title: title, Spare: spare, Number: true, Cell: func(l line) string { return money(of(l), l.Currency) }}
	}
	attention := func(l line) terminal.Color {
		if l.Kind == reseller.LineUnexplained || l.Kind == reseller.LineUnread {
			return terminal.Yellow
		}
		return ""
	}
	period := func(l line) string {
		if l.Kind != reseller.LineItem {
			return ""
		}
		return cmp.Or(l.Start.String(), output.Unknown) + " to " + cmp.Or(l.End.String(), output.Unknown)
	}
	view := []output.ViewColumn[line]{
		{Title: "CUSTOMER", Name: true, Cell: func(l line) string { return l.Customer.Label() }},
		{Title: "DOCUMENT", Cell: func(l line) string { return l.Document.Number }},
		{Title: "SUBSCRIPTION", Spare: 5, Cell: func(l line) string { return l.Subscription }},
		{Title: "PRODUCT", Name: true, Color: attention, Cell: productOf},
		{Title: "PERIOD", Spare: 3, Cell: period},
		{Title: "QTY", Spare: 1, Number: true, Cell: func(l line) string { return l.Quantity.String() }},
		amount("COST", 0, func(l line) wire.Decimal { return l.Cost }),
		amount("TAX", 4, func(l line) wire.Decimal { return l.Tax }),
		{Title: markupTitle, Spare: 2, CutsNames: true, Number: true, Cell: markupOf},
		amount("PRICE", 0, func(l line) wire.Decimal { return l.Price }),
		{Title: "CUR", Cell: func(l line) string { return cmp.Or(l.Currency, output.Unknown) }},
	}
	if !slices.ContainsFunc(rows, func(l line) bool { return l.MonthlyPrice.IsSet() || !l.Markup.Decimal().IsZero() }) {
		return slices.DeleteFunc(view, func(c output.ViewColumn[line]) bool { return c.Title == markupTitle })
	}
	return view
}

const markupTitle = "MARKUP"

func markupOf(l line) string {
	switch {
	case l.MonthlyPrice.IsSet():
		return money(l.MonthlyPrice, l.Currency) + "/mo"
	case l.Markup.IsSet():
		return l.Markup.String() + "%"
	}
	return ""
}

func productOf(l line) string {
	if l.Credits != "" && !strings.Contains(l.Product, l.Credits) {
		return strings.TrimSuffix("For "+l.Credits+": "+l.Product, ": ")
	}
	return cmp.Or(l.Product, map[reseller.LineKind]string{
		reseller.LineItem: output.Unknown, reseller.LineMemo: "(" + strings.ReplaceAll(l.Document.Type, "_", " ") + ")",
		reseller.LineTax: "(tax)", reseller.LineUnexplained: "(not explained)", reseller.LineUnread: "(lines not read)",
		reseller.LineInvoice: "(whole invoice)",
	}[l.Kind])
}

func customerTotalView() []output.ViewColumn[total] {
	amount := func(title string, of func(total) wire.Decimal) output.ViewColumn[total] {
		return output.ViewColumn[total]{Title: title, Number: true, Cell: func(t total) string { return money(of(t), t.Currency) }}
	}
	return []output.ViewColumn[total]{
		{Title: "TOTAL FOR", Name: true, Cell: totalFor},
		amount("COST", func(t total) wire.Decimal { return t.Cost }),
		amount("TAX", func(t total) wire.Decimal { return t.Tax }),
		amount("PRICE", func(t total) wire.Decimal { return t.Price }),
		amount("MARGIN", func(t total) wire.Decimal { return t.Margin }),
		{Title: "CUR", Cell: func(t total) string { return t.Currency }},
	}
}

// totalFor tells a sub account from the same company in Commerce, which has a total of its own.
func totalFor(t total) string {
	if t.Customer.Source == reseller.ZoomBilling {
		return t.Customer.Label() + " (sub account)"
	}
	return t.Customer.Label()
}

// money writes an amount with its currency's places, and any further ones that are not zero.
func money(amount wire.Decimal, currency string) string {
	places, known := reseller.DecimalPlaces(currency)
	switch exact := amount.Decimal(); {
	case !known || !amount.IsSet():
		return output.Amount(amount)
	case exact.Equal(exact.Round(places)):
		return wire.DecimalOf(exact.Round(places)).String()
	}
	return amount.String()
}

// summary returns the lines under the tables.
func summary(s *reseller.Statement) []string {
	lines := []string{fmt.Sprintf("Invoices and memos from %s to %s: %d", s.From.String(), s.To.String(), s.Documents)}
	for _, t := range s.Totals {
		lines = append(lines, fmt.Sprintf("Total in %s: cost %s, price %s, margin %s",
			t.Currency, money(t.Cost, t.Currency), money(t.Price, t.Currency), money(t.Margin, t.Currency)))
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
				f.Detail = fmt.Sprintf("%s, %s, %s %s. %s", f.Document, f.Customer.Label(), money(f.Amount, f.Currency), f.Currency, f.Detail)
			}
			lines = append(lines, label+": "+f.Detail)
		}
	}
	describe("Finding", s.Findings)
	describe("Not checked", s.Unchecked)
	return lines
}

// findingsNote is for the reader of CSV, which has no place for findings.
func findingsNote(s *reseller.Statement) []string {
	if len(s.Rows) == 0 || len(s.Findings)+len(s.Unchecked) == 0 {
		return nil
	}
	return []string{fmt.Sprintf("Findings: %d. Not checked: %d. Every format but CSV lists them.", len(s.Findings), len(s.Unchecked))}
}
