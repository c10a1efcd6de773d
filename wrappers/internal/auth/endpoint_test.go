package auth

import (
	"io"
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/wrappers/api"
)

type cannedReply struct {
	status int
	body   string
}

func (c cannedReply) RoundTrip(*http.Request) (*http.Response, error) {
	return &http.Response{StatusCode: c.status, Body: io.NopCloser(strings.NewReader(c.body))}, nil
}

func FuzzTokenReply(f *testing.F) {
	f.Add(uint16(0), `{"access_token": "a", "refresh_token": "r", "expires_in": 3600000, "expires_in_sec": "3600"}`)
	f.Add(uint16(0), `{"access_token": "a", "expires_in": 9223372036854775807}`)
	f.Add(uint16(0), `{"error": "Access Denied", "error_description": "s3cret"}`)
	f.Add(uint16(200), `{"error": "invalid_client", "reason": "s3cret\n"}`)
	f.Fuzz(func(t *testing.T, over200 uint16, body string) {
		client := &http.Client{Transport: cannedReply{200 + int(over200%400), body}}
		endpoint := Endpoint{URL: "https://id.example", HTTP: client, Explain: func(*api.Error) {}}
		before := time.Now()
		token, err := endpoint.Post(t.Context(), url.Values{"client_secret": {"s3cret"}}, nil)
		if err != nil {
			var refusal *api.Error
			require.ErrorAs(t, err, &refusal)
			assert.NotContains(t, refusal.Code+" "+refusal.Message+" "+refusal.Body, "s3cret")
			assert.NotContains(t, err.Error(), "\n")
			return
		}
		assert.NotEmpty(t, token.Access)
		assert.False(t, strings.ContainsAny(token.Access, "\r\n\x00"))
		assert.WithinRange(t, token.Expiry, before.Add(time.Second), time.Now().Add(maxLifetime))
	})
}
