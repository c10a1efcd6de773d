package auth_test

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/oauth2"

	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func TestZoomTokenIsAskedForAsDocumented(t *testing.T) {
	v := &scripted.Vendor{API: scripted.OK(scripted.AnOrder), Token: scripted.OK(`{"access_token": "granted", "api_url": "https://elsewhere.example"}`)}
	client := v.ZoomAs(t, zoom.ServerToServer(" account\n", "client ", scripted.ClientSecret+"\r\n"))
	require.Empty(t, v.Grants, "New makes no request")
	require.NoError(t, scripted.Read(t.Context(), client))

	grant := v.Grants[0]
	id, secret, _ := grant.BasicAuth()
	assert.Equal(t, []string{"POST", "https://zoom.us/oauth/token", "client", scripted.ClientSecret, "account_id=account&grant_type=account_credentials"},
		[]string{grant.Method, grant.URL.String(), id, secret, grant.Sent})
	assert.Equal(t, "https://api.zoom.us/v2/commerce/orders/O-1", v.Calls[0].URL.String())
	assert.Equal(t, []string{"Bearer granted"}, v.TokensUsed())
}

func TestEachZohoRegionHasItsOwnHosts(t *testing.T) {
	for region, domain := range map[zoho.Region]string{
		zoho.US: "zoho.com", zoho.EU: "zoho.eu", zoho.IN: "zoho.in", zoho.AU: "zoho.com.au",
		zoho.JP: "zoho.jp", zoho.CN: "zoho.com.cn", zoho.SA: "zoho.sa", zoho.CA: "zohocloud.ca", zoho.AE: "zoho.ae", zoho.UK: "zoho.uk", "eu": "zoho.eu",
	} {
		v := &scripted.Vendor{
			API:   scripted.InTurn(scripted.OK(scripted.ZohoAnswer), scripted.OK(`{"data": {"zuid": 8}}`)),
			Token: scripted.OK(`{"access_token": "granted", "api_domain": "https://elsewhere.example"}`),
		}
		client, err := zoho.New(region, scripted.ZohoRefresh, v.Options(t)...)
		require.NoError(t, err)
		require.NoError(t, scripted.ReadZoho(t.Context(), client))
		require.NoError(t, scripted.ErrOf(client.Storage.Get(t.Context(), 7, 8)))

		require.Len(t, v.Grants, 1)
		assert.Equal(t, "https://accounts."+domain+"/oauth/v2/token", v.Grants[0].URL.String())
		assert.Equal(t, url.Values{
			"grant_type": {"refresh_token"}, "refresh_token": {scripted.FirstRefresh}, "client_id": {"client"}, "client_secret": {scripted.ClientSecret},
		}.Encode(), v.Grants[0].Sent)
		assert.Empty(t, v.Grants[0].Header.Get("Authorization"), "Zoho refuses Basic auth")
		assert.Equal(t, "https://mailadmin."+domain+"/api/organization/7/subscriptionInfo", v.Calls[0].URL.String())
		assert.Equal(t, "https://mail."+domain+"/api/organization/7/storage/8", v.Calls[1].URL.String())
		assert.Equal(t, "Zoho-oauthtoken granted", v.TokensUsed()[0])
	}
}

func TestBaseAndTokenURLReplaceTheVendors(t *testing.T) {
	v := &scripted.Vendor{API: scripted.OK(scripted.ZohoAnswer), Unchecked: true}
	require.NoError(t, scripted.ReadZoho(t.Context(), v.Zoho(t, api.WithBaseURL("https://test.example/x/"), api.WithTokenURL("https://id.example/oauth/t"))))
	assert.Equal(t, "https://id.example/oauth/t", v.Grants[0].URL.String())
	assert.Equal(t, "https://test.example/x/api/organization/7/subscriptionInfo", v.Calls[0].URL.String())
}

func TestTokenIsKeptUntilAMinuteBeforeItExpires(t *testing.T) {
	for _, expiry := range []string{
		`"expires_in": 3600`, `"expires_in": "3600"`, `"expires_in": 3600000`, `"expires_in": 60000, "expires_in_sec": 3600`, `"scope": ""`,
	} {
		scripted.Bubble(t, expiry, func(t *testing.T) {
			v := &scripted.Vendor{API: scripted.OK(scripted.ZohoAnswer), Token: scripted.OK(`{"access_token": "granted", "refresh_token": "ignored", ` + expiry + `}`)}
			client := v.Zoho(t)
			for i, pause := range []time.Duration{0, 59*time.Minute - time.Second, time.Second} {
				<-time.After(pause)
				require.NoError(t, scripted.ReadZoho(t.Context(), client))
				require.Len(t, v.Grants, 1+i/2)
			}
			assert.Equal(t, v.Grants[0].Sent, v.Grants[1].Sent, "Zoho's refresh token does not rotate")
		})
	}
}

func TestTokenThatIsStillValidOutlivesAFailedRenewal(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		client := (&scripted.Vendor{API: scripted.OK(scripted.AnOrder), Token: scripted.InTurn(scripted.NewToken, scripted.Reply(503, ""))}).Zoom(t)
		require.NoError(t, scripted.Read(t.Context(), client))
		<-time.After(59*time.Minute + 30*time.Second)
		assert.NoError(t, scripted.Read(t.Context(), client))
		<-time.After(30 * time.Second)
		assert.ErrorIs(t, scripted.Read(t.Context(), client), api.ErrServer)
	})
}

func TestManyGoroutinesCauseOneRefresh(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		v := &scripted.Vendor{Token: scripted.After(time.Second, scripted.NewToken), API: func(r scripted.Request) (*http.Response, error) {
			if r.Header.Get("Authorization") == "Bearer s3cret-access-1" { // some hear of it only after the renewal
				return scripted.After(time.Duration(r.N)*100*time.Millisecond, scripted.Reply(401, scripted.ExpiredToken))(r)
			}
			return scripted.OK("")(r)
		}}
		client := v.Zoom(t, scripted.Unpaced)
		scripted.Together(50, func() { assert.NoError(t, scripted.Remove(t.Context(), client)) })
		assert.Len(t, v.Grants, 2, "the first token, and one in its place")
		assert.Len(t, v.Calls, 100)
	})
}

func TestOneCallersCancellationDoesNotFailTheOthers(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		v := &scripted.Vendor{API: scripted.OK(scripted.AnOrder), Token: scripted.After(5*time.Second, scripted.NewToken)}
		client := v.Zoom(t, scripted.NoRetries)
		ctx, cancel := context.WithCancel(t.Context())
		first := make(chan error, 1)
		go func() { first <- scripted.Read(ctx, client) }()
		synctest.Wait()
		time.AfterFunc(time.Second, cancel)
		assert.NoError(t, scripted.Read(t.Context(), client))
		assert.ErrorIs(t, <-first, context.Canceled)
		assert.Len(t, v.Grants, 1)
	})
}

func TestRefusedTokenIsReplacedOnce(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		v := &scripted.Vendor{API: scripted.Reply(401, scripted.ExpiredToken)}
		err := scripted.BuyHosts(t.Context(), v.Zoom(t))
		assert.ErrorIs(t, err, api.ErrUnauthorized)
		assert.False(t, scripted.IsUnknown(err))
		assert.Equal(t, []string{"Bearer s3cret-access-1", "Bearer s3cret-access-2"}, v.TokensUsed())

		v = &scripted.Vendor{API: scripted.InTurn(scripted.Reply(401, scripted.ExpiredToken), scripted.OK(""))}
		client := v.ZoomAs(t, zoom.StaticToken(scripted.StaticToken))
		assert.ErrorIs(t, scripted.BuyHosts(t.Context(), client), api.ErrUnauthorized, "the same token would fail again")
		assert.NoError(t, scripted.BuyHosts(t.Context(), client))
		assert.Empty(t, v.Grants)
	})
}

func TestTokenRefusalsAreExplainedAndNotRetried(t *testing.T) {
	const throttled = `{"error": "Access Denied", "status": "failure", "error_description": "Too many requests."}`
	for i, c := range []struct {
		zoho   bool
		status int
		body   string
		class  error
		says   string
	}{
		{false, 400, `{"reason": "Invalid client_id or client_secret", "error": "invalid_client"}`, api.ErrUnauthorized, "client_secret (HTTP 400, code invalid_client): check the client id"},
		{false, 400, `{"error": "invalid_grant"}`, api.ErrUnauthorized, "authorise the app again"},
		{false, 200, `<html>`, api.ErrBadResponse, "check the token URL"},
		{false, 200, `{"access_token": "two\nlines"}`, api.ErrBadResponse, "no token"},
		{false, 307, ``, api.ErrBadResponse, "check the token URL"},
		{true, 200, `{"error": "invalid_code"}`, api.ErrUnauthorized, "revoked, or belongs to another region than EU"},
		{true, 200, `{"error": "invalid_client"}`, api.ErrUnauthorized, "another region than EU"},
		{true, 200, throttled, api.ErrRateLimited, "retry at 2000-01-01T00:10:00Z"},
		{true, 400, throttled, api.ErrRateLimited, "ten tokens in ten minutes"},
	} {
		scripted.Bubble(t, fmt.Sprint(i), func(t *testing.T) {
			v := &scripted.Vendor{Token: scripted.Reply(c.status, c.body, "Location", "https://elsewhere.example/oauth/token")}
			var err error
			if c.zoho {
				err = scripted.ReadZoho(t.Context(), v.Zoho(t))
			} else {
				err = scripted.BuyHosts(t.Context(), v.Zoom(t))
			}
			assert.ErrorIs(t, err, c.class)
			assert.ErrorContains(t, err, c.says)
			assert.False(t, scripted.IsUnknown(err))
			assert.Len(t, v.Grants, 1)
		})
	}
}

type sourceFunc func() (*oauth2.Token, error)

func (f sourceFunc) Token() (*oauth2.Token, error) { return f() }

func TestTokenSourceIsAskedWhenItsTokenExpiresOrIsRefused(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		asked := 0
		v := &scripted.Vendor{API: scripted.InTurn(scripted.OK(""), scripted.OK(""), scripted.Reply(401, ""), scripted.OK(""))}
		client := v.ZoomAs(t, zoom.TokenSource(sourceFunc(func() (*oauth2.Token, error) {
			asked++
			return &oauth2.Token{AccessToken: fmt.Sprintln(asked), Expiry: time.Now().Add(time.Hour)}, nil
		})))
		for range 3 {
			require.NoError(t, scripted.Remove(t.Context(), client))
			<-time.After(40 * time.Minute)
		}
		assert.Equal(t, []string{"Bearer 1", "Bearer 1", "Bearer 2", "Bearer 3"}, v.TokensUsed())
	})
}

func TestFailingTokenSourceSendsNothing(t *testing.T) {
	for name, c := range map[string]struct {
		err, want error
		hangs     bool
	}{
		"no token": {nil, api.ErrUnauthorized, false},
		"refused":  {&oauth2.RetrieveError{ErrorCode: "invalid_grant"}, api.ErrUnauthorized, false},
		"broken":   {io.ErrClosedPipe, io.ErrClosedPipe, false},
		"hanging":  {nil, context.DeadlineExceeded, true},
	} {
		scripted.Bubble(t, name, func(t *testing.T) {
			v := &scripted.Vendor{}
			err := scripted.Remove(t.Context(), v.ZoomAs(t, zoom.TokenSource(sourceFunc(func() (*oauth2.Token, error) {
				if c.hangs {
					<-t.Context().Done()
				}
				return nil, c.err
			}))))
			assert.ErrorIs(t, err, c.want)
			assert.False(t, scripted.IsUnknown(err))
			assert.Empty(t, v.Calls)
		})
	}
}
