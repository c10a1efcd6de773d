package renewals

import (
	"cmp"
	"fmt"
	"strconv"
	"time"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/render"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/reporting"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/reseller"
	"github.com/partnerbill/partnerbill/wire"
)

const urgentDays = 14

var (
	autoRenew = render.Bool("auto_renew", func(n reseller.Renewal) *bool { return n.AutoRenew })

	kindLabels  = map[reseller.AmountKind]string{reseller.AmountNetMRR: "net MRR", reseller.AmountGrossMRR: "gross MRR", reseller.AmountRenewal: "renewal"}
	kindPhrases = map[reseller.AmountKind]string{
		reseller.AmountNetMRR:   "net MRR (monthly recurring revenue)",
		reseller.AmountGrossMRR: "gross MRR (monthly recurring revenue before discounts)",
		reseller.AmountRenewal:  "of renewals",
	}
)

func document(r *reseller.RenewalReport, withLicenses bool) render.Document {
	from, to, totals := r.From.String(), r.To.String(), r.Totals
	summary := []string{fmt.Sprintf("Renewals from %s to %s: %d", from, to, len(r.Rows))}
	for _, t := range totals {
		summary = append(summary, fmt.Sprintf("Total %s: %s %s", kindPhrases[t.AmountKind], render.Amount(t.Amount), t.Currency))
	}
	columns, view := columns(), view(r.From)
	if withLicenses {
		columns, view = append(columns, unusedColumns()...), append(view, unusedView()...)
		summary = append(summary, unusedLegend)
	}
	columns = append(columns, reporting.JoinColumns(func(n reseller.Renewal) (reseller.Customer, string) { return n.Customer, n.Subscription })...)
	return render.Document{
		Facts:   []render.Fact{{Name: "from", Text: from}, {Name: "to", Text: to}},
		Sheets:  []render.Sheet{render.NewSheet("renewals", r.Rows, columns, view...), render.NewSheet("totals", totals, totalColumns())},
		Summary: summary,
	}
}

func columns() []render.Column[reseller.Renewal] {
	return append(reporting.CustomerColumns(func(n reseller.Renewal) reseller.Customer { return n.Customer }),
		render.Date("date", func(n reseller.Renewal) time.Time { return timeOf(n.Date) }),
		render.Text("item", func(n reseller.Renewal) string { return n.Item }),
		render.Text("status", func(n reseller.Renewal) string { return string(n.Status) }),
		autoRenew,
		render.Text("amount_kind", func(n reseller.Renewal) string { return string(n.AmountKind) }),
		render.Text("currency", func(n reseller.Renewal) string { return n.Currency }),
		render.Money("amount", func(n reseller.Renewal) wire.Decimal { return n.Amount }),
	)
}

func totalColumns() []render.Column[reseller.RenewalTotal] {
	return []render.Column[reseller.RenewalTotal]{
		render.Text("amount_kind", func(t reseller.RenewalTotal) string { return string(t.AmountKind) }),
		render.Text("currency", func(t reseller.RenewalTotal) string { return t.Currency }),
		render.Money("amount", func(t reseller.RenewalTotal) wire.Decimal { return t.Amount }),
		render.Count("count", func(t reseller.RenewalTotal) int { return t.Count }),
	}
}

func view(from wire.Date) []render.ViewColumn[reseller.Renewal] {
	daysTo := func(day wire.Date) int { return int(timeOf(day).Sub(timeOf(from)) / (24 * time.Hour)) }
	urgency := func(n reseller.Renewal) terminal.Color {
		if n.Date.IsSet() && daysTo(n.Date) <= urgentDays {
			return terminal.Yellow
		}
		return ""
	}
	daysLeft := func(n reseller.Renewal) string {
		if !n.Date.IsSet() {
			return render.Unknown
		}
		return strconv.Itoa(daysTo(n.Date))
	}
	currency := func(n reseller.Renewal) string {
		if !n.Amount.IsSet() {
			return ""
		}
		return cmp.Or(n.Currency, render.Unknown)
	}
	return []render.ViewColumn[reseller.Renewal]{
		{Title: "DATE", Color: urgency, Cell: func(n reseller.Renewal) string { return cmp.Or(n.Date.String(), render.Unknown) }},
		{Title: "DAYS", Spare: 3, Number: true, Cell: daysLeft},
		{Title: "CUSTOMER", Name: true, Cell: func(n reseller.Renewal) string { return n.Customer.Label() }},
		{Title: "SOURCE", Spare: 1, Cell: func(n reseller.Renewal) string { return n.Customer.Source.Title() }},
		{Title: "ITEM", Spare: 4, Name: true, Cell: func(n reseller.Renewal) string { return reporting.WithStatus(n.Item, n.Status) }},
		{Title: "AUTO", Spare: 2, Cell: autoRenew.View().Cell},
		{Title: "AMOUNT", Number: true, Cell: func(n reseller.Renewal) string { return render.Amount(n.Amount) }},
		{Title: "CUR", Cell: currency},
		{Title: "KIND", Cell: func(n reseller.Renewal) string { return kindLabels[n.AmountKind] }},
	}
}

// timeOf returns the zero time for a day that is unknown.
func timeOf(day wire.Date) time.Time {
	t, _ := day.Time()
	return t
}
