package control

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func start(t *testing.T) (*sandbox.Sandbox, *zoom.Client) {
	t.Helper()
	sb := sandbox.New()
	t.Cleanup(sb.Close)
	zc, err := zoom.New(zoom.ServerToServer(sb.ZoomCredentials()), sb.ZoomOptions()...)
	require.NoError(t, err)
	return sb, zc
}

func send(t *testing.T, sb *sandbox.Sandbox, method, path, body string) *httptest.ResponseRecorder {
	t.Helper()
	w := httptest.NewRecorder()
	Handler(sb).ServeHTTP(w, httptest.NewRequestWithContext(t.Context(), method, "/sandbox/"+path, strings.NewReader(body)))
	return w
}

func TestFaultStrikesUntilItIsCleared(t *testing.T) {
	sb, zc := start(t)
	id := sb.Customers()[0].SubAccountID
	w := send(t, sb, "POST", "faults", `{"kind": "refuse", "operation": "getPlans", "code": "2100", "times": -1}`)
	require.Equal(t, http.StatusNoContent, w.Code, w.Body)
	_, err := zc.Billing.Plans.Get(t.Context(), id)
	assert.ErrorIs(t, err, billing.ErrGetPlansSelfPaid)

	send(t, sb, "DELETE", "faults", "")
	_, err = zc.Billing.Plans.Get(t.Context(), id)
	assert.NoError(t, err)
}

func TestDecisionReachesTheSandboxAndTheWriteIsInTheLedger(t *testing.T) {
	synctest.Test(t, failAnAccount) // which is in progress for only two seconds
}

func failAnAccount(t *testing.T) {
	sb, zc := start(t)
	receipt, err := zc.Commerce.Accounts.Create(t.Context(), commerce.AccountRequest{
		AccountName: "Quay Optics", Website: "www.quay.example", EmployeeCount: commerce.EmployeeCountUpTo50, Currency: "EUR",
		BillingAddress: commerce.Address{Line1: "Kai 1", City: "Hamburg", State: "HH", PostalCode: "20457", Country: "DE"},
		Contacts: []commerce.Contact{
			{FirstName: "Help", LastName: "Desk", JobTitle: "IT", CompanyEmail: "it@quay.example", BusinessPhone: "+14085550123"},
		},
	})
	require.NoError(t, err)
	reference := receipt.CreateReferenceID

	w := send(t, sb, "POST", "decisions", `{"reference": "`+reference+`", "decision": "fail", "reason": "screening"}`)
	require.Equal(t, http.StatusNoContent, w.Code, w.Body)
	_, err = zc.Commerce.Accounts.Wait(t.Context(), reference)
	assert.ErrorIs(t, err, api.ErrRejected)
	assert.Contains(t, send(t, sb, "GET", "ledger", "").Body.String(), `"operation":"createAccount"`)
}

func TestLagIsSetWholeOrNotAtAll(t *testing.T) {
	sb, _ := start(t)
	assert.JSONEq(t, `{"lists": "0s", "writes": "0s"}`, send(t, sb, "GET", "lag", "").Body.String())
	assert.JSONEq(t, `{"lists": "1m30s", "writes": "5s"}`, send(t, sb, "PUT", "lag", `{"lists": "90s", "writes": "5s"}`).Body.String())

	w := send(t, sb, "PUT", "lag", `{"lists": "1s", "writes": "-5s"}`)
	assert.Equal(t, http.StatusBadRequest, w.Code)
	assert.Contains(t, w.Body.String(), "the lag of writes is")
	assert.Equal(t, sandbox.Lag{Lists: 90 * time.Second, Writes: 5 * time.Second}, sb.Lag())

	send(t, sb, "PUT", "lag", `{}`)
	assert.Zero(t, sb.Lag())
}

func TestLateWriteReachesTheLedgerWhenTheClockIsAdvanced(t *testing.T) {
	sb, zc := start(t)
	send(t, sb, "PUT", "lag", `{"writes": "30m"}`)
	send(t, sb, "POST", "faults", `{"kind": "drop_then_apply", "operation": "updateBasePlan"}`)
	oneMore := billing.BasePlanUpdate{Type: "business_yearly", IncreasingHosts: new(1)}
	require.ErrorIs(t, zc.Billing.Plans.UpdateBase(t.Context(), sb.Customers()[0].SubAccountID, oneMore), api.ErrOutcomeUnknown)
	assert.NotContains(t, send(t, sb, "GET", "ledger", "").Body.String(), "updateBasePlan")

	send(t, sb, "POST", "clock/advance", `{"duration": "30m"}`)
	assert.Contains(t, send(t, sb, "GET", "ledger", "").Body.String(), "updateBasePlan")
}

func TestMistakeIsRefusedWithItsCause(t *testing.T) {
	sb, _ := start(t)
	for _, c := range []struct {
		path, body string
		status     int
		want       string
	}{
		{"clock/advance", `{"duration": "-1h"}`, 400, "the duration is"},
		{"clock/advance", `{"days": 1}`, 400, "unknown field"},
		{"decisions", `{"decision": "maybe"}`, 400, "use approve, return or fail"},
		{"decisions", `{"decision": "approve", "reference": "none"}`, 409, "cannot decide"},
		{"faults", `{"kind": "fire"}`, 400, "apply_then_drop"},
		{"faults", `{"kind": "drop", "operation": "getSubscription"}`, 400, "name one as the api"},
		{"faults", `{"kind": "drop", "operation": "nothing"}`, 400, "there is no operation"},
		{"faults", `{"kind": "refuse", "operation": "getPlans", "code": "1"}`, 400, "has no code"},
		{"faults", `{"kind": "refuse", "code": "1"}`, 400, "needs an operation"},
	} {
		w := send(t, sb, "POST", c.path, c.body)
		assert.Equal(t, c.status, w.Code, c.body)
		assert.Contains(t, w.Body.String(), c.want)
	}
}
