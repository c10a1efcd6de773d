package zoom

import (
	"context"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
)

// Campaigns is the marketing campaigns that a deal can be credited to.
type Campaigns struct{ c *pipeline.Client }

// List gets the campaigns that a customer's contact has taken part in.
//
// Zoom gives at most 100, and has no further page.
//
// GET /commerce/campaigns
func (c *Campaigns) List(ctx context.Context, params commerce.ListCampaignsParams, opts ...api.CallOption) (*commerce.CampaignList, error) {
	return pipeline.JSON[commerce.CampaignList](ctx, c.c, commerce.NewListCampaignsRequest(params), opts)
}
