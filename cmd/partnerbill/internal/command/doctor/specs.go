package doctor

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/getkin/kin-openapi/openapi3"

	"github.com/partnerbill/partnerbill/gen/billing"
	billingserver "github.com/partnerbill/partnerbill/gen/billing/server"
	"github.com/partnerbill/partnerbill/gen/commerce"
	commerceserver "github.com/partnerbill/partnerbill/gen/commerce/server"
	"github.com/partnerbill/partnerbill/gen/zohomail"
	zohoserver "github.com/partnerbill/partnerbill/gen/zohomail/server"
	"github.com/partnerbill/partnerbill/wire"
)

// specs has the documents that the clients were generated from, by [wire.Operation.API].
type specs map[string]*openapi3.T

var loadSpecs = sync.OnceValues(func() (specs, error) {
	loaded := specs{}
	for name, source := range map[string][]byte{
		billing.OpGetPlans.API:         billingserver.Spec(),
		commerce.OpListOrders.API:      commerceserver.Spec(),
		zohomail.OpGetSubscription.API: zohoserver.Spec(),
	} {
		doc, err := openapi3.NewLoader().LoadFromData(source)
		if err != nil {
			return nil, fmt.Errorf("loading the spec %s: %w", name, err)
		}
		loaded[name] = doc
	}
	return loaded, nil
})

func (s specs) operation(op *wire.Operation) (*openapi3.PathItem, *openapi3.Operation) {
	path := s[op.API].Paths.Value(op.Path)
	return path, path.GetOperation(op.Method)
}

// reply returns the schema of a read's success, or nil if that is not JSON.
func (s specs) reply(op *wire.Operation) *openapi3.Schema {
	_, described := s.operation(op)
	for status, response := range described.Responses.Map() {
		if media := response.Value.Content["application/json"]; media != nil && strings.HasPrefix(status, "2") {
			return media.Schema.Value
		}
	}
	return nil
}

// takes reports whether op has a query parameter.
func (s specs) takes(op *wire.Operation, name string) bool {
	path, described := s.operation(op)
	return slices.Concat(path.Parameters, described.Parameters).GetByInAndName(openapi3.ParameterInQuery, name) != nil
}

// vocabulary returns the names of the specs' fields, and the values of their enums.
func (s specs) vocabulary() []string {
	var terms []string
	for _, doc := range s {
		for _, schema := range doc.Components.Schemas {
			whole := flatten(schema.Value)
			for name := range whole.Properties {
				terms = append(terms, name)
			}
			for _, value := range whole.Enum {
				terms = append(terms, fmt.Sprint(value))
			}
		}
	}
	return terms
}
