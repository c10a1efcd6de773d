package zoom

import (
	"context"
	"iter"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/paging"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
)

// Orders is the partner's orders, which start and change subscriptions.
type Orders struct {
	c      *pipeline.Client
	placed recentOrders
}

// Create submits an order. Zoom works on it in the background: see [Orders.Wait]. It takes the option [InvoiceOwner].
//
// It is sent at most once. If the error is [api.ErrOutcomeUnknown], the order may exist: [Orders.CreateOnce] looks for it.
// If it is [api.ErrRejected], the receipt is returned too, and says why.
//
// POST /commerce/order
func (o *Orders) Create(ctx context.Context, order commerce.OrderRequest, opts ...api.CallOption) (*commerce.OrderReceipt, error) {
	request := commerce.NewCreateOrderRequest(commerce.CreateOrderParams{InvoiceOwner: invoiceOwner(opts)}, order)
	return pipeline.Judged(ctx, o.c, request, judgeOrder, opts)
}

// Preview prices an order without placing it. It takes the option [InvoiceOwner].
// If the error is [api.ErrRejected], the preview is returned too, and says why.
//
// POST /commerce/order/preview
func (o *Orders) Preview(ctx context.Context, order commerce.OrderRequest, opts ...api.CallOption) (*commerce.OrderPreview, error) {
	request := commerce.NewPreviewOrderRequest(commerce.PreviewOrderParams{InvoiceOwner: invoiceOwner(opts)}, order)
	return pipeline.Judged(ctx, o.c, request, judgeOrderPreview, opts)
}

// List gets one page of orders.
//
// By default Zoom shows only sales, in a window of dates that it does not state. To see all, make a pass per OrderType,
// with From and To at most three years apart. Those are effective dates, unless DateFilter says otherwise.
//
// GET /commerce/orders
func (o *Orders) List(ctx context.Context, params commerce.ListOrdersParams, opts ...api.CallOption) (*commerce.OrderPage, error) {
	return pipeline.JSON[commerce.OrderPage](ctx, o.c, commerce.NewListOrdersRequest(params), opts)
}

// All yields the orders of every page, and then any error.
//
// By default Zoom shows only sales, in a window of dates that it does not state. To see all, make a pass per OrderType,
// with From and To at most three years apart. Those are effective dates, unless DateFilter says otherwise.
//
// GET /commerce/orders
func (o *Orders) All(ctx context.Context, params commerce.ListOrdersParams, opts ...api.CallOption) iter.Seq2[commerce.OrderSummary, error] {
	return paging.All[commerce.OrderPage, commerce.OrderSummary](ctx, o.c, commerce.NewListOrdersRequest(params), opts)
}

// Get gets an order with its lines and any errors. A failed order is no error here: check its status.
//
// GET /commerce/orders/{orderReferenceId}
func (o *Orders) Get(ctx context.Context, referenceID string, opts ...api.CallOption) (*commerce.Order, error) {
	return pipeline.JSON[commerce.Order](ctx, o.c, commerce.NewGetOrderRequest(referenceID), opts)
}

// Wait polls an order until it is completed.
// If it fails or is cancelled, the error is [api.ErrRejected], and the order is returned too.
//
// It stops when ctx ends, or after ten minutes if ctx has no deadline, and then returns the last state that it saw.
//
// GET /commerce/orders/{orderReferenceId}
func (o *Orders) Wait(ctx context.Context, referenceID string, opts ...api.CallOption) (*commerce.Order, error) {
	return waitFor(ctx, o.c, commerce.NewGetOrderRequest(referenceID), orderStanding, opts)
}

func judgeOrder(r *commerce.OrderReceipt) (pipeline.Refusal, bool) {
	return orderStates.standing(r.Status, r.Errors).receipt(r.OrderReferenceID + r.OrderNumber)
}

func judgeOrderPreview(p *commerce.OrderPreview) (pipeline.Refusal, bool) {
	return orderStates.standing(p.Status, p.Errors).preview()
}

func orderStanding(o *commerce.Order) standing {
	return orderStates.standing(o.Header.Status, o.Errors)
}
