package sandbox_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

func TestMonthlyPlanIsInvoicedEachMonthFromItsStart(t *testing.T) {
	r, ctx := newRig(t, sandbox.Empty()), t.Context()
	id, invoices := r.AddCustomer(sandbox.Customer{Currency: "EUR"}).SubAccountID, r.zoom.Billing.Invoices
	purchase, start := proPurchase, wire.NewDate(2026, 3, 31)
	purchase.SubscriptionOptions = billing.SubscriptionOptions{ServiceEffectiveDate: start, PaidPeriodStartDate: start}
	require.NoError(t, errOf(r.zoom.Billing.Plans.Subscribe(ctx, id, purchase)))
	r.Advance(55 * oneDay)

	list, err := invoices.List(ctx, id, billing.ListInvoicesParams{})
	require.NoError(t, err)
	var got []string
	for _, inv := range list.Invoices {
		got = append(got, inv.InvoiceDate.String()+": "+inv.Balance.String()+" of "+inv.TotalAmount.String()+" "+list.Currency)
	}
	require.Equal(t, []string{"2026-03-31: 0.00 of 45.00 EUR", "2026-04-30: 45.00 of 45.00 EUR"}, got)

	invoice, err := invoices.Get(ctx, id, list.Invoices[0].ID)
	require.NoError(t, err)
	assert.Equal(t, 3, invoice.Items[0].Quantity)
	require.ErrorIs(t, errOf(invoices.Get(ctx, "me", invoice.ID)), billing.ErrGetInvoiceNotFound)
	file, err := invoices.Download(ctx, invoice.ID)
	require.NoError(t, err)
	assert.Regexp(t, `(?s)^%PDF-.*Total: 45.00 EUR`, textOf(t, file))
}

func TestInvoiceReportIsReadyAfterAMinute(t *testing.T) {
	r, ctx := newRig(t, sandbox.Empty()), t.Context()
	id, reports := r.paying(), r.zoom.Billing.InvoiceReports
	require.NoError(t, r.zoom.Billing.Plans.UpdateBase(ctx, id, oneMoreHost))
	request := billing.InvoiceReportRequest{StartDate: wire.NewDate(2026, 3, 1), EndDate: wire.NewDate(2026, 4, 2), AccountIDs: []string{id}}
	require.ErrorIs(t, errOf(reports.Create(ctx, request)), billing.ErrCreateInvoiceReportBadSelection)
	request.EndDate = wire.NewDate(2026, 3, 31)
	report, err := reports.Create(ctx, request)
	require.NoError(t, err)
	require.ErrorIs(t, errOf(reports.Download(ctx, report.ID)), api.ErrInvalid)

	r.Advance(time.Minute)
	report, err = reports.Get(ctx, report.ID)
	require.NoError(t, err)
	assert.Equal(t, billing.InvoiceReportStatusAvailable, report.Status)
	assert.Equal(t, billing.InvoiceReportStatusCompleted, allOf(t, reports.All(ctx, billing.ListInvoiceReportsParams{}))[0].Status)
	file, err := reports.Download(ctx, report.ID)
	require.NoError(t, err)
	assert.Contains(t, textOf(t, file), ",2026-03-10,USD,240.00\n")

	require.NoError(t, reports.Delete(ctx, report.ID))
	require.ErrorIs(t, errOf(reports.Get(ctx, report.ID)), billing.ErrGetInvoiceReportNotFound)
	assert.Empty(t, allOf(t, reports.All(ctx, billing.ListInvoiceReportsParams{})))
}
