package zoom

import (
	"context"
	"iter"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/paging"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
)

// SubAccounts is the accounts under the master account.
type SubAccounts struct{ c *pipeline.Client }

// Create creates a sub account.
//
// It is sent at most once. If the error is [api.ErrOutcomeUnknown], it may exist: list by its owner's e-mail address.
//
// POST /accounts
func (s *SubAccounts) Create(ctx context.Context, account billing.SubAccountRequest, opts ...api.CallOption) (*billing.SubAccountReceipt, error) {
	return pipeline.Judged(ctx, s.c, billing.NewCreateSubAccountRequest(account), judgeSubAccount, opts)
}

// List gets one page of sub accounts.
//
// No default filter hides any. PageSize can be up to 300.
//
// GET /accounts
func (s *SubAccounts) List(ctx context.Context, params billing.ListSubAccountsParams, opts ...api.CallOption) (*billing.SubAccountPage, error) {
	return pipeline.JSON[billing.SubAccountPage](ctx, s.c, billing.NewListSubAccountsRequest(params), opts)
}

// All yields the sub accounts of every page, and then any error.
//
// No default filter hides any. PageSize can be up to 300.
//
// GET /accounts
func (s *SubAccounts) All(ctx context.Context, params billing.ListSubAccountsParams, opts ...api.CallOption) iter.Seq2[billing.SubAccountSummary, error] {
	return paging.All[billing.SubAccountPage, billing.SubAccountSummary](ctx, s.c, billing.NewListSubAccountsRequest(params), opts)
}

// Get gets a sub account with its options.
//
// GET /accounts/{accountId}
func (s *SubAccounts) Get(ctx context.Context, accountID string, opts ...api.CallOption) (*billing.SubAccount, error) {
	return pipeline.JSON[billing.SubAccount](ctx, s.c, billing.NewGetSubAccountRequest(accountID), opts)
}

// Disassociate releases a free sub account from the master account, without deleting it. It is sent at most once.
//
// DELETE /accounts/{accountId}
func (s *SubAccounts) Disassociate(ctx context.Context, accountID string, opts ...api.CallOption) error {
	return pipeline.Empty(ctx, s.c, billing.NewDisassociateSubAccountRequest(accountID), opts)
}

// UpdateOptions changes the options that are set. It is sent at most once.
//
// PATCH /accounts/{accountId}/options
func (s *SubAccounts) UpdateOptions(ctx context.Context, accountID string, options billing.SubAccountOptions, opts ...api.CallOption) error {
	return pipeline.Empty(ctx, s.c, billing.NewUpdateSubAccountOptionsRequest(accountID, options), opts)
}

func judgeSubAccount(r *billing.SubAccountReceipt) (pipeline.Refusal, bool) {
	return standing{}.receipt(r.ID)
}
