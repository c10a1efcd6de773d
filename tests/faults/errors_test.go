package faults

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

func isUnknown(err error) bool { return errors.Is(err, api.ErrOutcomeUnknown) }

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
			for kind, call := range map[string]zoomCall{"read": read, "download": download, "write": write, "write without a result": remove} {
				bubble(t, fmt.Sprint(shape, "/", status, "/", kind), func(t *testing.T) {
					v := &vendor{api: reply(status, c.body, "X-Zm-Trackingid", "T-1")}
					err := refusal(t, call(t.Context(), v.zoom(t)))
					assert.ErrorIs(t, err, class)
					assert.Equal(t, api.Error{
						Vendor: "zoom", Operation: err.Operation, StatusCode: status, Code: c.code, Message: cmp.Or(c.message, err.Message),
						TrackingID: "T-1", Body: c.body, RetryAt: err.RetryAt, Causes: err.Causes,
					}, *err)
					assert.Equal(t, strings.HasPrefix(kind, "write") && status/100 != 4, isUnknown(err))
				})
			}
		}
	}
}

func TestEmptyBodyIsASuccessOnlyWhereNoResultIsDue(t *testing.T) {
	for _, status := range []int{200, 204} {
		client := (&vendor{api: reply(status, "")}).zoom(t, unpaced)
		assert.NoError(t, remove(t.Context(), client))
		assert.ErrorIs(t, read(t.Context(), client), api.ErrBadResponse)
		assert.ErrorIs(t, download(t.Context(), client), api.ErrBadResponse)
		assert.ErrorIs(t, write(t.Context(), client), api.ErrOutcomeUnknown)
	}
	assert.EqualError(t, remove(t.Context(), (&vendor{api: reply(404, "")}).zoom(t)), "zoom: disassociateSubAccount: not found (HTTP 404)")
}

func TestCodeZeroIsNoError(t *testing.T) {
	v := &vendor{api: inTurn(ok(`{"code": 0, "message": "success"}`), ok(`{"code": 0, "header": {"status": "draft"}}`))}
	client := v.zoom(t, unpaced)
	assert.NoError(t, remove(t.Context(), client))
	assert.NoError(t, read(t.Context(), client))
	assert.Equal(t, "application/json", v.calls[1].Header.Get("Accept"), "without it, Zoom answers in XML")
}

func TestBasePlanCodes200And300AreRefusalsUnderAnyStatus(t *testing.T) {
	for code, sentinel := range map[int]error{200: billing.ErrUpdateBasePlanNotEligible, 300: billing.ErrUpdateBasePlanPlanMismatch} {
		for _, status := range []int{code, 400} {
			v := &vendor{api: reply(status, fmt.Sprintf(`{"code": %d, "message": "One of many causes."}`, code), "Location", "/elsewhere")}
			err := buyHosts(t.Context(), v.zoom(t))
			assert.ErrorIs(t, err, sentinel)
			assert.ErrorContains(t, err, "One of many causes.")
			assert.False(t, isUnknown(err))
			assert.Len(t, v.calls, 1)
		}
	}
}

func TestCodeMeansWhatItsOperationSays(t *testing.T) {
	client := (&vendor{api: inTurn(reply(400, `{"code": 6200}`), reply(400, `{"code": 200}`), reply(400, `{"code": 5000}`))}).zoom(t, unpaced)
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
	v := &vendor{api: reply(400, `{"code": 300, "message": "Validation\nfailed.", "errors": [{"field": "hosts", "message": "Too few."}]}`, "x-zm-trackingid", "T-1")}
	err := refusal(t, buyHosts(t.Context(), v.zoom(t)))
	assert.Equal(t, []api.FieldError{{Field: "hosts", Message: "Too few."}}, err.Fields)
	assert.EqualError(t, err, "zoom: updateBasePlan: Validation failed.; hosts: Too few. (HTTP 400, code 300, tracking id T-1)")
}

func TestMissingScopeIsForbiddenAndCostsNoToken(t *testing.T) {
	v := &vendor{api: reply(400, `{"code": 4711, "message": "Invalid access token, does not contain scopes"}`)}
	err := read(t.Context(), v.zoom(t))
	assert.ErrorIs(t, err, api.ErrMissingScope)
	assert.ErrorIs(t, err, api.ErrForbidden)
	assert.ErrorContains(t, err, commerce.OpGetOrder.Scopes[0])
	assert.Len(t, v.grants, 1)

	v = &vendor{api: reply(401, `[2, {"errorCode": "INVALID_OAUTHSCOPE"}]`)}
	err = readZoho(t.Context(), v.zoho(t))
	assert.ErrorIs(t, err, api.ErrMissingScope)
	assert.ErrorIs(t, err, zohomail.ErrGetSubscriptionMissingScope)
	assert.ErrorContains(t, err, zohomail.OpGetSubscription.Scopes[0])
	assert.Len(t, v.grants, 1)

	err = read(t.Context(), (&vendor{api: reply(403, `{"message": "Not your customer."}`)}).zoom(t))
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
		bubble(t, fmt.Sprint(i), func(t *testing.T) {
			subscription, err := (&vendor{api: reply(c.status, c.body)}).zoho(t).Subscriptions.Get(t.Context(), 7)
			assert.Nil(t, subscription)
			assert.ErrorIs(t, err, c.class)
			assert.ErrorContains(t, err, c.says)
		})
	}
}

func TestReadingAFailedOrderIsNoError(t *testing.T) {
	v := &vendor{api: ok(`{"header": {"status": "failed"}, "errors": [{"error_code": "1", "error_description": "No."}], "new": 1}`)}
	order, err := v.zoom(t).Commerce.Orders.Get(t.Context(), "O-1")
	require.NoError(t, err)
	assert.Equal(t, "No.", order.Errors[0].Description)
}

func TestCapturedReplyIsTheLastOneSuccessOrNot(t *testing.T) {
	bubble(t, "retried", func(t *testing.T) {
		v := &vendor{api: inTurn(reply(500, "first"), reply(404, "last", "X-New", "1"))}
		var got api.Response
		require.Error(t, errOf(v.zoom(t).Commerce.Orders.Get(t.Context(), "O-1", api.CaptureResponse(&got))))
		assert.Equal(t, "404 1 last", fmt.Sprintf("%d %s %s", got.StatusCode, got.Header.Get("X-New"), got.Body))
	})
}
