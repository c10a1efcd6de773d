package sandbox_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

func proLicences(quantity int, discounts ...commerce.DiscountRequest) []commerce.QuoteOfferAddition {
	return []commerce.QuoteOfferAddition{{OfferPriceListID: sandbox.PriceListPro, Quantity: &quantity, Discounts: discounts}}
}

func (s *shop) newQuote(discounts ...commerce.DiscountRequest) commerce.QuoteRequest {
	return commerce.QuoteRequest{
		Header: commerce.QuoteHeader{QuoteDate: s.today()},
		CreateSubscriptions: []commerce.QuoteSubscription{{
			EndCustomerCRMAccountNumber: s.customer.CRMAccountNumber,
			SoldToCRMContactNumber:      s.customer.CRMContactNumber,
			Currency:                    "USD",
			InitialTerm:                 aYear(),
			AddOffers:                   proLicences(10, discounts...),
		}},
	}
}

func (s *shop) ask(r commerce.QuoteRequest) string {
	s.t.Helper()
	receipt, err := s.Quotes.Create(s.t.Context(), r)
	require.NoError(s.t, err)
	return receipt.QuoteReferenceID
}

func (s *shop) quote(reference string) commerce.QuoteDetails {
	s.t.Helper()
	quote, err := s.Quotes.Get(s.t.Context(), reference)
	require.NoError(s.t, err)
	return quote.Header
}

func (s *shop) upload(quote, content string) (string, error) {
	params := commerce.UploadFileParams{AssociatedObjectType: commerce.FileOwnerTypeQuote, AssociatedReferenceID: quote}
	receipt, err := s.Files.Upload(s.t.Context(), params, "paper.pdf", strings.NewReader(content))
	if err != nil {
		return "", err
	}
	return receipt.DocumentReferenceID, nil
}

// paperwork uploads the two documents that a fulfilment needs.
func (s *shop) paperwork(quote string) commerce.QuoteFulfillment {
	s.t.Helper()
	fulfilment := commerce.QuoteFulfillment{PONumber: "PO-9"}
	for _, kind := range []commerce.AttachmentType{commerce.AttachmentTypePurchaseOrder, commerce.AttachmentTypeCustomerAcceptance} {
		id, err := s.upload(quote, "%PDF-1.7")
		require.NoError(s.t, err)
		fulfilment.Documents = append(fulfilment.Documents, commerce.AttachmentRef{DocumentReferenceID: id, DocumentType: kind})
	}
	return fulfilment
}

func TestQuoteUnderADealIsFulfilledAtItsQuotedPrice(t *testing.T) {
	s := newShop(t)
	deal := s.register(s.newDeal())
	require.NoError(t, s.Approve(deal))
	request := s.newQuote(commerce.DiscountRequest{
		DiscountType: commerce.DiscountTypeException, ApplyToCharge: "CHG-PRO", PercentValue: wire.MustDecimal("2.5"),
	})
	request.Header.DealRegNumber = deal
	preview, err := s.Quotes.Preview(t.Context(), request)
	require.NoError(t, err)
	assert.Equal(t, "1320.00", preview.Metrics.TCV.String(), "1600 less 10, 5 and 2.5 percent")
	events := s.listen()

	reference := s.ask(request)
	s.Advance(3 * oneDay)
	require.NoError(t, s.Approve(reference))
	require.NoError(t, s.Quotes.Fulfill(t.Context(), reference, s.paperwork(reference)))
	assert.Equal(t, commerce.QuoteStatusProvisioning, s.quote(reference).Status)
	s.Advance(processing)

	assert.Equal(t, preview.Metrics, s.quote(reference).Metrics)
	assert.Equal(t, []string{"1320.00"}, s.billed(commerce.BillingDocumentTypeInvoice))
	assert.Len(t, allOf(t, s.Orders.All(t.Context(), commerce.ListOrdersParams{PONumber: "PO-9", DealRegNumber: deal})), 1)
	assert.Len(t, allOf(t, s.Quotes.All(t.Context(), commerce.ListQuotesParams{Status: commerce.QuoteStatusCompleted})), 1)
	assert.Regexp(t, `(?s)^commerce.quote_status_changed .*"quote_reference_id":"QR-0000001","status":"approved".*"provisioning".*`+
		`order_status_changed.*"completed".*deal_registration_status_changed.*"closed-won".*quote_status_changed.*"completed"`,
		strings.Join(events(), "\n"))
}

// fulfil sees a quote through from its review.
func (s *shop) fulfil(reference string) {
	s.t.Helper()
	require.NoError(s.t, s.Approve(reference))
	require.NoError(s.t, s.Quotes.Fulfill(s.t.Context(), reference, s.paperwork(reference)))
	s.Advance(processing)
}

func TestQuotedRenewalGetsItsDiscountOnTheNewTermOnly(t *testing.T) {
	s := newShop(t)
	number := s.subscribe()
	s.fulfil(s.ask(commerce.QuoteRequest{
		Header: commerce.QuoteHeader{QuoteDate: s.today()},
		AmendSubscriptions: []commerce.QuoteAmendment{{SubscriptionNumber: number, RenewSubscription: commerce.QuoteRenewal{
			Discounts: []commerce.DiscountRequest{
				{DiscountType: commerce.DiscountTypeException, ApplyToCharge: "CHG-PRO", AmountValue: wire.MustDecimal("4")},
			},
		}}},
	}))
	s.place(s.setSeats(number, 11, s.today()))
	s.place(s.cancellation(number, commerce.CancelBySpecificDate, s.today()))

	assert.Equal(t, []string{"1440.00", "1400.00", "284.00"}, s.billed(commerce.BillingDocumentTypeInvoice))
	assert.Equal(t, []string{"3124.00"}, s.billed(commerce.BillingDocumentTypeCreditMemo), "all that was billed")
}

func TestQuoteFulfilledAfterItsFirstTermRenewsAtOnce(t *testing.T) {
	s := newShop(t)
	request := s.newQuote()
	request.Header.QuoteExpiryDate = s.inDays(100)
	request.CreateSubscriptions[0].InitialTerm = commerce.Term{TermType: commerce.TermTypeTermed, EndDate: s.inDays(72)}
	reference := s.ask(request)
	s.Advance(80 * oneDay)

	s.fulfil(reference)

	assert.Equal(t, commerce.SubscriptionStatusActive, s.subscription("A-S0000001").Status)
	assert.Equal(t, []string{"288.00", "1440.00"}, s.billed(commerce.BillingDocumentTypeInvoice))
}

func TestFulfilmentNeedsApprovalAndBothOfTheQuotesOwnDocuments(t *testing.T) {
	s := newShop(t)
	reference, other := s.ask(s.newQuote()), s.ask(s.newQuote())
	papers := s.paperwork(reference)
	assert.ErrorContains(t, s.Quotes.Fulfill(t.Context(), reference, papers), "Only an approved quote")
	require.NoError(t, s.Approve(reference))

	assert.ErrorContains(t, s.Quotes.Fulfill(t.Context(), reference, s.paperwork(other)), "was uploaded for this quote")
	papers.Documents[1].DocumentType = commerce.AttachmentTypeOther
	assert.ErrorIs(t, s.Quotes.Fulfill(t.Context(), reference, papers), commerce.ErrFulfillQuoteNoAcceptance)
	assert.Equal(t, commerce.QuoteStatusApproved, s.quote(reference).Status)
}

func TestFailedFulfilmentPlacesNoOrder(t *testing.T) {
	s := newShop(t)
	reference := s.ask(s.newQuote())
	require.NoError(t, s.Approve(reference))
	require.NoError(t, s.Quotes.Fulfill(t.Context(), reference, s.paperwork(reference)))

	require.NoError(t, s.Fail(reference, "Screening failed."))
	s.Advance(processing)

	assert.Equal(t, commerce.QuoteStatusFailed, s.quote(reference).Status)
	assert.Empty(t, allOf(t, s.Orders.All(t.Context(), commerce.ListOrdersParams{})))
}

func TestQuoteCanBeRevisedUntilItIsApproved(t *testing.T) {
	s := newShop(t)
	reference := s.ask(s.newQuote())
	revise := func(quantity int) error {
		return errOf(s.Quotes.Update(t.Context(), reference, commerce.QuoteUpdate{
			Header:              commerce.QuoteHeaderUpdate{QuoteDate: s.today()},
			CreateSubscriptions: []commerce.QuoteSubscriptionUpdate{{Currency: "USD", InitialTerm: aYear(), AddOffers: proLicences(quantity)}},
		}))
	}
	require.NoError(t, s.Return(reference, "Too few."))
	assert.Equal(t, "Too few.", s.quote(reference).Negotiations[1].ZoomNote)

	assert.ErrorIs(t, revise(0), api.ErrRejected)
	assert.Equal(t, commerce.QuoteStatusReturned, s.quote(reference).Status)
	require.NoError(t, revise(20))
	require.NoError(t, s.Approve(reference))
	assert.ErrorIs(t, revise(30), api.ErrInvalid)

	assert.Equal(t, "2880.00", s.quote(reference).Metrics.TCV.String())
}

func TestQuoteLapsesAfterThirtyDays(t *testing.T) {
	s := newShop(t)
	reference := s.ask(s.newQuote())

	s.Advance(30 * oneDay)
	assert.Equal(t, commerce.QuoteStatusSubmitted, s.quote(reference).Status)
	s.Advance(oneDay)
	assert.Equal(t, commerce.QuoteStatusCanceled, s.quote(reference).Status)
}

func TestQuoteIsRefusedWhereItsPreviewFailsInsideTheReply(t *testing.T) {
	s := newShop(t)
	request := s.newQuote()
	request.CreateSubscriptions[0].SubReseller = commerce.SubReseller{CRMAccountNumber: "A9", AccountName: "Stranger"}

	assert.ErrorIs(t, errOf(s.Quotes.Create(t.Context(), request)), commerce.ErrCreateQuoteBadSubReseller)
	assert.ErrorIs(t, errOf(s.Quotes.Preview(t.Context(), request)), api.ErrRejected)
}

func TestFilesComeBackAsUploadedAndOnlyTenAreListed(t *testing.T) {
	s := newShop(t)
	reference := s.ask(s.newQuote())
	for _, size := range []int{0, 1, 2, 3, 4, 5, 6, 7, 64<<10 - 6, 64<<10 - 5, 1 << 20} {
		content := "%PDF-" + strings.Repeat("x", size)
		id, err := s.upload(reference, content)
		require.NoError(t, err)
		file, err := s.Files.Download(t.Context(), id)
		require.NoError(t, err)
		assert.Zero(t, strings.Compare(content, textOf(t, file)), "a file of %d bytes differs", len(content))
	}

	files, err := s.Files.List(t.Context(), reference)
	require.NoError(t, err)
	assert.Len(t, files, 10)
	assert.Equal(t, "paper.pdf", files[0].DocumentName)
	assert.ErrorIs(t, errOf(s.upload(reference, "plain text")), commerce.ErrUploadFileNotPDF)
	assert.ErrorIs(t, errOf(s.upload("QR-9", "%PDF-")), commerce.ErrUploadFileNoReference)
}
