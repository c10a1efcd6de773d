package zoom

import (
	"context"
	"iter"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/paging"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
)

// Accounts is the end customers and partners in Zoom's CRM.
type Accounts struct{ c *pipeline.Client }

// Create registers an end customer. Zoom works on it in the background: see [Accounts.Wait].
//
// It is sent at most once. If the error is [api.ErrOutcomeUnknown], the account may exist.
// If it is [api.ErrRejected] or [api.ErrPartialSuccess], the receipt is returned too, and says why.
//
// POST /commerce/account
func (a *Accounts) Create(ctx context.Context, account commerce.AccountRequest, opts ...api.CallOption) (*commerce.AccountReceipt, error) {
	return pipeline.Judged(ctx, a.c, commerce.NewCreateAccountRequest(account), judgeAccount, opts)
}

// AddContacts adds contacts to an account. It fails as [Accounts.Create] does, and is sent at most once.
//
// POST /commerce/account/{accountKey}/contacts
func (a *Accounts) AddContacts(ctx context.Context, accountKey string, contacts commerce.ContactsRequest, opts ...api.CallOption) (*commerce.AccountReceipt, error) {
	return pipeline.Judged(ctx, a.c, commerce.NewAddAccountContactsRequest(accountKey, contacts), judgeAccount, opts)
}

// List gets one page of accounts.
//
// Zoom does not say which accounts it shows by default. To see all, make a pass per RelationshipType.
//
// GET /commerce/accounts
func (a *Accounts) List(ctx context.Context, params commerce.ListAccountsParams, opts ...api.CallOption) (*commerce.AccountPage, error) {
	return pipeline.JSON[commerce.AccountPage](ctx, a.c, commerce.NewListAccountsRequest(params), opts)
}

// All yields the accounts of every page, and then any error.
//
// Zoom does not say which accounts it shows by default. To see all, make a pass per RelationshipType.
//
// GET /commerce/accounts
func (a *Accounts) All(ctx context.Context, params commerce.ListAccountsParams, opts ...api.CallOption) iter.Seq2[commerce.AccountSummary, error] {
	return paging.All[commerce.AccountPage, commerce.AccountSummary](ctx, a.c, commerce.NewListAccountsRequest(params), opts)
}

// Get gets an account by its CRM account number, its create reference or its Zoom account number.
//
// GET /commerce/accounts/{accountKey}
func (a *Accounts) Get(ctx context.Context, accountKey string, opts ...api.CallOption) (*commerce.Account, error) {
	return pipeline.JSON[commerce.Account](ctx, a.c, commerce.NewGetAccountRequest(accountKey), opts)
}

// Wait polls an account until Zoom has finished with it.
// With [api.ErrRejected] or [api.ErrPartialSuccess], the account is returned too.
//
// It stops when ctx ends, or after ten minutes if ctx has no deadline, and then returns the last state that it saw.
//
// GET /commerce/accounts/{accountKey}
func (a *Accounts) Wait(ctx context.Context, accountKey string, opts ...api.CallOption) (*commerce.Account, error) {
	return waitFor(ctx, a.c, commerce.NewGetAccountRequest(accountKey), accountStanding, opts)
}

func judgeAccount(r *commerce.AccountReceipt) (pipeline.Refusal, bool) {
	return accountStates.standing(r.Status, nil, r.StatusDetail).receipt(r.CreateReferenceID + r.CRMAccountNumber)
}

func accountStanding(a *commerce.Account) standing {
	return accountStates.standing(a.Status, a.Errors, a.StatusDetail)
}
