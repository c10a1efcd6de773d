package billingfake

import (
	"bytes"
	"context"
	"fmt"
	"net/http"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/billing/server"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wire"
)

const daysToPay = 30

type invoice struct {
	id, number string
	account    *account
	day        time.Time
	items      []billing.InvoiceItem // without tax
}

// charge is some licences of a plan, up to its next invoice.
type charge struct {
	plan     *plan
	quantity int
}

// ListInvoices returns the invoices between two dates. They default to the year up to today.
func (f *Fake) ListInvoices(_ context.Context, req server.ListInvoicesRequestObject) (server.ListInvoicesResponseObject, error) {
	a, err := f.account(req.AccountID, billing.ErrListInvoicesAccountNotFound)
	if err != nil {
		return nil, err
	}
	if !a.paid() {
		return nil, fake.Refuse(billing.ErrListInvoicesUnpaidAccount, "")
	}
	to := dayOr(req.Params.To, f.today)
	from := dayOr(req.Params.From, fake.AddMonths(to, -12))
	if to.Before(from) || from.Before(fake.AddMonths(to, -12)) || from.Before(fake.AddMonths(f.today, -36)) {
		return nil, fake.RefuseStatus(http.StatusBadRequest, "The dates must span at most a year, within the last three.")
	}
	list := billing.InvoiceList{Currency: a.currency, Invoices: []billing.InvoiceSummary{}}
	for _, inv := range fake.Listed(f.env, a.invoicesBetween(from, to), func(inv *invoice) string { return inv.id }) {
		list.Invoices = append(list.Invoices, convert[billing.InvoiceSummary](f.show(inv)))
	}
	return server.ListInvoices200JSONResponse(list), nil
}

// GetInvoice returns one of an account's invoices.
func (f *Fake) GetInvoice(_ context.Context, req server.GetInvoiceRequestObject) (server.GetInvoiceResponseObject, error) {
	a, err := f.account(req.AccountID, billing.ErrGetInvoiceNotFound)
	if err != nil {
		return nil, err
	}
	inv, ok := f.invoices[req.InvoiceID]
	if !ok || inv.account != a {
		return nil, fake.Refuse(billing.ErrGetInvoiceNotFound, "")
	}
	return server.GetInvoice200JSONResponse(f.show(inv)), nil
}

// DownloadInvoice returns an invoice as a PDF.
func (f *Fake) DownloadInvoice(_ context.Context, req server.DownloadInvoiceRequestObject) (server.DownloadInvoiceResponseObject, error) {
	inv, ok := f.invoices[req.InvoiceID]
	if !ok {
		return nil, fake.Refuse(billing.ErrDownloadInvoiceAccountNotFound, "")
	}
	lines := []string{"Invoice " + inv.number, inv.day.Format(time.DateOnly)}
	shown := f.show(inv)
	for _, item := range shown.Items {
		lines = append(lines, fmt.Sprintf("%d x %s: %s", item.Quantity, item.ChargeName, item.TotalAmount))
	}
	file := fake.PDF(append(lines, fmt.Sprintf("Total: %s %s", shown.TotalAmount, shown.Currency))...)
	return server.DownloadInvoice200ApplicationPDFResponse{Body: bytes.NewReader(file), ContentLength: int64(len(file))}, nil
}

// invoice bills an account for those of the charges that cost anything.
func (f *Fake) invoice(a *account, day time.Time, charges ...charge) {
	serial := len(f.invoices) + 1
	inv := &invoice{id: fmt.Sprintf("inv-%06d", serial), number: fmt.Sprintf("INV%08d", serial), account: a, day: day}
	for _, c := range charges {
		cost := c.plan.cost(c.quantity, c.plan.paidMonths)
		if cost.IsZero() {
			continue
		}
		inv.items = append(inv.items, billing.InvoiceItem{
			ChargeName:   c.plan.product().name,
			ChargeNumber: fmt.Sprintf("C-%06d-%d", serial, len(inv.items)+1),
			ChargeType:   "Recurring",
			PartnerSKU:   c.plan.code,
			PONumber:     a.poNumber,
			Quantity:     c.quantity,
			StartDate:    wire.DateOf(day),
			EndDate:      wire.DateOf(c.plan.next.day().AddDate(0, 0, -1)),
			TotalAmount:  money(cost),
		})
	}
	if len(inv.items) > 0 {
		f.invoices[inv.id], a.invoices = inv, append(a.invoices, inv)
		if day.Equal(fake.Day(f.env.Now())) {
			f.env.Lag.Add(inv.id, f.env.Now())
		}
	}
}

// show returns an invoice as it stands today, with tax in its totals. It is paid on the day that it is due.
func (f *Fake) show(inv *invoice) billing.Invoice {
	var total, totalTax, balance decimal.Decimal
	due, items := inv.day.AddDate(0, 0, daysToPay), slices.Clone(inv.items)
	for i, item := range items {
		amount := item.TotalAmount.Decimal()
		tax := f.env.Tax(amount, wire.Decimal{}, min(f.env.Places(inv.account.currency), 2))
		if f.today.Before(due) {
			balance = balance.Add(amount).Add(tax)
		}
		if !f.env.Takes(fake.BillingTotalWithoutTax) {
			amount = amount.Add(tax)
		}
		items[i].TotalAmount, items[i].TaxAmount = money(amount), money(tax)
		total, totalTax = total.Add(amount), totalTax.Add(tax)
	}
	return billing.Invoice{
		ID: inv.id, InvoiceNumber: inv.number, Status: "Posted", Currency: inv.account.currency, Items: items,
		InvoiceDate: wire.DateOf(inv.day), TargetDate: wire.DateOf(inv.day), DueDate: wire.DateOf(due),
		TotalAmount: money(total), TaxAmount: money(totalTax), Balance: money(balance),
	}
}

func (a *account) invoicesBetween(from, to time.Time) []*invoice {
	var invoices []*invoice
	for _, inv := range a.invoices {
		if !inv.day.Before(from) && !inv.day.After(to) {
			invoices = append(invoices, inv)
		}
	}
	return invoices
}

func dayOr(date wire.Date, otherwise time.Time) time.Time {
	if day, err := date.Time(); err == nil {
		return day
	}
	return otherwise
}
