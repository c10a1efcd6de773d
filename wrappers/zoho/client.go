package zoho

import (
	"errors"
	"fmt"
	"strings"

	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/internal/request"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
	"github.com/partnerbill/partnerbill/wrappers/internal/settings"
)

const vendorName = "zoho"

// New returns a client. It makes no request, and fails only with [api.ErrInvalid].
func New(region Region, credentials Credentials, opts ...api.Option) (*Client, error) {
	region, err := ParseRegion(string(region))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", vendorName, err)
	}
	c, err := pipeline.New(pipeline.Vendor{
		Name:         vendorName,
		Scheme:       "Zoho-oauthtoken",
		TokenURL:     "https://accounts." + domains[region] + "/oauth/v2/token",
		Server:       func(op *wire.Operation) string { return strings.TrimSuffix(op.Server, domains[US]) + domains[region] },
		Rates:        rates(defaultPerMinute),
		Adjust:       refuseZoomOptions,
		Refusal:      region.readRefusal,
		Operations:   zohomail.Operations(),
		ExplainToken: region.explainToken,
	}, credentials.credentials, opts)
	if err != nil {
		return nil, err
	}
	return newClient(c), nil
}

func refuseZoomOptions(r *wire.Request, call settings.Call) {
	if call.InvoiceOwner != nil || call.Multipart {
		request.Check(r, errors.New("an option of package zoom was given"))
	}
}
