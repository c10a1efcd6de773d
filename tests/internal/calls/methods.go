package calls

import (
	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/wire"
)

// methods names the wrapper that makes one call of each operation. A new operation needs a line here.
var methods = []struct {
	operation *wire.Operation
	name      string
}{
	{commerce.OpCreateAccount, "Zoom.Commerce.Accounts.Create"},
	{commerce.OpAddAccountContacts, "Zoom.Commerce.Accounts.AddContacts"},
	{commerce.OpListAccounts, "Zoom.Commerce.Accounts.List"},
	{commerce.OpGetAccount, "Zoom.Commerce.Accounts.Get"},
	{commerce.OpListBillingDocuments, "Zoom.Commerce.BillingDocuments.List"},
	{commerce.OpDownloadBillingDocument, "Zoom.Commerce.BillingDocuments.Download"},
	{commerce.OpGetInvoice, "Zoom.Commerce.Invoices.Get"},
	{commerce.OpListCampaigns, "Zoom.Commerce.Campaigns.List"},
	{commerce.OpCreateDeal, "Zoom.Commerce.Deals.Create"},
	{commerce.OpListDeals, "Zoom.Commerce.Deals.List"},
	{commerce.OpGetDeal, "Zoom.Commerce.Deals.Get"},
	{commerce.OpUpdateDeal, "Zoom.Commerce.Deals.Update"},
	{commerce.OpCreateOrder, "Zoom.Commerce.Orders.Create"},
	{commerce.OpPreviewOrder, "Zoom.Commerce.Orders.Preview"},
	{commerce.OpListOrders, "Zoom.Commerce.Orders.List"},
	{commerce.OpGetOrder, "Zoom.Commerce.Orders.Get"},
	{commerce.OpUploadFile, "Zoom.Commerce.Files.Upload"},
	{commerce.OpListFiles, "Zoom.Commerce.Files.List"},
	{commerce.OpDownloadFile, "Zoom.Commerce.Files.Download"},
	{commerce.OpSearchOffers, "Zoom.Commerce.Catalog.Search"},
	{commerce.OpGetOffer, "Zoom.Commerce.Catalog.GetOffer"},
	{commerce.OpValidateOffers, "Zoom.Commerce.Catalog.Validate"},
	{commerce.OpDownloadPricebook, "Zoom.Commerce.Catalog.DownloadPricebook"},
	{commerce.OpCreateQuote, "Zoom.Commerce.Quotes.Create"},
	{commerce.OpPreviewQuote, "Zoom.Commerce.Quotes.Preview"},
	{commerce.OpListQuotes, "Zoom.Commerce.Quotes.List"},
	{commerce.OpGetQuote, "Zoom.Commerce.Quotes.Get"},
	{commerce.OpUpdateQuote, "Zoom.Commerce.Quotes.Update"},
	{commerce.OpFulfillQuote, "Zoom.Commerce.Quotes.Fulfill"},
	{commerce.OpListSubscriptions, "Zoom.Commerce.Subscriptions.List"},
	{commerce.OpGetSubscription, "Zoom.Commerce.Subscriptions.Get"},
	{commerce.OpListSubscriptionVersions, "Zoom.Commerce.Subscriptions.Versions"},
	{commerce.OpListTrials, "Zoom.Commerce.Trials.List"},
	{commerce.OpGetTrial, "Zoom.Commerce.Trials.Get"},

	{billing.OpGetPlans, "Zoom.Billing.Plans.Get"},
	{billing.OpSubscribePlans, "Zoom.Billing.Plans.Subscribe"},
	{billing.OpGetPlanUsage, "Zoom.Billing.Plans.Usage"},
	{billing.OpUpdateBasePlan, "Zoom.Billing.Plans.UpdateBase"},
	{billing.OpCancelBasePlan, "Zoom.Billing.Plans.CancelBase"},
	{billing.OpAddAddon, "Zoom.Billing.Plans.AddAddon"},
	{billing.OpUpdateAddon, "Zoom.Billing.Plans.UpdateAddon"},
	{billing.OpCancelAddon, "Zoom.Billing.Plans.CancelAddon"},
	{billing.OpGetContact, "Zoom.Billing.Contacts.Get"},
	{billing.OpUpdateContact, "Zoom.Billing.Contacts.Update"},
	{billing.OpListInvoices, "Zoom.Billing.Invoices.List"},
	{billing.OpGetInvoice, "Zoom.Billing.Invoices.Get"},
	{billing.OpDownloadInvoice, "Zoom.Billing.Invoices.Download"},
	{billing.OpCreateInvoiceReport, "Zoom.Billing.InvoiceReports.Create"},
	{billing.OpListInvoiceReports, "Zoom.Billing.InvoiceReports.List"},
	{billing.OpGetInvoiceReport, "Zoom.Billing.InvoiceReports.Get"},
	{billing.OpGetInvoiceReport, "Zoom.Billing.InvoiceReports.Download"},
	{billing.OpDeleteInvoiceReport, "Zoom.Billing.InvoiceReports.Delete"},
	{billing.OpListRenewals, "Zoom.Billing.Renewals.List"},
	{billing.OpCreateSubAccount, "Zoom.Billing.SubAccounts.Create"},
	{billing.OpListSubAccounts, "Zoom.Billing.SubAccounts.List"},
	{billing.OpGetSubAccount, "Zoom.Billing.SubAccounts.Get"},
	{billing.OpDisassociateSubAccount, "Zoom.Billing.SubAccounts.Disassociate"},
	{billing.OpUpdateSubAccountOptions, "Zoom.Billing.SubAccounts.UpdateOptions"},

	{zohomail.OpGetCurrentOrganization, "Zoho.Organizations.Current"},
	{zohomail.OpGetOrganization, "Zoho.Organizations.Get"},
	{zohomail.OpListStorage, "Zoho.Storage.List"},
	{zohomail.OpGetUserStorage, "Zoho.Storage.Get"},
	{zohomail.OpGetSubscription, "Zoho.Subscriptions.Get"},
}
