// Package zoom is the client of Zoom Commerce and Zoom master billing.
//
// It adds tokens, pacing, retries, paging and error mapping to the generated packages commerce and billing, whose types
// it takes and returns. A write is sent at most once: if its error is [api.ErrOutcomeUnknown], it may have taken effect.
package zoom

import (
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
)

const vendorName = "zoom"

// Client calls Zoom for one partner account. It is safe for concurrent use, and is meant to be kept.
type Client struct {
	Commerce Commerce
	Billing  Billing
}

// Commerce is Zoom Commerce: accounts, deals, quotes, orders and subscriptions.
type Commerce struct {
	Accounts         *Accounts
	BillingDocuments *BillingDocuments
	Campaigns        *Campaigns
	Catalog          *Catalog
	Deals            *Deals
	Files            *Files
	Invoices         *CommerceInvoices
	Orders           *Orders
	Quotes           *Quotes
	Subscriptions    *Subscriptions
	Trials           *Trials
}

// Billing is Zoom master billing: a master account's sub accounts, and their plans and invoices.
type Billing struct {
	Contacts       *Contacts
	InvoiceReports *InvoiceReports
	Invoices       *BillingInvoices
	Plans          *Plans
	Renewals       *Renewals
	SubAccounts    *SubAccounts
}

// New returns a client. It makes no request, and fails only with [api.ErrInvalid].
func New(credentials Credentials, opts ...api.Option) (*Client, error) {
	c, err := pipeline.New(pipeline.Vendor{ //nolint:gosec // the token URL is no credential
		Name:         vendorName,
		Scheme:       "Bearer",
		TokenURL:     "https://zoom.us/oauth/token",
		Server:       func(op *wire.Operation) string { return op.Server },
		Rates:        rates(TierPro),
		Adjust:       applyCallOptions,
		Refusal:      readRefusal,
		ExplainToken: explainToken,
	}, credentials.credentials, opts)
	if err != nil {
		return nil, err
	}
	return &Client{
		Commerce: Commerce{
			Accounts:         &Accounts{c},
			BillingDocuments: &BillingDocuments{c},
			Campaigns:        &Campaigns{c},
			Catalog:          &Catalog{c},
			Deals:            &Deals{c},
			Files:            &Files{c},
			Invoices:         &CommerceInvoices{c},
			Orders:           &Orders{c: c},
			Quotes:           &Quotes{c},
			Subscriptions:    &Subscriptions{c},
			Trials:           &Trials{c},
		},
		Billing: Billing{
			Contacts:       &Contacts{c},
			InvoiceReports: &InvoiceReports{c},
			Invoices:       &BillingInvoices{c},
			Plans:          &Plans{c},
			Renewals:       &Renewals{c},
			SubAccounts:    &SubAccounts{c},
		},
	}, nil
}
