package renewals

import (
	"cmp"
	"fmt"
	"strconv"
	"time"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/render"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/report"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/reporting"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/wire"
)

const urgentDays = 14

var (
	autoRenew = render.Bool("auto_renew", func(n report.Renewal) *bool { return n.AutoRenew })

	kindLabels  = map[report.AmountKind]string{report.NetMRR: "net MRR", report.GrossMRR: "gross MRR", report.RenewalTotal: "renewal"}
	kindPhrases = map[report.AmountKind]string{
		report.NetMRR:       "net MRR (monthly recurring revenue)",
		report.GrossMRR:     "gross MRR (monthly recurring revenue before discounts)",
		report.RenewalTotal: "of renewals",
	}
)

// document is the report on the renewals that q asks for.
func document(r report.Report[report.Renewal], q report.RenewalQuery) render.Document {
	from, to, totals := render.Day(q.From), render.Day(q.To), report.Totals(r.Rows)
	summary := []string{fmt.Sprintf("Renewals from %s to %s: %d", from, to, len(r.Rows))}
	for _, t := range totals {
		summary = append(summary, fmt.Sprintf("Total %s: %s %s", kindPhrases[t.Kind], render.Amount(t.Amount), t.Currency))
	}
	columns, view := columns(), view(q.Period)
	if q.WithLicenses {
		columns, view = append(columns, unusedColumns()...), append(view, unusedView()...)
		summary = append(summary, unusedLegend)
	}
	return render.Document{
		Facts:   []render.Fact{{Name: "from", Text: from}, {Name: "to", Text: to}},
		Sheets:  []render.Sheet{render.NewSheet("renewals", r.Rows, columns, view...), render.NewSheet("totals", totals, totalColumns())},
		Summary: summary,
	}
}

func columns() []render.Column[report.Renewal] {
	return append(reporting.CustomerColumns(func(n report.Renewal) report.Customer { return n.Customer }),
		render.Date("date", func(n report.Renewal) time.Time { return n.Date }),
		render.Text("item", func(n report.Renewal) string { return n.Item }),
		render.Text("status", func(n report.Renewal) string { return n.Status }),
		autoRenew,
		render.Text("amount_kind", func(n report.Renewal) string { return string(n.Kind) }),
		render.Text("currency", func(n report.Renewal) string { return n.Currency }),
		render.Money("amount", func(n report.Renewal) wire.Decimal { return n.Amount }),
	)
}

func totalColumns() []render.Column[report.Total] {
	return []render.Column[report.Total]{
		render.Text("amount_kind", func(t report.Total) string { return string(t.Kind) }),
		render.Text("currency", func(t report.Total) string { return t.Currency }),
		render.Money("amount", func(t report.Total) wire.Decimal { return t.Amount }),
		render.Count("count", func(t report.Total) int { return t.Count }),
	}
}

func view(p report.Period) []render.ViewColumn[report.Renewal] {
	urgency := func(n report.Renewal) terminal.Color {
		if !n.Date.IsZero() && p.DaysTo(n.Date) <= urgentDays {
			return terminal.Yellow
		}
		return ""
	}
	daysLeft := func(n report.Renewal) string {
		if n.Date.IsZero() {
			return render.Unknown
		}
		return strconv.Itoa(p.DaysTo(n.Date))
	}
	currency := func(n report.Renewal) string {
		if !n.Amount.IsSet() {
			return ""
		}
		return cmp.Or(n.Currency, render.Unknown)
	}
	return []render.ViewColumn[report.Renewal]{
		{Title: "DATE", Color: urgency, Cell: func(n report.Renewal) string { return cmp.Or(render.Day(n.Date), render.Unknown) }},
		{Title: "DAYS", Spare: 3, Number: true, Cell: daysLeft},
		{Title: "CUSTOMER", Name: true, Cell: func(n report.Renewal) string { return n.Customer.Label() }},
		{Title: "SOURCE", Spare: 1, Cell: func(n report.Renewal) string { return n.Customer.Source.Title() }},
		{Title: "ITEM", Spare: 4, Name: true, Cell: func(n report.Renewal) string { return reporting.WithStatus(n.Item, n.Status) }},
		{Title: "AUTO", Spare: 2, Cell: autoRenew.View().Cell},
		{Title: "AMOUNT", Number: true, Cell: func(n report.Renewal) string { return render.Amount(n.Amount) }},
		{Title: "CUR", Cell: currency},
		{Title: "KIND", Cell: func(n report.Renewal) string { return kindLabels[n.Kind] }},
	}
}
