package zoom

import (
	"slices"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
	"github.com/partnerbill/partnerbill/wrappers/zoom/internal/errorformat"
	"github.com/partnerbill/partnerbill/wrappers/zoom/internal/purchase"
)

const vendorName = "zoom"

// New returns a client. It makes no request, and fails only with [api.ErrInvalid].
func New(credentials Credentials, opts ...api.Option) (*Client, error) {
	c, err := pipeline.New(pipeline.Vendor{ //nolint:gosec // the token URL is no credential
		Name:              vendorName,
		Scheme:            "Bearer",
		TokenURL:          "https://zoom.us/oauth/token",
		Server:            func(op *wire.Operation) string { return op.Server },
		Rates:             rates(TierBusiness),
		MetLimitPerSecond: errorformat.MetLimitPerSecond,
		Adjust:            applyCallOptions,
		Refusal:           errorformat.Read,
		Operations:        slices.Concat(commerce.Operations(), billing.Operations()),
		EffectOf:          purchase.EffectOf,
		ExplainToken:      explainToken,
	}, credentials.credentials, opts)
	if err != nil {
		return nil, err
	}
	return newClient(c), nil
}

func commerceOf(c *pipeline.Client) purchase.Commerce {
	return purchase.Commerce{Orders: &Orders{c}, Subscriptions: &Subscriptions{c}}
}
