// Credits uses the two operations that the test adds to the billing spec, through the wrapper and on the sandbox.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"net/http"
	"net/http/httptest"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func main() {
	ctx, sb := context.Background(), sandbox.New()
	defer sb.Close()
	credits := must(zoom.New(zoom.ServerToServer(sb.ZoomCredentials()), sb.ZoomOptions()...)).Billing.Credits

	for credit, err := range credits.All(ctx, "sub-00001", billing.ListCreditsParams{}) {
		fmt.Println(credit.ID, credit.Amount, err)
	}

	var reply api.Response
	params, request := billing.GrantCreditParams{Reason: "outage"}, billing.CreditRequest{Amount: wire.MustDecimal("10")}
	credit := must(credits.Grant(ctx, "sub-00001", params, request, api.CaptureResponse(&reply)))
	fmt.Println(credit.ID, reply.Header.Get(sandbox.ExampleHeader), sb.Ledger()[0].Operation.ID)

	failing := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		_, _ = io.WriteString(w, `{"id": "CR-4", "status": "Declined"}`)
	}))
	defer failing.Close()
	_, err := must(zoom.New(zoom.StaticToken("token"), api.WithBaseURL(failing.URL))).Billing.Credits.Grant(ctx, "sub-00001", params, request)
	fmt.Println("rejected:", errors.Is(err, api.ErrRejected))
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
