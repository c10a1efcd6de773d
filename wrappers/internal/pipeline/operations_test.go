package pipeline_test

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/internal/testkit/calls"
	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
	"github.com/partnerbill/partnerbill/internal/testkit/spec"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// errorBody is the usual error of the call's vendor.
func errorBody(call calls.Call, status int, code string) string {
	if strings.HasPrefix(call.Name, "Zoho.") {
		return fmt.Sprintf(`{"status": {"code": %d}, "data": {"errorCode": %q}}`, status, code)
	}
	return fmt.Sprintf(`{"code": %s, "message": "No."}`, code)
}

func TestEveryOperationSurvivesEveryFault(t *testing.T) {
	operations := map[*wire.Operation]bool{}
	for _, call := range calls.All() {
		operations[call.Operation] = true
		// The fault strikes once. A nil error means that a second request succeeds.
		for name, c := range map[string]struct {
			fault       scripted.Answer
			read, write error
		}{
			"dropped":          {scripted.Fail(io.ErrUnexpectedEOF), nil, api.ErrOutcomeUnknown},
			"no answer":        {scripted.Hang, nil, api.ErrOutcomeUnknown},
			"reply breaks off": {scripted.Streamed(200, scripted.BrokenReader), nil, api.ErrOutcomeUnknown},
			"500":              {scripted.Reply(500, errorBody(call, 500, "1")), nil, api.ErrOutcomeUnknown},
			"gateway's 502":    {scripted.Reply(502, "<html>"), nil, api.ErrOutcomeUnknown},
			"503, told":        {scripted.Reply(503, "", "Retry-After", "1"), nil, api.ErrOutcomeUnknown},
			"gateway's 200":    {scripted.OK("<html>"), api.ErrBadResponse, api.ErrOutcomeUnknown},
			"half of a reply":  {scripted.OK(`{"id": "`), api.ErrBadResponse, api.ErrOutcomeUnknown},
			"redirect":         {scripted.Reply(307, "", "Location", "http://elsewhere.example"), api.ErrBadResponse, api.ErrOutcomeUnknown},
			"odd code in 200":  {scripted.OK(errorBody(call, 200, "987654")), api.ErrBadResponse, api.ErrOutcomeUnknown},
			"404 in 200":       {scripted.OK(errorBody(call, 404, "404")), api.ErrNotFound, api.ErrNotFound},
			"403":              {scripted.Reply(403, ""), api.ErrForbidden, api.ErrForbidden},
			"401":              {scripted.Reply(401, ""), nil, nil},
			"429":              {scripted.Reply(429, ""), nil, nil},
			"daily limit":      {scripted.Reply(429, "", "Retry-After", "2000-01-02T00:00:00Z"), api.ErrRateLimited, api.ErrRateLimited},
		} {
			scripted.Bubble(t, call.Name+"/"+name, func(t *testing.T) {
				v, want := &scripted.Vendor{API: scripted.InTurn(c.fault, scripted.Success(call))}, c.read
				if call.Operation.Write {
					want = c.write
				}
				result, err := call.Do(t.Context(), v.Clients(t))
				require.ErrorIs(t, err, want)
				assert.Equal(t, scripted.IsUnknown(want), scripted.IsUnknown(err))
				if want == nil {
					require.Len(t, v.Calls, 2)
					assert.Equal(t, v.Calls[0].Sent, v.Calls[1].Sent)
					return
				}
				assert.Nil(t, result)
				assert.Len(t, v.Calls, 1)
				assert.ErrorContains(t, err, ": "+call.Operation.ID+": ")
			})
		}
	}
	assert.Len(t, operations, len(spec.Operations()))
}

func TestNoOperationSendsASecondCopyOfAWriteOverASocket(t *testing.T) {
	for _, protocol := range []string{"HTTP/1.1", "HTTP/2.0"} {
		var copies atomic.Int32
		var drop atomic.Bool
		server := serve(t, func(_ http.ResponseWriter, r *http.Request) {
			_, _ = io.Copy(io.Discard, r.Body)
			if drop.Load() {
				copies.Add(1)
				panic(http.ErrAbortHandler)
			}
		})
		requests := &copies
		for _, call := range calls.All() {
			if !call.Operation.Write {
				continue
			}
			if protocol == "HTTP/2.0" {
				server, requests = serveHTTP2(t, 1, h2Fault{send: reset(protocolError)})
			}
			clients := calls.NewClients(t, server.URL, api.WithHTTPClient(server.Client()))
			drop.Store(false)
			require.NoError(t, scripted.Remove(t.Context(), clients.Zoom), "this leaves a connection to reuse")
			drop.Store(true)
			before := requests.Load()
			assert.ErrorIs(t, scripted.ErrOf(call.Do(t.Context(), clients)), api.ErrOutcomeUnknown, "%s over %s", call.Name, protocol)
			assert.Equal(t, before+1, requests.Load(), "%s over %s", call.Name, protocol)
		}
	}
}

func TestEveryDocumentedCodeMatchesItsSentinelAndItsClass(t *testing.T) {
	classes := map[wire.ErrorClass]error{
		wire.ClassInvalid: api.ErrInvalid, wire.ClassNotFound: api.ErrNotFound, wire.ClassConflict: api.ErrConflict, wire.ClassServer: api.ErrServer,
		wire.ClassForbidden: api.ErrForbidden, wire.ClassUnauthorized: api.ErrUnauthorized, wire.ClassRateLimited: api.ErrRateLimited,
	}
	for _, call := range calls.All() {
		scripted.Bubble(t, call.Name, func(t *testing.T) {
			for _, code := range call.Operation.Errors {
				for _, status := range []int{code.Status, http.StatusOK} {
					v := &scripted.Vendor{API: scripted.Reply(status, errorBody(call, code.Status, code.Code))}
					_, err := call.Do(t.Context(), v.Clients(t, scripted.NoRetries))
					assert.ErrorIs(t, err, code)
					assert.ErrorIs(t, err, classes[code.Class])
					assert.Equal(t, call.Operation.Write && code.Class == wire.ClassServer, scripted.IsUnknown(err), err)
				}
			}
		})
	}
}

func TestReadOnlyClientSendsEveryReadAndNoWrite(t *testing.T) {
	for _, call := range calls.All() {
		v := &scripted.Vendor{API: scripted.Success(call)}
		_, err := call.Do(t.Context(), v.Clients(t, api.ReadOnly()))
		if call.Operation.Write {
			assert.ErrorIs(t, err, api.ErrReadOnly, call.Name)
			assert.Empty(t, append(v.Calls, v.Grants...), call.Name)
		} else {
			assert.NoError(t, err, call.Name)
		}
	}
}

func TestFailedStatusIsAnErrorThatComesWithTheResult(t *testing.T) {
	const problems = `"errors": [{"error_code": "5632", "error_description": "Why."}]`
	for _, c := range []struct {
		call, body string
		want       error
	}{
		{"Commerce.Orders.Create", `{"order_reference_id": "R", "status": "failedToSubmit", ` + problems + `}`, commerce.ErrCreateOrderFailed},
		{"Commerce.Orders.Create", `{"status": "Failed", ` + problems + `}`, api.ErrRejected},
		{"Commerce.Orders.Create", `{"status": "error", ` + problems + `}`, api.ErrRejected},
		{"Commerce.Orders.Create", `{"order_reference_id": "R", "status": "submitted", ` + problems + `}`, nil},
		{"Commerce.Orders.Create", `{"order_reference_id": "R", "status": "a new one"}`, nil},
		{"Commerce.Orders.Preview", `{"status": "failed", ` + problems + `}`, api.ErrRejected},
		{"Commerce.Quotes.Create", `{"status": "failure", ` + problems + `}`, api.ErrRejected},
		{"Commerce.Quotes.Update", `{"status": "failed", ` + problems + `}`, api.ErrRejected},
		{"Commerce.Quotes.Preview", `{` + problems + `}`, api.ErrRejected},
		{"Commerce.Deals.Create", `{"status": "submit failed", ` + problems + `}`, api.ErrRejected},
		{"Commerce.Accounts.Create", `{"status": "failed to submit", "status_detail": "Why."}`, api.ErrRejected},
		{"Commerce.Accounts.Create", `{"status": "Partial Success", "status_detail": "Why."}`, api.ErrPartialSuccess},
		{"Commerce.Accounts.AddContacts", `{"status": "error", "status_detail": "Why."}`, api.ErrRejected},
	} {
		v := &scripted.Vendor{API: scripted.Reply(201, c.body)}
		result, err := calls.Named("Zoom."+c.call).Do(t.Context(), v.Clients(t))
		require.ErrorIs(t, err, c.want, c.body)
		assert.NotNil(t, result, c.body)
		assert.Len(t, v.Calls, 1)
		if c.want != nil {
			assert.ErrorContains(t, err, "Why.")
			assert.Contains(t, fmt.Sprint(result), "Why.")
			assert.NotEqual(t, errors.Is(err, api.ErrRejected), errors.Is(err, api.ErrPartialSuccess))
			assert.False(t, scripted.IsUnknown(err))
		}
	}
}

func TestReceiptThatSaysNothingIsAnUnknownOutcome(t *testing.T) {
	for _, name := range []string{
		"Commerce.Orders.Create", "Commerce.Quotes.Create", "Commerce.Deals.Create", "Commerce.Accounts.Create", "Commerce.Files.Upload",
		"Billing.SubAccounts.Create", "Billing.InvoiceReports.Create",
	} {
		for _, body := range []string{`{}`, `{"errors": [{"error_code": "1"}]}`, `{"status": "error", "message": "No."}`} {
			_, err := calls.Named("Zoom."+name).Do(t.Context(), (&scripted.Vendor{API: scripted.OK(body)}).Clients(t))
			assert.ErrorIs(t, err, api.ErrOutcomeUnknown, "%s %s", name, body)
		}
	}
}
