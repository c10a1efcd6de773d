package commercefake

import (
	"context"
	"errors"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/gen/commerce/server"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
)

// previewReference stands where a preview's reference would. Nothing can be got by it, and it uses up no id.
const previewReference = "PREVIEW"

type order struct {
	transaction

	status     commerce.OrderStatus
	attributes []commerce.Attribute
}

func (o *order) state() string { return string(o.status) }

func (f *Fake) fileOrder(r request, drafts []*draft, status commerce.OrderStatus) *order {
	o := &order{status: status, transaction: transaction{request: r, drafts: drafts, reference: f.next("OR-")}}
	if status != commerce.OrderStatusFailedToSubmit {
		o.number = f.next("O-")
	}
	f.orders.add(o, f.now())
	return o
}

func (f *Fake) moveOrder(o *order, status commerce.OrderStatus) {
	o.status = status
	f.orders.touch(o, f.now())
	f.emit("order", statusChange{Order: orderEvent{o.reference, status}})
}

func (f *Fake) finishOrder(o *order) {
	switch {
	case o.status != commerce.OrderStatusSubmitted:
	case f.replan(&o.transaction):
		f.completeOrder(o)
	default:
		f.moveOrder(o, commerce.OrderStatusFailed)
	}
}

func (f *Fake) completeOrder(o *order) {
	f.commitOrder(o)
	f.moveOrder(o, commerce.OrderStatusCompleted)
	if d := f.deals[o.dealNumber]; d != nil && d.Status == commerce.DealStatusApproved && !o.isTrial() {
		f.moveDeal(d, commerce.DealStatusClosedWon)
	}
}

// commitOrder makes an order's drafts real, and bills them.
func (f *Fake) commitOrder(o *order) {
	subscriptions := fake.Mapped(o.drafts, f.commit)
	for _, s := range subscriptions {
		s.orderNumber = o.number
		revise(&s.poNumber, o.poNumber)
	}
	f.issue(o.drafts, o.poNumber, "Order "+o.number)
}

// CreateOrder takes an order, which is carried out shortly. It never recognises one that it has seen before.
func (f *Fake) CreateOrder(_ context.Context, r server.CreateOrderRequestObject) (server.CreateOrderResponseObject, error) {
	asked := f.orderRequest(r.Body, r.Params.InvoiceOwner)
	drafts, broken := f.plan(&asked)
	problems, err := triage(commerce.OpCreateOrder, broken)
	if err != nil {
		return nil, err
	}
	var o *order
	if len(problems) > 0 {
		o = f.fileOrder(asked, drafts, commerce.OrderStatusFailedToSubmit)
	} else {
		o = f.fileOrder(asked, drafts, commerce.OrderStatusSubmitted)
		f.shortly(func() { f.finishOrder(o) })
		f.env.Record(o.reference, o.poNumber)
	}
	o.problems = problems
	o.attributes = fake.Mapped(r.Body.Header.AdditionalAttributes, func(a commerce.OrderAttribute) commerce.Attribute {
		return commerce.Attribute{Name: a.Name, Value: a.Value}
	})
	return server.CreateOrder201JSONResponse{
		OrderReferenceID: o.reference,
		OrderNumber:      o.number,
		OrderDate:        o.date.date(),
		Status:           o.status,
		Subscriptions:    fake.Mapped(drafts, (*draft).receipt),
		Errors:           problems,
	}, nil
}

func (d *draft) receipt() commerce.OrderedSubscription {
	status := commerce.SubscriptionStatusDraft
	if d.target != nil {
		status = d.target.status
	}
	customer, owner := d.customer.ref(), d.invoiceOwner.ref()
	return commerce.OrderedSubscription{
		SubscriptionNumber:           d.number,
		SubscriptionStatus:           status,
		ZoomAccountNumber:            customer.ZoomAccountNumber,
		SubscriptionOwnerID:          customer.ZoomAccountNumber,
		InvoiceOwnerID:               owner.ZoomAccountNumber,
		InvoiceOwnerCRMAccountNumber: owner.CRMAccountNumber,
	}
}

// PreviewOrder checks and prices an order as CreateOrder does, and keeps nothing.
func (f *Fake) PreviewOrder(_ context.Context, r server.PreviewOrderRequestObject) (server.PreviewOrderResponseObject, error) {
	asked := f.orderRequest(r.Body, r.Params.InvoiceOwner)
	drafts, broken := f.plan(&asked)
	problems, err := triage(commerce.OpPreviewOrder, broken)
	if err != nil {
		return nil, err
	}
	preview := server.PreviewOrder201JSONResponse{OrderReferenceID: previewReference, OrderDate: asked.date.usDate()}
	if len(problems) > 0 {
		preview.Status, preview.Errors = commerce.OrderStatusFailedToSubmit, problems
		if errors.Is(broken, errMidTermCut) {
			preview.Status, preview.Metrics = commerce.OrderStatusDraft, metrics()
		}
		return preview, nil
	}
	preview.Status, preview.Metrics = commerce.OrderStatusDraft, f.previewMetrics(drafts...)
	preview.Subscriptions, preview.Lines = fake.Mapped(drafts, f.previewSubscription), previewLines(drafts)
	if f.env.Takes(fake.PreviewLeavesDraft) {
		preview.OrderReferenceID = f.fileOrder(asked, drafts, commerce.OrderStatusDraft).reference
	}
	return preview, nil
}

// GetOrder returns an order by its reference.
func (f *Fake) GetOrder(_ context.Context, r server.GetOrderRequestObject) (server.GetOrderResponseObject, error) {
	o, ok := f.orders.withReference(r.OrderReferenceID)
	if !ok {
		return nil, fake.Refuse(commerce.ErrGetOrderNotFound, "")
	}
	reply := server.GetOrder200JSONResponse{Errors: o.problems, Header: commerce.OrderDetails{
		OrderReferenceID:     o.reference,
		OrderNumber:          o.number,
		OrderDate:            o.date.date(),
		OrderType:            o.kind,
		TransactionType:      o.transactionType(),
		Status:               o.status,
		OrderDescription:     o.description,
		PONumber:             o.poNumber,
		DealRegNumber:        o.dealNumber,
		PassedTradeScreening: o.number != "",
		Metrics:              metrics(o.drafts...),
		AdditionalAttributes: o.attributes,
	}}
	if o.isTrial() {
		reply.Header.TrialID = o.lead().number
	}
	reply.CreateSubscriptions, reply.AmendSubscriptions = o.changes()
	return reply, nil
}

// ListOrders lists the orders of one type: by default, the sales.
func (f *Fake) ListOrders(_ context.Context, r server.ListOrdersRequestObject) (server.ListOrdersResponseObject, error) {
	p := r.Params
	if f.env.Takes(fake.OrderListIgnoresPO) {
		p.PONumber = ""
	}
	if f.env.Takes(fake.OrderListIsRecent) && !p.From.IsSet() && !p.To.IsSet() {
		p.From, p.To = f.today().monthsAgo(1).date(), f.today().date()
	}
	page, pages, err := f.orders.list(f, listing{
		kind: p.OrderType, status: string(p.Status), transactionType: p.TransactionType,
		reference: p.OrderReferenceID, number: p.OrderNumber, sort: string(p.Sort),
		poNumber: p.PONumber, subscriptionNumber: p.SubscriptionNumber, dealNumber: p.DealRegNumber,
		dateFilter: p.DateFilter, from: p.From, to: p.To, pageNumber: p.PageNumber, pageSize: p.PageSize,
		parties: partyFilter{
			p.EndCustomerName, p.EndCustomerCRMAccountNumber, p.EndCustomerZoomAccountNumber,
			p.SubResellerName, p.SubResellerCRMAccountNumber, p.InvoiceOwnerName, p.InvoiceOwnerCRMAccountNumber,
		},
	}, commerce.ErrListOrdersBadNameFilter)
	if err != nil {
		return nil, err
	}
	return server.ListOrders200JSONResponse{PageCount: pages, Orders: fake.Mapped(page, f.orderRow)}, nil
}

func (f *Fake) orderRow(o *order) commerce.OrderSummary {
	row := o.summary()
	row.OrderReferenceID, row.OrderNumber, row.OrderType, row.Status = o.reference, o.number, o.kind, o.status
	if f.env.Takes(fake.OrderListOmitsPO) {
		row.PONumber = ""
	}
	return row
}
