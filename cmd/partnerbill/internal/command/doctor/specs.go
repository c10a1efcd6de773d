package doctor

import (
	"fmt"
	"net/http"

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

func loadSpecs() (specs, error) {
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
}

// reply returns the schema of a read's success.
func (s specs) reply(op *wire.Operation) *openapi3.Schema {
	success := s[op.API].Paths.Value(op.Path).GetOperation(op.Method).Responses.Status(http.StatusOK)
	return success.Value.Content.Get("application/json").Schema.Value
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
