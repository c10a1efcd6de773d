package zoho

import (
	"cmp"
	"context"
	"net/url"
	"strings"
	"time"

	"golang.org/x/oauth2"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/auth"
)

// Zoho grants ten tokens in ten minutes. This asks for at most nine, however often they fail.
var tokenQuota = auth.Quota{Burst: 4, Interval: 2 * time.Minute}

// Credentials are a way to get Zoho's access tokens. Printing them shows no secret. Stray white space is trimmed.
type Credentials struct{ credentials auth.Credentials }

// RefreshToken is the credentials of an OAuth client, with a refresh token from the same region.
//
// Zoho grants ten access tokens in ten minutes. Programs that run often, or side by side, need a shared [api.WithTokenStore].
func RefreshToken(clientID, clientSecret, refreshToken string) Credentials {
	err := cmp.Or(auth.Clean("client id", &clientID), auth.Clean("client secret", &clientSecret), auth.Clean("refresh token", &refreshToken))
	return Credentials{auth.Credentials{Account: clientID, Err: err, Grant: func(endpoint auth.Endpoint) auth.Grant {
		return auth.Grant{
			Key:   auth.Key(vendorName, endpoint.URL, clientID, clientSecret, refreshToken),
			Quota: tokenQuota,
			Fetch: func(ctx context.Context, _ string) (auth.Token, error) {
				// Zoho refuses Basic auth, and its page's query parameters would end up in logs.
				return endpoint.Post(ctx, url.Values{
					"grant_type": {"refresh_token"}, "refresh_token": {refreshToken}, "client_id": {clientID}, "client_secret": {clientSecret},
				}, nil)
			},
		}
	}}}
}

// StaticToken is an access token that the caller keeps valid.
func StaticToken(token string) Credentials { return Credentials{auth.Static(token)} }

// TokenSource takes tokens from source, which is asked again when its last token has expired or been refused.
// Staying within Zoho's token quota is then up to source.
func TokenSource(source oauth2.TokenSource) Credentials { return Credentials{auth.FromSource(source)} }

// explainToken explains refusals that come under HTTP 200 as often as not.
func (r Region) explainToken(err *api.Error) {
	switch strings.ToLower(err.Code) {
	case "invalid_code":
		err.Advice = "the refresh token was revoked, or belongs to another region than " + string(r)
	case "invalid_client":
		err.Advice = "the client id is wrong, or belongs to another region than " + string(r)
	case "invalid_client_secret":
		err.Advice = "the client secret is wrong, or belongs to another region than " + string(r)
	case "access denied":
		err.Advice = "Zoho grants ten tokens in ten minutes; share them through a token store"
		err.Causes, err.RetryAt = []error{api.ErrRateLimited}, time.Now().Add(10*time.Minute)
	}
}
