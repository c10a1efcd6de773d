package proof_test

import (
	"cmp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
	"github.com/partnerbill/partnerbill/wrappers/internal/proof"
)

// judge returns why a reply to one operation is no success, or "".
type judge func(t *testing.T, reply string) string

func typed[Reply any](op *wire.Operation) judge {
	return func(t *testing.T, reply string) string {
		check := proof.New(&wire.Request{Operation: op})
		require.NoError(t, decode.Visit(reply, new(Reply), check))
		verdict := check.Verdict()
		return cmp.Or(verdict.Failure, verdict.Missing)
	}
}

func untyped(op *wire.Operation) judge {
	return func(_ *testing.T, reply string) string { return proof.Untyped(&wire.Request{Operation: op}, reply) }
}

var (
	orders        = typed[commerce.OrderPage](commerce.OpListOrders)
	order         = typed[commerce.Order](commerce.OpGetOrder)
	receipt       = typed[commerce.OrderReceipt](commerce.OpCreateOrder)
	subscriptions = typed[commerce.SubscriptionPage](commerce.OpListSubscriptions)
	validation    = typed[commerce.ValidationResult](commerce.OpValidateOffers)
	addon         = typed[billing.AddonReceipt](billing.OpAddAddon)
	usage         = typed[billing.PlanUsage](billing.OpGetPlanUsage)
	subAccount    = typed[billing.SubAccountReceipt](billing.OpCreateSubAccount)
	storage       = typed[zohomail.StoragePageReply](zohomail.OpListStorage)
	noBody        = untyped(billing.OpUpdateBasePlan)
	removal       = untyped(billing.OpDisassociateSubAccount)
)

func TestReplyThatIsNoSuccessIsToldWhy(t *testing.T) {
	for _, c := range []struct {
		judge
		reply, says string
	}{
		{orders, `{"page_count":1,"orders":[{"po_number":"P"}]}`, `no order_list, but has a list in "orders"`},
		{orders, `{"page_count":0,"a":{"b":{"c":[1]}}}`, `has a list in "a"`},
		{orders, `{"page_count":1}`, `no order_list, although page_count is 1`},
		{orders, `{"page_count":1,"order_list":[{}]}`, `an item of order_list has none of the expected fields`},
		{subscriptions, `{"subscription_list":[],"nextPageToken":"b"}`, `no next_page_token, but has "nextPageToken"`},
		{addon, `{"plan_webinar":[]}`, `no plan_*`},
		{noBody, `{"status":false,"errorCode":401}`, `status is false`},
		{noBody, `{"status":"pending"}`, `status is "pending"`},
		{noBody, `{"a":[{"lastError":true}]}`, `lastError is true`},
		{noBody, `{"result":{"text":"denied"}}`, `result is {`},
		{orders, `{"page_count":0,"order_list":[],"upstream_error":"timeout"}`, `upstream_error is "timeout"`},
		{orders, `{"page_count":0,"order_list":[],"meta":{"failureReason":"timeout"}}`, `failureReason is "timeout"`},
		{orders, `{"page_count":1,"order_list":[{"po_number":"P"}],"partial_failure":true}`, `partial_failure is true`},
		{orders, `{"page_count":0,"order_list":[],"meta":{"status":503}}`, `status is 503`},
		{receipt, `{"order_reference_id":"R","failed":true}`, `failed is true`},
		{noBody, `{"state":"Failed"}`, `state is "Failed"`},
		{noBody, `{"type":"error","title":"Not allowed"}`, `type is "error"`},
		{noBody, `["rejected"]`, `"rejected"`},
		{noBody, `{"success":0}`, `success is 0`},
		{storage, `{"status":{"code":200},"data":{"zuid":1}}`, `no data.userList`},
		{noBody, `{"title":"Bad Gateway"}`, `title is "Bad Gateway"`},
		{noBody, `{"problem":"No seats."}`, `problem is "No seats."`},
		{addon, `{"plan_error":{"text":"No seats."}}`, `plan_error is`},
		{receipt, `{"order_reference_id":"R","result_code":"PAYMENT_FAILED"}`, `PAYMENT_FAILED`},
		{orders, `{"page_count":0,"order_list":[],"status_code":"BUSY"}`, `BUSY`},
		{subscriptions, `{"subscription_list":[],"next":"b"}`, `but has "next"`},
		{receipt, `{"order_reference_id":"R","Error-Message":"No."}`, `Error-Message is "No."`},
		{receipt, `{"order_reference_id":"R","status_code":300}`, `status_code is 300`},
		{receipt, `{"order_reference_id":"R","result":400}`, `result is 400`},
	} {
		assert.Contains(t, c.judge(t, c.reply), c.says, c.reply)
	}
}

func TestReplyThatIsMerelyNewIsASuccess(t *testing.T) {
	for _, c := range []struct {
		judge
		reply string
	}{
		{orders, `{}`},
		{orders, `{"page_count":0,"order_list":null,"page_size":30,"labels":[]}`},
		{receipt, `{"order_number":"O-1","payment_status":"failed","promo_code":"X","message":"Queued."}`},
		{orders, `{"page_count":0,"order_list":[],"failed_count":3,"result_count":0,"meta":{"currency_code":"USD","errors":[]}}`},
		{orders, `{"page_count":0,"order_list":[],"filter":{"status":"failed","code":"EU"}}`},
		{order, `{"header":{"status":"failed"},"failure_reason":"Credit hold."}`},
		{noBody, `{"code":200,"message":"Success"}`},
		{validation, `{"validation_response":{"is_valid":false}}`},
		{usage, `{"plan_holo":{"hosts":1}}`},
		{noBody, `{"status":"OK","message":"The plan was updated.","default_term":12}`},
		{removal, `{"code":200,"result":{"success":true},"errors":[]}`},
		{storage, `{"status":{"code":200,"description":"success"},"data":{}}`},
		{order, `{"header":{"status":"completed"},"status_code":"ACTIVE"}`},
		{subscriptions, `{"subscription_list":[{"subscription_number":"S"}],"next_billing_date":"2026-01-01"}`},
		{subAccount, `{"id":"sub-1","owner_id":"user-1","message":"Created."}`},
		{receipt, `{"order_reference_id":"R","exception_approved":true,"error_policy":"strict","faulty_units":2}`},
		{receipt, `{"order_reference_id":"R","status_code":299,"result":399}`},
		{orders, `{"page_count":1,"order_list":[{"po_number":"P"}],"is_default":true,"tax_exception":true}`},
	} {
		assert.Empty(t, c.judge(t, c.reply), c.reply)
	}
}
