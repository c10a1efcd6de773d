package faults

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

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// dueAge is the age at which a token is due for renewal, and has half a minute left.
const dueAge = 59*time.Minute + 30*time.Second

func TestSlowEarlyRenewalDoesNotFailACallWithAShortDeadline(t *testing.T) {
	for name, credentials := range map[string]zoom.Credentials{"server to server": serverToServer, "rotating": rotating} {
		for _, restarted := range []bool{false, true} {
			bubble(t, fmt.Sprint(name, "/restarted=", restarted), func(t *testing.T) {
				v := &vendor{api: after(300*time.Millisecond, ok(anOrder)), token: inTurn(newToken, after(10*time.Second, newToken))}
				store := api.WithTokenStore(api.NewMemoryTokenStore())
				client := v.zoomAs(t, credentials, store)
				require.NoError(t, read(t.Context(), client))
				<-time.After(dueAge)
				if restarted {
					client = v.zoomAs(t, credentials, store)
				}
				ctx, cancel := context.WithTimeout(t.Context(), 500*time.Millisecond)
				defer cancel()
				assert.NoError(t, read(ctx, client))

				start := time.Now()
				assert.NoError(t, read(t.Context(), client))
				assert.Equal(t, 300*time.Millisecond, time.Since(start), "only the call that began the renewal waits for it")
				<-time.After(10 * time.Second)
				assert.NoError(t, read(t.Context(), client))
				assert.Equal(t, "Bearer s3cret-access-2", v.tokensUsed()[len(v.calls)-1])
				assert.Len(t, v.grants, 2)
			})
		}
	}
}

// A program that ends after its call would lose a refresh token that is still on its way.
func TestCallWithoutADeadlineWaitsForTheRotationThatItBegan(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		store, v := newFlakyStore(), &vendor{api: ok(anOrder), token: after(10*time.Second, newToken)}
		require.NoError(t, read(t.Context(), v.zoomAs(t, rotating, api.WithTokenStore(store))))
		<-time.After(dueAge)
		require.NoError(t, read(t.Context(), v.zoomAs(t, rotating, api.WithTokenStore(store))))
		assert.Contains(t, store.value.Load(), "s3cret-refresh-2")
	})
}

func TestFailedEarlyRenewalIsNotRepeatedByEveryCall(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		v := &vendor{api: ok(zohoAnswer), token: inTurn(newToken, reply(503, ""), newToken)}
		client := v.zoho(t, unpaced)
		require.NoError(t, readZoho(t.Context(), client))
		<-time.After(dueAge)
		for range 5 {
			require.NoError(t, readZoho(t.Context(), client))
		}
		assert.Len(t, v.grants, 2)
		<-time.After(20 * time.Second)
		require.NoError(t, readZoho(t.Context(), client))
		assert.Len(t, v.grants, 3)
	})
}

func TestCallThatQueuedPastItsTokensExpiryGoesOutWithANewOne(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		v, start := &vendor{api: ok(zohoAnswer), token: after(time.Second, newToken)}, time.Now()
		client := v.zoho(t, zoho.WithRate(1))
		together(100, func() { assert.NoError(t, readZoho(t.Context(), client)) })
		require.Greater(t, time.Since(start), time.Hour)
		for _, call := range v.calls {
			if call.at.Sub(start) >= time.Hour {
				require.Equal(t, "Zoho-oauthtoken s3cret-access-2", call.Header.Get("Authorization"))
			}
		}
		assert.Len(t, v.calls, 100)
	})
}

func TestTokenRequestThatNeverLeftIsNotCounted(t *testing.T) {
	for name, fault := range map[string]answer{
		"no route": fail(&net.OpError{Op: "dial", Err: syscall.ENETUNREACH}),
		"no DNS":   fail(&net.DNSError{IsTemporary: true}),
		"no handshake": func(r request) (*http.Response, error) {
			if trace := httptrace.ContextClientTrace(r.Context()); trace != nil {
				trace.GetConn("")
			}
			return nil, syscall.ECONNRESET
		},
	} {
		bubble(t, name, func(t *testing.T) {
			v, store := &vendor{api: ok(zohoAnswer), token: fault}, api.WithTokenStore(api.NewMemoryTokenStore())
			for range 2 {
				err := readZoho(t.Context(), v.zoho(t, store))
				require.Error(t, err)
				require.NotErrorIs(t, err, api.ErrRateLimited)
			}
			v.token = newToken
			assert.NoError(t, readZoho(t.Context(), v.zoho(t, store)))
		})
	}
}

func TestTokenEndpointsTimeoutIsRetried(t *testing.T) {
	for _, body := range []string{"", `{"error": "request_timeout"}`} {
		bubble(t, body, func(t *testing.T) {
			v := &vendor{api: ok(anOrder), token: inTurn(reply(408, body), newToken)}
			assert.NoError(t, read(t.Context(), v.zoom(t)))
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
		bubble(t, name, func(t *testing.T) {
			asked := 0
			cause := &oauth2.RetrieveError{ErrorCode: c.code, Response: &http.Response{StatusCode: c.status, Header: http.Header{"Retry-After": {c.retryAfter}}}}
			client, err := zoho.New(zoho.EU, zoho.TokenSource(sourceFunc(func() (*oauth2.Token, error) {
				asked++
				return nil, cause
			})), (&vendor{}).options(t)...)
			require.NoError(t, err)
			err = readZoho(t.Context(), client)
			assert.ErrorIs(t, err, c.class)
			assert.ErrorIs(t, err, cause)
			assert.Equal(t, c.asked, asked)
			assert.Equal(t, c.retryIn, max(time.Until(refusal(t, err).RetryAt), 0))
		})
	}
}

func TestInvalidRequestIsExplainedForTheKindOfCredentials(t *testing.T) {
	v := &vendor{token: reply(400, `{"reason": "Invalid Token!", "error": "invalid_request"}`)}
	assert.Contains(t, refusal(t, read(t.Context(), v.zoomAs(t, rotating))).Advice, "authorise the app again")
	assert.Equal(t, "check the account id", refusal(t, read(t.Context(), v.zoom(t))).Advice)
}

const missingScope = `{"code": 4711, "message": "Invalid access token, does not contain scopes"}`

func TestStoredTokenThatLacksAScopeIsReplacedOnce(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		v, store := &vendor{api: reply(400, missingScope)}, api.WithTokenStore(api.NewMemoryTokenStore())
		require.ErrorIs(t, buyHosts(t.Context(), v.zoom(t, store)), api.ErrMissingScope)

		second := v.zoom(t, store)
		for range 2 {
			together(5, func() { assert.ErrorIs(t, buyHosts(t.Context(), second), api.ErrMissingScope) })
		}
		require.Len(t, v.grants, 2)

		var bought atomic.Int32
		v.api = func(r request) (*http.Response, error) { // the app has the scope, and so have new tokens
			if r.Header.Get("Authorization") != "Bearer s3cret-access-3" {
				return reply(400, missingScope)(r)
			}
			bought.Add(1)
			return ok("")(r)
		}
		third := v.zoom(t, store)
		together(5, func() { assert.NoError(t, buyHosts(t.Context(), third)) })
		assert.EqualValues(t, 5, bought.Load())

		<-time.After(5 * time.Minute)
		assert.NoError(t, buyHosts(t.Context(), second), "a process that keeps running")
		assert.Len(t, v.grants, 3)
	})
}

func TestMissingScopeCostsNoTokenWhereScopesBelongToTheRefreshToken(t *testing.T) {
	store := api.WithTokenStore(api.NewMemoryTokenStore())
	zm, zh := &vendor{api: reply(400, missingScope)}, &vendor{api: reply(401, `[2, {"errorCode": "INVALID_OAUTHSCOPE"}]`)}
	for range 2 {
		assert.ErrorIs(t, read(t.Context(), zm.zoomAs(t, rotating, store)), api.ErrMissingScope)
		assert.ErrorIs(t, readZoho(t.Context(), zh.zoho(t, store)), api.ErrMissingScope)
	}
	assert.Len(t, zm.grants, 1)
	assert.Len(t, zh.grants, 1)
}

// refusingOrgs answers 401 with body for the organisations whose id ends in 7.
func refusingOrgs(body string) answer {
	return func(r request) (*http.Response, error) {
		if strings.Contains(r.URL.Path, "7/") {
			return reply(401, body)(r)
		}
		return ok(zohoAnswer)(r)
	}
}

func TestOrganisationsThatAnswerABare401FailAlone(t *testing.T) {
	for _, body := range []string{"", `{"status": {"code": 401}}`, `{"data": {"errorCode": "NOT_YOUR_ORG"}}`} {
		bubble(t, body, func(t *testing.T) {
			v, store := &vendor{api: refusingOrgs(body)}, api.WithTokenStore(api.NewMemoryTokenStore())
			for run := range 6 { // the later runs find the token quota used up
				client := v.zoho(t, store, unpaced)
				var zoid atomic.Int64
				together(4, func() {
					for id := zoid.Add(1); id <= 30; id = zoid.Add(1) {
						if _, err := client.Subscriptions.Get(t.Context(), id); id%10 == 7 {
							assert.ErrorIs(t, err, api.ErrUnauthorized)
							assert.NotErrorIs(t, err, api.ErrRateLimited)
						} else {
							assert.NoError(t, err)
						}
					}
				})
				require.Len(t, v.grants, min(run+2, 4), "each run tries one new token")
			}
		})
	}
}

func TestRevokedTokenIsReplacedWhateverCameBefore(t *testing.T) {
	bubble(t, "bare 401s that a new token cures", func(t *testing.T) {
		v := &vendor{api: inTurn(reply(401, ""), ok(zohoAnswer), reply(401, ""), ok(zohoAnswer))}
		client := v.zoho(t)
		assert.NoError(t, readZoho(t.Context(), client))
		assert.NoError(t, readZoho(t.Context(), client))
	})
	for body, pause := range map[string]time.Duration{`{"data": {"errorCode": "INVALID_OAUTHTOKEN"}}`: 0, "": 5 * time.Minute} {
		bubble(t, "after one that it did not/"+body, func(t *testing.T) {
			v := &vendor{api: inTurn(reply(401, ""), reply(401, ""), reply(401, body), ok(zohoAnswer))}
			client := v.zoho(t)
			require.ErrorIs(t, readZoho(t.Context(), client), api.ErrUnauthorized)
			<-time.After(pause)
			assert.NoError(t, readZoho(t.Context(), client))
			assert.Equal(t, "Zoho-oauthtoken s3cret-access-3", v.tokensUsed()[3])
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
		bubble(t, want, func(t *testing.T) {
			store := forgetfulStore{newFlakyStore()}
			v := &vendor{api: ok(anOrder), token: rotation(func() {
				assert.NoError(t, store.Save(t.Context(), store.key.Load().(string), []byte(meanwhile)))
				store.failing.Store("Save")
			})}
			assert.NoError(t, read(t.Context(), v.zoomAs(t, rotating, api.WithTokenStore(store))))
			assert.Contains(t, store.value.Load(), want)
		})
	}
}
