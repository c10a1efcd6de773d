package sandbox

import (
	"net/http"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wire"
)

// WithOwnAccountOnly plays a paid Zoom account that is no partner. It can read its own use of licences, invoices and billing
// contact, as the account "me". Any other call to Zoom is refused for a missing scope, which is inferred. Zoho is unchanged.
func WithOwnAccountOnly() Option { return func(c *config) { c.ownAccountOnly = true } }

var ownAccountOperations = []*wire.Operation{billing.OpGetPlanUsage, billing.OpListInvoices, billing.OpGetInvoice, billing.OpGetContact}

// needsPartner reports whether a call is one that the account may not make, whatever the scopes of its app.
func (c *config) needsPartner(r *http.Request, v vendor, op *wire.Operation) bool {
	if !c.ownAccountOnly || v != (zoomVendor{}) {
		return false
	}
	account, _, _ := strings.Cut(strings.TrimPrefix(r.URL.Path, zoomPrefix+"/accounts/"), "/")
	return !slices.Contains(ownAccountOperations, op) || account != "me" && account != fake.PartnerAccountID
}
