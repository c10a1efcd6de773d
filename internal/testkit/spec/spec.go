// Package spec gives tests the OpenAPI description of each operation, and holds HTTP exchanges to it.
package spec

import (
	"slices"
	"sync"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/routers"

	"github.com/partnerbill/partnerbill/gen/billing"
	billingserver "github.com/partnerbill/partnerbill/gen/billing/server"
	"github.com/partnerbill/partnerbill/gen/commerce"
	commerceserver "github.com/partnerbill/partnerbill/gen/commerce/server"
	"github.com/partnerbill/partnerbill/gen/zohomail"
	zohoserver "github.com/partnerbill/partnerbill/gen/zohomail/server"
	"github.com/partnerbill/partnerbill/internal/stub"
	"github.com/partnerbill/partnerbill/wire"
)

var documents = map[string]func() *openapi3.T{
	"zoom-commerce": lazily(commerceserver.Spec),
	"zoom-billing":  lazily(billingserver.Spec),
	"zoho-mail":     lazily(zohoserver.Spec),
}

func lazily(source func() []byte) func() *openapi3.T {
	return sync.OnceValue(func() *openapi3.T { return stub.Load(source()) })
}

// Operations returns the operations of all three APIs.
func Operations() []*wire.Operation {
	return slices.Concat(commerce.Operations(), billing.Operations(), zohomail.Operations())
}

// Route returns what the spec says about op. Treat it as read-only.
func Route(op *wire.Operation) *routers.Route {
	doc := documents[op.API]()
	item := doc.Paths.Value(op.Path)
	return &routers.Route{Spec: doc, Path: op.Path, PathItem: item, Method: op.Method, Operation: item.GetOperation(op.Method)}
}

// Parameters returns the parameters of op, wherever they go.
func Parameters(op *wire.Operation) []*openapi3.Parameter {
	route := Route(op)
	var parameters []*openapi3.Parameter
	for _, ref := range slices.Concat(route.PathItem.Parameters, route.Operation.Parameters) {
		parameters = append(parameters, ref.Value)
	}
	return parameters
}

// JSONBody returns the description of op's JSON request body, or nil if it takes none.
func JSONBody(op *wire.Operation) *openapi3.MediaType {
	body := Route(op).Operation.RequestBody
	if body == nil {
		return nil
	}
	return body.Value.Content["application/json"]
}
