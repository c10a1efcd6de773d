package spec_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/testkit/calls"
	"github.com/partnerbill/partnerbill/internal/testkit/spec"
)

type complaints struct{ error error }

func (c *complaints) Errorf(format string, args ...any) { c.error = fmt.Errorf(format, args...) }

func TestTransportAndHandlerReportWhatBreaksTheSpec(t *testing.T) {
	const plans, basePlan = "/v2/accounts/a/plans", "/v2/accounts/a/plans/base"
	ok := func(contentType, body string) calls.Reply {
		return calls.Reply{Status: http.StatusOK, ContentType: contentType, Body: []byte(body)}
	}
	empty := ok("application/json", `{}`)
	noScope := func(body string) calls.Reply {
		return calls.Reply{Status: http.StatusUnauthorized, ContentType: "application/json", Body: []byte(body)}
	}
	for name, test := range map[string]struct {
		method, path, body string
		reply              calls.Reply
		want               string
	}{
		"a valid read":          {"GET", plans, "", empty, ""},
		"a valid write":         {"PUT", basePlan, `{"type": "yearly", "hosts": 2}`, empty, ""},
		"an unknown route":      {"GET", "/v2/plans", "", empty, "no operation"},
		"an unknown parameter":  {"GET", plans + "?colour=red", "", empty, "colour=red"},
		"a wrong parameter":     {"GET", "/v2/commerce/orders?page_size=many", "", empty, "page_size"},
		"a wrong id":            {"GET", "/api/organization/mine", "", empty, "zoid"},
		"a missing field":       {"PUT", basePlan, `{"hosts": 2}`, empty, "type"},
		"a wrong type in reply": {"GET", plans, "", ok("application/json", `{"plan_base": {"hosts": "2"}}`), "hosts"},
		"a wrong enum in reply": {"GET", plans, "", ok("application/json", `{"plan_base": {"status": "odd"}}`), "status"},
		"Zoho's array":          {"GET", "/api/organization", "", noScope(`[2, {"errorCode": "X"}]`), ""},
		"a wrong one":           {"GET", "/api/organization", "", noScope(`[2, {"errorCode": 1}]`), "errorCode"},
		"a page for a reply":    {"GET", plans, "", ok("text/html", `<p>`), "text/html"},
	} {
		t.Run(name, func(t *testing.T) {
			var served complaints
			server := httptest.NewServer(spec.Handler(&served, test.reply))
			defer server.Close()
			transport := &spec.Transport{Next: server.Client().Transport}
			request, err := http.NewRequestWithContext(t.Context(), test.method, server.URL+test.path, strings.NewReader(test.body))
			require.NoError(t, err)
			request.Header.Set("Content-Type", "application/json")

			reply, err := transport.RoundTrip(request)
			require.NoError(t, err)
			require.NoError(t, reply.Body.Close())

			server.Close() // which waits for the handler

			for _, violations := range []error{transport.Violations(), served.error} {
				if test.want == "" {
					assert.NoError(t, violations)
				} else {
					assert.ErrorContains(t, violations, test.want)
				}
			}
		})
	}
}

func TestRequestThatGetsNoReplyIsValidatedToo(t *testing.T) {
	var served complaints
	server := httptest.NewServer(spec.Handler(&served, http.HandlerFunc(func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) })))
	transport := &spec.Transport{Next: server.Client().Transport}
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, server.URL+"/v2/commerce/orders?colour=red", nil)
	require.NoError(t, err)

	_, err = transport.RoundTrip(request) //nolint:bodyclose // there is no reply
	server.Close()

	require.Error(t, err)
	assert.ErrorContains(t, transport.Violations(), "colour=red")
	assert.ErrorContains(t, served.error, "colour=red")
}
