package generated_test

import (
	"context"
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/billing/server"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/wire"
)

const repository = "../.."

func decode[T any](t *testing.T, body string) (v T) {
	t.Helper()
	require.NoError(t, json.Unmarshal([]byte(body), &v))
	return v
}

func sent(t *testing.T, r *wire.Request) string {
	t.Helper()
	require.NoError(t, r.Err)
	body, err := io.ReadAll(r.Body)
	require.NoError(t, err)
	return string(body)
}

func serve(t *testing.T, handler http.Handler) *billing.Client {
	t.Helper()
	srv := httptest.NewServer(handler)
	t.Cleanup(srv.Close)
	return &billing.Client{Server: srv.URL, HTTP: srv.Client()}
}

func TestAmountsAndLongIDsAreExact(t *testing.T) {
	assert.Equal(t, "1234567.89", decode[commerce.Money](t, `{"amount": 1234567.89}`).Amount.String())
	assert.Equal(t, int64(9007199254740993123), decode[zohomail.UserStorage](t, `{"zuid": 9007199254740993123}`).UserID)
}

func TestFalseIsSentAndWhatIsUnsetIsNotEvenNull(t *testing.T) {
	assert.JSONEq(t, `{"billing_auto_renew": false}`,
		sent(t, billing.NewUpdateSubAccountOptionsRequest("a", billing.SubAccountOptions{BillingAutoRenew: new(false)})))
	assert.JSONEq(t, `{}`, sent(t, billing.NewUpdateSubAccountOptionsRequest("a", billing.SubAccountOptions{})))
}

func TestUnsetPageSizeIsNotSent(t *testing.T) {
	assert.Empty(t, billing.NewListSubAccountsRequest(billing.ListSubAccountsParams{}).Query)
	assert.Equal(t, "page_size=30", billing.NewListSubAccountsRequest(billing.ListSubAccountsParams{PageSize: 30}).Query.Encode())
}

func TestUnknownCountDiffersFromZero(t *testing.T) {
	usage := decode[zohomail.PlanUsage](t, `{"totalCount": 0}`)
	assert.Equal(t, new(0), usage.Purchased)
	assert.Nil(t, usage.Assigned)
}

func TestEmptyDatesAndEmailAddressesReadAsUnset(t *testing.T) {
	assert.Zero(t, decode[billing.SubAccount](t, `{"owner_email": "", "created_at": ""}`))
	assert.Zero(t, decode[billing.Invoice](t, `{"invoice_date": ""}`))
}

func TestZohosPlanAndAddonEntriesAreOneFlatType(t *testing.T) {
	assert.Equal(t, []zohomail.Entitlement{{PlanName: "Mail Lite"}, {AddonName: "25 gb"}},
		decode[[]zohomail.Entitlement](t, `[{"PLANNAME": "Mail Lite"}, {"ADDONNAME": "25 gb"}]`))
}

func TestRawClientReturnsAnHTMLPageAsItCame(t *testing.T) {
	client := serve(t, http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, "<html>") }))
	reply, err := client.GetPlans(t.Context(), "a")
	require.NoError(t, err)
	defer reply.Body.Close()
	body, err := io.ReadAll(reply.Body)
	require.NoError(t, err)
	assert.Equal(t, "<html>", string(body))
}

type invoices struct {
	server.Unimplemented

	from chan wire.Date
}

func (s invoices) ListInvoices(_ context.Context, r server.ListInvoicesRequestObject) (server.ListInvoicesResponseObject, error) {
	s.from <- r.Params.From
	return server.ListInvoices200JSONResponse{}, nil
}

func TestDateInAQueryReachesTheStub(t *testing.T) {
	stub, day := invoices{from: make(chan wire.Date, 1)}, wire.NewDate(2026, 5, 1)
	reply, err := serve(t, server.NewHandler(stub, server.Options{})).ListInvoices(t.Context(), "a", billing.ListInvoicesParams{From: day, To: day})
	require.NoError(t, err)
	defer reply.Body.Close()
	require.Equal(t, http.StatusOK, reply.StatusCode)
	assert.Equal(t, day, <-stub.from)
}

func TestStubsValidateRequestsEvenBySchemasOfAnotherFile(t *testing.T) {
	handler := server.NewHandler(server.Unimplemented{}, server.Options{})
	for body, want := range map[string]int{
		`{"action": "cancel"}`: http.StatusNotImplemented,
		`{}`:                   http.StatusBadRequest,
		`{"action": "pause"}`:  http.StatusBadRequest, // the enum is in common.yaml
	} {
		w, r := httptest.NewRecorder(), httptest.NewRequestWithContext(t.Context(), http.MethodPatch, "/accounts/a/plans/base/status", strings.NewReader(body))
		r.Header.Set("Content-Type", "application/json")
		handler.ServeHTTP(w, r)
		assert.Equal(t, want, w.Code, body)
	}
}

func TestEachBillingRouteReachesItsOwnOperation(t *testing.T) {
	handler := server.NewHandler(server.Unimplemented{}, server.Options{Middleware: func(op *wire.Operation, _ http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, op.ID) })
	}})
	id := regexp.MustCompile(`\{\w+\}`)
	for _, op := range billing.Operations() {
		w := httptest.NewRecorder()
		handler.ServeHTTP(w, httptest.NewRequestWithContext(t.Context(), op.Method, id.ReplaceAllString(op.Path, "7"), nil))
		assert.Equal(t, op.ID, w.Body.String())
	}
}

func TestGeneratedCodeHasNoneOfTheStockForms(t *testing.T) {
	stock := regexp.MustCompile(`\bfloat(32|64)\b|openapi_types|ClientWithResponses|SetJSONCodec|nullable\.|union +json\.RawMessage|interface\{\}`)
	files, err := filepath.Glob(repository + "/gen/*/*.go")
	require.NoError(t, err)
	require.NotEmpty(t, files)
	stubs, err := filepath.Glob(repository + "/gen/*/server/*.go")
	require.NoError(t, err)
	for _, file := range append(files, stubs...) {
		code, err := os.ReadFile(file)
		require.NoError(t, err)
		assert.Empty(t, stock.FindAllString(string(code), 3), file)
	}
}

func TestOnlyTheServerPackagesLinkTheSpecAndItsModules(t *testing.T) {
	imports, err := exec.CommandContext(t.Context(), "go", "list", "-C", repository, "-deps", "./gen/commerce", "./gen/billing", "./gen/zohomail").Output()
	require.NoError(t, err)
	assert.Contains(t, string(imports), "partnerbill/wire\n")
	assert.NotRegexp(t, `kin-openapi|oapi-codegen|yaml`, string(imports))
}
