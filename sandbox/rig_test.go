package sandbox_test

import (
	"bytes"
	"io"
	"iter"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/getkin/kin-openapi/routers"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	billingserver "github.com/partnerbill/partnerbill/gen/billing/server"
	commerceserver "github.com/partnerbill/partnerbill/gen/commerce/server"
	zohoserver "github.com/partnerbill/partnerbill/gen/zohomail/server"
	"github.com/partnerbill/partnerbill/internal/stub"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

const oneDay = 24 * time.Hour

var tenthOfMarch = time.Date(2026, 3, 10, 9, 0, 0, 0, time.UTC)

// rig is a sandbox whose clock stands still, by default on 10 March 2026, with
// clients that do not pace or retry. Replies must fit the spec.
type rig struct {
	*sandbox.Sandbox

	zoom *zoom.Client
	zoho *zoho.Client
}

func newRig(t *testing.T, opts ...sandbox.Option) rig {
	t.Helper()
	sb := sandbox.New(append([]sandbox.Option{sandbox.WithClock(tenthOfMarch), sandbox.WithStoppedClock()}, opts...)...)
	t.Cleanup(sb.Close)
	plain := []api.Option{
		api.WithHTTPClient(&http.Client{Transport: specChecker{t, sb.HTTPClient().Transport}}),
		api.WithLimiter(api.Unlimited),
		api.WithRetries(0),
	}
	zc, err := zoom.New(zoom.ServerToServer(sb.ZoomCredentials()), append(sb.ZoomOptions(), plain...)...)
	require.NoError(t, err)
	zo, err := zoho.New(zoho.US, zoho.RefreshToken(sb.ZohoCredentials()), append(sb.ZohoOptions(), plain...)...)
	require.NoError(t, err)
	return rig{sb, zc, zo}
}

// paying adds a customer with 12 Business hosts, 7 of them in use, that renews on 30 March 2026.
func (r rig) paying(addons ...sandbox.Plan) string {
	plans := append([]sandbox.Plan{{Key: "plan_base", Type: "business_yearly", Bought: 12, Used: 7}}, addons...)
	return r.AddCustomer(sandbox.Customer{Plans: plans, Renewal: tenthOfMarch.AddDate(0, 0, 20)}).SubAccountID
}

type specChecker struct {
	t    *testing.T
	next http.RoundTripper
}

var specRoutes = sync.OnceValues(func() (*stub.Router, map[string]*routers.Route) {
	mux, routes := new(stub.Router), map[string]*routers.Route{}
	for spec, prefix := range map[*openapi3.T]string{
		stub.Load(commerceserver.Spec()): "/v2", stub.Load(billingserver.Spec()): "/v2", stub.Load(zohoserver.Spec()): "",
	} {
		for path, item := range spec.Paths.Map() {
			for method, op := range item.Operations() {
				pattern := method + " " + prefix + path
				mux.Handle(pattern, http.NotFoundHandler())
				routes[pattern] = &routers.Route{Spec: spec, Path: path, PathItem: item, Method: method, Operation: op}
			}
		}
	}
	return mux, routes
})

func (c specChecker) RoundTrip(req *http.Request) (*http.Response, error) {
	resp, err := c.next.RoundTrip(req)
	mux, routes := specRoutes()
	routed := req.Clone(req.Context())
	mux.ServeHTTP(httptest.NewRecorder(), routed)
	pattern := routed.Pattern
	if err != nil || routes[pattern] == nil {
		return resp, err
	}
	defer resp.Body.Close()
	body, err := io.ReadAll(resp.Body)
	if err != nil {
		return nil, err
	}
	if strings.HasPrefix(req.URL.Path, "/v2/") {
		assert.NotEmpty(c.t, resp.Header.Get("X-Zm-Trackingid"), pattern)
	}
	// Zoho's array for a missing scope is outside the spec's schema, and files have none.
	isExempt := bytes.HasPrefix(body, []byte("[2,")) || resp.Header.Get("Content-Type") != "application/json"
	assert.NoError(c.t, openapi3filter.ValidateResponse(req.Context(), &openapi3filter.ResponseValidationInput{
		RequestValidationInput: &openapi3filter.RequestValidationInput{Request: req, Route: routes[pattern]},
		Status:                 resp.StatusCode,
		Header:                 resp.Header,
		Body:                   io.NopCloser(bytes.NewReader(body)),
		Options:                &openapi3filter.Options{IncludeResponseStatus: true, ExcludeResponseBody: isExempt},
	}), pattern)
	received := *resp
	received.Body = io.NopCloser(bytes.NewReader(body))
	return &received, nil
}

func allOf[T any](t *testing.T, items iter.Seq2[T, error]) []T {
	t.Helper()
	var all []T
	for item, err := range items {
		require.NoError(t, err)
		all = append(all, item)
	}
	return all
}

func textOf(t *testing.T, file io.ReadCloser) string {
	t.Helper()
	defer file.Close()
	text, err := io.ReadAll(file)
	require.NoError(t, err)
	return string(text)
}

// errOf drops the result of a call that should fail.
func errOf[T any](_ T, err error) error { return err }
