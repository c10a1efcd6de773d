package invoices

import (
	"slices"
	"time"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/cli"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/output"
	"github.com/partnerbill/partnerbill/reseller"
	"github.com/partnerbill/partnerbill/wire"
)

type (
	line    = reseller.Line
	total   = reseller.StatementTotal
	finding = reseller.Finding
)

// document is the statement, ready for any format.
func document(s *reseller.Statement) output.Document {
	return output.Document{
		Facts: []output.Fact{{Name: "from", Text: s.From.String()}, {Name: "to", Text: s.To.String()}},
		Sheets: []output.Sheet{
			output.NewSheet("lines", s.Rows, lineColumns(), lineView(s.Rows)...),
			output.NewSheet("customers", s.CustomerTotals, customerTotalColumns(), customerTotalView()...),
			output.NewSheet("totals", s.Totals, totalColumns()),
			output.NewSheet("findings", s.Findings, findingColumns()),
			output.NewSheet("unchecked", s.Unchecked, findingColumns()),
		},
		Summary: summary(s),
	}
}

func customerColumns[Row any](of func(Row) reseller.Customer) []output.Column[Row] {
	return append(cli.CustomerColumns(of),
		output.Text("zoom_account_number", func(r Row) string { return of(r).ZoomAccountNumber }))
}

func lineColumns() []output.Column[line] {
	return append(customerColumns(func(l line) reseller.Customer { return l.Customer }),
		output.Text("document", func(l line) string { return l.Document.Number }),
		output.Text("document_type", func(l line) string { return l.Document.Type }),
		output.Date("date", func(l line) time.Time { return dayOf(l.Document.Date) }),
		output.Text("payment_status", func(l line) string { return l.Document.PaymentStatus }),
		output.Text("po_number", func(l line) string { return l.PONumber }),
		output.Text("kind", func(l line) string { return string(l.Kind) }),
		output.Text("subscription", func(l line) string { return l.Subscription }),
		output.Text("product", func(l line) string { return l.Product }),
		output.Text("price_list", func(l line) string { return l.PriceList }),
		output.Date("period_start", func(l line) time.Time { return dayOf(l.Start) }),
		output.Date("period_end", func(l line) time.Time { return dayOf(l.End) }),
		output.Number("quantity", func(l line) wire.Decimal { return l.Quantity }),
		output.Text("currency", func(l line) string { return l.Currency }),
		output.Money("cost", func(l line) wire.Decimal { return l.Cost }),
		output.Money("tax", func(l line) wire.Decimal { return l.Tax }),
		output.Percent("markup", func(l line) wire.Decimal { return l.Markup }),
		output.Money("price", func(l line) wire.Decimal { return l.Price }),
		output.Money("monthly_price", func(l line) wire.Decimal { return l.MonthlyPrice }),
		output.Text("rate", func(l line) string { return l.Rate }),
		output.Text("credits", func(l line) string { return l.Credits }),
	)
}

func totalColumns() []output.Column[total] {
	return []output.Column[total]{
		output.Text("currency", func(t total) string { return t.Currency }),
		output.Money("cost", func(t total) wire.Decimal { return t.Cost }),
		output.Money("tax", func(t total) wire.Decimal { return t.Tax }),
		output.Money("price", func(t total) wire.Decimal { return t.Price }),
		output.Money("margin", func(t total) wire.Decimal { return t.Margin }),
	}
}

func customerTotalColumns() []output.Column[total] {
	return slices.Concat(customerColumns(func(t total) reseller.Customer { return t.Customer }), totalColumns())
}

func findingColumns() []output.Column[finding] {
	return []output.Column[finding]{
		output.Text("kind", func(f finding) string { return string(f.Kind) }),
		output.Text("document", func(f finding) string { return f.Document }),
		output.Text("customer_id", func(f finding) string { return f.Customer.ID }),
		output.Text("customer", func(f finding) string { return f.Customer.Name }),
		output.Text("subscription", func(f finding) string { return f.Subscription }),
		output.Text("currency", func(f finding) string { return f.Currency }),
		output.Money("amount", func(f finding) wire.Decimal { return f.Amount }),
		output.Text("detail", func(f finding) string { return f.Detail }),
	}
}

// dayOf returns the zero time for a date that is unset. The library gives no other that cannot be read.
func dayOf(date wire.Date) time.Time {
	day, _ := date.Time()
	return day
}
