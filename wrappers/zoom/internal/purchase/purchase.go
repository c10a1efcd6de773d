// Package purchase is what lies behind CreateOnce, SetSeats, SetHosts and SetAddon in package zoom. For each it knows how to
// check Zoom's state, build the request, and look for a write whose reply was lost. Package write decides when to do which.
//
//   - order*.go: [Search] finds the order that has a purchase order number.
//   - seat*.go: [SeatChange] changes a line of a Commerce subscription.
//   - plan*.go: [PlanChange] changes a plan of master billing.
package purchase

import (
	"cmp"
	"context"
	"encoding/json"
	"iter"
	"net/http"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/journal"
	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
	"github.com/partnerbill/partnerbill/wrappers/internal/write"
)

// Commerce has the calls of the public client that this package makes.
type Commerce struct {
	Orders interface {
		Get(context.Context, string, ...api.CallOption) (*commerce.Order, error)
		Wait(context.Context, string, ...api.CallOption) (*commerce.Order, error)
		Preview(context.Context, commerce.OrderRequest, ...api.CallOption) (*commerce.OrderPreview, error)
		All(context.Context, commerce.ListOrdersParams, ...api.CallOption) iter.Seq2[commerce.OrderSummary, error]
		Everything(context.Context, commerce.ListOrdersParams, ...api.CallOption) iter.Seq2[commerce.OrderSummary, error]
	}
	Subscriptions interface {
		Get(context.Context, string, ...api.CallOption) (*commerce.Subscription, error)
	}
}

// ReceiptIn returns the order that the journal has for a write. One that cannot be read has at most its reference.
func ReceiptIn(result journal.Result) (receipt commerce.OrderReceipt) {
	if result.Reply == nil || decode.Into(string(result.Reply.Body), &receipt) != nil {
		return commerce.OrderReceipt{OrderReferenceID: result.Reference}
	}
	return receipt
}

// foundOrder gives an order that a look has found the form in which the journal keeps a reply.
func foundOrder(receipt commerce.OrderReceipt, proved bool) *write.Found {
	body, _ := json.Marshal(receipt) // it was read from JSON
	return &write.Found{Proved: proved, Result: journal.Result{
		Reply: &journal.Reply{Status: http.StatusCreated, Body: body}, Reference: cmp.Or(receipt.OrderReferenceID, receipt.OrderNumber),
	}}
}
