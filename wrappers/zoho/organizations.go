package zoho

import (
	"context"

	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
)

// Organizations is the details of organisations. Only Zoho's partners may read them.
type Organizations struct{ c *pipeline.Client }

// Current gets the organisation that the token belongs to. That the endpoint means this is inferred.
//
// GET /api/organization
func (o *Organizations) Current(ctx context.Context, opts ...api.CallOption) (*zohomail.Organization, error) {
	return data[zohomail.OrganizationReply, zohomail.Organization](ctx, o.c, zohomail.NewGetCurrentOrganizationRequest(), opts)
}

// Get gets an organisation.
//
// GET /api/organization/{zoid}
func (o *Organizations) Get(ctx context.Context, zoid int64, opts ...api.CallOption) (*zohomail.Organization, error) {
	return data[zohomail.OrganizationReply, zohomail.Organization](ctx, o.c, zohomail.NewGetOrganizationRequest(zoid), opts)
}
