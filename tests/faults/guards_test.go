package faults

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/oauth2"
	"pgregory.net/rapid"

	"github.com/partnerbill/partnerbill/internal/testkit/calls"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func TestSettingsThatCannotBeRightAreRefused(t *testing.T) {
	for i, opt := range []api.Option{
		api.WithBaseURL("http://api.example"), api.WithBaseURL("http://localhost.example"), api.WithBaseURL("api.example/v2"),
		api.WithBaseURL("https://user:s3cret@api.example"), api.WithBaseURL("https://api.example?s3cret"), api.WithBaseURL("https://api.example/a|b"),
		api.WithTokenURL("http://id.example"), api.WithRetries(-1), api.WithTimeout(0), api.WithMaxResponseSize(0),
		zoom.WithTier("gold"), zoho.WithRate(0),
	} {
		for _, err := range []error{errOf(zoom.New(serverToServer, opt)), errOf(zoho.New(zoho.US, zohoRefresh, opt))} {
			require.ErrorIs(t, err, api.ErrInvalid, i)
			assert.NotContains(t, err.Error(), "s3cret")
		}
	}
	for _, credentials := range []zoom.Credentials{{}, zoom.StaticToken(" "), zoom.TokenSource(nil), zoom.ServerToServer("a", "b", "c\nd")} {
		assert.ErrorIs(t, errOf(zoom.New(credentials)), api.ErrInvalid)
	}
	assert.ErrorIs(t, errOf(zoho.New("XX", zohoRefresh)), api.ErrInvalid)
	assert.ErrorIs(t, errOf(zoho.New(zoho.US, zohoRefresh, zoom.WithTier(zoom.TierPro))), api.ErrInvalid)
}

func TestCallOptionThatWouldBeDroppedIsRefused(t *testing.T) {
	v := &vendor{}
	for _, opt := range []api.CallOption{zoom.Multipart(), zoom.InvoiceOwner("C-1")} {
		assert.ErrorIs(t, errOf(v.zoom(t).Commerce.Orders.Get(t.Context(), "O-1", opt)), api.ErrInvalid)
		assert.ErrorIs(t, errOf(v.zoho(t).Subscriptions.Get(t.Context(), 7, opt)), api.ErrInvalid)
	}
}

func TestPathIDStaysOneSegment(t *testing.T) {
	piece := rapid.OneOf(rapid.String(), rapid.SampledFrom([]string{"/", ".", "..", "%2F", "%", "?", "#", `\`, ";", " ", "\xff", "{invoiceId}"}))
	id := rapid.Map(rapid.SliceOfN(piece, 0, 3), func(pieces []string) string { return strings.Join(pieces, "") })
	property(t, func(p *rapid.T) {
		account, invoice := id.Draw(p, "account"), id.Draw(p, "invoice")
		v := &vendor{api: ok(anyResult), oddRoutes: account == "/" || invoice == "/"} // ServeMux takes a lone %2F for a final slash
		_, err := v.zoom(t).Billing.Invoices.Get(t.Context(), account, invoice)
		for _, id := range []string{account, invoice} {
			if strings.TrimSpace(id) == "" || id == "." || id == ".." {
				require.ErrorIs(p, err, api.ErrInvalid)
				require.Empty(p, v.calls)
				return
			}
		}
		require.NoError(p, err)
		segments := strings.Split(v.calls[0].URL.RequestURI(), "/")
		for i := range segments {
			segments[i], err = url.PathUnescape(segments[i])
			require.NoError(p, err)
		}
		require.Equal(p, []string{"", "v2", "accounts", account, "billing", "invoices", invoice}, segments)
		require.Empty(p, v.calls[0].URL.RawQuery)
	})
}

func TestRedirectTakesTheTokenToNoOtherOrigin(t *testing.T) {
	for target, follows := range map[string]struct{ read, download bool }{
		"https://api.zoom.us/moved":      {true, true},
		"https://files.example/x":        {false, true},
		"https://files.api.zoom.us/x":    {false, true},
		"https://api.zoom.us:8443/moved": {false, true},
		"http://api.zoom.us/moved":       {false, false},
		"http://localhost/moved":         {false, false},
	} {
		for _, c := range []struct {
			call    zoomCall
			body    string
			follows bool
		}{{read, anOrder, follows.read}, {download, pdf, follows.download}} {
			v := &vendor{api: inTurn(reply(302, "", "Location", target), ok(c.body))}
			err := c.call(t.Context(), v.zoom(t))
			if !c.follows {
				assert.ErrorIs(t, err, api.ErrBadResponse, target)
				assert.Len(t, v.calls, 1, target)
				continue
			}
			require.NoError(t, err, target)
			for _, header := range []string{"Authorization", "Referer"} {
				assert.Equal(t, follows.read, v.calls[1].Header.Get(header) != "", "%s to %s", header, target)
			}
		}
	}
}

func TestRedirectLoopEnds(t *testing.T) {
	v := &vendor{api: reply(307, "", "Location", "/again")}
	assert.ErrorIs(t, read(t.Context(), v.zoom(t)), api.ErrBadResponse)
	assert.Len(t, v.calls, 6)
}

func assertNoSecret(t *testing.T, values ...any) {
	t.Helper()
	for _, value := range values {
		printed := fmt.Sprintf("%v %+[1]v %#[1]v %[1]s %[1]q", value)
		assert.NotContains(t, printed, "s3cret", "%T", value)
		assert.NotContains(t, printed, base64.StdEncoding.EncodeToString([]byte("client:"+clientSecret)), "%T", value)
	}
}

func TestNoValuePrintsACredential(t *testing.T) {
	source := oauth2.StaticTokenSource(&oauth2.Token{AccessToken: staticToken})
	for _, credentials := range []zoom.Credentials{serverToServer, rotating, zoom.StaticToken(staticToken), zoom.TokenSource(source)} {
		store := api.NewMemoryTokenStore()
		client := (&vendor{api: ok(pdf)}).zoomAs(t, credentials, api.WithTokenStore(store))
		file, err := client.Commerce.Files.Download(t.Context(), "F-1")
		require.NoError(t, err)
		assertNoSecret(t, credentials, &credentials, store, client, *client, client.Commerce.Orders, client.Billing.Plans, file, *file, file.ReadCloser)
		require.NoError(t, file.Close())
	}
	client := (&vendor{api: ok(zohoAnswer)}).zoho(t)
	require.NoError(t, readZoho(t.Context(), client))
	assertNoSecret(t, zohoRefresh, zoho.StaticToken(staticToken), zoho.TokenSource(source), client, *client, client.Storage)
}

func TestEchoedCredentialsReachNoErrorAndNoLog(t *testing.T) {
	echo := func(status int, format string) answer {
		return func(r request) (*http.Response, error) {
			plain, _ := url.QueryUnescape(r.body)
			return reply(status, fmt.Sprintf(format, r.Header.Get("Authorization")+" "+r.body+" "+plain))(r)
		}
	}
	for name, answers := range map[string][2]answer{
		"token refusal":   {echo(400, `{"error": "invalid_client", "reason": %q}`)},
		"token failure":   {echo(500, `{"error": %q}`)},
		"broken token":    {ok(`{"access_token": "s3cret-access-1", `)},
		"refusal":         {newToken, echo(400, `{"code": 1, "message": %[1]q, "errors": [{"field": "f", "message": %[1]q}]}`)},
		"gateway's page":  {newToken, echo(502, `<html>%s</html>`)},
		"unusable reply":  {newToken, echo(200, `%s`)},
		"escaped in JSON": {newToken, reply(400, `{"message": "s3\u0063ret-access-1"}`)},
	} {
		bubble(t, name, func(t *testing.T) {
			var log bytes.Buffer
			logger := api.WithLogger(slog.New(slog.NewTextHandler(&log, &slog.HandlerOptions{Level: slog.LevelDebug})))
			vendor := func() *vendor { return &vendor{token: answers[0], api: answers[1]} }
			for _, err := range []error{
				remove(t.Context(), vendor().zoom(t, logger)), read(t.Context(), vendor().zoomAs(t, rotating, logger)), readZoho(t.Context(), vendor().zoho(t, logger)),
			} {
				assertNoSecret(t, err, *refusal(t, err))
			}
			assertNoSecret(t, log.String())
		})
	}
}

func TestErrorDoesNotQuoteADownloadsSignedURL(t *testing.T) {
	v := &vendor{api: inTurn(reply(302, "", "Location", "https://files.example/x?signature=s3cret"), fail(io.EOF))}
	err := download(t.Context(), v.zoom(t, noRetries))
	require.ErrorIs(t, err, io.EOF)
	assertNoSecret(t, err)
}

func TestRejectedWriteIsLoggedAsSuch(t *testing.T) {
	var log bytes.Buffer
	clients := (&vendor{api: reply(201, `{"status": "failed"}`)}).clients(t, api.WithLogger(slog.New(slog.NewTextHandler(&log, nil))))
	require.ErrorIs(t, errOf(calls.Named("Zoom.Commerce.Orders.Create").Do(t.Context(), clients)), api.ErrRejected)
	assert.Contains(t, log.String(), "level=WARN msg=write vendor=zoom operation=createOrder path=/commerce/order outcome=rejected status=201")
}

func TestEachWriteLeavesOneRecord(t *testing.T) {
	tracked := func(status int, body string) answer { return reply(status, body, "X-Zm-Trackingid", "T-1") }
	for want, c := range map[string]struct {
		answer answer
		opt    api.Option
	}{
		"INFO outcome=accepted status=204 tracking_id=T-1 attempts=3": {answer: inTurn(reply(429, ""), reply(401, ""), tracked(204, ""))},
		"WARN outcome=refused status=400 tracking_id=T-1 attempts=1":  {answer: tracked(400, "")},
		"ERROR outcome=unknown status=200 tracking_id=T-1 attempts=1": {answer: tracked(200, `{"status": "failed"}`)},
		"ERROR outcome=unknown status=500 tracking_id=T-1 attempts=1": {answer: tracked(500, "")},
		`ERROR outcome=unknown status=0 tracking_id="" attempts=1`:    {answer: hang},
		`WARN outcome=not_sent status=0 tracking_id="" attempts=0`:    {answer: hang, opt: api.ReadOnly()},
	} {
		bubble(t, want, func(t *testing.T) {
			var log bytes.Buffer
			client := (&vendor{api: c.answer}).zoom(t, c.opt, api.WithLogger(slog.New(slog.NewTextHandler(&log, nil))))
			_ = buyHosts(t.Context(), client)
			_ = read(t.Context(), client)
			level, rest, _ := strings.Cut(want, " ")
			assert.Contains(t, log.String(), "level="+level+" msg=write vendor=zoom operation=updateBasePlan path=/accounts/A-1/plans/base "+rest)
			assert.Equal(t, 1, strings.Count(log.String(), "\n"))
		})
	}
}
