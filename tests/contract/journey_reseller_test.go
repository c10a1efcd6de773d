package contract_test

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

var oneYear = commerce.Term{TermType: commerce.TermTypeTermed, TermPeriod: commerce.TermPeriodMonths12}

// buyer is a Commerce account with the contact who signs for it.
type buyer struct{ account, contact string }

func resellerJourney(t *testing.T, w world) {
	customer := openAccount(t, w)
	deal := registerDeal(t, w, customer)
	quote := negotiateQuote(t, w, customer, deal)
	fulfil(t, w, quote)

	c, ctx := w.Zoom.Commerce, t.Context()
	order := only(t, c.Orders.All(ctx, commerce.ListOrdersParams{PONumber: "PO-7001"}))
	assert.Equal(t, commerce.OrderStatusCompleted, order.Status)
	assert.Equal(t, commerce.DealStatusClosedWon, only(t, c.Deals.All(ctx, commerce.ListDealsParams{})).Status)
	subscription := only(t, c.Subscriptions.All(ctx, commerce.ListSubscriptionsParams{EndCustomerCRMAccountNumber: customer.account}))

	document := only(t, c.BillingDocuments.All(ctx, commerce.ListBillingDocumentsParams{}))
	invoice, err := c.Invoices.Get(ctx, document.DocumentNumber, commerce.GetInvoiceParams{})
	require.NoError(t, err)
	assert.Equal(t, "1632.00", invoice.NetAmount.Amount.String(), "12 licences at 160.00, less 10% and 5% for the deal")
	require.Len(t, invoice.Items, 1)
	assert.Equal(t, subscription.SubscriptionNumber, invoice.Items[0].SubscriptionNumber)
	assert.Equal(t, 12, invoice.Items[0].Quantity)

	pdf, err := c.BillingDocuments.Download(ctx, document.DocumentNumber)
	require.NoError(t, err)
	assert.Contains(t, readFile(t, pdf), document.DocumentNumber)
}

func openAccount(t *testing.T, w world) buyer {
	accounts, ctx := w.Zoom.Commerce.Accounts, t.Context()
	desk := func(name string) []commerce.Contact {
		return []commerce.Contact{{
			FirstName: name, LastName: "Desk", JobTitle: name, CompanyEmail: name + "@quay.example", BusinessPhone: "+14085550123",
		}}
	}
	receipt, err := accounts.Create(ctx, commerce.AccountRequest{
		AccountName:    "Quay Optics",
		Website:        "www.quay.example",
		EmployeeCount:  commerce.EmployeeCountUpTo50,
		Currency:       "USD",
		BillingAddress: commerce.Address{Line1: "1 Quay Street", City: "Portland", State: "OR", PostalCode: "97201", Country: "US"},
		Contacts:       desk("purchasing"),
	})
	require.NoError(t, err)
	w.settle()
	account, err := accounts.Wait(ctx, receipt.CreateReferenceID)
	require.NoError(t, err)

	_, err = accounts.AddContacts(ctx, account.CRMAccountNumber, commerce.ContactsRequest{Contacts: desk("finance")})
	require.NoError(t, err)
	w.settle()
	account, err = accounts.Get(ctx, account.CRMAccountNumber)
	require.NoError(t, err)
	require.Len(t, account.Contacts, 2)
	assert.Equal(t, account.CRMAccountNumber, only(t, accounts.All(ctx, commerce.ListAccountsParams{})).CRMAccountNumber)
	return buyer{account.CRMAccountNumber, account.Contacts[0].CRMContactNumber}
}

// registerDeal returns the number of a deal that was returned once, and then approved.
func registerDeal(t *testing.T, w world, customer buyer) string {
	c, ctx := w.Zoom.Commerce, t.Context()
	campaigns, err := c.Campaigns.List(ctx, commerce.ListCampaignsParams{
		EndCustomerCRMAccountNumber: customer.account, CampaignMemberCRMContactNumber: customer.contact, ProductGroups: []string{"Zoom Workplace"},
	})
	require.NoError(t, err)
	require.Len(t, campaigns.Campaigns, 1)

	receipt, err := c.Deals.Create(ctx, commerce.DealRequest{
		OpportunityName:             "Workplace for the shops",
		OpportunityType:             commerce.DealProgramDirectReseller,
		EndCustomerCRMAccountNumber: customer.account,
		EndCustomerCRMContactNumber: customer.contact,
		EndCustomerIndustry:         commerce.IndustryCommercial,
		SalesRepCRMContactNumber:    sandbox.SalesRep,
		EstimatedCloseDate:          w.inDays(30),
		EstimatedMRR:                wire.MustDecimal("120"),
		Currency:                    "USD",
		ProductGroups:               []commerce.DealProduct{{Name: commerce.ProductGroupWorkplaceProOrBusiness, Quantity: 10}},
		SalesActivities:             []commerce.SalesActivity{{Type: commerce.SalesActivityTypeDemonstration, Date: w.today()}},
	})
	require.NoError(t, err)
	number := receipt.DealRegNumber

	require.NoError(t, w.Return(number, "The estimate is too low."))
	require.NoError(t, c.Deals.Update(ctx, number, commerce.DealUpdate{EstimatedMRR: wire.MustDecimal("1234567.89")}))
	require.NoError(t, w.Approve(number))

	deal, err := c.Deals.Wait(ctx, number)
	require.NoError(t, err)
	assert.Equal(t, commerce.DealStatusApproved, deal.Status)
	assert.Equal(t, "1234567.89", deal.EstimatedMRR.String())
	return number
}

// negotiateQuote returns the reference of a quote that was raised from 10 licences to 12, and then approved.
func negotiateQuote(t *testing.T, w world, customer buyer, deal string) string {
	quotes, ctx := w.Zoom.Commerce.Quotes, t.Context()
	pro := func(licences int) []commerce.QuoteOfferAddition {
		return []commerce.QuoteOfferAddition{{OfferPriceListID: sandbox.PriceListPro, Quantity: &licences}}
	}
	request := commerce.QuoteRequest{
		Header: commerce.QuoteHeader{QuoteDate: w.today(), DealRegNumber: deal},
		CreateSubscriptions: []commerce.QuoteSubscription{{
			EndCustomerCRMAccountNumber: customer.account,
			SoldToCRMContactNumber:      customer.contact,
			Currency:                    "USD",
			InitialTerm:                 oneYear,
			AddOffers:                   pro(10),
		}},
	}
	preview, err := quotes.Preview(ctx, request)
	require.NoError(t, err)
	receipt, err := quotes.Create(ctx, request)
	require.NoError(t, err)
	reference := receipt.QuoteReferenceID
	assert.Equal(t, preview.Metrics.TCV, only(t, quotes.All(ctx, commerce.ListQuotesParams{})).NetAmount.Amount)

	require.NoError(t, w.Return(reference, "The deal needs twelve licences."))
	_, err = quotes.Update(ctx, reference, commerce.QuoteUpdate{
		Header:              commerce.QuoteHeaderUpdate{QuoteDate: w.today()},
		CreateSubscriptions: []commerce.QuoteSubscriptionUpdate{{Currency: "USD", InitialTerm: oneYear, AddOffers: pro(12)}},
	})
	require.NoError(t, err)
	require.NoError(t, w.Approve(reference))
	return reference
}

func fulfil(t *testing.T, w world, quote string) {
	c, ctx := w.Zoom.Commerce, t.Context()
	fulfilment := commerce.QuoteFulfillment{PONumber: "PO-7001"}
	for _, kind := range []commerce.AttachmentType{commerce.AttachmentTypePurchaseOrder, commerce.AttachmentTypeCustomerAcceptance} {
		content := "%PDF-1.7 " + string(kind)
		owner := commerce.UploadFileParams{AssociatedObjectType: commerce.FileOwnerTypeQuote, AssociatedReferenceID: quote}
		receipt, err := c.Files.Upload(ctx, owner, "signed.pdf", strings.NewReader(content))
		require.NoError(t, err)
		file, err := c.Files.Download(ctx, receipt.DocumentReferenceID)
		require.NoError(t, err)
		assert.Equal(t, content, readFile(t, file))
		fulfilment.Documents = append(fulfilment.Documents, commerce.AttachmentRef{
			DocumentReferenceID: receipt.DocumentReferenceID, DocumentType: kind,
		})
	}
	files, err := c.Files.List(ctx, quote)
	require.NoError(t, err)
	assert.Len(t, files, 2)

	require.NoError(t, c.Quotes.Fulfill(ctx, quote, fulfilment))
	w.settle()
	fulfilled, err := c.Quotes.Wait(ctx, quote)
	require.NoError(t, err)
	assert.Equal(t, commerce.QuoteStatusCompleted, fulfilled.Header.Status)
	assert.ErrorIs(t, c.Quotes.Fulfill(ctx, quote, fulfilment), api.ErrInvalid, "a quote is fulfilled once")
}
