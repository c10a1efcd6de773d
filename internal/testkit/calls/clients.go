package calls

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// NewClients returns clients with a static token and no pacing, for a server that has both vendors' paths at url.
func NewClients(tb testing.TB, url string, opts ...api.Option) Clients {
	tb.Helper()
	opts = append([]api.Option{api.WithBaseURL(url), api.WithLimiter(api.Unlimited)}, opts...)
	zc, err := zoom.New(zoom.StaticToken("zoom-token"), opts...)
	require.NoError(tb, err)
	zo, err := zoho.New(zoho.US, zoho.StaticToken("zoho-token"), opts...)
	require.NoError(tb, err)
	return Clients{Zoom: zc, Zoho: zo}
}
