package auth_test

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

	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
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
func rotation(rotated func()) scripted.Answer {
	var current atomic.Int32
	return func(r scripted.Request) (*http.Response, error) {
		form, _ := url.ParseQuery(r.Sent)
		if form.Get("grant_type") != "refresh_token" || form.Get("refresh_token") != fmt.Sprint("s3cret-refresh-", current.Load()) {
			return scripted.Reply(400, `{"error": "invalid_grant"}`)(r)
		}
		r.N = int(current.Add(1))
		rotated()
		return scripted.After(time.Second, scripted.NewToken)(r)
	}
}

func TestRotatedTokenIsStoredBeforeItIsUsed(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		store := newFlakyStore()
		v := &scripted.Vendor{Token: rotation(func() {}), API: func(r scripted.Request) (*http.Response, error) {
			assert.Contains(t, store.value.Load(), fmt.Sprint("s3cret-refresh-", (r.N+9)/10))
			return scripted.OK(scripted.AnOrder)(r)
		}}
		for range 3 { // each time, ten new processes start with the first refresh token
			scripted.Together(10, func() {
				assert.NoError(t, scripted.Read(t.Context(), v.ZoomAs(t, scripted.Rotating, api.WithTokenStore(store))))
			})
			<-time.After(time.Hour)
		}
		assert.Len(t, v.Grants, 3)
	})
}

func TestRotationOutlivesTheCallerThatStartedIt(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithCancel(t.Context())
		store, v := newFlakyStore(), &scripted.Vendor{Token: rotation(cancel)}
		require.ErrorIs(t, scripted.Read(ctx, v.ZoomAs(t, scripted.Rotating, api.WithTokenStore(store))), context.Canceled)
		<-time.After(time.Minute)
		assert.Contains(t, store.value.Load(), "s3cret-refresh-1")
	})
}

func TestOddExpiryDoesNotCostTheRotatedToken(t *testing.T) {
	store := newFlakyStore()
	v := &scripted.Vendor{API: scripted.OK(scripted.AnOrder), Token: scripted.OK(`{"expires_in": 3599.5, "access_token": "granted", "refresh_token": "rotated"}`)}
	require.NoError(t, scripted.Read(t.Context(), v.ZoomAs(t, scripted.Rotating, api.WithTokenStore(store))))
	assert.Contains(t, store.value.Load(), "rotated")
}

func TestReplyWithoutARefreshTokenDoesNotCostTheRotatedOne(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		v := &scripted.Vendor{API: scripted.OK(scripted.AnOrder), Token: scripted.InTurn(scripted.NewToken, scripted.OK(`{"access_token": "granted", "expires_in": 3600}`))}
		client := v.ZoomAs(t, scripted.Rotating, api.WithTokenStore(api.NewMemoryTokenStore()))
		for range 3 {
			require.NoError(t, scripted.Read(t.Context(), client))
			<-time.After(time.Hour)
		}
		require.Len(t, v.Grants, 3)
		assert.Contains(t, v.Grants[2].Sent, "refresh_token=s3cret-refresh-1")
	})
}

func TestFailingStoreStopsARotationAndNoOtherRenewal(t *testing.T) {
	for _, method := range []string{"Lock", "Load", "Save"} {
		scripted.Bubble(t, method, func(t *testing.T) {
			store, v := newFlakyStore(), &scripted.Vendor{API: scripted.OK(scripted.AnOrder)}
			store.failing.Store(method)
			assert.ErrorIs(t, scripted.Read(t.Context(), v.ZoomAs(t, scripted.Rotating, api.WithTokenStore(store))), errStore)
			assert.Empty(t, v.Grants)

			client := v.Zoom(t, api.WithTokenStore(store))
			assert.NoError(t, scripted.Read(t.Context(), client))
			assert.NoError(t, scripted.Read(t.Context(), client))
			assert.Len(t, v.Grants, 1)
		})
	}
}

func TestRotatedTokenThatCouldNotBeStoredIsStoredLater(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		store := newFlakyStore()
		v := &scripted.Vendor{API: scripted.OK(scripted.AnOrder), Token: rotation(func() { store.failing.Store("Save") })}
		holder, other := v.ZoomAs(t, scripted.Rotating, api.WithTokenStore(store)), v.ZoomAs(t, scripted.Rotating, api.WithTokenStore(store))
		require.ErrorIs(t, scripted.Read(t.Context(), holder), errStore)
		require.Empty(t, v.Calls)

		store.failing.Store("")
		for range 3 {
			require.ErrorIs(t, scripted.Read(t.Context(), other), api.ErrUnauthorized, "it has only the retired token")
		}
		assert.NoError(t, scripted.Read(t.Context(), holder))
		assert.NoError(t, scripted.Read(t.Context(), other))
	})
}

func TestStoreThatLostDataDoesNotBringBackARetiredToken(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		store := newFlakyStore()
		client := (&scripted.Vendor{API: scripted.OK(scripted.AnOrder), Token: rotation(func() {})}).ZoomAs(t, scripted.Rotating, api.WithTokenStore(store))
		require.NoError(t, scripted.Read(t.Context(), client))
		key, backup := store.key.Load().(string), store.value.Load().(string)
		for range 2 {
			<-time.After(time.Hour)
			require.NoError(t, scripted.Read(t.Context(), client))
			require.NoError(t, store.Save(t.Context(), key, []byte(backup)))
		}
	})
}

func TestUnreadableRecordIsReplacedOnlyIfNothingIsLost(t *testing.T) {
	for _, record := range []string{`{"version": 1, "refresh_token": "s3cret`, `{"version": 2}`} {
		scripted.Bubble(t, record, func(t *testing.T) {
			store, v := newFlakyStore(), &scripted.Vendor{API: scripted.OK(scripted.AnOrder)}
			spoil := func() { require.NoError(t, store.Save(t.Context(), store.key.Load().(string), []byte(record))) }

			require.NoError(t, scripted.Read(t.Context(), v.ZoomAs(t, scripted.Rotating, api.WithTokenStore(store))))
			spoil()
			err := scripted.Read(t.Context(), v.ZoomAs(t, scripted.Rotating, api.WithTokenStore(store)))
			require.Error(t, err)
			assert.NotContains(t, err.Error(), "s3cret")
			assert.Equal(t, record, store.value.Load())

			require.NoError(t, scripted.Read(t.Context(), v.Zoom(t, api.WithTokenStore(store))))
			spoil()
			require.NoError(t, scripted.Read(t.Context(), v.Zoom(t, api.WithTokenStore(store))))
			assert.Equal(t, record == `{"version": 2}`, record == store.value.Load())
		})
	}
}

func TestNoLoopOfFailuresSpendsZohosTenTokens(t *testing.T) {
	for name, answers := range map[string][2]scripted.Answer{
		"tokens are refused":   {scripted.NewToken, scripted.Reply(401, `{"data": {"errorCode": "INVALID_OAUTHTOKEN"}}`)},
		"tokens last a second": {scripted.OK(`{"access_token": "granted", "expires_in": 1}`), scripted.OK(scripted.ZohoAnswer)},
		"grants are refused":   {scripted.OK(`{"error": "invalid_code"}`)},
		"grants are throttled": {scripted.OK(`{"error": "Access Denied"}`)},
		"grants fail":          {scripted.Reply(500, "")},
		"grants are lost":      {scripted.Fail(io.EOF)},
		"grants hang":          {scripted.Hang},
	} {
		for _, setup := range []string{"one client", "a new client each time", "Lock", "Load", "Save"} {
			scripted.Bubble(t, name+"/"+setup, func(t *testing.T) {
				v, store := &scripted.Vendor{Token: answers[0], API: answers[1]}, newFlakyStore()
				store.failing.Store(setup)
				kept := v.Zoho(t, api.WithTokenStore(store), scripted.Unpaced)
				client := func() *zoho.Client {
					if setup == "a new client each time" {
						return v.Zoho(t, api.WithTokenStore(store), scripted.Unpaced)
					}
					return kept
				}
				end := time.Now().Add(25 * time.Minute)
				scripted.Together(2, func() {
					for ; time.Now().Before(end); <-time.After(20 * time.Second) {
						_ = scripted.ReadZoho(t.Context(), client())
					}
				})
				<-time.After(time.Hour) // for renewals that no caller waits for any more
				assert.Less(t, scripted.Busiest(v.Grants, 10*time.Minute), 10)
				assert.Greater(t, len(v.Grants), 10, "it keeps trying")
			})
		}
	}
}

func TestUsedUpTokenQuotaSaysWhenItEndsAndWhatWentWrong(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		v, store := &scripted.Vendor{Token: scripted.OK(`{"error": "invalid_code"}`)}, api.WithTokenStore(api.NewMemoryTokenStore())
		for range 4 {
			require.ErrorIs(t, scripted.ReadZoho(t.Context(), v.Zoho(t, store)), api.ErrUnauthorized)
		}
		err := scripted.Refusal(t, scripted.ReadZoho(t.Context(), v.Zoho(t, store)))
		assert.ErrorIs(t, err, api.ErrRateLimited)
		assert.Equal(t, 2*time.Minute, time.Until(err.RetryAt))
		assert.ErrorContains(t, err, "another region than EU")
	})
}
