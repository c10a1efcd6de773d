package faults

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
)

var errStore = errors.New("the store is down")

// flakyStore fails the method that failing names, and remembers the last thing saved.
type flakyStore struct {
	api.TokenStore

	failing, key, value atomic.Value
}

func newFlakyStore() *flakyStore { return &flakyStore{TokenStore: api.NewMemoryTokenStore()} }

func (s *flakyStore) Lock(ctx context.Context, key string) (func(), error) {
	if s.failing.Load() == "Lock" {
		return nil, errStore
	}
	return s.TokenStore.Lock(ctx, key)
}

func (s *flakyStore) Load(ctx context.Context, key string) ([]byte, error) {
	if s.failing.Load() == "Load" {
		return nil, errStore
	}
	return s.TokenStore.Load(ctx, key)
}

func (s *flakyStore) Save(ctx context.Context, key string, value []byte) error {
	if s.failing.Load() == "Save" {
		return errStore
	}
	s.key.Store(key)
	s.value.Store(string(value))
	return s.TokenStore.Save(ctx, key, value)
}

// rotation takes each refresh token once, as Zoom does, and calls rotated when it has.
func rotation(rotated func()) answer {
	var current atomic.Int32
	return func(r request) (*http.Response, error) {
		form, _ := url.ParseQuery(r.body)
		if form.Get("grant_type") != "refresh_token" || form.Get("refresh_token") != fmt.Sprint("s3cret-refresh-", current.Load()) {
			return reply(400, `{"error": "invalid_grant"}`)(r)
		}
		r.n = int(current.Add(1))
		rotated()
		return after(time.Second, newToken)(r)
	}
}

func TestRotatedTokenIsStoredBeforeItIsUsed(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		store := newFlakyStore()
		v := &vendor{token: rotation(func() {}), api: func(r request) (*http.Response, error) {
			assert.Contains(t, store.value.Load(), fmt.Sprint("s3cret-refresh-", (r.n+9)/10))
			return ok(anOrder)(r)
		}}
		for range 3 { // each time, ten new processes start with the first refresh token
			together(10, func() { assert.NoError(t, read(t.Context(), v.zoomAs(t, rotating, api.WithTokenStore(store)))) })
			<-time.After(time.Hour)
		}
		assert.Len(t, v.grants, 3)
	})
}

func TestRotationOutlivesTheCallerThatStartedIt(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithCancel(t.Context())
		store, v := newFlakyStore(), &vendor{token: rotation(cancel)}
		require.ErrorIs(t, read(ctx, v.zoomAs(t, rotating, api.WithTokenStore(store))), context.Canceled)
		<-time.After(time.Minute)
		assert.Contains(t, store.value.Load(), "s3cret-refresh-1")
	})
}

func TestOddExpiryDoesNotCostTheRotatedToken(t *testing.T) {
	store := newFlakyStore()
	v := &vendor{api: ok(anOrder), token: ok(`{"expires_in": 3599.5, "access_token": "granted", "refresh_token": "rotated"}`)}
	require.NoError(t, read(t.Context(), v.zoomAs(t, rotating, api.WithTokenStore(store))))
	assert.Contains(t, store.value.Load(), "rotated")
}

func TestReplyWithoutARefreshTokenDoesNotCostTheRotatedOne(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		v := &vendor{api: ok(anOrder), token: inTurn(newToken, ok(`{"access_token": "granted", "expires_in": 3600}`))}
		client := v.zoomAs(t, rotating, api.WithTokenStore(api.NewMemoryTokenStore()))
		for range 3 {
			require.NoError(t, read(t.Context(), client))
			<-time.After(time.Hour)
		}
		require.Len(t, v.grants, 3)
		assert.Contains(t, v.grants[2].body, "refresh_token=s3cret-refresh-1")
	})
}

func TestFailingStoreStopsARotationAndNoOtherRenewal(t *testing.T) {
	for _, method := range []string{"Lock", "Load", "Save"} {
		bubble(t, method, func(t *testing.T) {
			store, v := newFlakyStore(), &vendor{api: ok(anOrder)}
			store.failing.Store(method)
			assert.ErrorIs(t, read(t.Context(), v.zoomAs(t, rotating, api.WithTokenStore(store))), errStore)
			assert.Empty(t, v.grants)

			client := v.zoom(t, api.WithTokenStore(store))
			assert.NoError(t, read(t.Context(), client))
			assert.NoError(t, read(t.Context(), client))
			assert.Len(t, v.grants, 1)
		})
	}
}

func TestRotatedTokenThatCouldNotBeStoredIsStoredLater(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		store := newFlakyStore()
		v := &vendor{api: ok(anOrder), token: rotation(func() { store.failing.Store("Save") })}
		holder, other := v.zoomAs(t, rotating, api.WithTokenStore(store)), v.zoomAs(t, rotating, api.WithTokenStore(store))
		require.ErrorIs(t, read(t.Context(), holder), errStore)
		require.Empty(t, v.calls)

		store.failing.Store("")
		for range 3 {
			require.ErrorIs(t, read(t.Context(), other), api.ErrUnauthorized, "it has only the retired token")
		}
		assert.NoError(t, read(t.Context(), holder))
		assert.NoError(t, read(t.Context(), other))
	})
}

func TestStoreThatLostDataDoesNotBringBackARetiredToken(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		store := newFlakyStore()
		client := (&vendor{api: ok(anOrder), token: rotation(func() {})}).zoomAs(t, rotating, api.WithTokenStore(store))
		require.NoError(t, read(t.Context(), client))
		key, backup := store.key.Load().(string), store.value.Load().(string)
		for range 2 {
			<-time.After(time.Hour)
			require.NoError(t, read(t.Context(), client))
			require.NoError(t, store.Save(t.Context(), key, []byte(backup)))
		}
	})
}

func TestUnreadableRecordIsReplacedOnlyIfNothingIsLost(t *testing.T) {
	for _, record := range []string{`{"version": 1, "refresh_token": "s3cret`, `{"version": 2}`} {
		bubble(t, record, func(t *testing.T) {
			store, v := newFlakyStore(), &vendor{api: ok(anOrder)}
			spoil := func() { require.NoError(t, store.Save(t.Context(), store.key.Load().(string), []byte(record))) }

			require.NoError(t, read(t.Context(), v.zoomAs(t, rotating, api.WithTokenStore(store))))
			spoil()
			err := read(t.Context(), v.zoomAs(t, rotating, api.WithTokenStore(store)))
			require.Error(t, err)
			assert.NotContains(t, err.Error(), "s3cret")
			assert.Equal(t, record, store.value.Load())

			require.NoError(t, read(t.Context(), v.zoom(t, api.WithTokenStore(store))))
			spoil()
			require.NoError(t, read(t.Context(), v.zoom(t, api.WithTokenStore(store))))
			assert.Equal(t, record == `{"version": 2}`, record == store.value.Load())
		})
	}
}

func TestNoLoopOfFailuresSpendsZohosTenTokens(t *testing.T) {
	for name, answers := range map[string][2]answer{
		"tokens are refused":   {newToken, reply(401, `{"data": {"errorCode": "INVALID_OAUTHTOKEN"}}`)},
		"tokens last a second": {ok(`{"access_token": "granted", "expires_in": 1}`), ok(zohoAnswer)},
		"grants are refused":   {ok(`{"error": "invalid_code"}`)},
		"grants are throttled": {ok(`{"error": "Access Denied"}`)},
		"grants fail":          {reply(500, "")},
		"grants are lost":      {fail(io.EOF)},
		"grants hang":          {hang},
	} {
		for _, setup := range []string{"one client", "a new client each time", "Lock", "Load", "Save"} {
			bubble(t, name+"/"+setup, func(t *testing.T) {
				v, store := &vendor{token: answers[0], api: answers[1]}, newFlakyStore()
				store.failing.Store(setup)
				kept := v.zoho(t, api.WithTokenStore(store), unpaced)
				client := func() *zoho.Client {
					if setup == "a new client each time" {
						return v.zoho(t, api.WithTokenStore(store), unpaced)
					}
					return kept
				}
				end := time.Now().Add(25 * time.Minute)
				together(2, func() {
					for ; time.Now().Before(end); <-time.After(20 * time.Second) {
						_ = readZoho(t.Context(), client())
					}
				})
				<-time.After(time.Hour) // for renewals that no caller waits for any more
				assert.Less(t, busiest(v.grants, 10*time.Minute), 10)
				assert.Greater(t, len(v.grants), 10, "it keeps trying")
			})
		}
	}
}

func TestUsedUpTokenQuotaSaysWhenItEndsAndWhatWentWrong(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		v, store := &vendor{token: ok(`{"error": "invalid_code"}`)}, api.WithTokenStore(api.NewMemoryTokenStore())
		for range 4 {
			require.ErrorIs(t, readZoho(t.Context(), v.zoho(t, store)), api.ErrUnauthorized)
		}
		err := refusal(t, readZoho(t.Context(), v.zoho(t, store)))
		assert.ErrorIs(t, err, api.ErrRateLimited)
		assert.Equal(t, 2*time.Minute, time.Until(err.RetryAt))
		assert.ErrorContains(t, err, "another region than EU")
	})
}
