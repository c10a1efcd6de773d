// Caller uses the field and the operation that the test adds to Zoho's spec, through the generated client and stubs.
package main

import (
	"context"
	"encoding/json"
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"

	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/gen/zohomail/server"
	"github.com/partnerbill/partnerbill/wire"
)

type zoho struct{ server.Unimplemented }

func (zoho) ListStorage(context.Context, server.ListStorageRequestObject) (server.ListStorageResponseObject, error) {
	plans := []zohomail.PlanUsage{{Perks: []string{"archive"}}}
	return server.ListStorage200JSONResponse{Data: zohomail.StoragePage{Plans: plans}}, nil
}

func (zoho) SetQuota(_ context.Context, r server.SetQuotaRequestObject) (server.SetQuotaResponseObject, error) {
	return server.SetQuota200JSONResponse(*r.Body), nil
}

func main() {
	srv := httptest.NewServer(server.NewHandler(zoho{}, server.Options{}))
	defer srv.Close()
	ctx, client := context.Background(), &zohomail.Client{Server: srv.URL}

	page := read[zohomail.StoragePageReply](client.ListStorage(ctx, 7, zohomail.ListStorageParams{}))
	fmt.Println(page.Data.Plans[0].Perks)

	quota := zohomail.Quota{Gigabytes: wire.MustDecimal("2.50")}
	fmt.Println(read[zohomail.Quota](client.SetQuota(ctx, 7, quota)).Gigabytes)

	quota.Exceptions = zohomail.QuotaExceptions{{}}
	fmt.Println(zohomail.NewSetQuotaRequest(7, quota).Err)
	fmt.Println(zohomail.ErrSetQuotaTooLarge)
}

func read[T any](reply *http.Response, err error) (body T) {
	if err != nil {
		log.Fatal(err)
	}
	defer reply.Body.Close()
	if err := json.NewDecoder(reply.Body).Decode(&body); err != nil {
		log.Fatalf("%s: %v", reply.Status, err)
	}
	return body
}
