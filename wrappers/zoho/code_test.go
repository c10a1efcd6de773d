package zoho_test

import (
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
)

// exchange returns the forms that a token endpoint with this reply was sent.
func exchange(t *testing.T, code string, status int, reply string) (token string, forms []url.Values, err error) {
	t.Helper()
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		assert.NoError(t, r.ParseForm())
		assert.Empty(t, r.URL.RawQuery)
		forms = append(forms, r.PostForm)
		w.WriteHeader(status)
		_, _ = io.WriteString(w, reply)
	}))
	token, err = zoho.ExchangeCode(t.Context(), zoho.EU, "id", "s3cret&+$#", code, api.WithTokenURL(server.URL))
	server.Close()
	return token, forms, err
}

func TestCodeIsExchangedInTheFormForARefreshToken(t *testing.T) {
	token, forms, err := exchange(t, " 1000.code\n", http.StatusOK, `{"access_token": "a", "refresh_token": "1000.lasting"}`)
	require.NoError(t, err)
	assert.Equal(t, "1000.lasting", token)
	assert.Equal(t, []url.Values{
		{"grant_type": {"authorization_code"}, "code": {"1000.code"}, "client_id": {"id"}, "client_secret": {"s3cret&+$#"}},
	}, forms)
}

func TestFailedExchangeIsNotRepeatedAndQuotesNoSecret(t *testing.T) {
	for reply, want := range map[string]struct {
		status int
		class  error
		advice string
	}{
		`{"error": "invalid_code", "error_description": "1000.code s3cret&+$#"}`: {http.StatusOK, api.ErrUnauthorized, "the code has expired"},
		`{"error": "invalid_client"}`:                                            {http.StatusOK, api.ErrUnauthorized, "another region than EU"},
		`{"access_token": "s3cret"}`:                                             {http.StatusOK, api.ErrBadResponse, "no refresh token"},
		`<html>s3cret`:                                                           {http.StatusBadGateway, api.ErrServer, "502"},
	} {
		token, forms, err := exchange(t, "1000.code", want.status, reply)
		require.ErrorIs(t, err, want.class, reply)
		assert.Contains(t, err.Error(), want.advice)
		assert.NotRegexp(t, `s3cret|1000\.code`, err.Error())
		assert.Empty(t, token)
		assert.Len(t, forms, 1)
	}
}

func TestEmptyCodeIsNotSent(t *testing.T) {
	_, forms, err := exchange(t, " ", http.StatusOK, "")
	assert.ErrorIs(t, err, api.ErrInvalid)
	assert.Empty(t, forms)
}
