package generate_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/generate"
)

func TestOperationWithNoExtensionGivesAMethodThatReadsWell(t *testing.T) {
	files, err := generate.Files(shop(t))
	require.NoError(t, err)
	assert.Contains(t, string(files["wrappers/store/orders.gen.go"]), `
// List gets one page of orders.
//
// GET /orders
func (o *Orders) List(ctx context.Context, params shop.ListOrdersParams, opts ...api.CallOption) (*shop.OrderPage, error) {
	return pipeline.JSON[shop.OrderPage](ctx, o.c, shop.NewListOrdersRequest(params), opts)
}

// All yields the orders of every page. If a page fails, it yields the error and stops.
//
// GET /orders
func (o *Orders) All(ctx context.Context, params shop.ListOrdersParams, opts ...api.CallOption) iter.Seq2[shop.Order, error] {
	return paging.All[shop.OrderPage, shop.Order](ctx, o.c, shop.NewListOrdersRequest(params), opts)
}

// Create places an order.
//
// It is sent at most once. If the error is [api.ErrOutcomeUnknown], it may have taken effect.
//
// POST /orders
func (o *Orders) Create(ctx context.Context, order shop.OrderRequest, opts ...api.CallOption) (*shop.Order, error) {
	return pipeline.JSONWithStatus(ctx, o.c, shop.NewCreateOrderRequest(order), findFailure[shop.Order], opts)
}

// Get gets an order.
//
// GET /orders/{orderId}
func (o *Orders) Get(ctx context.Context, orderID string, params shop.GetOrderParams, opts ...api.CallOption) (*shop.Order, error) {
	return pipeline.JSON[shop.Order](ctx, o.c, shop.NewGetOrderRequest(orderID, params), opts)
}
`)
}

func TestExtensionsShapeAMethod(t *testing.T) {
	files, err := generate.Files(shop(t,
		"# of the read", "\n      deprecated: true\n      x-method: { name: Find, arguments: { orderId: number }, sets: { view: full } }",
		"name: X-Owner,", "name: view, in: query, required: true, example: full, description: How much., schema: { type: string } }\n"+
			"        - { name: locale, in: query, description: The language., schema: { type: string } }\n"+
			"        - { name: X-Owner, x-go-name: Owner, x-call-option: true,",
		"# of the write", "\n      x-method: { handwritten: true }",
	))
	require.NoError(t, err)
	orders := string(files["wrappers/store/orders.gen.go"])
	assert.Contains(t, orders, `
// Find gets an order. It takes the option [Owner].
//
// GET /orders/{orderId}
//
// Deprecated: The vendor is retiring it.
func (o *Orders) Find(ctx context.Context, number string, params shop.GetOrderParams, opts ...api.CallOption) (*shop.Order, error) {
	params.View = "full"
	params.Owner = cmp.Or(owner(opts), params.Owner)
	request := shop.NewGetOrderRequest(number, params)
`)
	assert.NotContains(t, orders, "Create")
	assert.Contains(t, string(files["wrappers/store/client.gen.go"]), "var takeOwner = []*wire.Operation{\n\tshop.OpGetOrder,\n}")
	assert.Contains(t, string(files["internal/testkit/calls/methods.gen.go"]), `{operation: shop.OpCreateOrder, name: "Store.Orders.Create"},`)
}

func TestOperationThatIsNotFakedHasItsExampleAsAnOnlyPageWithExactNumbers(t *testing.T) {
	apis := shop(t, "page_count: 1, orders: [{ id: 7 }]", "page_count: 3, orders: [{ id: 9007199254740993123, total: { amount: 2.50 }, tax: {} }]")
	apis[0].Faked = map[string]bool{"CreateOrder": true, "GetOrder": true}
	files, err := generate.Files(apis)
	require.NoError(t, err)

	assert.Contains(t, string(files["sandbox/examples.gen.go"]), "example{\n\tshop.OpListOrders: {200, \"application/json\", `"+
		`{"page_count": 1, "orders": [{"id": 9007199254740993123, "total": {"amount": 2.50}, "tax": {}}]}`+"`},\n}")
	assert.Contains(t, string(files["docs/operations.md"]), "List one page of orders.\n\nThe sandbox has no behaviour for it yet.")
	assert.Contains(t, string(files["docs/operations.md"]), "Get an order.\n\nScopes:")
}
