// Command amend previews an upgrade, a renewal or a cancellation of a Commerce subscription. With -po, it places the order.
//
//	go run ./examples/amend [-po NUMBER] [-from ID -to ID -licences N] upgrade|renew|cancel SUBSCRIPTION
//
// docs/subscriptions.md is its guide, and tests/docs runs it into the faults that the guide names.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"time"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/filestore"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func main() {
	log.SetFlags(0)
	poNumber := flag.String("po", "", "place the order under this purchase order number")
	from := flag.String("from", "", "upgrade: the old price list")
	to := flag.String("to", "", "upgrade: the new price list")
	licences := flag.Int("licences", 0, "upgrade: how many of the new product")
	flag.Parse()

	today := wire.DateOf(time.Now().UTC())
	change := commerce.Amendment{SubscriptionNumber: flag.Arg(1)}
	switch action := flag.Arg(0); {
	case flag.NArg() == 2 && action == "upgrade" && *licences > 0:
		change.UpgradeOffers = []commerce.OfferUpgrade{{OldOfferPriceListID: *from, NewOfferPriceListID: *to, Quantity: licences, StartDate: today}}
	case flag.NArg() == 2 && action == "renew":
		change.RenewSubscription.RenewalTerm = commerce.Term{TermType: commerce.TermTypeTermed, TermPeriod: commerce.TermPeriodMonths12}
	case flag.NArg() == 2 && action == "cancel":
		change.CancelSubscription = commerce.Cancellation{CancelBy: commerce.CancelByEndOfCurrentTerm, CancelReason: "The customer asked for it."}
	default:
		log.Fatal("usage: amend [-po NUMBER] [-from ID -to ID -licences N] upgrade|renew|cancel SUBSCRIPTION")
	}
	order := commerce.OrderRequest{
		Header:             commerce.OrderHeader{OrderDate: today, PONumber: *poNumber},
		AmendSubscriptions: []commerce.Amendment{change},
	}

	client, err := zoom.New(
		zoom.ServerToServer(os.Getenv("ZOOM_ACCOUNT_ID"), os.Getenv("ZOOM_CLIENT_ID"), os.Getenv("ZOOM_CLIENT_SECRET")),
		api.WithBaseURL(os.Getenv("ZOOM_BASE_URL")), api.WithTokenURL(os.Getenv("ZOOM_TOKEN_URL")), // empty means Zoom itself
		api.WithJournal(filestore.NewJournal(os.Getenv("PARTNERBILL_JOURNAL_DIR"))),
	)
	if err != nil {
		log.Fatal(err)
	}
	step := place
	if *poNumber == "" {
		step = preview
	}
	if err := step(context.Background(), client, order); err != nil {
		log.Fatal(err)
	}
}

func preview(ctx context.Context, client *zoom.Client, order commerce.OrderRequest) error {
	price, err := client.Commerce.Orders.Preview(ctx, order)
	if err != nil {
		return err // with api.ErrRejected, it has Zoom's reasons
	}
	for _, warning := range price.Warnings {
		log.Println("warning:", warning.Description)
	}
	fmt.Println("this would add", price.Metrics.TCV, "to the contract's value")
	return nil
}

func place(ctx context.Context, client *zoom.Client, order commerce.OrderRequest) error {
	placed, err := client.Commerce.Orders.CreateOnce(ctx, order)
	switch {
	case errors.Is(err, api.ErrOutcomeUnknown), errors.Is(err, api.ErrAlreadyDone):
		return fmt.Errorf("the order may exist, so run this again later with the same PO number: %w", err)
	case err != nil: // refused, rejected, or the number belongs to another customer's order
		return fmt.Errorf("this run bought nothing: %w", err)
	case placed.Existing && !placed.Replayed: // it was placed on another day, in another way, or for another change
		return fmt.Errorf("nothing was sent, since order %s has this PO number: check that it is the change you mean", placed.OrderReferenceID)
	}
	done, err := client.Commerce.Orders.Wait(ctx, placed.OrderReferenceID)
	if err != nil {
		return fmt.Errorf("order %s: %w", placed.OrderReferenceID, err)
	}
	fmt.Println("order", placed.OrderReferenceID, "is", done.Header.Status)
	return nil
}
