package proof_test

import (
	"encoding/json"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/internal/testkit/calls"
	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func TestReplyWithoutItsProofSaysWhatWasMissingAndWhatCame(t *testing.T) {
	vendor, clients := playing(t)
	for _, c := range [][3]string{
		{"Zoom.Commerce.Orders.List", `{"page_count":0,"message":"timeout"}`, `timeout`},
		{"Zoom.Commerce.Orders.Create", `{"status":"submitted","id":"R"}`, `no order_reference_id or order_number: it has "status", "id"`},
		{"Zoom.Commerce.Orders.Create", `{"order_reference_id":"","errors":[{"error_description":"Why."}]}`, `it says: Why.`},
		{"Zoom.Commerce.Orders.Create", `{"order_reference_id":"R","code":5632}`, `outcome unknown`},
		{"Zoom.Billing.SubAccounts.Disassociate", `{"code":200,"message":"Only for paid accounts."}`, `Only for paid accounts.`},
		{"Zoho.Storage.List", `{}`, `no status.code: it is empty`},
		{"Zoom.Billing.SubAccounts.Create", `{"id":"request-7","message":"Try later."}`, `Try later.`},
	} {
		vendor.play([]byte(c[1]))
		call := calls.Named(c[0])
		_, err := call.Do(t.Context(), clients)
		assert.ErrorIs(t, err, api.ErrBadResponse, c[1])
		assert.ErrorContains(t, err, c[2])
		assert.Equal(t, call.Operation.Write, scripted.IsUnknown(err), c[1])
	}
}

func TestEchoOfTheRequestIsASuccess(t *testing.T) {
	vendor, clients := playing(t)
	for _, call := range calls.All() {
		if call.Body != nil && len(call.Reply.Body) == 0 {
			vendor.play(call.Body)
			assert.NoError(t, scripted.ErrOf(call.Do(t.Context(), clients)), "an echo of the request")
		}
	}
	vendor.play([]byte(`{"status":"submitted"}`))
	assert.NoError(t, scripted.ErrOf(calls.Named("Zoom.Commerce.Orders.List").WithParams(calls.Params{"status": "submitted"}).Do(t.Context(), clients)))
}

func TestCallerCanTellThatAListHasReachedItsCap(t *testing.T) {
	vendor, clients := playing(t)
	for name, c := range map[string]struct {
		cap        int
		item, body string
	}{
		"Files.List":     {10, `{"document_name":"a"}`, `[ITEMS]`},
		"Catalog.Search": {60, `{"offer_id":"a"}`, `{"offers":[ITEMS]}`},
		"Campaigns.List": {100, `{"campaign_name":"a"}`, `{"campaigns":[ITEMS]}`},
	} {
		var capped bool
		for _, n := range []int{c.cap, c.cap - 1} {
			vendor.play([]byte(strings.Replace(c.body, "ITEMS", strings.Repeat(c.item+",", n-1)+c.item, 1)))
			require.NoError(t, scripted.ErrOf(calls.Named("Zoom.Commerce."+name).WithOptions(api.CaptureCapped(&capped)).Do(t.Context(), clients)))
			assert.Equal(t, n == c.cap, capped, "%s with %d", name, n)
		}
	}
}

func TestSeveralPlansUnderOneKeyAreAllKept(t *testing.T) {
	const two = `[{"type":"a","hosts":2},{"type":"b","hosts":3}]`
	usage := scripted.ResultOf[billing.PlanUsage](t, "Zoom.Billing.Plans.Usage", `{"plan_zoom_rooms":`+two+`}`)
	plans := scripted.ResultOf[billing.Plans](t, "Zoom.Billing.Plans.Get", `{"plan_phone":{"plan_base":[{"type":"c","hosts":4},{"type":"d","hosts":5}]}}`)
	stored, err := json.Marshal(plans)
	require.NoError(t, err)
	var restored billing.Plans
	require.NoError(t, json.Unmarshal(stored, &restored))
	assert.Equal(t, *plans, restored)

	holdings, err := zoom.Holdings(usage, plans)
	require.NoError(t, err)
	var got []string
	for _, h := range holdings {
		got = append(got, h.Key+" "+h.Type+" "+h.Bought.String())
	}
	assert.Equal(t, []string{"plan_zoom_rooms a 2", "plan_zoom_rooms b 3", "plan_phone.plan_base c 4", "plan_phone.plan_base d 5"}, got)
}

func TestFractionalQuantityIsKeptExactly(t *testing.T) {
	const body = `{"invoice_number":"I","invoice_items":[{"quantity":2.5},{"quantity":3.0}]}`
	lines := scripted.ResultOf[billing.Invoice](t, "Zoom.Billing.Invoices.Get", body).Items
	assert.Equal(t, "2.5", lines[0].FractionalQuantity.String())
	assert.Zero(t, lines[0].Quantity)
	assert.Equal(t, billing.InvoiceItem{Quantity: 3}, lines[1])
	assert.Equal(t, "2.5", scripted.ResultOf[commerce.Invoice](t, "Zoom.Commerce.Invoices.Get", body).Items[0].FractionalQuantity.String())
}

func TestNumbersDoNotDependOnShopspringsGlobals(t *testing.T) {
	decimal.TrimTrailingZeros, decimal.UseScientificNotation = false, true
	defer func() { decimal.TrimTrailingZeros, decimal.UseScientificNotation = true, false }()
	usage := scripted.ResultOf[billing.PlanUsage](t, "Zoom.Billing.Plans.Usage",
		`{"plan_base":{"hosts":1.2E3,"usage":12.0},"plan_recording":{"type":"r","plan_storage":"100 GB"}}`)
	assert.Equal(t, []int{1200, 12}, []int{*usage.Base.Hosts, *usage.Base.Used})
	holdings, err := zoom.Holdings(usage, nil)
	require.NoError(t, err)
	assert.Equal(t, "100", holdings[1].Bought.String())
}

func TestZoomsReasonIsNotLost(t *testing.T) {
	for _, c := range []struct {
		status     int
		body, says string
	}{
		{300, `{"code":300,"message":"The host count is too low."}`, "The host count is too low. (HTTP 300, code 300)"},
		{400, `{"code":300,"message":"Bad input.","errors":[{"field":"hosts","error_message":"The term has ended."}]}`, "Bad input.; hosts: The term has ended."},
		{400, `{"code":300,"errors":["The term has ended."]}`, "The term has ended."},
		{400, `{"code":9001,"message":"User "x" does not exist"}`, `User "x" does not exist (HTTP 400, code 9001)`},
		{400, `{"message":"User "x" does not exist", "code":9001}`, `User "x" does not exist (HTTP 400, code 9001)`},
	} {
		err := scripted.Remove(t.Context(), (&scripted.Vendor{API: scripted.Reply(c.status, c.body)}).Zoom(t))
		assert.ErrorContains(t, err, c.says)
		assert.ErrorIs(t, err, api.ErrInvalid)
		assert.False(t, scripted.IsUnknown(err), c.body)
	}
}

func TestRateLimitNamesTheLimitThatWasMet(t *testing.T) {
	for retryAfter, c := range map[string]struct {
		says string
		wait time.Duration
	}{
		"2000-01-01T00:02:30Z": {"1 in 3 minutes", 150 * time.Second},
		"":                     {"1 in 3 minutes, or else the account's daily limit", 24 * time.Hour},
		"2000-01-02T00:00:00Z": {"daily limit", 24 * time.Hour},
	} {
		scripted.Bubble(t, retryAfter, func(t *testing.T) {
			v := &scripted.Vendor{API: scripted.Reply(429, "", "X-RateLimit-Type", "Daily-limit", "Retry-After", retryAfter)}
			err := scripted.Refusal(t, scripted.ErrOf(calls.Named("Zoom.Billing.InvoiceReports.Create").Do(t.Context(), v.Clients(t))))
			assert.Contains(t, err.Advice, c.says)
			assert.Equal(t, c.wait, time.Until(err.RetryAt))
		})
	}
}
