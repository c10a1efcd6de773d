package doctor

import (
	"bytes"
	"io"
	"maps"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/command"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/sandbox"
)

// clinic is a sandbox on loopback that the environment points to, with replies that a test can alter.
type clinic struct {
	*sandbox.Sandbox

	t       *testing.T
	private []string // what no output may hold, beside the customers' names and ids

	mu       sync.Mutex
	requests []string
	altered  map[string]func(*httptest.ResponseRecorder) // by the end of the path
}

func newClinic(t *testing.T, opts ...sandbox.Option) *clinic {
	t.Helper()
	c := &clinic{Sandbox: sandbox.New(opts...), t: t, altered: map[string]func(*httptest.ResponseRecorder){}}
	server := httptest.NewServer(http.HandlerFunc(c.serve))
	t.Cleanup(server.Close)
	t.Cleanup(c.Close)

	account, zoomID, zoomSecret := c.ZoomCredentials()
	zohoID, zohoSecret, refresh := c.ZohoCredentials()
	url, home := server.URL, t.TempDir()
	for name, value := range map[string]string{
		"ZOOM_ACCOUNT_ID": account, "ZOOM_CLIENT_ID": zoomID, "ZOOM_CLIENT_SECRET": zoomSecret, "ZOOM_TIER": "business",
		"ZOOM_BASE_URL": url + "/v2", "ZOOM_TOKEN_URL": url + "/oauth/token",
		"ZOHO_CLIENT_ID": zohoID, "ZOHO_CLIENT_SECRET": zohoSecret, "ZOHO_REFRESH_TOKEN": refresh,
		"ZOHO_BASE_URL": url, "ZOHO_TOKEN_URL": url + "/oauth/v2/token", "ZOHO_REGION": "", "ZOHO_ORG_ID": "", "ZOHO_RATE": "6000",
		"PARTNERBILL_REDIS_URL": "", "HOME": home, "XDG_CACHE_HOME": home, "LocalAppData": home,
	} {
		t.Setenv(name, value)
	}
	return c
}

func (c *clinic) serve(w http.ResponseWriter, r *http.Request) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.requests = append(c.requests, r.Method+" "+r.URL.Path)
	reply := httptest.NewRecorder()
	c.ServeHTTP(reply, r)
	for suffix, alter := range c.altered {
		if strings.HasSuffix(r.URL.Path, suffix) {
			alter(reply)
		}
	}
	maps.Copy(w.Header(), reply.Header())
	w.WriteHeader(reply.Code)
	_, _ = io.Copy(w, reply.Body)
}

func (c *clinic) answer(suffix string, status int, body string) {
	c.altered[suffix] = func(reply *httptest.ResponseRecorder) {
		reply.Code = status
		reply.Body.Reset()
		reply.Body.WriteString(body)
	}
}

// replace edits the sandbox's own reply, which must have old.
func (c *clinic) replace(suffix, old, replacement string) {
	before := c.altered[suffix]
	c.altered[suffix] = func(reply *httptest.ResponseRecorder) {
		if before != nil {
			before(reply)
		}
		body := reply.Body.String()
		assert.Contains(c.t, body, old)
		reply.Body = bytes.NewBufferString(strings.Replace(body, old, replacement, 1))
		reply.Header().Del("Content-Length")
	}
}

func (c *clinic) count(part string) int {
	c.mu.Lock()
	defer c.mu.Unlock()
	return strings.Count(strings.Join(c.requests, "\n"), part)
}

// examine runs the doctor, and checks what holds whatever it finds: the output is fit to publish.
func (c *clinic) examine(want exit.Status, args ...string) string {
	c.t.Helper()
	var out strings.Builder
	root := NewCommand()
	root.SetOut(&out)
	root.SetErr(&out)
	assert.Equal(c.t, want, command.Run(c.t.Context(), root, args...), out.String())

	private := []string{"sandbox-zoom", "sandbox-zoho", "127.0.0.1", os.Getenv("ZOOM_ACCOUNT_ID"), os.Getenv("HOME")}
	for _, customer := range c.Customers() {
		private = append(private, customer.Name, customer.SubAccountID, customer.CRMAccountNumber)
		if customer.Zoho != nil {
			private = append(private, strconv.FormatInt(customer.Zoho.ID, 10))
		}
	}
	for _, text := range append(private, c.private...) {
		assert.NotContains(c.t, out.String(), text)
	}
	return out.String()
}

func TestDoctorIsCleanOnTheSandbox(t *testing.T) {
	c := newClinic(t)
	out := c.examine(exit.Complete, "--sandbox")

	assert.Equal(t, 12, strings.Count(out, "the reply matches the spec"), out)
	assert.Empty(t, c.requests)
}

func TestDoctorOnlyReadsAndSpendsOneTokenOverSeveralRuns(t *testing.T) {
	c := newClinic(t)
	c.examine(exit.Complete)
	c.examine(exit.Complete)

	assert.Equal(t, 1, c.count("POST /oauth/v2/token"))
	assert.Equal(t, 2, c.count("POST "))
	assert.Equal(t, 24, c.count("GET "))
	assert.Len(t, c.requests, 26)
	assert.Zero(t, c.count("invoice"))
}

func TestDoctorFindsAPlantedFieldTypeAndValue(t *testing.T) {
	c := newClinic(t)
	c.answer("/plans", http.StatusOK, `{"plan_hologram": {}, "plan_base": {"hosts": "12", "status": "hibernating"}}`)
	out := c.examine(exit.Partial)

	assert.Contains(t, out, `  note  getPlans: the reply was read, but differs from the spec
        $.plan_base.hosts: string where the spec has integer
        $.plan_base.status: unknown enum value hibernating
        $.plan_hologram: unknown field
`)
}

func TestDoctorShowsWhereAReplyCannotBeDecodedButNotWhatItHeld(t *testing.T) {
	c := newClinic(t)
	c.answer("/plans", http.StatusOK, `{"plan_base": {"hosts": "`+c.Customers()[0].Name+`"}}`)
	out := c.examine(exit.Failed)

	assert.Contains(t, out, "FAIL  getPlans: the reply cannot be used")
	assert.Contains(t, out, "$.plan_base.hosts: string where the spec has integer")
}

func TestDoctorWithholdsANameThatOnlyAnotherReplyShowsToBeACustomers(t *testing.T) {
	c := newClinic(t)
	c.answer("/plans", http.StatusOK, `{"vandelay": true}`)
	c.answer("/organization", http.StatusOK, `{"status": {"code": 200}, "data": {"zoid": 1, "orgName": "Vandelay Imports"}}`)

	assert.Contains(t, c.examine(exit.Failed), "$.(withheld): unknown field")
}

func TestDoctorNamesEachMissingScope(t *testing.T) {
	c := newClinic(t, sandbox.WithScopes(billing.OpListSubAccounts.Scopes[0], "ZohoMail.partner.organization.READ"))
	out := c.examine(exit.Failed)

	assert.Contains(t, out, "ok    listSubAccounts")
	assert.Contains(t, out, "add the scope billing:read:plan_usage:master")
	assert.Contains(t, out, "add the scope zoom_commerce:read:order:admin")
	assert.Contains(t, out, "also has the scope ZohoMail.organization.subscriptions.READ")
	assert.Equal(t, 1, c.count("/oauth/v2/token"))
}

func TestDoctorNeedsNoPartnerScopeWhenGivenTheOrganisation(t *testing.T) {
	c := newClinic(t, sandbox.Empty())
	org := c.AddCustomer(sandbox.Customer{Name: "Vandelay", Zoho: &sandbox.ZohoOrg{FreeUsers: 1}}).Zoho
	t.Setenv("ZOHO_ORG_ID", strconv.FormatInt(org.ID, 10))
	c.answer("/organization", http.StatusUnauthorized, `[2, {"errorCode": "INVALID_OAUTHSCOPE"}]`)

	assert.Contains(t, c.examine(exit.Complete), "skip  getPlanUsage: not available for the first sub account")
}

func TestDoctorSuggestsTheOrganisationsIDWhenZohoGivesNoCause(t *testing.T) {
	c := newClinic(t)
	c.answer("/organization", http.StatusUnauthorized, `{"status": {"code": 401}}`)

	assert.Contains(t, c.examine(exit.Failed), "others set ZOHO_ORG_ID")
}

func TestDoctorSuspectsTheRegionAndAsksNoMore(t *testing.T) {
	for name, tc := range map[string]struct {
		path, body     string
		status, tokens int
	}{
		"unknown client":        {"/oauth/v2/token", `{"error": "invalid_client"}`, http.StatusOK, 1},
		"unknown refresh token": {"/oauth/v2/token", `{"error": "invalid_code"}`, http.StatusOK, 1},
		"foreign access token":  {"/organization", `{"data": {"errorCode": "INVALID_OAUTHTOKEN"}}`, http.StatusUnauthorized, 2},
	} {
		t.Run(name, func(t *testing.T) {
			c := newClinic(t)
			t.Setenv("ZOHO_REGION", "eu")
			c.answer(tc.path, tc.status, tc.body)
			out := c.examine(exit.Failed)

			assert.Regexp(t, `Zoho\n  FAIL  region: .*region EU.*\n +Fix: set ZOHO_REGION`, out)
			assert.Equal(t, tc.tokens, c.count("/oauth/v2/token"))
		})
	}
}

func TestDoctorNamesTheZoomCredentialToCheckAndAsksNoMore(t *testing.T) {
	c := newClinic(t)
	t.Setenv("ZOOM_CLIENT_SECRET", "sandbox-zoom-mistyped")

	assert.Contains(t, c.examine(exit.Failed), "Fix: check ZOOM_CLIENT_ID and ZOOM_CLIENT_SECRET")
	assert.Equal(t, 1, c.count("POST /oauth/token"))
}

func TestDoctorQuotesNoVendorsMessageOrStrangeCode(t *testing.T) {
	c := newClinic(t)
	customer := c.Customers()[0]
	c.answer("/plans", http.StatusBadRequest, `{"code": "`+customer.SubAccountID+`", "message": "`+customer.Name+` is locked"}`)

	assert.Contains(t, c.examine(exit.Failed), "FAIL  getPlans: refused (HTTP 400)\n")
}

func TestDoctorStopsAtARateLimit(t *testing.T) {
	c := newClinic(t)
	c.Inject(sandbox.Fault{Match: "/subscriptionInfo", Kind: sandbox.RateLimit})

	assert.Contains(t, c.examine(exit.Failed), "FAIL  rate limit: reached")
	assert.Zero(t, c.count("/storage"))
}

func TestDoctorReportsAVendorThatCannotBeReached(t *testing.T) {
	c := newClinic(t)
	c.altered[""] = func(*httptest.ResponseRecorder) { panic(http.ErrAbortHandler) } // a closed port could be another test's by now

	assert.Equal(t, 2, strings.Count(c.examine(exit.Failed), "FAIL  connection: the connection was refused or broken"))
}

func TestDoctorNotesATokenCacheThatCannotBeUsed(t *testing.T) {
	c := newClinic(t)
	cache, err := os.UserCacheDir()
	require.NoError(t, err)
	require.NoError(t, os.MkdirAll(cache, 0o700))
	require.NoError(t, os.WriteFile(filepath.Join(cache, "partnerbill"), nil, 0o600))

	assert.Contains(t, c.examine(exit.Partial), "note  token store")
}

func TestDoctorListsWrongSettingsWithoutTheirValues(t *testing.T) {
	c := newClinic(t)
	wrong := map[string]string{
		"ZOOM_TIER": "sandbox-zoom-secret", "ZOHO_REGION": "sandbox-zoho-secret", "ZOHO_ORG_ID": `x"sandbox-zoho`, "ZOHO_CLIENT_ID": "",
		"ZOOM_BASE_URL": "ftp://me:sandbox-zoom@127.0.0.1", "ZOHO_BASE_URL": "http://sandbox-zoho.invalid", "PARTNERBILL_REDIS_URL": "sandbox-zoom",
	}
	for name, value := range wrong {
		t.Setenv(name, value)
	}
	out := c.examine(exit.Usage)

	for name := range wrong {
		assert.Contains(t, out, name)
	}
	assert.Empty(t, c.requests)
}

var (
	billingLists  = []string{"/v2/accounts", "/billing/renewals"}
	commerceLists = []string{"/commerce/accounts", "/deal_registrations", "/quotes", "/orders", "/commerce/subscriptions"}
)

func TestDoctorSkipsTheOneZoomAPIThatAPartnerLacks(t *testing.T) {
	const noScope = `{"code": 4711, "message": "Invalid access token, does not contain scopes"}`
	for name, tc := range map[string]struct {
		paths  []string
		status int
		body   string
		want   exit.Status
		says   string
	}{
		"no Commerce scope":  {commerceLists, 400, noScope, exit.Complete, "skip  listOrders: the app has no access to Zoom Commerce"},
		"no billing scope":   {billingLists, 400, noScope, exit.Complete, "skip  listRenewals: the app has no access to Zoom billing"},
		"no Commerce at all": {commerceLists, 403, `{"code": 403, "message": "No."}`, exit.Complete, "skip  listQuotes"},
		"one scope missing":  {commerceLists[3:4], 400, noScope, exit.Failed, "FAIL  listOrders"},
		"neither API":        {slices.Concat(billingLists, commerceLists), 400, noScope, exit.Failed, "FAIL  listOrders"},
		"a firewall":         {commerceLists, 403, "<html>Blocked</html>", exit.Failed, "FAIL  listOrders"},
	} {
		t.Run(name, func(t *testing.T) {
			c := newClinic(t)
			for _, path := range tc.paths {
				c.answer(path, tc.status, tc.body)
			}
			assert.Contains(t, c.examine(tc.want), tc.says)
		})
	}
}
