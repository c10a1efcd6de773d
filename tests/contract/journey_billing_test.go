package contract_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

const webinars = "webinar500_monthly"

func subAccountJourney(t *testing.T, w world) {
	id := openSubAccount(t, w)
	subscribe(t, w, id)
	grow(t, w, id)
	checkBills(t, w, id)
	leave(t, w, id)
}

func openSubAccount(t *testing.T, w world) string {
	accounts, ctx := w.Zoom.Billing.SubAccounts, t.Context()
	receipt, err := accounts.Create(ctx, billing.SubAccountRequest{
		AccountName: "Harbor Dental", FirstName: "Front", LastName: "Desk", Email: "desk@harbor.example", Password: "Tr4in-W1ndow",
	})
	require.NoError(t, err)
	require.NoError(t, accounts.UpdateOptions(ctx, receipt.ID, billing.SubAccountOptions{BillingAutoRenew: new(true)}))

	account, err := accounts.Get(ctx, receipt.ID)
	require.NoError(t, err)
	assert.Equal(t, new(true), account.Options.BillingAutoRenew)
	assert.Equal(t, receipt.ID, only(t, accounts.All(ctx, billing.ListSubAccountsParams{})).ID)
	return receipt.ID
}

func subscribe(t *testing.T, w world, id string) {
	b, ctx := w.Zoom.Billing, t.Context()
	_, err := b.Plans.Usage(ctx, id)
	assert.ErrorIs(t, err, billing.ErrGetPlanUsageUnpaidAccount)

	contact := billing.Contact{
		FirstName: "Front", LastName: "Desk", Email: "desk@harbor.example", PhoneNumber: "+15035550142",
		Address: "12 Pier Road", City: "Portland", State: "OR", Zip: "97201", Country: "US",
	}
	plans, err := b.Plans.Subscribe(ctx, id, billing.PlansRequest{Contact: contact, Base: billing.BasePlanRequest{Type: "monthly", Hosts: new(4)}})
	require.NoError(t, err)
	assert.Equal(t, new(4), plans.Base.Hosts)

	contact.Address = "14 Pier Road"
	require.NoError(t, b.Contacts.Update(ctx, id, billing.ContactUpdate{Address: contact.Address}))
	moved, err := b.Contacts.Get(ctx, id)
	require.NoError(t, err)
	assert.Equal(t, contact, *moved)
}

// grow leaves the account with 6 hosts and 3 licences of Webinars.
func grow(t *testing.T, w world, id string) {
	plans, ctx := w.Zoom.Billing.Plans, t.Context()
	require.NoError(t, plans.UpdateBase(ctx, id, billing.BasePlanUpdate{Type: "monthly", IncreasingHosts: new(2)}))
	_, err := plans.AddAddon(ctx, id, billing.AddonRequest{Type: webinars, Hosts: new(1)})
	require.NoError(t, err)
	require.NoError(t, plans.UpdateAddon(ctx, id, billing.AddonUpdate{Type: webinars, Hosts: 3}))

	usage, err := plans.Usage(ctx, id)
	require.NoError(t, err)
	assert.Equal(t, new(6), usage.Base.Hosts)
	require.Len(t, usage.Webinar, 1)
	assert.Equal(t, new(3), usage.Webinar[0].Hosts)
}

func checkBills(t *testing.T, w world, id string) {
	b, ctx := w.Zoom.Billing, t.Context()
	renewal := only(t, b.Renewals.All(ctx, billing.ListRenewalsParams{Interval: 60}))
	assert.Equal(t, "300", renewal.TotalRenewalAmount.Decimal().String(), "6 hosts at 15, and 3 licences at 70")

	list, err := b.Invoices.List(ctx, id, billing.ListInvoicesParams{From: w.inDays(-1), To: w.inDays(1)})
	require.NoError(t, err)
	require.Len(t, list.Invoices, 4, "one for each purchase")
	invoice, err := b.Invoices.Get(ctx, id, list.Invoices[0].ID)
	require.NoError(t, err)
	assert.Equal(t, list.Invoices[0].TotalAmount, invoice.TotalAmount)
	pdf, err := b.Invoices.Download(ctx, invoice.ID)
	require.NoError(t, err)
	assert.Contains(t, readFile(t, pdf), invoice.InvoiceNumber)
}

func leave(t *testing.T, w world, id string) {
	b, ctx := w.Zoom.Billing, t.Context()
	cancellation := billing.BasePlanCancellation{Action: billing.CancellationActionCancel, Reason: 1}
	assert.Error(t, b.Plans.CancelBase(ctx, id, cancellation), "add-ons go first")
	require.NoError(t, b.Plans.CancelAddon(ctx, id, billing.AddonCancellation{Action: billing.CancellationActionCancel, Type: webinars}))
	require.NoError(t, b.Plans.CancelBase(ctx, id, cancellation))
	assert.Error(t, b.SubAccounts.Disassociate(ctx, id), "the paid period has not ended")

	w.Advance(32 * 24 * time.Hour)
	require.NoError(t, b.SubAccounts.Disassociate(ctx, id))
	_, err := b.SubAccounts.Get(ctx, id)
	assert.ErrorIs(t, err, api.ErrNotFound)
}

func addPayingCustomer(w world) sandbox.Customer {
	return w.AddCustomer(sandbox.Customer{Name: "Harbor Dental", Plans: []sandbox.Plan{{Key: "plan_base", Type: "yearly", Bought: 6, Used: 4}}})
}

func basePlanJourney(contentType string) func(*testing.T, world) {
	return func(t *testing.T, w world) {
		plans, ctx, opts := w.Zoom.Billing.Plans, t.Context(), encodings[contentType]
		id := addPayingCustomer(w).SubAccountID
		written := func() billing.BasePlan {
			assert.Contains(t, w.lastExchange(t).Request.Header.Get("Content-Type"), contentType)
			now, err := plans.Get(ctx, id)
			require.NoError(t, err)
			return now.Base
		}

		update := billing.BasePlanUpdate{Type: "business_yearly", Hosts: new(12), ServiceEffectiveDate: w.inDays(1), PaidPeriodStartDate: w.inDays(1)}
		require.NoError(t, plans.UpdateBase(ctx, id, update, opts...))
		updated := written()
		assert.Equal(t, update.Type, updated.Type)
		assert.Equal(t, update.Hosts, updated.Hosts)

		cancellation := billing.BasePlanCancellation{Action: billing.CancellationActionCancel, Reason: 6, Comment: "Büro closed"}
		require.NoError(t, plans.CancelBase(ctx, id, cancellation, opts...))
		assert.Equal(t, billing.PlanStatusCanceled, written().Status)
	}
}

func invoiceReportJourney(t *testing.T, w world) {
	b, ctx := w.Zoom.Billing, t.Context()
	id := addPayingCustomer(w).SubAccountID
	require.NoError(t, b.Plans.UpdateBase(ctx, id, billing.BasePlanUpdate{Type: "yearly", IncreasingHosts: new(2)}))

	report, err := b.InvoiceReports.Create(ctx, billing.InvoiceReportRequest{StartDate: w.inDays(-7), EndDate: w.today(), AccountIDs: []string{id}})
	require.NoError(t, err)
	assert.Equal(t, billing.InvoiceReportStatusProcessing, report.Status)
	w.settle()
	_, err = b.InvoiceReports.Wait(ctx, report.ID)
	require.NoError(t, err)
	assert.Equal(t, report.ID, only(t, b.InvoiceReports.All(ctx, billing.ListInvoiceReportsParams{})).ID)
	file, err := b.InvoiceReports.Download(ctx, report.ID)
	require.NoError(t, err)
	assert.Contains(t, readFile(t, file), "360", "2 hosts at 15 for 12 months")

	require.NoError(t, b.InvoiceReports.Delete(ctx, report.ID))
	assert.Empty(t, collect(t, b.InvoiceReports.All(ctx, billing.ListInvoiceReportsParams{})))
}
