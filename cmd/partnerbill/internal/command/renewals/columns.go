package renewals

import (
	"cmp"
	"fmt"
	"strconv"
	"time"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/cli"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/output"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/reseller"
	"github.com/partnerbill/partnerbill/wire"
)

const urgentDays = 14

var (
	autoRenew = output.Bool("auto_renew", func(n reseller.Renewal) *bool { return n.AutoRenew })

	kindLabels  = map[reseller.AmountKind]string{reseller.AmountNetMRR: "net MRR", reseller.AmountGrossMRR: "gross MRR", reseller.AmountRenewal: "renewal"}
	kindPhrases = map[reseller.AmountKind]string{
		reseller.AmountNetMRR:   "net MRR (monthly recurring revenue)",
		reseller.AmountGrossMRR: "gross MRR (monthly recurring revenue before discounts)",
		reseller.AmountRenewal:  "of renewals",
	}
)

func document(r *reseller.RenewalReport, withLicenses bool) output.Document {
	from, to, totals := r.From.String(), r.To.String(), r.Totals
	summary := []string{fmt.Sprintf("Renewals from %s to %s: %d", from, to, len(r.Rows))}
	for _, t := range totals {
		summary = append(summary, fmt.Sprintf("Total %s: %s %s", kindPhrases[t.AmountKind], output.Amount(t.Amount), t.Currency))
	}
	columns, view := columns(), view(r.From)
	if withLicenses {
		columns, view = append(columns, unusedColumns()...), append(view, unusedView()...)
		summary = append(summary, unusedLegend)
	}
	columns = append(columns, cli.JoinColumns(func(n reseller.Renewal) (reseller.Customer, string) { return n.Customer, n.Subscription })...)
	return output.Document{
		Facts:   []output.Fact{{Name: "from", Text: from}, {Name: "to", Text: to}},
		Sheets:  []output.Sheet{output.NewSheet("renewals", r.Rows, columns, view...), output.NewSheet("totals", totals, totalColumns())},
		Summary: summary,
	}
}

func columns() []output.Column[reseller.Renewal] {
	return append(cli.CustomerColumns(func(n reseller.Renewal) reseller.Customer { return n.Customer }),
		output.Date("date", func(n reseller.Renewal) time.Time { return timeOf(n.Date) }),
		output.Text("item", func(n reseller.Renewal) string { return n.Item }),
		output.Text("status", func(n reseller.Renewal) string { return string(n.Status) }),
		autoRenew,
		output.Text("amount_kind", func(n reseller.Renewal) string { return string(n.AmountKind) }),
		output.Text("currency", func(n reseller.Renewal) string { return n.Currency }),
		output.Money("amount", func(n reseller.Renewal) wire.Decimal { return n.Amount }),
	)
}

func totalColumns() []output.Column[reseller.RenewalTotal] {
	return []output.Column[reseller.RenewalTotal]{
		output.Text("amount_kind", func(t reseller.RenewalTotal) string { return string(t.AmountKind) }),
		output.Text("currency", func(t reseller.RenewalTotal) string { return t.Currency }),
		output.Money("amount", func(t reseller.RenewalTotal) wire.Decimal { return t.Amount }),
		output.Count("count", func(t reseller.RenewalTotal) int { return t.Count }),
	}
}

func view(from wire.Date) []output.ViewColumn[reseller.Renewal] {
	daysTo := func(day wire.Date) int { return int(timeOf(day).Sub(timeOf(from)) / (24 * time.Hour)) }
	urgency := func(n reseller.Renewal) terminal.Color {
		if n.Date.IsSet() && daysTo(n.Date) <= urgentDays {
			return terminal.Yellow
		}
		return ""
	}
	daysLeft := func(n reseller.Renewal) string {
		if !n.Date.IsSet() {
			return output.Unknown
		}
		return strconv.Itoa(daysTo(n.Date))
	}
	currency := func(n reseller.Renewal) string {
		if !n.Amount.IsSet() {
			return ""
		}
		return cmp.Or(n.Currency, output.Unknown)
	}
	return []output.ViewColumn[reseller.Renewal]{
		{Title: "DATE", Color: urgency, Cell: func(n reseller.Renewal) string { return cmp.Or(n.Date.String(), output.Unknown) }},
		{Title: "DAYS", Spare: 3, Number: true, Cell: daysLeft},
		{Title: "CUSTOMER", Name: true, Cell: func(n reseller.Renewal) string { return n.Customer.Label() }},
		{Title: "SOURCE", Spare: 1, Cell: func(n reseller.Renewal) string { return n.Customer.Source.Title() }},
		{Title: "ITEM", Spare: 4, Name: true, Cell: func(n reseller.Renewal) string { return cli.ProductWithStatus(n.Item, n.Status) }},
		{Title: "AUTO", Spare: 2, Cell: autoRenew.View().Cell},
		{Title: "AMOUNT", Number: true, Cell: func(n reseller.Renewal) string { return output.Amount(n.Amount) }},
		{Title: "CUR", Cell: currency},
		{Title: "KIND", Cell: func(n reseller.Renewal) string { return kindLabels[n.AmountKind] }},
	}
}

// timeOf returns the zero time for a day that is unknown.
func timeOf(day wire.Date) time.Time {
	t, _ := day.Time()
	return t
}
