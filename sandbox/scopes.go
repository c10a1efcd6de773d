package sandbox

import (
	"slices"
	"strings"
	"sync"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/wire"
)

// grantedScopes returns the scope of a token reply. Zoom's own SDK refuses a reply without one, even if it is empty.
func (s *Sandbox) grantedScopes(v vendor) string {
	if s.config.scopes != nil {
		return strings.Join(s.config.scopes, " ")
	}
	return allScopes()[v]
}

var allScopes = sync.OnceValue(func() map[vendor]string {
	return map[vendor]string{
		zoomVendor{}: scopesOf(slices.Concat(commerce.Operations(), billing.Operations())),
		zohoVendor{}: scopesOf(zohomail.Operations()),
	}
})

func scopesOf(operations []*wire.Operation) string {
	var scopes []string
	for _, op := range operations {
		scopes = append(scopes, op.Scopes...)
	}
	slices.Sort(scopes)
	return strings.Join(slices.Compact(scopes), " ")
}
