package faults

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

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

const expiredToken = `{"code": 124, "message": "Access token is expired."}`

func TestZoomTokenIsAskedForAsDocumented(t *testing.T) {
	v := &vendor{api: ok(anOrder), token: ok(`{"access_token": "granted", "api_url": "https://elsewhere.example"}`)}
	client := v.zoomAs(t, zoom.ServerToServer(" account\n", "client ", clientSecret+"\r\n"))
	require.Empty(t, v.grants, "New makes no request")
	require.NoError(t, read(t.Context(), client))

	grant := v.grants[0]
	id, secret, _ := grant.BasicAuth()
	assert.Equal(t, []string{"POST", "https://zoom.us/oauth/token", "client", clientSecret, "account_id=account&grant_type=account_credentials"},
		[]string{grant.Method, grant.URL.String(), id, secret, grant.body})
	assert.Equal(t, "https://api.zoom.us/v2/commerce/orders/O-1", v.calls[0].URL.String())
	assert.Equal(t, []string{"Bearer granted"}, v.tokensUsed())
}

func TestEachZohoRegionHasItsOwnHosts(t *testing.T) {
	for region, domain := range map[zoho.Region]string{
		zoho.US: "zoho.com", zoho.EU: "zoho.eu", zoho.IN: "zoho.in", zoho.AU: "zoho.com.au",
		zoho.JP: "zoho.jp", zoho.CN: "zoho.com.cn", zoho.SA: "zoho.sa", zoho.CA: "zohocloud.ca", zoho.AE: "zoho.ae", zoho.UK: "zoho.uk", "eu": "zoho.eu",
	} {
		v := &vendor{
			api:   inTurn(ok(zohoAnswer), ok(`{"data": {"zuid": 8}}`)),
			token: ok(`{"access_token": "granted", "api_domain": "https://elsewhere.example"}`),
		}
		client, err := zoho.New(region, zohoRefresh, v.options(t)...)
		require.NoError(t, err)
		require.NoError(t, readZoho(t.Context(), client))
		require.NoError(t, errOf(client.Storage.Get(t.Context(), 7, 8)))

		require.Len(t, v.grants, 1)
		assert.Equal(t, "https://accounts."+domain+"/oauth/v2/token", v.grants[0].URL.String())
		assert.Equal(t, url.Values{
			"grant_type": {"refresh_token"}, "refresh_token": {firstRefresh}, "client_id": {"client"}, "client_secret": {clientSecret},
		}.Encode(), v.grants[0].body)
		assert.Empty(t, v.grants[0].Header.Get("Authorization"), "Zoho refuses Basic auth")
		assert.Equal(t, "https://mailadmin."+domain+"/api/organization/7/subscriptionInfo", v.calls[0].URL.String())
		assert.Equal(t, "https://mail."+domain+"/api/organization/7/storage/8", v.calls[1].URL.String())
		assert.Equal(t, "Zoho-oauthtoken granted", v.tokensUsed()[0])
	}
}

func TestBaseAndTokenURLReplaceTheVendors(t *testing.T) {
	v := &vendor{api: ok(zohoAnswer), oddRoutes: true}
	require.NoError(t, readZoho(t.Context(), v.zoho(t, api.WithBaseURL("https://test.example/x/"), api.WithTokenURL("https://id.example/oauth/t"))))
	assert.Equal(t, "https://id.example/oauth/t", v.grants[0].URL.String())
	assert.Equal(t, "https://test.example/x/api/organization/7/subscriptionInfo", v.calls[0].URL.String())
}

func TestTokenIsKeptUntilAMinuteBeforeItExpires(t *testing.T) {
	for _, expiry := range []string{
		`"expires_in": 3600`, `"expires_in": "3600"`, `"expires_in": 3600000`, `"expires_in": 60000, "expires_in_sec": 3600`, `"scope": ""`,
	} {
		bubble(t, expiry, func(t *testing.T) {
			v := &vendor{api: ok(zohoAnswer), token: ok(`{"access_token": "granted", "refresh_token": "ignored", ` + expiry + `}`)}
			client := v.zoho(t)
			for i, pause := range []time.Duration{0, 59*time.Minute - time.Second, time.Second} {
				<-time.After(pause)
				require.NoError(t, readZoho(t.Context(), client))
				require.Len(t, v.grants, 1+i/2)
			}
			assert.Equal(t, v.grants[0].body, v.grants[1].body, "Zoho's refresh token does not rotate")
		})
	}
}

func TestTokenThatIsStillValidOutlivesAFailedRenewal(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		client := (&vendor{api: ok(anOrder), token: inTurn(newToken, reply(503, ""))}).zoom(t)
		require.NoError(t, read(t.Context(), client))
		<-time.After(59*time.Minute + 30*time.Second)
		assert.NoError(t, read(t.Context(), client))
		<-time.After(30 * time.Second)
		assert.ErrorIs(t, read(t.Context(), client), api.ErrServer)
	})
}

func TestManyGoroutinesCauseOneRefresh(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		v := &vendor{token: after(time.Second, newToken), api: func(r request) (*http.Response, error) {
			if r.Header.Get("Authorization") == "Bearer s3cret-access-1" { // some hear of it only after the renewal
				return after(time.Duration(r.n)*100*time.Millisecond, reply(401, expiredToken))(r)
			}
			return ok("")(r)
		}}
		client := v.zoom(t, unpaced)
		together(50, func() { assert.NoError(t, remove(t.Context(), client)) })
		assert.Len(t, v.grants, 2, "the first token, and one in its place")
		assert.Len(t, v.calls, 100)
	})
}

func TestOneCallersCancellationDoesNotFailTheOthers(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		v := &vendor{api: ok(anOrder), token: after(5*time.Second, newToken)}
		client := v.zoom(t, noRetries)
		ctx, cancel := context.WithCancel(t.Context())
		first := make(chan error, 1)
		go func() { first <- read(ctx, client) }()
		synctest.Wait()
		time.AfterFunc(time.Second, cancel)
		assert.NoError(t, read(t.Context(), client))
		assert.ErrorIs(t, <-first, context.Canceled)
		assert.Len(t, v.grants, 1)
	})
}

func TestRefusedTokenIsReplacedOnce(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		v := &vendor{api: reply(401, expiredToken)}
		err := buyHosts(t.Context(), v.zoom(t))
		assert.ErrorIs(t, err, api.ErrUnauthorized)
		assert.False(t, isUnknown(err))
		assert.Equal(t, []string{"Bearer s3cret-access-1", "Bearer s3cret-access-2"}, v.tokensUsed())

		v = &vendor{api: inTurn(reply(401, expiredToken), ok(""))}
		client := v.zoomAs(t, zoom.StaticToken(staticToken))
		assert.ErrorIs(t, buyHosts(t.Context(), client), api.ErrUnauthorized, "the same token would fail again")
		assert.NoError(t, buyHosts(t.Context(), client))
		assert.Empty(t, v.grants)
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
		bubble(t, fmt.Sprint(i), func(t *testing.T) {
			v := &vendor{token: reply(c.status, c.body, "Location", "https://elsewhere.example/oauth/token")}
			var err error
			if c.zoho {
				err = readZoho(t.Context(), v.zoho(t))
			} else {
				err = buyHosts(t.Context(), v.zoom(t))
			}
			assert.ErrorIs(t, err, c.class)
			assert.ErrorContains(t, err, c.says)
			assert.False(t, isUnknown(err))
			assert.Len(t, v.grants, 1)
		})
	}
}

type sourceFunc func() (*oauth2.Token, error)

func (f sourceFunc) Token() (*oauth2.Token, error) { return f() }

func TestTokenSourceIsAskedWhenItsTokenExpiresOrIsRefused(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		asked := 0
		v := &vendor{api: inTurn(ok(""), ok(""), reply(401, ""), ok(""))}
		client := v.zoomAs(t, zoom.TokenSource(sourceFunc(func() (*oauth2.Token, error) {
			asked++
			return &oauth2.Token{AccessToken: fmt.Sprintln(asked), Expiry: time.Now().Add(time.Hour)}, nil
		})))
		for range 3 {
			require.NoError(t, remove(t.Context(), client))
			<-time.After(40 * time.Minute)
		}
		assert.Equal(t, []string{"Bearer 1", "Bearer 1", "Bearer 2", "Bearer 3"}, v.tokensUsed())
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
		bubble(t, name, func(t *testing.T) {
			v := &vendor{}
			err := remove(t.Context(), v.zoomAs(t, zoom.TokenSource(sourceFunc(func() (*oauth2.Token, error) {
				if c.hangs {
					<-t.Context().Done()
				}
				return nil, c.err
			}))))
			assert.ErrorIs(t, err, c.want)
			assert.False(t, isUnknown(err))
			assert.Empty(t, v.calls)
		})
	}
}
