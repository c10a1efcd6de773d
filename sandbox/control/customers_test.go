package control

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
)

func TestCustomersMemosAndReadingsAreAddedUntilAReset(t *testing.T) {
	sb, zc := start(t)
	w := send(t, sb, "POST", "customers", `{"name": "Quay", "plans": [{"key": "plan_base", "type": "yearly", "bought": 7}], "zoho": {}}`)
	require.Equal(t, http.StatusCreated, w.Code, w.Body)
	assert.JSONEq(t, `{"name": "Quay", "sub_account_id": "sub-00007", "crm_account_number": "A10000007",
		"crm_contact_number": "C10000007", "zoid": "7100000000000000007"}`, w.Body.String())
	plans, err := zc.Billing.Plans.Get(t.Context(), "sub-00007")
	require.NoError(t, err)
	assert.Equal(t, 7, *plans.Base.Hosts)

	assert.JSONEq(t, `{"document_number": "CM0000001"}`, send(t, sb, "POST", "memos", `{"crm_account_number": "A10000007", "amount": -12.5}`).Body.String())
	assert.Contains(t, send(t, sb, "PUT", "readings", `{"readings": ["credit_memos_negative"]}`).Body.String(),
		`{"readings":["credit_memos_negative"],"available":[{"name":"quantity_adds","meaning":"adds`)
	page, err := zc.Commerce.BillingDocuments.List(t.Context(), commerce.ListBillingDocumentsParams{DocumentType: commerce.BillingDocumentTypeCreditMemo})
	require.NoError(t, err)
	assert.Equal(t, "-12.50", page.Documents[0].NetAmount.Amount.String())

	send(t, sb, "POST", "customers/generate", `{"count": 3}`)
	assert.Len(t, sb.Customers(), 10)

	assert.Equal(t, http.StatusNoContent, send(t, sb, "POST", "reset", "").Code)
	assert.Len(t, sb.Customers(), 6)
	assert.Contains(t, send(t, sb, "GET", "readings", "").Body.String(), `{"readings":[],`)
	assert.JSONEq(t, `{"zoom_refresh_token": "sandbox-zoom-refresh-0"}`, send(t, sb, "GET", "tokens", "").Body.String())
}

func TestWrongDataIsRefusedAndAddsNothing(t *testing.T) {
	sb, _ := start(t)
	for _, c := range [][4]string{
		{"POST", "customers", ``, "it is empty"},
		{"POST", "customers", `{"nmae": "Quay"}`, "unknown field"},
		{"POST", "customers", `{"plans": [{"key": "base", "type": "yearly"}]}`, "line 1: plans[0].key"},
		{"POST", "customers", `{"name": "` + strings.Repeat("x", maxBody) + `"}`, "too large"},
		{"POST", "customers/generate", `{"count": -1}`, "the count is -1"},
		{"POST", "memos", `{"crm_account_number": "A10000001", "amount": 1, "date": "today"}`, "the date is"},
		{"POST", "memos", `{"crm_account_number": "A9", "amount": 1}`, "no customer has"},
		{"PUT", "readings", `{"readings": ["tax"]}`, "is no reading"},
		{"PUT", "other-apps", `{"share": 0.4}`, "since those are off"},
	} {
		w := send(t, sb, c[0], c[1], c[2])
		assert.Equal(t, http.StatusBadRequest, w.Code, c[3])
		assert.Contains(t, w.Body.String(), c[3])
	}
	assert.Len(t, sb.Customers(), 6)
}

func TestOtherAppsTakeTheirShare(t *testing.T) {
	sb := sandbox.New(sandbox.WithRateLimits())
	defer sb.Close()
	assert.Equal(t, http.StatusNoContent, send(t, sb, "PUT", "other-apps", `{"share": 1}`).Code)
	assert.Contains(t, send(t, sb, "PUT", "other-apps", `{"share": 2}`).Body.String(), "use 0 to 1")
}

func TestSandboxItselfServesNoControlRoutes(t *testing.T) {
	sb, _ := start(t)
	w := httptest.NewRecorder()
	sb.ServeHTTP(w, httptest.NewRequestWithContext(t.Context(), http.MethodGet, "/sandbox/clock", nil))
	assert.Equal(t, http.StatusNotFound, w.Code)
}
