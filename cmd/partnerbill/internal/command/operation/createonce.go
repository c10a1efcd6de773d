package operation

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// createOnceVerb returns the verb for [zoom.Orders.CreateOnce], which takes what create does.
func createOnceVerb(create verb) verb {
	create.name, create.once, create.bind = "create-once", true, nil
	create.summary = "Submit an order unless one has its purchase order number"
	create.description = "The body's header.po_number is the key. After a lost reply it looks for the order in Zoom's list, so you " +
		"need not settle it: run it again. It sends the order again only if none has shown after 15 minutes. " +
		"If the number is on an order that this request did not place, nothing is printed, and the exit status is 1."
	return create
}

func (inv *invocation) createOnce(cmd *cobra.Command, in *inputs) error {
	order := bodyOf[commerce.OrderRequest](in)
	order.Header.PONumber = strings.TrimSpace(order.Header.PONumber)
	if inv.Writing.Looks = true; order.Header.PONumber == "" && len(in.problems) == 0 {
		in.refuse("--body: header.po_number is required, since it is the order's key")
	}
	if err := errors.Join(in.problems...); err != nil {
		return exit.With(exit.Usage, err)
	}

	var placed *zoom.PlacedOrder
	err := inv.Send(cmd, inv.vendor, func(ctx context.Context, c config.Clients, opts ...api.CallOption) (err error) {
		placed, err = c.Zoom.Commerce.Orders.CreateOnce(ctx, order, slices.Concat(in.options, opts)...)
		return err
	})
	stderr := terminal.For(cmd.ErrOrStderr())
	switch {
	case placed == nil, placed.Existing && err != nil: // a script would take another order for its own
		return err
	case placed.Replayed:
		stderr.Message("note", terminal.Bold, "nothing was sent: an earlier run placed this order")
	case placed.Recovered:
		stderr.Message("note", terminal.Bold, "Zoom's reply was lost, but its list shows the order")
	case placed.Existing && placed.Status.Is(commerce.OrderStatusDraft):
		return fmt.Errorf("nothing was sent: the draft order %q has this purchase order number. A preview may leave such a draft: "+
			"if so, use 'orders create --key', and preview without the number in future", placed.OrderReferenceID)
	case placed.Existing:
		return fmt.Errorf("nothing was sent: order %q has this purchase order number, and may be for something else: "+
			"look at it with 'partnerbill commerce orders get'", placed.OrderReferenceID)
	}
	receipt, encodeErr := json.Marshal(placed.OrderReceipt)
	return inv.PrintResult(cmd, receipt, errors.Join(err, encodeErr))
}
