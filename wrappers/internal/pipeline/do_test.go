package pipeline_test

import (
	"encoding/json"
	"io"
	"net/http"
	"net/url"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

var (
	ownRead  = api.Request{Method: http.MethodGet, Path: "/credits"}
	ownWrite = api.Request{Method: http.MethodPost, Path: "/credits", Body: json.RawMessage(`{"amount":5}`)}
)

type balance struct {
	Balance wire.Decimal `json:"balance"`
}

func TestDoSendsTheRequestAsGivenAndRoundsNothing(t *testing.T) {
	v := &scripted.Vendor{Unchecked: true, API: scripted.OK(`{"balance": 12345678901234567890.12, "status": "active", "country_code": "NO"}`)}
	c := v.Zoom(t, scripted.Unpaced)
	request := api.Request{
		Method: "patch", Path: "/limits/a%2Fb/ö x", Query: url.Values{"q": {"a&b"}}, Header: http.Header{"x-owner": {"7"}},
		Body: balance{wire.MustDecimal("0.10")},
	}
	var typed balance
	require.NoError(t, c.Do(t.Context(), request, &typed, api.ExtraField("note", ""), api.ExtraQuery("r", "1")))
	assert.Equal(t, "12345678901234567890.12", typed.Balance.String())

	sent := v.Calls[0]
	assert.Equal(t, "PATCH https://api.zoom.us/v2/limits/a%2Fb/%C3%B6%20x?q=a%26b&r=1", sent.Method+" "+sent.URL.String())
	assert.Equal(t, []string{"7", "Bearer s3cret-access-1"}, []string{sent.Header.Get("X-Owner"), sent.Header.Get("Authorization")})
	assert.Equal(t, `{"balance":0.10,"note":""}`, sent.Sent) //nolint:testifylint // the digits must be these, which JSONEq would round
	assert.Equal(t, url.Values{"q": {"a&b"}}, request.Query, "the caller's query is left alone")
	assert.Equal(t, "PATCH /limits/a%2Fb/%C3%B6%20x", api.OperationFrom(sent.Context()).ID)

	var loose map[string]any
	require.NoError(t, c.Do(t.Context(), ownRead, &loose))
	assert.Equal(t, json.Number("12345678901234567890.12"), loose["balance"])
}

func TestDoRefusesARequestThatIsSurelyWrong(t *testing.T) {
	wrong := map[string][]api.Request{
		"start with one slash": {{Method: "GET"}, {Method: "GET", Path: "a"}, {Method: "GET", Path: "//other.example/a"}, {Method: "GET", Path: "https://other.example/a"}, {Method: "GET", Path: "@other.example"}},
		`segment ".."`:         {{Method: "GET", Path: "/a/../b"}, {Method: "GET", Path: "/a/%2e%2E"}},
		"has a ? or a #":       {{Method: "GET", Path: "/a?b=c"}, {Method: "GET", Path: "/a#b"}},
		"invalid URL escape":   {{Method: "GET", Path: "/100%"}},
		"is not one of":        {{Path: "/a"}, {Method: "GET /b", Path: "/a"}},
		"no rate label":        {{Method: "GET", Path: "/a", RateLabel: "quick"}},
		"cannot be set":        {{Method: "GET", Path: "/a", Header: http.Header{"authorization": {"x"}}}, {Method: "POST", Path: "/a", Header: http.Header{"a b": {"x"}}}},
		"control character":    {{Method: "GET", Path: "/a", Header: http.Header{"A": {"x\r\nB: y"}}}},
		"json.RawMessage":      {{Method: "POST", Path: "/a", Body: []byte(`{}`)}, {Method: "POST", Path: "/a", Body: `{}`}, {Method: "POST", Path: "/a", Body: strings.NewReader(`{}`)}},
		"cannot be written":    {{Method: "POST", Path: "/a", Body: json.RawMessage(`{`)}},
	}
	v := &scripted.Vendor{}
	for cause, requests := range wrong {
		for _, request := range requests {
			for _, err := range []error{v.Zoom(t).Do(t.Context(), request, nil), v.Zoho(t).Do(t.Context(), request, nil)} {
				assert.ErrorIs(t, err, api.ErrInvalid, request)
				assert.ErrorContains(t, err, cause)
			}
		}
	}
	assert.ErrorIs(t, v.Zoom(t).Do(t.Context(), ownWrite, balance{}), api.ErrInvalid)
	assert.ErrorIs(t, v.Zoom(t).Do(t.Context(), ownWrite, (*balance)(nil)), api.ErrInvalid)
	assert.Empty(t, append(v.Calls, v.Grants...))
}

func TestDoSendsAWriteAtMostOnceAndAReadAgain(t *testing.T) {
	search := ownWrite
	search.Read = true
	for name, fault := range map[string]scripted.Answer{
		"a server error": scripted.Reply(http.StatusBadGateway, ""), "a lost reply": scripted.Fail(io.ErrUnexpectedEOF), "a timeout": scripted.Hang,
	} {
		scripted.Bubble(t, name, func(t *testing.T) {
			v := &scripted.Vendor{Unchecked: true, API: scripted.InTurn(fault, fault, scripted.OK(`{}`))}
			assert.ErrorIs(t, v.Zoom(t).Do(t.Context(), ownWrite, nil), api.ErrOutcomeUnknown)
			assert.Len(t, v.Calls, 1)
			assert.NoError(t, v.Zoom(t).Do(t.Context(), search, nil))
			assert.Len(t, v.Calls, 3)
		})
	}
}

func TestDoOnAReadOnlyClientSendsOnlyReads(t *testing.T) {
	v := &scripted.Vendor{Unchecked: true, API: scripted.OK(`{}`)}
	assert.ErrorIs(t, v.Zoom(t, api.ReadOnly()).Do(t.Context(), ownWrite, nil), api.ErrReadOnly)
	assert.ErrorIs(t, v.Zoho(t, api.ReadOnly()).Do(t.Context(), api.Request{Method: "DELETE", Path: "/api/a"}, nil), api.ErrReadOnly)
	assert.Empty(t, v.Calls)
	assert.NoError(t, v.Zoom(t, api.ReadOnly()).Do(t.Context(), ownRead, nil))
}

func TestDoNeverReadsAnErrorAsASuccess(t *testing.T) {
	for _, body := range []string{
		`{"code": 300, "message": "No."}`, `{"status": false, "errorCode": 401}`, `{"status": 500, "error": "Internal Server Error"}`,
		`{"balance": 1, "error_message": "timeout"}`, `{"status": {"code": 500}, "data": {}}`, `{"success": false}`, `<html>Log in</html>`,
		`{"balance": 1`, `{"balance": 1} {"code": 300}`, `[2, {"errorCode": "INVALID_OAUTHSCOPE"}]`,
	} {
		scripted.Bubble(t, body, func(t *testing.T) {
			v := &scripted.Vendor{Unchecked: true, API: scripted.OK(body)}
			assert.Error(t, v.Zoho(t).Do(t.Context(), ownWrite, nil))
			if !strings.HasPrefix(body, "[") { // at Zoom a list is a result
				assert.Error(t, v.Zoom(t).Do(t.Context(), ownWrite, nil))
				assert.Error(t, v.Zoom(t).Do(t.Context(), ownRead, new(json.RawMessage)))
			}
		})
	}
}

func TestDoFailsRatherThanLeaveAStructZero(t *testing.T) {
	for body, cause := range map[string]string{
		``: "it is empty", `{}`: `none of the fields ["balance"]`, `{"balance": null}`: "none of the fields", `{"credits": 5}`: `but has ["credits"]`,
		`{"balance": "much"}`: "much", `[]`: "array",
	} {
		v := &scripted.Vendor{Unchecked: true, API: scripted.OK(body)}
		err := v.Zoom(t).Do(t.Context(), ownWrite, new(balance))
		assert.ErrorIs(t, err, api.ErrBadResponse, body)
		assert.ErrorIs(t, err, api.ErrOutcomeUnknown, body)
		assert.ErrorContains(t, err, cause)
	}

	v, raw := &scripted.Vendor{Unchecked: true, API: scripted.Reply(http.StatusNoContent, "")}, json.RawMessage("old")
	require.NoError(t, v.Zoom(t).Do(t.Context(), ownWrite, &raw))
	assert.Empty(t, raw)
}

func TestDoKeepsToTheSizeLimitAndTheOrigin(t *testing.T) {
	v := &scripted.Vendor{Unchecked: true, API: scripted.InTurn(scripted.OK(`{"balance": 1234567890}`), scripted.Reply(http.StatusFound, "", "Location", "https://other.example/"))}
	c := v.Zoom(t, scripted.Unpaced, api.WithMaxResponseSize(10))
	assert.ErrorContains(t, c.Do(t.Context(), ownRead, nil), "over the limit")
	assert.ErrorIs(t, c.Do(t.Context(), ownRead, nil), api.ErrBadResponse)
	assert.Len(t, v.Calls, 2)
}

func TestDoNamesAMissingScopeAndRenewsARefusedToken(t *testing.T) {
	v := &scripted.Vendor{Unchecked: true, API: scripted.InTurn(scripted.Reply(http.StatusUnauthorized, `{"code": 124}`), scripted.Reply(http.StatusBadRequest, `{"code": 4711}`))}
	assert.ErrorIs(t, v.Zoom(t, scripted.Unpaced).Do(t.Context(), ownWrite, nil), api.ErrMissingScope)
	assert.Equal(t, []string{"Bearer s3cret-access-1", "Bearer s3cret-access-2"}, v.TokensUsed())
}

func TestDoIsPacedAsHeavyUnlessToldOtherwise(t *testing.T) {
	for label, perSecond := range map[wire.RateLabel]float64{"": 10, wire.RateLight: 30} {
		synctest.Test(t, func(t *testing.T) {
			v := &scripted.Vendor{Unchecked: true, API: scripted.OK(`{}`)}
			c, began := v.Zoom(t, zoom.WithTier(zoom.TierPro)), time.Now()
			for range 100 {
				require.NoError(t, c.Do(t.Context(), api.Request{Method: "GET", Path: "/a", RateLabel: label}, nil))
			}
			assert.InEpsilon(t, 100/perSecond, time.Since(began).Seconds(), 0.1)
		})
	}
}

func TestDoGoesToTheZohoHostThatHasThePath(t *testing.T) {
	v := &scripted.Vendor{Unchecked: true, API: scripted.OK(scripted.ZohoAnswer)}
	c := v.Zoho(t, scripted.Unpaced)
	for _, path := range []string{"/api/organization/7/groups", "/api/organization/7/subscriptionInfo"} {
		require.NoError(t, c.Do(t.Context(), api.Request{Method: "GET", Path: path}, nil))
	}
	assert.Equal(t, []string{"mail.zoho.eu", "mailadmin.zoho.eu"}, []string{v.Calls[0].Host, v.Calls[1].Host})
}

func TestDoUnderAKeyIsSentOnce(t *testing.T) {
	v := &scripted.Vendor{Unchecked: true, API: scripted.OK(`{"balance": 5}`)}
	c, key := v.Zoom(t, scripted.Unpaced), api.IdempotencyKey("top-up-1")
	for range 2 {
		var out balance
		require.NoError(t, c.Do(t.Context(), ownWrite, &out, key))
		assert.Equal(t, "5", out.Balance.String())
	}
	assert.ErrorIs(t, c.Do(t.Context(), ownWrite, nil, key, api.ExtraField("amount", 6)), api.ErrConflict)
	assert.Len(t, v.Calls, 1)
}
