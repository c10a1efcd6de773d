package invoices

import (
	"slices"
	"time"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/render"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/reporting"
	"github.com/partnerbill/partnerbill/reseller"
	"github.com/partnerbill/partnerbill/wire"
)

type (
	line    = reseller.Line
	total   = reseller.StatementTotal
	finding = reseller.Finding
)

// document is the statement, ready for any format.
func document(s *reseller.Statement) render.Document {
	return render.Document{
		Facts: []render.Fact{{Name: "from", Text: s.From.String()}, {Name: "to", Text: s.To.String()}},
		Sheets: []render.Sheet{
			render.NewSheet("lines", s.Rows, lineColumns(), lineView(s.Rows)...),
			render.NewSheet("customers", s.CustomerTotals, customerTotalColumns(), customerTotalView()...),
			render.NewSheet("totals", s.Totals, totalColumns()),
			render.NewSheet("findings", s.Findings, findingColumns()),
			render.NewSheet("unchecked", s.Unchecked, findingColumns()),
		},
		Summary: summary(s),
	}
}

func customerColumns[Row any](of func(Row) reseller.Customer) []render.Column[Row] {
	return append(reporting.CustomerColumns(of),
		render.Text("zoom_account_number", func(r Row) string { return of(r).ZoomAccountNumber }))
}

func lineColumns() []render.Column[line] {
	return append(customerColumns(func(l line) reseller.Customer { return l.Customer }),
		render.Text("document", func(l line) string { return l.Document.Number }),
		render.Text("document_type", func(l line) string { return l.Document.Type }),
		render.Date("date", func(l line) time.Time { return dayOf(l.Document.Date) }),
		render.Text("payment_status", func(l line) string { return l.Document.PaymentStatus }),
		render.Text("po_number", func(l line) string { return l.PONumber }),
		render.Text("kind", func(l line) string { return string(l.Kind) }),
		render.Text("subscription", func(l line) string { return l.Subscription }),
		render.Text("product", func(l line) string { return l.Product }),
		render.Text("price_list", func(l line) string { return l.PriceList }),
		render.Date("period_start", func(l line) time.Time { return dayOf(l.Start) }),
		render.Date("period_end", func(l line) time.Time { return dayOf(l.End) }),
		render.Number("quantity", func(l line) wire.Decimal { return l.Quantity }),
		render.Text("currency", func(l line) string { return l.Currency }),
		render.Money("cost", func(l line) wire.Decimal { return l.Cost }),
		render.Money("tax", func(l line) wire.Decimal { return l.Tax }),
		render.Percent("markup", func(l line) wire.Decimal { return l.Markup }),
		render.Money("price", func(l line) wire.Decimal { return l.Price }),
		render.Money("monthly_price", func(l line) wire.Decimal { return l.MonthlyPrice }),
		render.Text("rate", func(l line) string { return l.Rate }),
		render.Text("credits", func(l line) string { return l.Credits }),
	)
}

func totalColumns() []render.Column[total] {
	return []render.Column[total]{
		render.Text("currency", func(t total) string { return t.Currency }),
		render.Money("cost", func(t total) wire.Decimal { return t.Cost }),
		render.Money("tax", func(t total) wire.Decimal { return t.Tax }),
		render.Money("price", func(t total) wire.Decimal { return t.Price }),
		render.Money("margin", func(t total) wire.Decimal { return t.Margin }),
	}
}

func customerTotalColumns() []render.Column[total] {
	return slices.Concat(customerColumns(func(t total) reseller.Customer { return t.Customer }), totalColumns())
}

func findingColumns() []render.Column[finding] {
	return []render.Column[finding]{
		render.Text("kind", func(f finding) string { return string(f.Kind) }),
		render.Text("document", func(f finding) string { return f.Document }),
		render.Text("customer_id", func(f finding) string { return f.Customer.ID }),
		render.Text("customer", func(f finding) string { return f.Customer.Name }),
		render.Text("subscription", func(f finding) string { return f.Subscription }),
		render.Text("currency", func(f finding) string { return f.Currency }),
		render.Money("amount", func(f finding) wire.Decimal { return f.Amount }),
		render.Text("detail", func(f finding) string { return f.Detail }),
	}
}

// dayOf returns the zero time for a date that is unset. The library gives no other that cannot be read.
func dayOf(date wire.Date) time.Time {
	day, _ := date.Time()
	return day
}
