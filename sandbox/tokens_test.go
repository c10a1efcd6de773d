package sandbox_test

import (
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

type grant struct {
	Status       int     `json:"-"`
	AccessToken  string  `json:"access_token"`
	RefreshToken string  `json:"refresh_token"`
	Scope        *string `json:"scope"`
	Error        string  `json:"error"`
}

func askForToken(t *testing.T, sb *sandbox.Sandbox, path, form, user, password string) grant {
	t.Helper()
	req := httptest.NewRequestWithContext(t.Context(), http.MethodPost, path, strings.NewReader(form))
	req.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	req.SetBasicAuth(user, password)
	reply := httptest.NewRecorder()
	sb.ServeHTTP(reply, req)
	g := grant{Status: reply.Code}
	require.NoError(t, json.Unmarshal(reply.Body.Bytes(), &g))
	return g
}

func zoomBearer(t *testing.T, sb *sandbox.Sandbox) string {
	t.Helper()
	account, id, secret := sb.ZoomCredentials()
	return "Bearer " + askForToken(t, sb, "/oauth/token", "grant_type=account_credentials&account_id="+account, id, secret).AccessToken
}

func zohoGrant(t *testing.T, sb *sandbox.Sandbox, suffix string) grant {
	t.Helper()
	id, secret, refresh := sb.ZohoCredentials()
	form := "grant_type=refresh_token&client_id=" + id + "&client_secret=" + secret + "&refresh_token=" + refresh + suffix
	return askForToken(t, sb, "/oauth/v2/token", form, "", "")
}

func rawGet(t *testing.T, sb *sandbox.Sandbox, path, authorization string) *httptest.ResponseRecorder {
	t.Helper()
	req := httptest.NewRequestWithContext(t.Context(), http.MethodGet, path, http.NoBody)
	req.Header.Set("Authorization", authorization)
	reply := httptest.NewRecorder()
	sb.ServeHTTP(reply, req)
	return reply
}

func TestAccessTokenWorksForAnHourAtItsOwnVendorAndSandbox(t *testing.T) {
	sb, other := sandbox.New(sandbox.WithStoppedClock()), sandbox.New()
	bearer := zoomBearer(t, sb)
	zoomBearer(t, other)
	assert.Equal(t, http.StatusUnauthorized, rawGet(t, other, "/v2/accounts/me", bearer).Code)
	assert.Contains(t, rawGet(t, sb, "/api/organization", bearer).Body.String(), "INVALID_TICKET")
	assert.Contains(t, rawGet(t, sb, "/api/organization", "Zoho-oauthtoken "+bearer[len("Bearer "):]).Body.String(), "INVALID_OAUTHTOKEN")

	sb.Advance(59 * time.Minute)
	assert.Equal(t, http.StatusOK, rawGet(t, sb, "/v2/accounts/me", bearer).Code)
	sb.Advance(time.Minute)
	assert.JSONEq(t, `{"code": 124, "message": "Invalid access token."}`, rawGet(t, sb, "/v2/accounts/me", bearer).Body.String())
}

func TestRevokedTokenIsRefusedAndANewOneWorks(t *testing.T) {
	sb := sandbox.New()
	bearer := zoomBearer(t, sb)
	sb.RevokeTokens()
	assert.Equal(t, http.StatusUnauthorized, rawGet(t, sb, "/v2/accounts/me", bearer).Code)
	assert.Equal(t, http.StatusOK, rawGet(t, sb, "/v2/accounts/me", zoomBearer(t, sb)).Code)
}

func TestZoomRefreshRetiresTheOldToken(t *testing.T) {
	sb := sandbox.New()
	id, secret, first := sb.ZoomRefreshToken()
	refresh := func(token, secret string) grant {
		return askForToken(t, sb, "/oauth/token", "grant_type=refresh_token&refresh_token="+token, id, secret)
	}
	assert.Equal(t, grant{Status: http.StatusBadRequest, Error: "invalid_client"}, refresh(first, "wrong"))
	second := refresh(first, secret).RefreshToken
	assert.Equal(t, grant{Status: http.StatusBadRequest, Error: "invalid_grant"}, refresh(first, secret))
	assert.NotEmpty(t, refresh(second, secret).AccessToken)
}

func TestZohoRefusesAGrantWithHTTP200(t *testing.T) {
	assert.Equal(t, grant{Status: http.StatusOK, Error: "invalid_code"}, zohoGrant(t, sandbox.New(), "-revoked"))
}

func TestTokensCarryOnlyTheGivenScopes(t *testing.T) {
	r, ctx := newRig(t, sandbox.WithScopes("account:master")), t.Context()
	require.NoError(t, errOf(r.zoom.Billing.SubAccounts.List(ctx, billing.ListSubAccountsParams{})))
	require.ErrorIs(t, errOf(r.zoom.Billing.Plans.Get(ctx, "me")), api.ErrForbidden)
	require.ErrorIs(t, errOf(r.zoho.Organizations.Current(ctx)), zohomail.ErrGetCurrentOrganizationMissingScope)
}

func TestEveryGrantNamesItsScopes(t *testing.T) {
	zoomScope := func(sb *sandbox.Sandbox) *string {
		account, id, secret := sb.ZoomCredentials()
		return askForToken(t, sb, "/oauth/token", "grant_type=account_credentials&account_id="+account, id, secret).Scope
	}
	assert.Equal(t, new("a b"), zoomScope(sandbox.New(sandbox.Empty(), sandbox.WithScopes("a", "b"))))
	assert.Equal(t, new(""), zoomScope(sandbox.New(sandbox.Empty(), sandbox.WithScopes())))

	sb := sandbox.New(sandbox.Empty())
	assert.Subset(t, strings.Fields(*zoomScope(sb)), billing.OpGetPlans.Scopes)
	assert.NotContains(t, *zoomScope(sb), "ZohoMail")
	assert.Subset(t, strings.Fields(*zohoGrant(t, sb, "").Scope), zohomail.OpGetSubscription.Scopes)
}
