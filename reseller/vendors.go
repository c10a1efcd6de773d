package reseller

import (
	"fmt"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// Vendors says whom to ask. A client that is nil is left out. The clients keep all requests within the vendors' rate limits.
type Vendors struct {
	Zoom *zoom.Client
	Zoho *zoho.Client

	// ZohoOrgs are your customers at Zoho. Without these and FindZohoOrgs, only the token's own organisation is read.
	ZohoOrgs []ZohoOrg
	// FindZohoOrgs adds the customers that Zoho lists for a partner, and the token's own organisation, to ZohoOrgs.
	FindZohoOrgs bool
}

// ZohoOrg is an organisation at Zoho Mail.
type ZohoOrg struct {
	// ID is the organisation's zoid.
	ID int64
	// Name may be empty. Reading it from Zoho takes a second request, which only partners may make.
	Name string
}

func (v Vendors) check() error {
	switch {
	case v.Zoom == nil && v.Zoho == nil:
		return invalidf("Vendors has no client")
	case v.Zoho == nil && (v.FindZohoOrgs || len(v.ZohoOrgs) > 0):
		return invalidf("Vendors has Zoho organisations to read, but no Zoho client")
	}
	return nil
}

func invalidf(format string, args ...any) error {
	return fmt.Errorf("%w: %s", api.ErrInvalid, fmt.Sprintf(format, args...))
}

// Source is an API that rows come from.
type Source string

// The sources, named as their specs are.
const (
	ZoomBilling  Source = "zoom-billing"
	ZoomCommerce Source = "zoom-commerce"
	ZohoMail     Source = "zoho-mail"
)

var sources = []Source{ZoomBilling, ZoomCommerce, ZohoMail}

// Title returns the source's name for people, such as "Zoom billing".
func (s Source) Title() string {
	return map[Source]string{ZoomBilling: "Zoom billing", ZoomCommerce: "Zoom Commerce", ZohoMail: "Zoho Mail"}[s]
}
