package zoom

import (
	"context"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
)

// Contacts is the billing contacts of sub accounts.
type Contacts struct{ c *pipeline.Client }

// Get gets a sub account's billing contact.
//
// GET /accounts/{accountId}/billing
func (c *Contacts) Get(ctx context.Context, accountID string, opts ...api.CallOption) (*billing.Contact, error) {
	return pipeline.JSON[billing.Contact](ctx, c.c, billing.NewGetContactRequest(accountID), opts)
}

// Update changes the fields that are set. It is sent at most once.
//
// PATCH /accounts/{accountId}/billing
func (c *Contacts) Update(ctx context.Context, accountID string, update billing.ContactUpdate, opts ...api.CallOption) error {
	return pipeline.Empty(ctx, c.c, billing.NewUpdateContactRequest(accountID, update), opts)
}
