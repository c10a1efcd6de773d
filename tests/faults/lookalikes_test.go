package faults

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/partnerbill/partnerbill/tests/internal/calls"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

func TestErrorThatLooksLikeASuccessIsAnError(t *testing.T) {
	vendor, clients := scripted(t)
	for _, c := range [][3]string{
		{"Zoom.Billing.Plans.UpdateBase", `{"title":"Bad Gateway"}`, `title is "Bad Gateway"`},
		{"Zoom.Billing.Plans.UpdateBase", `{"problem":"No seats."}`, `problem is "No seats."`},
		{"Zoom.Billing.Plans.AddAddon", `{"plan_error":{"text":"No seats."}}`, `plan_error is`},
		{"Zoom.Billing.SubAccounts.Create", `{"id":"request-7","message":"Try later."}`, `Try later.`},
		{"Zoom.Commerce.Orders.Create", `{"order_reference_id":"R","result_code":"PAYMENT_FAILED"}`, `PAYMENT_FAILED`},
		{"Zoom.Commerce.Orders.List", `{"page_count":0,"order_list":[],"status_code":"BUSY"}`, `BUSY`},
		{"Zoom.Commerce.Subscriptions.List", `{"subscription_list":[],"next":"b"}`, `but has "next"`},
	} {
		vendor.play([]byte(c[1]))
		call := calls.Named(c[0])
		_, err := call.Do(t.Context(), clients)
		assert.ErrorIs(t, err, api.ErrBadResponse, c[1])
		assert.ErrorContains(t, err, c[2])
		assert.Equal(t, call.Operation.Write, isUnknown(err), c[1])
	}
}

func TestSuccessThatLooksLikeAnErrorIsASuccess(t *testing.T) {
	vendor, clients := scripted(t)
	for _, c := range [][2]string{
		{"Zoom.Commerce.Orders.Get", `{"header":{"status":"completed"},"status_code":"ACTIVE"}`},
		{"Zoom.Commerce.Subscriptions.List", `{"subscription_list":[{"subscription_number":"S"}],"next_billing_date":"2026-01-01"}`},
		{"Zoom.Billing.SubAccounts.Create", `{"id":"sub-1","owner_id":"user-1","message":"Created."}`},
	} {
		vendor.play([]byte(c[1]))
		assert.NoError(t, errOf(calls.Named(c[0]).Do(t.Context(), clients)), c[1])
	}
}
