package zoom

import (
	"cmp"
	"context"
	"net/url"

	"golang.org/x/oauth2"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/auth"
)

// Credentials are a way to get Zoom's access tokens. Printing them shows no secret. Stray white space is trimmed.
type Credentials struct{ credentials auth.Credentials }

// ServerToServer is the credentials of a server-to-server OAuth app, which is what most partners have.
func ServerToServer(accountID, clientID, clientSecret string) Credentials {
	err := cmp.Or(auth.Clean("account id", &accountID), auth.Clean("client id", &clientID), auth.Clean("client secret", &clientSecret))
	return Credentials{auth.Credentials{Account: accountID, Err: err, Grant: func(endpoint auth.Endpoint) auth.Grant {
		endpoint.Explain = explainTokenWith("check the account id")
		return auth.Grant{
			Key:         auth.Key(vendorName, endpoint.URL, accountID, clientID, clientSecret),
			GainsScopes: true,
			Fetch: func(ctx context.Context, _ string) (auth.Token, error) {
				form := url.Values{"grant_type": {"account_credentials"}, "account_id": {accountID}}
				return endpoint.Post(ctx, form, url.UserPassword(clientID, clientSecret))
			},
		}
	}}}
}

// RefreshToken is the credentials of an app that a user has authorised.
//
// Zoom retires a refresh token as it is used, and losing the new one locks the app out. So give [api.WithTokenStore] a store
// that outlasts the process, and pass the original refreshToken on every run: the client uses it to find the newest one in the
// store.
func RefreshToken(clientID, clientSecret, refreshToken string) Credentials {
	err := cmp.Or(auth.Clean("client id", &clientID), auth.Clean("client secret", &clientSecret), auth.Clean("refresh token", &refreshToken))
	return Credentials{auth.Credentials{Err: err, Grant: func(endpoint auth.Endpoint) auth.Grant {
		endpoint.Explain = explainTokenWith(authoriseAgain)
		return auth.Grant{
			// Neither a new client secret nor a new way to the endpoint may lose the newest token.
			Key:     auth.Key(vendorName, clientID, refreshToken),
			Rotates: true,
			Fetch: func(ctx context.Context, newest string) (auth.Token, error) {
				form := url.Values{"grant_type": {"refresh_token"}, "refresh_token": {cmp.Or(newest, refreshToken)}}
				return endpoint.Post(ctx, form, url.UserPassword(clientID, clientSecret))
			},
		}
	}}}
}

// StaticToken is an access token that the caller keeps valid.
func StaticToken(token string) Credentials { return Credentials{auth.Static(token)} }

// TokenSource takes tokens from source, which is asked again when its last token has expired or been refused.
func TokenSource(source oauth2.TokenSource) Credentials { return Credentials{auth.FromSource(source)} }

const authoriseAgain = "the refresh token was revoked or used before; authorise the app again, and keep its tokens in a lasting store"

// explainTokenWith adds advice for invalid_request, which is what Zoom answers to a bad account id and a bad refresh token alike.
func explainTokenWith(invalidRequest string) func(*api.Error) {
	return func(err *api.Error) {
		if explainToken(err); err.Code == "invalid_request" {
			err.Advice = invalidRequest
		}
	}
}

func explainToken(err *api.Error) {
	switch err.Code {
	case "invalid_client":
		err.Advice = "check the client id and secret, and that the app is activated"
	case "invalid_grant":
		err.Advice = authoriseAgain
	case "unsupported_grant_type":
		err.Advice = "these credentials are for another kind of app"
	}
}
