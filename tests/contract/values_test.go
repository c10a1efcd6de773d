package contract_test

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/internal/testkit/calls"
	"github.com/partnerbill/partnerbill/internal/testkit/jsontree"
	"github.com/partnerbill/partnerbill/internal/testkit/spec"
	"github.com/partnerbill/partnerbill/wire"
)

func TestEveryFieldAndParameterOfEveryOperationPassesUnchanged(t *testing.T) {
	t.Parallel()
	for _, truth := range []bool{false, true} {
		for _, call := range calls.All() {
			t.Run(fmt.Sprintf("%s with every boolean %t", call.Name, truth), func(t *testing.T) {
				call := filled(t, call, truth)

				assert.Empty(t, losses(t, serve(t, call.Reply), call))
			})
		}
	}
}

// filled returns call with a value in every parameter, and in every field of its request and its reply.
func filled(t *testing.T, call calls.Call, truth bool) calls.Call {
	t.Helper()
	for _, p := range spec.Parameters(call.Operation) {
		if !call.Sets(p.Name) {
			call = call.WithParams(calls.Params{p.Name: spec.Sample(p.Schema.Value, truth)})
		}
	}
	if body := spec.JSONBody(call.Operation); body != nil {
		call.Body = encode(t, spec.Sample(body.Schema.Value, truth))
	}
	if call.Reply.ContentType == jsonType {
		reply := spec.Route(call.Operation).Operation.Responses.Status(call.Reply.Status).Value
		call.Reply.Body = encode(t, spec.Sample(reply.Content[jsonType].Schema.Value, truth))
	}
	return call
}

func jsonReply(body string) calls.Reply {
	return calls.Reply{Status: http.StatusOK, ContentType: jsonType, Body: []byte(body)}
}

func TestLargeAmountKeepsItsCentsInBothDirections(t *testing.T) {
	r := serve(t, jsonReply(`{"deal_reg_number": "D-1", "estimated_mrr": 1234567.89}`))

	deal, err := r.Zoom.Commerce.Deals.Get(t.Context(), "DL-1")
	require.NoError(t, err)
	assert.Equal(t, wire.MustDecimal("1234567.89"), deal.EstimatedMRR)

	r = serve(t, calls.Reply{Status: http.StatusOK})
	require.NoError(t, r.Zoom.Commerce.Deals.Update(t.Context(), "DL-1", commerce.DealUpdate{EstimatedMRR: deal.EstimatedMRR}))
	assert.Contains(t, string(r.lastExchange(t).RequestBody), `"estimated_mrr":1234567.89`)
}

func TestAutoRenewFalseIsSentAndUnsetIsNot(t *testing.T) {
	create := calls.Named("Zoom.Commerce.Orders.Create")
	r := serve(t, create.Reply)
	var order commerce.OrderRequest
	require.NoError(t, jsontree.Decode(create.Body, &order))
	sentWith := func(autoRenew *bool) string {
		order.CreateSubscriptions[0].AutoRenew = autoRenew
		_, err := r.Zoom.Commerce.Orders.Create(t.Context(), order)
		require.NoError(t, err)
		return string(r.lastExchange(t).RequestBody)
	}

	assert.Contains(t, sentWith(new(false)), `"auto_renew":false`)
	assert.NotContains(t, sentWith(nil), "auto_renew")
}

func TestNineteenDigitIDKeepsEveryDigitInBothDirections(t *testing.T) {
	const id int64 = 9007199254740993123
	r := serve(t, jsonReply(`{"status": {"code": 200}, "data": {"zuid": 9007199254740993123}}`))

	user, err := r.Zoho.Storage.Get(t.Context(), id-1, id)

	require.NoError(t, err)
	assert.Equal(t, id, user.UserID)
	assert.Equal(t, "/api/organization/9007199254740993122/storage/9007199254740993123", r.lastExchange(t).Request.URL.Path)
}
