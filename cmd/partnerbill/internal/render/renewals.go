package render

import (
	"cmp"
	"fmt"
	"strconv"
	"time"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/report"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/wire"
)

const urgentDays = 14

type renewalsJSON struct {
	From     string        `json:"from"`
	To       string        `json:"to"`
	Renewals []renewalJSON `json:"renewals"`
	Totals   []totalJSON   `json:"totals"`
	outcomeJSON
}

type renewalJSON struct {
	customerJSON

	Date       *string            `json:"date"`
	Item       *string            `json:"item"`
	Status     *string            `json:"status"`
	AutoRenew  *bool              `json:"auto_renew"`
	AmountKind *report.AmountKind `json:"amount_kind"`
	Currency   *string            `json:"currency"`
	Amount     wire.Decimal       `json:"amount"`
}

type totalJSON struct {
	Kind     report.AmountKind `json:"amount_kind"`
	Currency string            `json:"currency"`
	Amount   wire.Decimal      `json:"amount"`
	Count    int               `json:"count"`
}

var (
	renewalsHeader = []string{"source", "customer_id", "customer", "date", "item", "status", "auto_renew", "amount_kind", "currency", "amount"}

	kindLabels  = map[report.AmountKind]string{report.NetMRR: "net MRR", report.GrossMRR: "gross MRR", report.RenewalTotal: "renewal"}
	kindPhrases = map[report.AmountKind]string{
		report.NetMRR:       "net MRR (monthly recurring revenue)",
		report.GrossMRR:     "gross MRR (monthly recurring revenue before discounts)",
		report.RenewalTotal: "of renewals",
	}
)

// Renewals writes the report on the renewals in p.
func Renewals(out Output, r report.Report[report.Renewal], p report.Period) error {
	totals := report.Totals(r.Rows)
	switch out.Format {
	case JSON:
		rows := each(r.Rows, func(n report.Renewal) renewalJSON {
			return renewalJSON{
				customerOf(n.Customer), known(day(n.Date)), known(n.Item), known(n.Status), n.AutoRenew,
				known(n.Kind), known(n.Currency), n.Amount,
			}
		})
		sums := each(totals, func(t report.Total) totalJSON { return totalJSON(t) })
		return writeJSON(out, renewalsJSON{day(p.From), day(p.To), rows, sums, outcomeOf(r)})
	case CSV:
		return writeCSV(out, renewalsHeader, each(r.Rows, func(n report.Renewal) []string {
			texts := []string{
				string(n.Customer.Source), n.Customer.ID, n.Customer.Name, day(n.Date), n.Item, n.Status,
				either(n.AutoRenew, "true", "false"), string(n.Kind), n.Currency,
			}
			return append(each(texts, textCell), n.Amount.String())
		}))
	}
	summary := []string{fmt.Sprintf("Renewals from %s to %s: %d", day(p.From), day(p.To), len(r.Rows))}
	for _, t := range totals {
		summary = append(summary, fmt.Sprintf("Total %s: %s %s", kindPhrases[t.Kind], money(t.Amount), t.Currency))
	}
	return writeTable(out, renewalColumns(p), r.Rows, summary...)
}

func renewalColumns(p report.Period) []column[report.Renewal] {
	urgency := func(n report.Renewal) terminal.Color {
		if !n.Date.IsZero() && p.DaysTo(n.Date) <= urgentDays {
			return terminal.Yellow
		}
		return ""
	}
	daysLeft := func(n report.Renewal) string {
		if n.Date.IsZero() {
			return unknown
		}
		return strconv.Itoa(p.DaysTo(n.Date))
	}
	currency := func(n report.Renewal) string {
		if !n.Amount.IsSet() {
			return ""
		}
		return cmp.Or(n.Currency, unknown)
	}
	return []column[report.Renewal]{
		{title: "DATE", color: urgency, cell: func(n report.Renewal) string { return cmp.Or(day(n.Date), unknown) }},
		{title: "DAYS", spare: 3, number: true, cell: daysLeft},
		{title: "CUSTOMER", name: true, cell: func(n report.Renewal) string { return n.Customer.Label() }},
		{title: "SOURCE", spare: 1, cell: func(n report.Renewal) string { return n.Customer.Source.Title() }},
		{title: "ITEM", spare: 4, name: true, cell: func(n report.Renewal) string { return withStatus(n.Item, n.Status) }},
		{title: "AUTO", spare: 2, cell: func(n report.Renewal) string { return cmp.Or(either(n.AutoRenew, "yes", "no"), unknown) }},
		{title: "AMOUNT", number: true, cell: func(n report.Renewal) string { return money(n.Amount) }},
		{title: "CUR", cell: currency},
		{title: "KIND", cell: func(n report.Renewal) string { return kindLabels[n.Kind] }},
	}
}

func day(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return t.Format(time.DateOnly)
}

func either(answer *bool, yes, no string) string {
	switch {
	case answer == nil:
		return ""
	case *answer:
		return yes
	}
	return no
}

// money pads to two places, and never rounds.
func money(amount wire.Decimal) string {
	if !amount.IsSet() {
		return unknown
	}
	return amount.Decimal().StringFixed(max(2, -amount.Decimal().Exponent()))
}
