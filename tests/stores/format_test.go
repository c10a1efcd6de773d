package stores

import (
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/filestore"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// format1 holds records that every release must open. Never change them: a new format gets a folder of its own.
// Their tokens last for the first hour of a synctest bubble's clock.
const format1 = "testdata/format1"

// witness stands in for both vendors at their own URLs, which are part of the keys. It opens no connection.
type witness struct{ seen []string }

func (w *witness) RoundTrip(r *http.Request) (*http.Response, error) {
	reply := httptest.NewRecorder()
	if strings.HasSuffix(r.URL.Path, "/token") {
		w.seen = append(w.seen, "refresh "+r.FormValue("refresh_token"))
		_, _ = reply.WriteString(`{"access_token":"new"}`)
	} else {
		w.seen = append(w.seen, r.Header.Get("Authorization"))
		_, _ = reply.WriteString(`{"total_records":0,"status":{"code":200},"data":{"subscriptionType":1}}`)
	}
	return reply.Result(), nil
}

// readWithAll makes one read with each kind of stored credentials, and returns what the vendors saw.
func readWithAll(t *testing.T, store api.TokenStore) []string {
	t.Helper()
	ctx, w := t.Context(), &witness{}
	opts := []api.Option{api.WithHTTPClient(&http.Client{Transport: w}), api.WithTokenStore(store)}
	for _, credentials := range []zoom.Credentials{
		zoom.ServerToServer("account", "client", "secret"),
		zoom.RefreshToken("client", "secret", "first-refresh"),
	} {
		zc, err := zoom.New(credentials, opts...)
		require.NoError(t, err)
		_, err = zc.Billing.SubAccounts.List(ctx, billing.ListSubAccountsParams{})
		require.NoError(t, err)
	}
	zo, err := zoho.New(zoho.EU, zoho.RefreshToken("client", "secret", "refresh"), opts...)
	require.NoError(t, err)
	_, err = zo.Subscriptions.Get(ctx, 1)
	require.NoError(t, err)
	return w.seen
}

// seenAfterExpiry is what the vendors see once the access tokens of format1 have run out.
var seenAfterExpiry = []string{"refresh ", "Bearer new", "refresh newest-refresh", "Bearer new", "refresh refresh", "Zoho-oauthtoken new"}

func TestFilesOfFormatOneStillOpen(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(dir, os.DirFS(format1)))
	synctest.Test(t, func(t *testing.T) {
		store := filestore.New(dir)
		assert.Equal(t, []string{"Bearer stored-server", "Bearer stored-user", "Zoho-oauthtoken stored-zoho"}, readWithAll(t, store))
		time.Sleep(time.Hour)
		assert.Equal(t, seenAfterExpiry, readWithAll(t, store))
	})
}
