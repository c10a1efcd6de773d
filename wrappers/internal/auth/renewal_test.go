package auth_test

import (
	"context"
	"fmt"
	"net"
	"net/http"
	"net/http/httptrace"
	"strings"
	"sync/atomic"
	"syscall"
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

// dueAge is the age at which a token is due for renewal, and has half a minute left.
const dueAge = 59*time.Minute + 30*time.Second

func TestSlowEarlyRenewalDoesNotFailACallWithAShortDeadline(t *testing.T) {
	for name, credentials := range map[string]zoom.Credentials{"server to server": scripted.ServerToServer, "rotating": scripted.Rotating} {
		for _, restarted := range []bool{false, true} {
			scripted.Bubble(t, fmt.Sprint(name, "/restarted=", restarted), func(t *testing.T) {
				v := &scripted.Vendor{API: scripted.After(300*time.Millisecond, scripted.OK(scripted.AnOrder)), Token: scripted.InTurn(scripted.NewToken, scripted.After(10*time.Second, scripted.NewToken))}
				store := api.WithTokenStore(api.NewMemoryTokenStore())
				client := v.ZoomAs(t, credentials, store)
				require.NoError(t, scripted.Read(t.Context(), client))
				<-time.After(dueAge)
				if restarted {
					client = v.ZoomAs(t, credentials, store)
				}
				ctx, cancel := context.WithTimeout(t.Context(), 500*time.Millisecond)
				defer cancel()
				assert.NoError(t, scripted.Read(ctx, client))

				start := time.Now()
				assert.NoError(t, scripted.Read(t.Context(), client))
				assert.Equal(t, 300*time.Millisecond, time.Since(start), "only the call that began the renewal waits for it")
				<-time.After(10 * time.Second)
				assert.NoError(t, scripted.Read(t.Context(), client))
				assert.Equal(t, "Bearer s3cret-access-2", v.TokensUsed()[len(v.Calls)-1])
				assert.Len(t, v.Grants, 2)
			})
		}
	}
}

// A program that ends after its call would lose a refresh token that is still on its way.
func TestCallWithoutADeadlineWaitsForTheRotationThatItBegan(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		store, v := newFlakyStore(), &scripted.Vendor{API: scripted.OK(scripted.AnOrder), Token: scripted.After(10*time.Second, scripted.NewToken)}
		require.NoError(t, scripted.Read(t.Context(), v.ZoomAs(t, scripted.Rotating, api.WithTokenStore(store))))
		<-time.After(dueAge)
		require.NoError(t, scripted.Read(t.Context(), v.ZoomAs(t, scripted.Rotating, api.WithTokenStore(store))))
		assert.Contains(t, store.value.Load(), "s3cret-refresh-2")
	})
}

func TestFailedEarlyRenewalIsNotRepeatedByEveryCall(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		v := &scripted.Vendor{API: scripted.OK(scripted.ZohoAnswer), Token: scripted.InTurn(scripted.NewToken, scripted.Reply(503, ""), scripted.NewToken)}
		client := v.Zoho(t, scripted.Unpaced)
		require.NoError(t, scripted.ReadZoho(t.Context(), client))
		<-time.After(dueAge)
		for range 5 {
			require.NoError(t, scripted.ReadZoho(t.Context(), client))
		}
		assert.Len(t, v.Grants, 2)
		<-time.After(20 * time.Second)
		require.NoError(t, scripted.ReadZoho(t.Context(), client))
		assert.Len(t, v.Grants, 3)
	})
}

func TestCallThatQueuedPastItsTokensExpiryGoesOutWithANewOne(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		v, start := &scripted.Vendor{API: scripted.OK(scripted.ZohoAnswer), Token: scripted.After(time.Second, scripted.NewToken)}, time.Now()
		client := v.Zoho(t, zoho.WithRate(1))
		scripted.Together(100, func() { assert.NoError(t, scripted.ReadZoho(t.Context(), client)) })
		require.Greater(t, time.Since(start), time.Hour)
		for _, call := range v.Calls {
			if call.At.Sub(start) >= time.Hour {
				require.Equal(t, "Zoho-oauthtoken s3cret-access-2", call.Header.Get("Authorization"))
			}
		}
		assert.Len(t, v.Calls, 100)
	})
}

func TestTokenRequestThatNeverLeftIsNotCounted(t *testing.T) {
	for name, fault := range map[string]scripted.Answer{
		"no route": scripted.Fail(&net.OpError{Op: "dial", Err: syscall.ENETUNREACH}),
		"no DNS":   scripted.Fail(&net.DNSError{IsTemporary: true}),
		"no handshake": func(r scripted.Request) (*http.Response, error) {
			if trace := httptrace.ContextClientTrace(r.Context()); trace != nil {
				trace.GetConn("")
			}
			return nil, syscall.ECONNRESET
		},
	} {
		scripted.Bubble(t, name, func(t *testing.T) {
			v, store := &scripted.Vendor{API: scripted.OK(scripted.ZohoAnswer), Token: fault}, api.WithTokenStore(api.NewMemoryTokenStore())
			for range 2 {
				err := scripted.ReadZoho(t.Context(), v.Zoho(t, store))
				require.Error(t, err)
				require.NotErrorIs(t, err, api.ErrRateLimited)
			}
			v.Token = scripted.NewToken
			assert.NoError(t, scripted.ReadZoho(t.Context(), v.Zoho(t, store)))
		})
	}
}

func TestTokenEndpointsTimeoutIsRetried(t *testing.T) {
	for _, body := range []string{"", `{"error": "request_timeout"}`} {
		scripted.Bubble(t, body, func(t *testing.T) {
			v := &scripted.Vendor{API: scripted.OK(scripted.AnOrder), Token: scripted.InTurn(scripted.Reply(408, body), scripted.NewToken)}
			assert.NoError(t, scripted.Read(t.Context(), v.Zoom(t)))
		})
	}
}

func TestTokenSourcesRefusalIsReadLikeTheEndpoints(t *testing.T) {
	for name, c := range map[string]struct {
		status           int
		code, retryAfter string
		class            error
		asked            int
		retryIn          time.Duration
	}{
		"long limit":      {429, "", "3600", api.ErrRateLimited, 1, time.Hour},
		"Zoho's throttle": {400, "Access Denied", "", api.ErrRateLimited, 1, 10 * time.Minute},
		"timeout":         {408, "", "", api.ErrServer, 4, 0},
		"outage":          {503, "", "", api.ErrServer, 4, 0},
		"refusal":         {400, "invalid_code", "", api.ErrUnauthorized, 1, 0},
	} {
		scripted.Bubble(t, name, func(t *testing.T) {
			asked := 0
			cause := &oauth2.RetrieveError{ErrorCode: c.code, Response: &http.Response{StatusCode: c.status, Header: http.Header{"Retry-After": {c.retryAfter}}}}
			client, err := zoho.New(zoho.EU, zoho.TokenSource(sourceFunc(func() (*oauth2.Token, error) {
				asked++
				return nil, cause
			})), (&scripted.Vendor{}).Options(t)...)
			require.NoError(t, err)
			err = scripted.ReadZoho(t.Context(), client)
			assert.ErrorIs(t, err, c.class)
			assert.ErrorIs(t, err, cause)
			assert.Equal(t, c.asked, asked)
			assert.Equal(t, c.retryIn, max(time.Until(scripted.Refusal(t, err).RetryAt), 0))
		})
	}
}

func TestInvalidRequestIsExplainedForTheKindOfCredentials(t *testing.T) {
	v := &scripted.Vendor{Token: scripted.Reply(400, `{"reason": "Invalid Token!", "error": "invalid_request"}`)}
	assert.Contains(t, scripted.Refusal(t, scripted.Read(t.Context(), v.ZoomAs(t, scripted.Rotating))).Advice, "authorise the app again")
	assert.Equal(t, "check the account id", scripted.Refusal(t, scripted.Read(t.Context(), v.Zoom(t))).Advice)
}

const missingScope = `{"code": 4711, "message": "Invalid access token, does not contain scopes"}`

func TestStoredTokenThatLacksAScopeIsReplacedOnce(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		v, store := &scripted.Vendor{API: scripted.Reply(400, missingScope)}, api.WithTokenStore(api.NewMemoryTokenStore())
		require.ErrorIs(t, scripted.BuyHosts(t.Context(), v.Zoom(t, store)), api.ErrMissingScope)

		second := v.Zoom(t, store)
		for range 2 {
			scripted.Together(5, func() { assert.ErrorIs(t, scripted.BuyHosts(t.Context(), second), api.ErrMissingScope) })
		}
		require.Len(t, v.Grants, 2)

		var bought atomic.Int32
		v.API = func(r scripted.Request) (*http.Response, error) { // the app has the scope, and so have new tokens
			if r.Header.Get("Authorization") != "Bearer s3cret-access-3" {
				return scripted.Reply(400, missingScope)(r)
			}
			bought.Add(1)
			return scripted.OK("")(r)
		}
		third := v.Zoom(t, store)
		scripted.Together(5, func() { assert.NoError(t, scripted.BuyHosts(t.Context(), third)) })
		assert.EqualValues(t, 5, bought.Load())

		<-time.After(5 * time.Minute)
		assert.NoError(t, scripted.BuyHosts(t.Context(), second), "a process that keeps running")
		assert.Len(t, v.Grants, 3)
	})
}

func TestMissingScopeCostsNoTokenWhereScopesBelongToTheRefreshToken(t *testing.T) {
	store := api.WithTokenStore(api.NewMemoryTokenStore())
	zm, zh := &scripted.Vendor{API: scripted.Reply(400, missingScope)}, &scripted.Vendor{API: scripted.Reply(401, `[2, {"errorCode": "INVALID_OAUTHSCOPE"}]`)}
	for range 2 {
		assert.ErrorIs(t, scripted.Read(t.Context(), zm.ZoomAs(t, scripted.Rotating, store)), api.ErrMissingScope)
		assert.ErrorIs(t, scripted.ReadZoho(t.Context(), zh.Zoho(t, store)), api.ErrMissingScope)
	}
	assert.Len(t, zm.Grants, 1)
	assert.Len(t, zh.Grants, 1)
}

// refusingOrgs answers 401 with body for the organisations whose id ends in 7.
func refusingOrgs(body string) scripted.Answer {
	return func(r scripted.Request) (*http.Response, error) {
		if strings.Contains(r.URL.Path, "7/") {
			return scripted.Reply(401, body)(r)
		}
		return scripted.OK(scripted.ZohoAnswer)(r)
	}
}

func TestOrganisationsThatAnswerABare401FailAlone(t *testing.T) {
	for _, body := range []string{"", `{"status": {"code": 401}}`, `{"data": {"errorCode": "NOT_YOUR_ORG"}}`} {
		scripted.Bubble(t, body, func(t *testing.T) {
			v, store := &scripted.Vendor{API: refusingOrgs(body)}, api.WithTokenStore(api.NewMemoryTokenStore())
			for run := range 6 { // the later runs find the token quota used up
				client := v.Zoho(t, store, scripted.Unpaced)
				var zoid atomic.Int64
				scripted.Together(4, func() {
					for id := zoid.Add(1); id <= 30; id = zoid.Add(1) {
						if _, err := client.Subscriptions.Get(t.Context(), id); id%10 == 7 {
							assert.ErrorIs(t, err, api.ErrUnauthorized)
							assert.NotErrorIs(t, err, api.ErrRateLimited)
						} else {
							assert.NoError(t, err)
						}
					}
				})
				require.Len(t, v.Grants, min(run+2, 4), "each run tries one new token")
			}
		})
	}
}

func TestRevokedTokenIsReplacedWhateverCameBefore(t *testing.T) {
	scripted.Bubble(t, "bare 401s that a new token cures", func(t *testing.T) {
		v := &scripted.Vendor{API: scripted.InTurn(scripted.Reply(401, ""), scripted.OK(scripted.ZohoAnswer), scripted.Reply(401, ""), scripted.OK(scripted.ZohoAnswer))}
		client := v.Zoho(t)
		assert.NoError(t, scripted.ReadZoho(t.Context(), client))
		assert.NoError(t, scripted.ReadZoho(t.Context(), client))
	})
	for body, pause := range map[string]time.Duration{`{"data": {"errorCode": "INVALID_OAUTHTOKEN"}}`: 0, "": 5 * time.Minute} {
		scripted.Bubble(t, "after one that it did not/"+body, func(t *testing.T) {
			v := &scripted.Vendor{API: scripted.InTurn(scripted.Reply(401, ""), scripted.Reply(401, ""), scripted.Reply(401, body), scripted.OK(scripted.ZohoAnswer))}
			client := v.Zoho(t)
			require.ErrorIs(t, scripted.ReadZoho(t.Context(), client), api.ErrUnauthorized)
			<-time.After(pause)
			assert.NoError(t, scripted.ReadZoho(t.Context(), client))
			assert.Equal(t, "Zoho-oauthtoken s3cret-access-3", v.TokensUsed()[3])
		})
	}
}

// forgetfulStore refuses the saves of a lock from the moment that it has lost it.
type forgetfulStore struct {
	*flakyStore
}

func (s forgetfulStore) Lock(ctx context.Context, key string) (func(), error) {
	s.failing.Store("")
	return s.flakyStore.Lock(ctx, key)
}

func TestRotatedTokenIsStoredUnderANewLockIfTheFirstWasLost(t *testing.T) {
	const newer = `{"version": 1, "generation": 9, "access_token": "nine", "refresh_token": "s3cret-refresh-9"}`
	for meanwhile, want := range map[string]string{`{"version": 1}`: "s3cret-refresh-1", newer: "s3cret-refresh-9"} {
		scripted.Bubble(t, want, func(t *testing.T) {
			store := forgetfulStore{newFlakyStore()}
			v := &scripted.Vendor{API: scripted.OK(scripted.AnOrder), Token: rotation(func() {
				assert.NoError(t, store.Save(t.Context(), store.key.Load().(string), []byte(meanwhile)))
				store.failing.Store("Save")
			})}
			assert.NoError(t, scripted.Read(t.Context(), v.ZoomAs(t, scripted.Rotating, api.WithTokenStore(store))))
			assert.Contains(t, store.value.Load(), want)
		})
	}
}
