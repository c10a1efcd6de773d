// Command plan upgrades or cancels a sub account's base plan in master billing, at most once for each key.
//
//	go run ./examples/plan -key KEY [-to CODE -hosts N] upgrade|cancel SUB_ACCOUNT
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

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/filestore"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func main() {
	log.SetFlags(0)
	key := flag.String("key", "", "the idempotency key")
	code := flag.String("to", "", "upgrade: the new plan code")
	hosts := flag.Int("hosts", 0, "upgrade: the total of hosts")
	flag.Parse()
	client, err := zoom.New(
		zoom.ServerToServer(os.Getenv("ZOOM_ACCOUNT_ID"), os.Getenv("ZOOM_CLIENT_ID"), os.Getenv("ZOOM_CLIENT_SECRET")),
		api.WithBaseURL(os.Getenv("ZOOM_BASE_URL")), api.WithTokenURL(os.Getenv("ZOOM_TOKEN_URL")), // empty means Zoom itself
		api.WithJournal(filestore.NewJournal(os.Getenv("PARTNERBILL_JOURNAL_DIR"))),
	)
	if err != nil {
		log.Fatal(err)
	}

	var reply api.Response
	ctx, plans, account := context.Background(), client.Billing.Plans, flag.Arg(1)
	options := []api.CallOption{api.IdempotencyKey(*key), api.CaptureResponse(&reply)}
	switch flag.Arg(0) {
	case "upgrade":
		err = plans.UpdateBase(ctx, account, billing.BasePlanUpdate{Type: *code, Hosts: hosts}, options...)
	case "cancel":
		err = plans.CancelBase(ctx, account, billing.BasePlanCancellation{Action: billing.CancellationActionCancel}, options...)
	default:
		log.Fatal("usage: plan -key KEY [-to CODE -hosts N] upgrade|cancel SUB_ACCOUNT")
	}
	switch {
	case errors.Is(err, api.ErrOutcomeUnknown):
		log.Fatal("the plan may have changed: read it, and settle the write with 'partnerbill journal': ", err)
	case errors.Is(err, api.ErrAlreadyDone), err == nil && reply.Replayed:
		fmt.Println("an earlier run did this")
	case err != nil: // Zoom refused it, or the key was used for another change
		log.Fatal("this run changed nothing: ", err)
	default:
		fmt.Println("done")
	}
}
