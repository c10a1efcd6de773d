package operation

import (
	"context"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// wait is a Wait method. Those are written by hand, so no spec names them.
type wait struct {
	summary string
	bind    func(*inputs) call
}

// waits go by the operation that they poll.
var waits = map[*wire.Operation]wait{
	commerce.OpGetAccount: waitOf("Wait until Zoom has set an account up",
		func(c *zoom.Client) waitMethod[commerce.Account] { return c.Commerce.Accounts.Wait }),
	commerce.OpGetDeal: waitOf("Wait until a deal is approved, or returned to you",
		func(c *zoom.Client) waitMethod[commerce.Deal] { return c.Commerce.Deals.Wait }),
	commerce.OpGetOrder: waitOf("Wait until an order is completed",
		func(c *zoom.Client) waitMethod[commerce.Order] { return c.Commerce.Orders.Wait }),
	commerce.OpGetQuote: waitOf("Wait until a quote is approved, returned or completed",
		func(c *zoom.Client) waitMethod[commerce.Quote] { return c.Commerce.Quotes.Wait }),
	billing.OpGetInvoiceReport: waitOf("Wait until a report can be downloaded",
		func(c *zoom.Client) waitMethod[billing.InvoiceReport] { return c.Billing.InvoiceReports.Wait }),
}

type waitMethod[Object any] func(context.Context, string, ...api.CallOption) (*Object, error)

func waitOf[Object any](summary string, method func(*zoom.Client) waitMethod[Object]) wait {
	return wait{summary, func(in *inputs) call {
		id := idOf[string](in, 0)
		return func(ctx context.Context, c config.Clients, opts ...api.CallOption) result {
			ctx, cancel := context.WithTimeout(ctx, in.timeout)
			defer cancel()
			return replyOf(method(c.Zoom)(ctx, id, opts...))
		}
	}}
}

// verb returns the verb that polls what get reads.
func (w wait) verb(get verb) verb {
	return verb{
		name: "wait", summary: w.summary, operation: get.operation, ids: get.ids, waits: true, bind: w.bind,
		description: "Then print it. If it ends badly, it is printed too, and the exit status is 1.",
	}
}
