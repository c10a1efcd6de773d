package faults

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
	"github.com/partnerbill/partnerbill/tests/internal/calls"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func TestReplyWithoutItsProofSaysWhatWasMissingAndWhatCame(t *testing.T) {
	vendor, clients := scripted(t)
	for _, c := range [][3]string{
		{"Zoom.Commerce.Orders.List", `{"page_count":1,"orders":[{"po_number":"P"}]}`, `no order_list, but has a list in "orders"`},
		{"Zoom.Commerce.Orders.List", `{"page_count":0,"a":{"b":{"c":[1]}}}`, `has a list in "a"`},
		{"Zoom.Commerce.Orders.List", `{"page_count":1}`, `no order_list, although page_count is 1`},
		{"Zoom.Commerce.Orders.List", `{"page_count":1,"order_list":[{}]}`, `an item of order_list has none of the expected fields`},
		{"Zoom.Commerce.Orders.List", `{"page_count":0,"message":"timeout"}`, `timeout`},
		{"Zoom.Commerce.Orders.Create", `{"status":"submitted","id":"R"}`, `no order_reference_id or order_number: it has "status", "id"`},
		{"Zoom.Commerce.Orders.Create", `{"order_reference_id":"","errors":[{"error_description":"Why."}]}`, `it says: Why.`},
		{"Zoom.Commerce.Orders.Create", `{"order_reference_id":"R","code":5632}`, `outcome unknown`},
		{"Zoom.Commerce.Subscriptions.List", `{"subscription_list":[],"nextPageToken":"b"}`, `no next_page_token, but has "nextPageToken"`},
		{"Zoom.Billing.Plans.AddAddon", `{"plan_webinar":[]}`, `no plan_*`},
		{"Zoom.Billing.Plans.UpdateBase", `{"status":false,"errorCode":401}`, `reports a failure: status is false`},
		{"Zoom.Billing.Plans.UpdateBase", `{"status":"pending"}`, `status is "pending"`},
		{"Zoom.Billing.Plans.UpdateBase", `{"a":[{"lastError":true}]}`, `lastError is true`},
		{"Zoom.Billing.Plans.UpdateBase", `{"result":{"text":"denied"}}`, `result is {`},
		{"Zoom.Commerce.Orders.List", `{"page_count":0,"order_list":[],"upstream_error":"timeout"}`, `upstream_error is "timeout"`},
		{"Zoom.Commerce.Orders.List", `{"page_count":0,"order_list":[],"meta":{"failureReason":"timeout"}}`, `failureReason is "timeout"`},
		{"Zoom.Commerce.Orders.List", `{"page_count":1,"order_list":[{"po_number":"P"}],"partial_failure":true}`, `partial_failure is true`},
		{"Zoom.Commerce.Orders.List", `{"page_count":0,"order_list":[],"meta":{"status":503}}`, `status is 503`},
		{"Zoom.Commerce.Orders.Create", `{"order_reference_id":"R","failed":true}`, `failed is true`},
		{"Zoom.Billing.Plans.UpdateBase", `{"state":"Failed"}`, `state is "Failed"`},
		{"Zoom.Billing.Plans.UpdateBase", `{"type":"error","title":"Not allowed"}`, `type is "error"`},
		{"Zoom.Billing.Plans.UpdateBase", `["rejected"]`, `"rejected"`},
		{"Zoom.Billing.Plans.UpdateBase", `{"success":0}`, `success is 0`},
		{"Zoom.Billing.SubAccounts.Disassociate", `{"code":200,"message":"Only for paid accounts."}`, `Only for paid accounts.`},
		{"Zoho.Storage.List", `{}`, `no status.code: it is empty`},
		{"Zoho.Storage.List", `{"status":{"code":200},"data":{"zuid":1}}`, `no data.userList`},
	} {
		vendor.play([]byte(c[1]))
		call := calls.Named(c[0])
		_, err := call.Do(t.Context(), clients)
		assert.ErrorIs(t, err, api.ErrBadResponse, c[1])
		assert.ErrorContains(t, err, c[2])
		assert.Equal(t, call.Operation.Write, isUnknown(err), c[1])
	}
}

func TestGoodCodesEndAt299AndBadStatusesBeginAt400(t *testing.T) {
	for member, isGood := range map[string]bool{
		`"status_code": 299`: true, `"status_code": 300`: false, `"result": 399`: true, `"result": 400`: false,
	} {
		v := &vendor{api: ok(`{"header": {"status": "completed"}, ` + member + `}`)}
		err := read(t.Context(), v.zoom(t))
		assert.Equal(t, isGood, err == nil, "%s: %v", member, err)
	}
}

func TestReplyThatIsMerelyNewIsASuccess(t *testing.T) {
	vendor, clients := scripted(t)
	for _, c := range [][2]string{
		{"Zoom.Commerce.Orders.List", `{}`},
		{"Zoom.Commerce.Orders.List", `{"page_count":0,"order_list":null,"page_size":30,"labels":[]}`},
		{"Zoom.Commerce.Orders.Create", `{"order_number":"O-1","payment_status":"failed","promo_code":"X","message":"Queued."}`},
		{"Zoom.Commerce.Orders.List", `{"page_count":0,"order_list":[],"failed_count":3,"result_count":0,"meta":{"currency_code":"USD","errors":[]}}`},
		{"Zoom.Commerce.Orders.List", `{"page_count":0,"order_list":[],"filter":{"status":"failed","code":"EU"}}`},
		{"Zoom.Commerce.Orders.Get", `{"header":{"status":"failed"},"failure_reason":"Credit hold."}`},
		{"Zoom.Billing.Plans.UpdateBase", `{"code":200,"message":"Success"}`},
		{"Zoom.Commerce.Catalog.Validate", `{"validation_response":{"is_valid":false}}`},
		{"Zoom.Billing.Plans.Usage", `{"plan_holo":{"hosts":1}}`},
		{"Zoom.Billing.Plans.UpdateBase", `{"status":"OK","message":"The plan was updated.","default_term":12}`},
		{"Zoom.Billing.SubAccounts.Disassociate", `{"code":200,"result":{"success":true},"errors":[]}`},
		{"Zoho.Storage.List", `{"status":{"code":200,"description":"success"},"data":{}}`},
	} {
		vendor.play([]byte(c[1]))
		assert.NoError(t, errOf(calls.Named(c[0]).Do(t.Context(), clients)), c[1])
	}
	for _, call := range calls.All() {
		if call.Body != nil && len(call.Reply.Body) == 0 {
			vendor.play(call.Body)
			assert.NoError(t, errOf(call.Do(t.Context(), clients)), "an echo of the request")
		}
	}
	vendor.play([]byte(`{"status":"submitted"}`))
	assert.NoError(t, errOf(calls.Named("Zoom.Commerce.Orders.List").WithParams(calls.Params{"status": "submitted"}).Do(t.Context(), clients)))
}

func TestCallerCanTellThatAListHasReachedItsCap(t *testing.T) {
	vendor, clients := scripted(t)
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
			require.NoError(t, errOf(calls.Named("Zoom.Commerce."+name).WithOptions(api.CaptureCapped(&capped)).Do(t.Context(), clients)))
			assert.Equal(t, n == c.cap, capped, "%s with %d", name, n)
		}
	}
}

func TestSeveralPlansUnderOneKeyAreAllKept(t *testing.T) {
	const two = `[{"type":"a","hosts":2},{"type":"b","hosts":3}]`
	usage := resultOf[billing.PlanUsage](t, "Zoom.Billing.Plans.Usage", `{"plan_zoom_rooms":`+two+`}`)
	plans := resultOf[billing.Plans](t, "Zoom.Billing.Plans.Get", `{"plan_phone":{"plan_base":[{"type":"c","hosts":4},{"type":"d","hosts":5}]}}`)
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
	lines := resultOf[billing.Invoice](t, "Zoom.Billing.Invoices.Get", body).Items
	assert.Equal(t, "2.5", lines[0].FractionalQuantity.String())
	assert.Zero(t, lines[0].Quantity)
	assert.Equal(t, billing.InvoiceItem{Quantity: 3}, lines[1])
	assert.Equal(t, "2.5", resultOf[commerce.Invoice](t, "Zoom.Commerce.Invoices.Get", body).Items[0].FractionalQuantity.String())
}

func TestNumbersDoNotDependOnShopspringsGlobals(t *testing.T) {
	decimal.TrimTrailingZeros, decimal.UseScientificNotation = false, true
	defer func() { decimal.TrimTrailingZeros, decimal.UseScientificNotation = true, false }()
	usage := resultOf[billing.PlanUsage](t, "Zoom.Billing.Plans.Usage",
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
		err := remove(t.Context(), (&vendor{api: reply(c.status, c.body)}).zoom(t))
		assert.ErrorContains(t, err, c.says)
		assert.ErrorIs(t, err, api.ErrInvalid)
		assert.False(t, isUnknown(err), c.body)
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
		bubble(t, retryAfter, func(t *testing.T) {
			v := &vendor{api: reply(429, "", "X-RateLimit-Type", "Daily-limit", "Retry-After", retryAfter)}
			err := refusal(t, errOf(calls.Named("Zoom.Billing.InvoiceReports.Create").Do(t.Context(), v.clients(t))))
			assert.Contains(t, err.Advice, c.says)
			assert.Equal(t, c.wait, time.Until(err.RetryAt))
		})
	}
}
