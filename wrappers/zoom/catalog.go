package zoom

import (
	"context"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
)

// Catalog is what the partner can sell, and at what price.
type Catalog struct{ c *pipeline.Client }

// Search finds offers. By default Zoom shows plans priced in USD.
//
// Zoom gives at most 60, and has no further page: narrow the search, or use [Catalog.DownloadPricebook].
//
// POST /commerce/catalog
func (c *Catalog) Search(ctx context.Context, search commerce.OfferSearch, opts ...api.CallOption) (*commerce.OfferList, error) {
	return pipeline.JSON[commerce.OfferList](ctx, c.c, commerce.NewSearchOffersRequest(search), opts)
}

// GetOffer gets an offer with its products and price lists.
//
// GET /commerce/catalog/{offerId}
func (c *Catalog) GetOffer(ctx context.Context, offerID string, opts ...api.CallOption) (*commerce.Offer, error) {
	return pipeline.JSON[commerce.Offer](ctx, c.c, commerce.NewGetOfferRequest(offerID), opts)
}

// Validate checks whether offers can be bought together. A basket that cannot is no error: read the verdict.
//
// POST /commerce/catalogvalidator
func (c *Catalog) Validate(ctx context.Context, validation commerce.ValidationRequest, opts ...api.CallOption) (*commerce.ValidationResult, error) {
	return pipeline.JSON[commerce.ValidationResult](ctx, c.c, commerce.NewValidateOffersRequest(validation), opts)
}

// DownloadPricebook streams the partner's prices as CSV or a spreadsheet. Close the file.
//
// GET /commerce/pricebooks
func (c *Catalog) DownloadPricebook(ctx context.Context, params commerce.DownloadPricebookParams, opts ...api.CallOption) (*api.File, error) {
	return pipeline.Download(ctx, c.c, commerce.NewDownloadPricebookRequest(params), opts)
}
