package zoho

import (
	"cmp"
	"context"
	"fmt"
	"net/url"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/auth"
)

const exchangeTimeout = time.Minute

// ExchangeCode turns the code that Zoho's API console generates for a "Self Client" into the refresh token that [RefreshToken]
// takes.
//
// A code works once, for three minutes by default. So ExchangeCode sends it once, and waits a minute at most for the reply.
// After an error, generate another code. Of the options, [api.WithTokenURL] and [api.WithHTTPClient] apply.
func ExchangeCode(ctx context.Context, region Region, clientID, clientSecret, code string, opts ...api.Option) (refreshToken string, err error) {
	// A client is built for its token endpoint, which then has passed the same checks as any other.
	var endpoint auth.Endpoint
	_, err = New(region, Credentials{auth.Credentials{
		Err: cmp.Or(auth.Clean("client id", &clientID), auth.Clean("client secret", &clientSecret), auth.Clean("code", &code)),
		Grant: func(e auth.Endpoint) auth.Grant {
			endpoint = e
			return auth.Grant{}
		},
	}}, opts...)
	if err != nil {
		return "", err
	}
	endpoint.Explain = region.explainCode

	ctx, cancel := context.WithTimeout(ctx, exchangeTimeout)
	defer cancel()
	token, err := endpoint.Post(ctx, url.Values{
		"grant_type": {"authorization_code"}, "code": {code}, "client_id": {clientID}, "client_secret": {clientSecret},
	}, nil)
	if err != nil {
		return "", err
	}
	if auth.Clean("refresh token", &token.Refresh) != nil {
		return "", fmt.Errorf("%s: token: the reply holds no refresh token; use the code of a self client: %w", vendorName, api.ErrBadResponse)
	}
	return token.Refresh, nil
}

func (r Region) explainCode(err *api.Error) {
	r.explainToken(err)
	if strings.EqualFold(err.Code, "invalid_code") {
		err.Advice = "the code has expired, was used before, or belongs to another region than " + string(r) + "; generate a new one"
	}
}
