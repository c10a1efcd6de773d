package sandbox_test

import (
	"context"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

func TestEveryListLagsBehindANewRecord(t *testing.T) {
	s, ctx := newShop(t, sandbox.WithLag(sandbox.Lag{Lists: time.Minute})), t.Context()
	master, paying := s.zoom.Billing, s.paying()
	trial := s.newOrder("")
	trial.Header.OrderType = commerce.OrderTypeTrial
	quote := s.ask(s.newQuote())
	counts := func() map[string]int {
		files, err := s.Files.List(ctx, quote)
		require.NoError(t, err)
		invoices, err := master.Invoices.List(ctx, paying, billing.ListInvoicesParams{From: s.today()})
		require.NoError(t, err)
		return map[string]int{
			"accounts":      len(allOf(t, s.Accounts.All(ctx, commerce.ListAccountsParams{}))) - 2,
			"deals":         len(allOf(t, s.Deals.All(ctx, commerce.ListDealsParams{}))),
			"quotes":        len(allOf(t, s.Quotes.All(ctx, commerce.ListQuotesParams{}))),
			"files":         len(files),
			"orders":        len(allOf(t, s.Orders.All(ctx, commerce.ListOrdersParams{PONumber: "PO-1001"}))),
			"subscriptions": len(allOf(t, s.Subscriptions.All(ctx, commerce.ListSubscriptionsParams{}))),
			"trials":        len(allOf(t, s.Trials.All(ctx, commerce.ListTrialsParams{}))),
			"documents":     len(allOf(t, s.BillingDocuments.All(ctx, commerce.ListBillingDocumentsParams{}))),
			"sub accounts":  len(allOf(t, master.SubAccounts.All(ctx, billing.ListSubAccountsParams{}))) - 2,
			"invoices":      len(invoices.Invoices),
			"reports":       len(allOf(t, master.InvoiceReports.All(ctx, billing.ListInvoiceReportsParams{}))),
		}
	}
	require.NoError(t, errOf(s.Accounts.Create(ctx, newAccount("it"))))
	require.NoError(t, errOf(s.upload(quote, "%PDF-1.7")))
	s.register(s.newDeal())
	s.place(trial)
	s.place(s.newOrder("PO-1001")) // which gets the order by its reference
	require.NoError(t, master.Plans.UpdateBase(ctx, paying, oneMoreHost))
	require.NoError(t, errOf(master.SubAccounts.Create(ctx, billing.SubAccountRequest{
		FirstName: "Account", LastName: "Owner", Email: "owner@harbor.example.com", Password: "Example-Only-7",
	})))
	require.NoError(t, errOf(master.InvoiceReports.Create(ctx, billing.InvoiceReportRequest{
		AccountIDs: []string{paying}, StartDate: s.today(), EndDate: s.today(),
	})))

	s.Advance(50 * time.Second)
	for list, count := range counts() {
		assert.Zero(t, count, list)
	}
	s.Advance(10 * time.Second)
	for list, count := range counts() {
		assert.Equal(t, 1, count, list)
	}
}

func TestListsCatchUpWhenTheLagIsTurnedOff(t *testing.T) {
	s := newShop(t)
	listed := func() []commerce.OrderSummary {
		return allOf(t, s.Orders.All(t.Context(), commerce.ListOrdersParams{}))
	}
	s.submit(s.newOrder("before"))
	s.SetLag(sandbox.Lag{Lists: time.Hour})
	s.submit(s.newOrder("during"))
	require.Len(t, listed(), 1)
	s.SetLag(sandbox.Lag{})
	assert.Len(t, listed(), 2)
}

func TestLateWriteIsAppliedOnceAndAsOfItsOwnTime(t *testing.T) {
	for _, kind := range []sandbox.FaultKind{sandbox.DropThenApply, sandbox.ServerErrorThenApply, sandbox.HangThenApply} {
		synctest.Test(t, func(t *testing.T) {
			s := newShop(t, sandbox.WithLag(sandbox.Lag{Lists: time.Minute, Writes: 10 * time.Minute}))
			s.Inject(sandbox.Fault{Operation: commerce.OpCreateOrder, Kind: kind})
			ctx, cancel := context.WithTimeout(t.Context(), time.Second)
			defer cancel()
			require.ErrorIs(t, errOf(s.Orders.Create(ctx, s.newOrder("PO-1001"))), api.ErrOutcomeUnknown)

			s.Advance(9 * time.Minute)
			assert.Empty(t, s.Ledger())
			s.Advance(2 * time.Minute)
			assert.Equal(t, []sandbox.LedgerEntry{
				{Operation: commerce.OpCreateOrder, Time: tenthOfMarch.Add(10 * time.Minute), Reference: "OR-0000001", PONumber: "PO-1001"},
			}, s.Ledger())
			orders := allOf(t, s.Orders.All(t.Context(), commerce.ListOrdersParams{}))
			require.Len(t, orders, 1)
			assert.Equal(t, commerce.OrderStatusCompleted, orders[0].Status)
		})
	}
}

func TestLedgerShowsALateWriteWithoutAnotherCall(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := newShop(t)
		quote := s.ask(s.newQuote())
		s.Inject(sandbox.Fault{Kind: sandbox.DropThenApply})
		require.ErrorIs(t, errOf(s.upload(quote, "%PDF-1.7")), api.ErrOutcomeUnknown)
		require.Len(t, s.Ledger(), 2)
		assert.Equal(t, commerce.OpUploadFile, s.Ledger()[1].Operation)
	})
}

func TestOrdersAreFoundByAnyPartOfTheirPONumber(t *testing.T) {
	s := newShop(t)
	for _, poNumber := range []string{"PO-100100100", "po-1001", "XPO-10012", "PO-2001", "Büro-1001"} {
		s.submit(s.newOrder(poNumber))
	}
	s.Advance(processing)
	for part, want := range map[string][]string{
		"PO-1001": {"PO-100100100", "po-1001", "XPO-10012"},
		"00100":   {"PO-100100100"},
		"BÜRO-":   {"Büro-1001"},
		"-2":      {"PO-2001"},
		"PO-3001": nil,
	} {
		found := allOf(t, s.Orders.All(t.Context(), commerce.ListOrdersParams{PONumber: part}))
		assert.Equal(t, want, fake.Mapped(found, func(o commerce.OrderSummary) string { return o.PONumber }), part)
	}
}
