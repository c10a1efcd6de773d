package sandbox_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func (s *shop) setSeats(number string, quantity int, from wire.Date) commerce.OrderRequest {
	return s.amendment(commerce.Amendment{SubscriptionNumber: number, UpdateOffers: []commerce.OfferUpdate{
		{OfferPriceListID: sandbox.PriceListPro, Quantity: &quantity, StartDate: from},
	}})
}

func (s *shop) cancellation(number string, by commerce.CancelBy, on wire.Date) commerce.OrderRequest {
	return s.amendment(commerce.Amendment{
		SubscriptionNumber: number,
		CancelSubscription: commerce.Cancellation{CancelBy: by, CancelOn: on, CancelReason: "Closing down."},
	})
}

func (s *shop) history(number string) [][]commerce.VersionAction {
	s.t.Helper()
	history, err := s.Subscriptions.Versions(s.t.Context(), number)
	require.NoError(s.t, err)
	for i, v := range history.Versions {
		assert.Equal(s.t, i == len(history.Versions)-1, v.LatestVersion)
	}
	return fake.Mapped(history.Versions, func(v commerce.SubscriptionVersion) []commerce.VersionAction { return v.Actions })
}

func TestMoreSeatsAreInvoicedAndFewerCreditedForTheDaysLeft(t *testing.T) {
	s := newShop(t)
	number := s.subscribe()
	s.Advance(73 * oneDay) // four fifths of the year are left

	preview, err := s.Orders.Preview(t.Context(), s.setSeats(number, 15, s.today()))
	require.NoError(t, err)
	assert.Equal(t, "60.00", preview.Metrics.MRR.String())
	assert.Equal(t, 10, s.subscription(number).Lines[0].Quantity)

	assert.Equal(t, preview.Metrics, s.place(s.setSeats(number, 15, s.today())).Header.Metrics)
	s.place(s.setSeats(number, 14, s.today()))

	assert.Equal(t, 14, s.subscription(number).Lines[0].Quantity)
	assert.Equal(t, []string{"1440.00", "576.00"}, s.billed(commerce.BillingDocumentTypeInvoice))
	assert.Equal(t, []string{"115.20"}, s.billed(commerce.BillingDocumentTypeCreditMemo))
	assert.Equal(t, [][]commerce.VersionAction{
		{commerce.VersionActionCreate}, {commerce.VersionActionUpdatePlan}, {commerce.VersionActionUpdatePlan},
	}, s.history(number))
}

func TestUpgradeReplacesThePlanAndBillsTheDifference(t *testing.T) {
	s := newShop(t)
	number := s.subscribe()

	s.place(s.upgrade(number, sandbox.PriceListPro, sandbox.PriceListBusiness, s.today()))

	statuses := fake.Mapped(s.subscription(number).Lines, func(l commerce.SubscriptionLine) string {
		return l.OfferPriceListID + " " + string(l.Status)
	})
	assert.Equal(t, []string{"PRL-PRO removed", "PRL-BUSINESS active"}, statuses)
	assert.Equal(t, []string{"1440.00", "540.00"}, s.billed(commerce.BillingDocumentTypeInvoice))
}

func TestAddonCanBeRemovedButNotThePlanThatItNeeds(t *testing.T) {
	s := newShop(t)
	number := s.subscribe()
	s.place(s.amendment(commerce.Amendment{SubscriptionNumber: number, AddAddons: licences(sandbox.PriceListLargeMeeting, 1)}))
	removal := func(priceList, reason string) commerce.OrderRequest {
		return s.amendment(commerce.Amendment{SubscriptionNumber: number, RemoveOffers: []commerce.OfferRemoval{
			{OfferPriceListID: priceList, EndDate: s.today(), RemoveReason: reason},
		}})
	}

	assert.ErrorIs(t, errOf(s.Orders.Create(t.Context(), removal(sandbox.PriceListPro, "Unused."))), api.ErrRejected)
	assert.ErrorIs(t, errOf(s.Orders.Create(t.Context(), removal(sandbox.PriceListLargeMeeting, ""))), commerce.ErrCreateOrderNoRemoveReason)
	s.place(removal(sandbox.PriceListLargeMeeting, "Unused."))

	assert.Equal(t, "120.00", s.subscription(number).MRR.Amount.String())
	assert.Equal(t, []string{"540.00"}, s.billed(commerce.BillingDocumentTypeCreditMemo))
}

func TestLicencesAreNotCreditedBeforeTheyWereBilled(t *testing.T) {
	s := newShop(t)
	number := s.subscribe()
	s.place(s.setSeats(number, 100, s.inDays(300)))

	assert.ErrorIs(t, errOf(s.Orders.Create(t.Context(), s.setSeats(number, 10, s.today()))), api.ErrRejected)
}

func (s *shop) upgrade(number, from, to string, on wire.Date) commerce.OrderRequest {
	return s.amendment(commerce.Amendment{SubscriptionNumber: number, UpgradeOffers: []commerce.OfferUpgrade{
		{OldOfferPriceListID: from, NewOfferPriceListID: to, StartDate: on},
	}})
}

func TestCancellingCreditsAPlanThatIsDueToBeReplaced(t *testing.T) {
	s := newShop(t)
	number := s.subscribe()
	s.place(s.upgrade(number, sandbox.PriceListPro, sandbox.PriceListBusiness, s.inDays(292)))

	s.place(s.cancellation(number, commerce.CancelBySpecificDate, s.today()))

	assert.Equal(t, []string{"1440.00", "108.00"}, s.billed(commerce.BillingDocumentTypeInvoice))
	assert.Equal(t, []string{"1548.00"}, s.billed(commerce.BillingDocumentTypeCreditMemo))
	assert.Equal(t, s.today(), s.subscription(number).Lines[0].EndDate)
}

func TestUpgradeOfAPlanThatHasNotStartedWaitsForIt(t *testing.T) {
	s := newShop(t)
	request := s.newOrder("")
	request.CreateSubscriptions[0].AddOffers = licences("PRL-EDUCATION", 20)
	number := s.place(request).CreateSubscriptions[0].SubscriptionNumber
	s.place(s.upgrade(number, "PRL-EDUCATION", sandbox.PriceListPro, s.inDays(292)))

	order := s.place(s.upgrade(number, sandbox.PriceListPro, sandbox.PriceListBusiness, s.today()))

	assert.Equal(t, "216.00", order.Header.Metrics.TCV.String(), "20 × (198 - 144) × 73/365")
	assert.Equal(t, s.inDays(292), s.subscription(number).Lines[2].StartDate)
}

func TestOneOrderCannotBillTwoInvoiceOwners(t *testing.T) {
	s := newShop(t)
	request := s.setSeats(s.subscribe(), 15, s.today())
	request.CreateSubscriptions = s.newOrder("").CreateSubscriptions

	assert.ErrorIs(t, errOf(s.Orders.Create(t.Context(), request, zoom.InvoiceOwner("A0000002"))), api.ErrRejected)
}

func TestOrderFailsIfAnEarlierOneCancelsItsSubscription(t *testing.T) {
	s := newShop(t)
	number := s.subscribe()
	s.submit(s.cancellation(number, commerce.CancelBySpecificDate, s.today()))
	second := s.submit(s.setSeats(number, 20, s.today()))

	s.Advance(processing)

	assert.Equal(t, commerce.OrderStatusFailed, s.order(second).Header.Status)
	assert.Equal(t, commerce.SubscriptionStatusCanceled, s.subscription(number).Status)
	assert.Equal(t, []string{"1440.00"}, s.billed(commerce.BillingDocumentTypeCreditMemo))
}

func TestTermsRenewExpireOrEndAsTheClockMoves(t *testing.T) {
	s := newShop(t)
	renewing, cancelled := s.subscribe(), s.subscribe()
	s.place(s.cancellation(cancelled, commerce.CancelByEndOfCurrentTerm, wire.Date{}))
	request := s.newOrder("")
	request.CreateSubscriptions[0].AutoRenew = new(false)
	expiring := s.place(request).CreateSubscriptions[0].SubscriptionNumber

	s.Advance(364 * oneDay)
	assert.Equal(t, commerce.SubscriptionStatusActive, s.subscription(cancelled).Status)
	assert.Equal(t, commerce.SubscriptionStatusActive, s.subscription(expiring).Status)
	s.Advance(400 * oneDay)

	assert.Equal(t, commerce.SubscriptionStatusCanceled, s.subscription(cancelled).Status)
	assert.Equal(t, commerce.SubscriptionStatusExpired, s.subscription(expiring).Status)
	assert.Equal(t, "2028-03-10", s.subscription(renewing).CurrentTerm.StartDate.String())
	assert.Len(t, s.history(renewing), 3)
	assert.Equal(t, []string{"1440.00", "1440.00", "1440.00", "1440.00", "1440.00"}, s.billed(commerce.BillingDocumentTypeInvoice))
	assert.Empty(t, s.billed(commerce.BillingDocumentTypeCreditMemo))
}

func TestChangedRenewalTermAppliesAtTheNextRenewal(t *testing.T) {
	s := newShop(t)
	number := s.subscribe()
	twoYears := commerce.Term{TermType: commerce.TermTypeTermed, TermPeriod: commerce.TermPeriodMonths24}
	s.place(s.amendment(commerce.Amendment{
		SubscriptionNumber: number, UpdateSubscription: commerce.SubscriptionUpdate{AutoRenew: new(true), RenewalTerm: twoYears},
	}))

	s.Advance(365 * oneDay)

	assert.Equal(t, "2029-03-09", s.subscription(number).EndDate.String())
	assert.Equal(t, []string{"1440.00", "2880.00"}, s.billed(commerce.BillingDocumentTypeInvoice))
}

func TestEarlyRenewalIsNotBilledAgainWhenTheOldTermEnds(t *testing.T) {
	s := newShop(t)
	number := s.subscribe()
	s.place(s.amendment(commerce.Amendment{SubscriptionNumber: number, RenewSubscription: commerce.Renewal{RenewalTerm: aYear()}}))

	s.Advance(400 * oneDay)

	assert.Equal(t, "2028-03-09", s.subscription(number).EndDate.String())
	assert.Equal(t, []string{"1440.00", "1440.00"}, s.billed(commerce.BillingDocumentTypeInvoice))
}

func TestSubscriptionIsPendingUntilItStartsAndFreeUntilItsFirstPaidDay(t *testing.T) {
	s := newShop(t)
	request := s.newOrder("")
	asked := &request.CreateSubscriptions[0]
	asked.InitialTerm.StartDate, asked.PaidPeriodStartDate = s.inDays(5), s.inDays(5+73)
	asked.FreeMonthsReasonCode = commerce.FreeMonthsReasonDesiredStartDate
	number := s.place(request).CreateSubscriptions[0].SubscriptionNumber

	pending := commerce.ListSubscriptionsParams{Status: commerce.SubscriptionStatusPendingActivation}
	assert.Len(t, allOf(t, s.Subscriptions.All(t.Context(), pending)), 1)
	s.Advance(5 * oneDay)
	assert.Empty(t, allOf(t, s.Subscriptions.All(t.Context(), pending)))
	assert.Equal(t, commerce.SubscriptionStatusActive, s.subscription(number).Status)
	assert.Equal(t, []string{"1152.00"}, s.billed(commerce.BillingDocumentTypeInvoice))
}

func TestSubscriptionsAreFilteredSortedAndPagedByACursorThatExpires(t *testing.T) {
	s := newShop(t)
	s.AddCustomers(30)
	ends := func(p commerce.ListSubscriptionsParams) []string {
		return fake.Mapped(allOf(t, s.Subscriptions.All(t.Context(), p)), func(s commerce.SubscriptionSummary) string { return s.EndDate.String() })
	}
	lastYear := commerce.ListSubscriptionsParams{Duration: commerce.LookbackLastYear, PageSize: 7}

	assert.Len(t, ends(lastYear), 30)
	assert.IsNonIncreasing(t, ends(lastYear))
	soon := ends(commerce.ListSubscriptionsParams{End: s.inDays(30), Sort: commerce.SubscriptionSortEndDateAsc, PageSize: 1})
	assert.Equal(t, []string{"2026-03-16", "2026-03-22", "2026-03-28"}, soon)

	page, err := s.Subscriptions.List(t.Context(), lastYear)
	require.NoError(t, err)
	lastYear.NextPageToken = page.NextPageToken
	s.Advance(15 * time.Minute)
	assert.ErrorIs(t, errOf(s.Subscriptions.List(t.Context(), lastYear)), api.ErrInvalid)

	suspended := commerce.ListSubscriptionsParams{Status: commerce.SubscriptionStatusSuspended}
	assert.ErrorIs(t, errOf(s.Subscriptions.List(t.Context(), suspended)), commerce.ErrListSubscriptionsBadStatus)
}

func TestInvoiceIsPaidWhenDueAndThenLeavesTheDefaultList(t *testing.T) {
	s := newShop(t)
	s.subscribe()
	list := func(p commerce.ListBillingDocumentsParams) []commerce.BillingDocument {
		return allOf(t, s.BillingDocuments.All(t.Context(), p))
	}
	assert.Len(t, list(commerce.ListBillingDocumentsParams{DueDate: s.inDays(30), EndCustomerName: "harbor"}), 1)

	s.Advance(30 * oneDay)

	assert.Empty(t, list(commerce.ListBillingDocumentsParams{}))
	assert.Empty(t, list(commerce.ListBillingDocumentsParams{PaymentStatus: commerce.PaymentStatusAll, ExcludeZeroBalanceInvoices: new(true)}))
	paid := list(commerce.ListBillingDocumentsParams{PaymentStatus: commerce.PaymentStatusPaid})
	require.Len(t, paid, 1)
	assert.Equal(t, "0.00", paid[0].Balance.Amount.String())
	_, err := s.BillingDocuments.List(t.Context(), commerce.ListBillingDocumentsParams{DocumentDateStart: s.inDays(-1200)})
	assert.ErrorIs(t, err, commerce.ErrListBillingDocumentsBadDateRange)
}

func TestInvoiceOfSeveralCustomersCanBeNarrowedToOne(t *testing.T) {
	s := newShop(t)
	request := s.newOrder("")
	s.customer = s.AddCustomer(sandbox.Customer{Name: "Quay Optics"})
	request.CreateSubscriptions = append(request.CreateSubscriptions, s.newOrder("").CreateSubscriptions...)
	s.place(request)
	assert.Equal(t, []string{"2880.00"}, s.billed(commerce.BillingDocumentTypeInvoice))

	share, err := s.Invoices.Get(t.Context(), "INV0000001", commerce.GetInvoiceParams{CRMAccountNumber: s.customer.CRMAccountNumber})

	require.NoError(t, err)
	assert.Equal(t, []string{"Quay Optics"}, share.CustomerNames)
	assert.Equal(t, "1440.00", share.NetAmount.Amount.String())
	_, err = s.Invoices.Get(t.Context(), "INV0000001", commerce.GetInvoiceParams{CRMAccountNumber: "A9"})
	assert.ErrorIs(t, err, commerce.ErrGetInvoiceNotFound)
}
