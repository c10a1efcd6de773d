package webhook_test

import (
	"bytes"
	"context"
	"crypto/hmac"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom/webhook"
)

const (
	secret         = "current-secret"
	previousSecret = "previous-secret"
	anEvent        = `{"event":"meeting.started","event_id":"e1"}`
)

func digest(secret, message string) string {
	mac := hmac.New(sha256.New, []byte(secret))
	mac.Write([]byte(message))
	return fmt.Sprintf("%x", mac.Sum(nil))
}

func now() string { return strconv.FormatInt(time.Now().Unix(), 10) }

func request(signature, timestamp, body string) *http.Request {
	r := httptest.NewRequestWithContext(context.Background(), http.MethodPost, "/", strings.NewReader(body))
	r.Header.Set("x-zm-request-timestamp", timestamp)
	r.Header.Set("x-zm-signature", signature)
	return r
}

func signedAt(secret, timestamp, body string) *http.Request {
	return request("v0="+digest(secret, "v0:"+timestamp+":"+body), timestamp, body)
}

func signed(secret, body string) *http.Request { return signedAt(secret, now(), body) }

func challenge(token string) string {
	return fmt.Sprintf(`{"event":"endpoint.url_validation","payload":{"plainToken":%q}}`, token)
}

// endpoint is a handler that keeps its events and its log.
type endpoint struct {
	*webhook.Handler

	events []webhook.Event
	log    bytes.Buffer
	then   func() error
}

func newEndpoint(t *testing.T, opts ...webhook.Option) *endpoint {
	t.Helper()
	e := &endpoint{then: func() error { return nil }}
	var err error
	e.Handler, err = webhook.NewHandler(secret, func(_ context.Context, event webhook.Event) error {
		e.events = append(e.events, event)
		return e.then()
	}, append(opts, webhook.WithLogger(slog.New(slog.NewTextHandler(&e.log, nil))))...)
	require.NoError(t, err)
	return e
}

func (e *endpoint) serve(r *http.Request) *httptest.ResponseRecorder {
	reply := httptest.NewRecorder()
	e.ServeHTTP(reply, r)
	return reply
}

func ignore(context.Context, webhook.Event) error { return nil }

func TestUnsafeSettingsAreRefused(t *testing.T) {
	for want, err := range map[string]error{
		"a secret is empty": second(webhook.NewHandler("", ignore)),
		"secret is empty":   second(webhook.NewHandler(" \n", ignore)),
		"is empty":          second(webhook.NewHandler(secret, ignore, webhook.WithPreviousSecret(""))),
		"no function":       second(webhook.NewHandler(secret, nil)),
		"replay window":     second(webhook.NewHandler(secret, ignore, webhook.WithReplayWindow(0))),
		"body size":         second(webhook.NewHandler(secret, ignore, webhook.WithMaxBodySize(0))),
	} {
		assert.ErrorIs(t, err, api.ErrInvalid, want)
		assert.ErrorContains(t, err, want)
	}
}

func second(_ *webhook.Handler, err error) error { return err }

func TestRequestWithoutItsOwnSignatureIsRefusedQuietly(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		e := newEndpoint(t)
		good := digest(secret, "v0:"+now()+":"+anEvent)
		for name, r := range map[string]*http.Request{
			"unsigned":          request("", now(), anEvent),
			"another secret":    signed(previousSecret, anEvent),
			"an empty secret":   signed("", anEvent),
			"another body":      request("v0="+good, now(), anEvent+" "),
			"another timestamp": request("v0="+good, now()+"000", anEvent),
			"another version":   request("v1="+good, now(), anEvent),
			"cut short":         request("v0="+good[:32], now(), anEvent),
		} {
			assert.Equal(t, http.StatusUnauthorized, e.serve(r).Code, name)
		}
		assert.Empty(t, e.events)
		assert.Empty(t, e.log.String())
		assert.Equal(t, http.StatusNoContent, e.serve(request("v0="+good, now(), anEvent)).Code)
	})
}

func TestTimestampMustBeWithinTheWindowEitherWay(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for window, e := range map[time.Duration]*endpoint{
			5 * time.Minute: newEndpoint(t),
			2 * time.Hour:   newEndpoint(t, webhook.WithReplayWindow(2*time.Hour)),
		} {
			for offset, want := range map[time.Duration]int{
				-window - time.Second: http.StatusUnauthorized,
				-window:               http.StatusNoContent,
				window:                http.StatusNoContent,
				window + time.Second:  http.StatusUnauthorized,
			} {
				at := time.Now().Add(offset)
				for _, timestamp := range []int64{at.Unix(), at.UnixMilli()} {
					assert.Equal(t, want, e.serve(signedAt(secret, strconv.FormatInt(timestamp, 10), anEvent)).Code, offset)
				}
			}
			for _, timestamp := range []string{"", "today", "0", "9223372036854775807", "-9223372036854775808"} {
				assert.Equal(t, http.StatusUnauthorized, e.serve(signedAt(secret, timestamp, anEvent)).Code, timestamp)
			}
			assert.Len(t, e.events, 4)
			assert.Contains(t, e.log.String(), "outside the replay window")
		}
	})
}

func TestBodyMustArriveWholeAndWithinTheLimit(t *testing.T) {
	for limit, e := range map[int]*endpoint{1 << 20: newEndpoint(t), 64: newEndpoint(t, webhook.WithMaxBodySize(64))} {
		broken := signed(secret, anEvent)
		broken.Body = io.NopCloser(io.MultiReader(broken.Body, iotest.ErrReader(io.ErrUnexpectedEOF)))

		assert.Equal(t, http.StatusBadRequest, e.serve(broken).Code)
		assert.Equal(t, http.StatusRequestEntityTooLarge, e.serve(signed(secret, strings.Repeat(" ", limit+1))).Code)
		assert.Empty(t, e.events)
		assert.Equal(t, http.StatusNoContent, e.serve(signed(secret, strings.Repeat(" ", limit))).Code)
	}
}

func TestOnlyPostIsAllowed(t *testing.T) {
	r := signed(secret, anEvent)
	r.Method = http.MethodGet

	reply := newEndpoint(t).serve(r)

	assert.Equal(t, http.StatusMethodNotAllowed, reply.Code)
	assert.Equal(t, http.MethodPost, reply.Header().Get("Allow"))
}

func TestEitherSecretSignsDuringARotation(t *testing.T) {
	e := newEndpoint(t, webhook.WithPreviousSecret(previousSecret+"\n"))

	assert.Equal(t, http.StatusNoContent, e.serve(signed(secret, anEvent)).Code)
	assert.Equal(t, http.StatusNoContent, e.serve(signed(previousSecret, anEvent)).Code)
	assert.Equal(t, http.StatusUnauthorized, e.serve(signed("a third", anEvent)).Code)
}

func TestChallengeIsAnsweredUnderTheSecretThatSignedIt(t *testing.T) {
	e := newEndpoint(t, webhook.WithPreviousSecret(previousSecret))
	for _, secret := range []string{secret, previousSecret} {
		reply := e.serve(signed(secret, challenge("qgg8vlvZ")))

		assert.Equal(t, http.StatusOK, reply.Code)
		assert.Equal(t, "application/json", reply.Header().Get("Content-Type"))
		assert.JSONEq(t, `{"plainToken":"qgg8vlvZ","encryptedToken":"`+digest(secret, "qgg8vlvZ")+`"}`, reply.Body.String())
	}
	assert.Empty(t, e.events)
}

func TestChallengeCannotBeUsedToGetASignature(t *testing.T) {
	e := newEndpoint(t)
	message := "v0:" + now() + ":" + anEvent
	for token, r := range map[string]*http.Request{
		"unsigned": request("", now(), challenge("unsigned")),
		"stale":    signedAt(secret, "1", challenge("stale")),
		"":         signed(secret, challenge("")),
		message:    signed(secret, challenge(message)),
	} {
		reply := e.serve(r)

		assert.GreaterOrEqual(t, reply.Code, http.StatusBadRequest, token)
		assert.NotContains(t, reply.Body.String(), digest(secret, token))
	}
}

func TestFailureOfTheReceiverIsLoggedAndGetsAServerError(t *testing.T) {
	for _, failure := range []func() error{
		func() error { return errors.New("database is down") },
		func() error { panic("database is down") },
	} {
		e := newEndpoint(t)
		e.then = failure

		reply := e.serve(signed(secret, anEvent))

		assert.Equal(t, http.StatusInternalServerError, reply.Code)
		assert.NotContains(t, reply.Body.String(), "database")
		assert.Regexp(t, "ERROR.*event_id=e1.*database is down", e.log.String())
	}
}

func TestReceiverGetsTheRequestsContext(t *testing.T) {
	var got context.Context
	h, err := webhook.NewHandler(secret, func(ctx context.Context, _ webhook.Event) error {
		got = ctx
		return nil
	})
	require.NoError(t, err)

	h.ServeHTTP(httptest.NewRecorder(), signed(secret, anEvent).WithContext(t.Context()))

	assert.Same(t, t.Context(), got)
}

func TestSecretsDoNotShowWhenAHandlerIsPrinted(t *testing.T) {
	h, err := webhook.NewHandler(secret, ignore, webhook.WithPreviousSecret(previousSecret))
	require.NoError(t, err)

	for _, verb := range []string{"%v", "%+v", "%#v", "%s", "%x"} {
		printed := fmt.Sprintf(verb+verb, h, *h)
		for _, secret := range []string{secret, previousSecret} {
			assert.NotContains(t, printed, secret)
			assert.NotContains(t, printed, strings.Trim(fmt.Sprintf(verb, []byte(secret)), "[]"))
		}
	}
}

// FuzzOnlySignedRequestsGetThrough also holds that a signed body is never lost, whatever is in it.
func FuzzOnlySignedRequestsGetThrough(f *testing.F) {
	for _, body := range []string{anEvent, accountEvent, challenge("token"), challenge("v0:1:{}"), `{"event_ts":"1e3","payload":[]}`, "\xff"} {
		f.Add(body, "v0=00", "1700000000")
	}
	f.Fuzz(func(t *testing.T, body, signature, timestamp string) {
		e := newEndpoint(t, webhook.WithMaxBodySize(int64(len(body))+1))
		require.Equal(t, http.StatusUnauthorized, e.serve(request(signature, timestamp, body)).Code)
		require.Empty(t, e.events)

		reply := e.serve(signed(secret, body))
		if reply.Code != http.StatusNoContent { // a challenge
			require.Contains(t, reply.Body.String(), "plainToken")
			require.NotContains(t, reply.Body.String(), `{"plainToken":"v0:`)
			require.Empty(t, e.events)
			return
		}
		require.Len(t, e.events, 1)
		require.Equal(t, body, string(e.events[0].Body))
		require.NotEmpty(t, e.events[0].ID)
	})
}
