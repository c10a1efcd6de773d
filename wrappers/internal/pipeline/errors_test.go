package pipeline_test

import (
	"cmp"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

func TestEveryShapeOfZoomErrorIsReadOnEveryKindOfCall(t *testing.T) {
	for shape, c := range map[string]struct{ body, code, message string }{
		"usual":          {`{"code": 77, "message": "No."}`, "77", "No."},
		"quoted code":    {`{"code": "77", "message": "No."}`, "77", "No."},
		"error_message":  {`{"error_code": 77, "error_message": "No."}`, "77", "No."},
		"message alone":  {`{"error_message": "No."}`, "", "No."},
		"gateway's JSON": {`{"error": "No."}`, "", "No."},
		"status error":   {`{"status": "error", "message": "No."}`, "", "No."},
		"odd field":      {`{"errors": 5, "code": 77, "message": "No."}`, "77", "No."},
		"odd message":    {`{"message": {"en": "No."}, "code": 77}`, "77", ""},
		"odd code":       {`{"code": [7, 7]}`, "", ""},
		"nested":         {`{"error": {"text": "No."}}`, "", ""},
		"XML":            {"<?xml version=\"1.0\"?>\n<result><code> 77 </code><message>No.</message></result>", "77", "No."},
		"HTML":           {`<!DOCTYPE html><html><body><h1>Bad Gateway</h1><hr></body></html>`, "", ""},
		"cut short":      {`{"code": 77, "mess`, "77", ""},
	} {
		for status, class := range map[int]error{
			200: api.ErrBadResponse, 201: api.ErrBadResponse, 400: api.ErrInvalid, 401: api.ErrUnauthorized, 403: api.ErrForbidden,
			404: api.ErrNotFound, 409: api.ErrConflict, 429: api.ErrRateLimited, 502: api.ErrServer,
		} {
			for kind, call := range map[string]scripted.ZoomCall{"read": scripted.Read, "download": scripted.Download, "write": scripted.Write, "write without a result": scripted.Remove} {
				scripted.Bubble(t, fmt.Sprint(shape, "/", status, "/", kind), func(t *testing.T) {
					v := &scripted.Vendor{API: scripted.Reply(status, c.body, "X-Zm-Trackingid", "T-1")}
					err := scripted.Refusal(t, call(t.Context(), v.Zoom(t)))
					assert.ErrorIs(t, err, class)
					assert.Equal(t, api.Error{
						Vendor: "zoom", Operation: err.Operation, StatusCode: status, Code: c.code, Message: cmp.Or(c.message, err.Message),
						TrackingID: "T-1", Body: c.body, RetryAt: err.RetryAt, Causes: err.Causes,
					}, *err)
					assert.Equal(t, strings.HasPrefix(kind, "write") && status/100 != 4, scripted.IsUnknown(err))
				})
			}
		}
	}
}

func TestEmptyBodyIsASuccessOnlyWhereNoResultIsDue(t *testing.T) {
	for _, status := range []int{200, 204} {
		client := (&scripted.Vendor{API: scripted.Reply(status, "")}).Zoom(t, scripted.Unpaced)
		assert.NoError(t, scripted.Remove(t.Context(), client))
		assert.ErrorIs(t, scripted.Read(t.Context(), client), api.ErrBadResponse)
		assert.ErrorIs(t, scripted.Download(t.Context(), client), api.ErrBadResponse)
		assert.ErrorIs(t, scripted.Write(t.Context(), client), api.ErrOutcomeUnknown)
	}
	assert.EqualError(t, scripted.Remove(t.Context(), (&scripted.Vendor{API: scripted.Reply(404, "")}).Zoom(t)), "zoom: disassociateSubAccount: not found (HTTP 404)")
}

func TestCodeZeroIsNoError(t *testing.T) {
	v := &scripted.Vendor{API: scripted.InTurn(scripted.OK(`{"code": 0, "message": "success"}`), scripted.OK(`{"code": 0, "header": {"status": "draft"}}`))}
	client := v.Zoom(t, scripted.Unpaced)
	assert.NoError(t, scripted.Remove(t.Context(), client))
	assert.NoError(t, scripted.Read(t.Context(), client))
	assert.Equal(t, "application/json", v.Calls[1].Header.Get("Accept"), "without it, Zoom answers in XML")
}

func TestBasePlanCodes200And300AreRefusalsUnderAnyStatus(t *testing.T) {
	for code, sentinel := range map[int]error{200: billing.ErrUpdateBasePlanNotEligible, 300: billing.ErrUpdateBasePlanPlanMismatch} {
		for _, status := range []int{code, 400} {
			v := &scripted.Vendor{API: scripted.Reply(status, fmt.Sprintf(`{"code": %d, "message": "One of many causes."}`, code), "Location", "/elsewhere")}
			err := scripted.BuyHosts(t.Context(), v.Zoom(t))
			assert.ErrorIs(t, err, sentinel)
			assert.ErrorContains(t, err, "One of many causes.")
			assert.False(t, scripted.IsUnknown(err))
			assert.Len(t, v.Calls, 1)
		}
	}
}

func TestCodeMeansWhatItsOperationSays(t *testing.T) {
	client := (&scripted.Vendor{API: scripted.InTurn(scripted.Reply(400, `{"code": 6200}`), scripted.Reply(400, `{"code": 200}`), scripted.Reply(400, `{"code": 5000}`))}).Zoom(t, scripted.Unpaced)
	_, err := client.Commerce.Quotes.List(t.Context(), commerce.ListQuotesParams{})
	assert.ErrorIs(t, err, commerce.ErrListQuotesBadType)
	assert.NotErrorIs(t, err, commerce.ErrFulfillQuoteNoPONumber)
	assert.ErrorContains(t, err, commerce.ErrListQuotesBadType.Meaning)

	_, err = client.Billing.Plans.Usage(t.Context(), "A-1")
	assert.ErrorIs(t, err, billing.ErrGetPlanUsageUnpaidAccount)
	assert.ErrorIs(t, err, api.ErrConflict)
	assert.NotErrorIs(t, err, api.ErrInvalid)

	_, err = client.Commerce.Accounts.List(t.Context(), commerce.ListAccountsParams{AccountName: "R&D"})
	assert.ErrorIs(t, err, commerce.ErrListAccountsBadNameFilter)
}

func TestFieldErrorsAreListed(t *testing.T) {
	v := &scripted.Vendor{API: scripted.Reply(400, `{"code": 300, "message": "Validation\nfailed.", "errors": [{"field": "hosts", "message": "Too few."}]}`, "x-zm-trackingid", "T-1")}
	err := scripted.Refusal(t, scripted.BuyHosts(t.Context(), v.Zoom(t)))
	assert.Equal(t, []api.FieldError{{Field: "hosts", Message: "Too few."}}, err.Fields)
	assert.EqualError(t, err, "zoom: updateBasePlan: Validation failed.; hosts: Too few. (HTTP 400, code 300, tracking id T-1)")
}

func TestMissingScopeIsForbiddenAndCostsNoToken(t *testing.T) {
	v := &scripted.Vendor{API: scripted.Reply(400, `{"code": 4711, "message": "Invalid access token, does not contain scopes"}`)}
	err := scripted.Read(t.Context(), v.Zoom(t))
	assert.ErrorIs(t, err, api.ErrMissingScope)
	assert.ErrorIs(t, err, api.ErrForbidden)
	assert.ErrorContains(t, err, commerce.OpGetOrder.Scopes[0])
	assert.Len(t, v.Grants, 1)

	v = &scripted.Vendor{API: scripted.Reply(401, `[2, {"errorCode": "INVALID_OAUTHSCOPE"}]`)}
	err = scripted.ReadZoho(t.Context(), v.Zoho(t))
	assert.ErrorIs(t, err, api.ErrMissingScope)
	assert.ErrorIs(t, err, zohomail.ErrGetSubscriptionMissingScope)
	assert.ErrorContains(t, err, zohomail.OpGetSubscription.Scopes[0])
	assert.Len(t, v.Grants, 1)

	err = scripted.Read(t.Context(), (&scripted.Vendor{API: scripted.Reply(403, `{"message": "Not your customer."}`)}).Zoom(t))
	assert.ErrorIs(t, err, api.ErrForbidden)
	assert.NotErrorIs(t, err, api.ErrMissingScope)
}

func TestEveryShapeOfZohoErrorIsRead(t *testing.T) {
	const throttled = `{"data": {"errorCode": "URL_ROLLING_THROTTLES_LIMIT_EXCEEDED"}}`
	for i, c := range []struct {
		status int
		body   string
		class  error
		says   string
	}{
		{401, `{"status": {"code": 401, "description": "Invalid Input", "moreInfo": "Why."}}`, api.ErrUnauthorized, "Invalid Input: Why."},
		{401, `{"status": {"code": 401}, "data": {"errorCode": "INVALID_OAUTHTOKEN"}}`, zohomail.ErrGetSubscriptionBadToken, "another region than EU"},
		{400, `{"status": {"code": 400}, "data": {"errorCode": "INVALID_TICKET"}}`, api.ErrUnauthorized, "INVALID_TICKET"},
		{200, throttled, api.ErrRateLimited, "lower the client's rate"},
		{400, throttled, api.ErrRateLimited, "retry at"},
		{500, throttled, api.ErrRateLimited, "retry at"},
		{200, `{"status": {"code": 404}, "data": {"subscriptionType": 1}}`, api.ErrNotFound, "code 404"},
		{200, `{"status": {"code": "500", "description": "Oops"}}`, api.ErrServer, "Oops"},
		{200, `{"data": "odd", "status": {"code": 403}}`, api.ErrForbidden, "code 403"},
		{200, `{"status": {"code": 200}}`, api.ErrBadResponse, "no data"},
		{200, `{"status": "failure"}`, api.ErrBadResponse, "status"},
		{200, `<html>Sign in</html>`, api.ErrBadResponse, "not a JSON object"},
		{503, ``, api.ErrServer, "HTTP 503"},
	} {
		scripted.Bubble(t, fmt.Sprint(i), func(t *testing.T) {
			subscription, err := (&scripted.Vendor{API: scripted.Reply(c.status, c.body)}).Zoho(t).Subscriptions.Get(t.Context(), 7)
			assert.Nil(t, subscription)
			assert.ErrorIs(t, err, c.class)
			assert.ErrorContains(t, err, c.says)
		})
	}
}

func TestReadingAFailedOrderIsNoError(t *testing.T) {
	v := &scripted.Vendor{API: scripted.OK(`{"header": {"status": "failed"}, "errors": [{"error_code": "1", "error_description": "No."}], "new": 1}`)}
	order, err := v.Zoom(t).Commerce.Orders.Get(t.Context(), "O-1")
	require.NoError(t, err)
	assert.Equal(t, "No.", order.Errors[0].Description)
}

func TestCapturedReplyIsTheLastOneSuccessOrNot(t *testing.T) {
	scripted.Bubble(t, "retried", func(t *testing.T) {
		v := &scripted.Vendor{API: scripted.InTurn(scripted.Reply(500, "first"), scripted.Reply(404, "last", "X-New", "1"))}
		var got api.Response
		require.Error(t, scripted.ErrOf(v.Zoom(t).Commerce.Orders.Get(t.Context(), "O-1", api.CaptureResponse(&got))))
		assert.Equal(t, "404 1 last", fmt.Sprintf("%d %s %s", got.StatusCode, got.Header.Get("X-New"), got.Body))
	})
}
