package pipeline_test

import (
	"bytes"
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
	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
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
		for _, err := range []error{scripted.ErrOf(zoom.New(scripted.ServerToServer, opt)), scripted.ErrOf(zoho.New(zoho.US, scripted.ZohoRefresh, opt))} {
			require.ErrorIs(t, err, api.ErrInvalid, i)
			assert.NotContains(t, err.Error(), "s3cret")
		}
	}
	for _, credentials := range []zoom.Credentials{{}, zoom.StaticToken(" "), zoom.TokenSource(nil), zoom.ServerToServer("a", "b", "c\nd")} {
		assert.ErrorIs(t, scripted.ErrOf(zoom.New(credentials)), api.ErrInvalid)
	}
	assert.ErrorIs(t, scripted.ErrOf(zoho.New("XX", scripted.ZohoRefresh)), api.ErrInvalid)
	assert.ErrorIs(t, scripted.ErrOf(zoho.New(zoho.US, scripted.ZohoRefresh, zoom.WithTier(zoom.TierPro))), api.ErrInvalid)
}

func TestCallOptionThatWouldBeDroppedIsRefused(t *testing.T) {
	v := &scripted.Vendor{}
	for _, opt := range []api.CallOption{zoom.Multipart(), zoom.InvoiceOwner("C-1")} {
		assert.ErrorIs(t, scripted.ErrOf(v.Zoom(t).Commerce.Orders.Get(t.Context(), "O-1", opt)), api.ErrInvalid)
		assert.ErrorIs(t, scripted.ErrOf(v.Zoho(t).Subscriptions.Get(t.Context(), 7, opt)), api.ErrInvalid)
	}
}

func TestPathIDStaysOneSegment(t *testing.T) {
	piece := rapid.OneOf(rapid.String(), rapid.SampledFrom([]string{"/", ".", "..", "%2F", "%", "?", "#", `\`, ";", " ", "\xff", "{invoiceId}"}))
	id := rapid.Map(rapid.SliceOfN(piece, 0, 3), func(pieces []string) string { return strings.Join(pieces, "") })
	scripted.Property(t, func(p *rapid.T) {
		account, invoice := id.Draw(p, "account"), id.Draw(p, "invoice")
		v := &scripted.Vendor{API: scripted.OK(scripted.AnyResult), Unchecked: account == "/" || invoice == "/"} // ServeMux takes a lone %2F for a final slash
		_, err := v.Zoom(t).Billing.Invoices.Get(t.Context(), account, invoice)
		for _, id := range []string{account, invoice} {
			if strings.TrimSpace(id) == "" || id == "." || id == ".." {
				require.ErrorIs(p, err, api.ErrInvalid)
				require.Empty(p, v.Calls)
				return
			}
		}
		require.NoError(p, err)
		segments := strings.Split(v.Calls[0].URL.RequestURI(), "/")
		for i := range segments {
			segments[i], err = url.PathUnescape(segments[i])
			require.NoError(p, err)
		}
		require.Equal(p, []string{"", "v2", "accounts", account, "billing", "invoices", invoice}, segments)
		require.Empty(p, v.Calls[0].URL.RawQuery)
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
			call    scripted.ZoomCall
			body    string
			follows bool
		}{{scripted.Read, scripted.AnOrder, follows.read}, {scripted.Download, scripted.PDF, follows.download}} {
			v := &scripted.Vendor{API: scripted.InTurn(scripted.Reply(302, "", "Location", target), scripted.OK(c.body))}
			err := c.call(t.Context(), v.Zoom(t))
			if !c.follows {
				assert.ErrorIs(t, err, api.ErrBadResponse, target)
				assert.Len(t, v.Calls, 1, target)
				continue
			}
			require.NoError(t, err, target)
			for _, header := range []string{"Authorization", "Referer"} {
				assert.Equal(t, follows.read, v.Calls[1].Header.Get(header) != "", "%s to %s", header, target)
			}
		}
	}
}

func TestRedirectLoopEnds(t *testing.T) {
	v := &scripted.Vendor{API: scripted.Reply(307, "", "Location", "/again")}
	assert.ErrorIs(t, scripted.Read(t.Context(), v.Zoom(t)), api.ErrBadResponse)
	assert.Len(t, v.Calls, 6)
}

func TestNoValuePrintsACredential(t *testing.T) {
	source := oauth2.StaticTokenSource(&oauth2.Token{AccessToken: scripted.StaticToken})
	for _, credentials := range []zoom.Credentials{scripted.ServerToServer, scripted.Rotating, zoom.StaticToken(scripted.StaticToken), zoom.TokenSource(source)} {
		store := api.NewMemoryTokenStore()
		client := (&scripted.Vendor{API: scripted.OK(scripted.PDF)}).ZoomAs(t, credentials, api.WithTokenStore(store))
		file, err := client.Commerce.Files.Download(t.Context(), "F-1")
		require.NoError(t, err)
		scripted.AssertNoSecret(t, credentials, &credentials, store, client, *client, client.Commerce.Orders, client.Billing.Plans, file, *file, file.ReadCloser)
		require.NoError(t, file.Close())
	}
	client := (&scripted.Vendor{API: scripted.OK(scripted.ZohoAnswer)}).Zoho(t)
	require.NoError(t, scripted.ReadZoho(t.Context(), client))
	scripted.AssertNoSecret(t, scripted.ZohoRefresh, zoho.StaticToken(scripted.StaticToken), zoho.TokenSource(source), client, *client, client.Storage)
}

func TestEchoedCredentialsReachNoErrorAndNoLog(t *testing.T) {
	echo := func(status int, format string) scripted.Answer {
		return func(r scripted.Request) (*http.Response, error) {
			plain, _ := url.QueryUnescape(r.Sent)
			return scripted.Reply(status, fmt.Sprintf(format, r.Header.Get("Authorization")+" "+r.Sent+" "+plain))(r)
		}
	}
	for name, answers := range map[string][2]scripted.Answer{
		"token refusal":   {echo(400, `{"error": "invalid_client", "reason": %q}`)},
		"token failure":   {echo(500, `{"error": %q}`)},
		"broken token":    {scripted.OK(`{"access_token": "s3cret-access-1", `)},
		"refusal":         {scripted.NewToken, echo(400, `{"code": 1, "message": %[1]q, "errors": [{"field": "f", "message": %[1]q}]}`)},
		"gateway's page":  {scripted.NewToken, echo(502, `<html>%s</html>`)},
		"unusable reply":  {scripted.NewToken, echo(200, `%s`)},
		"escaped in JSON": {scripted.NewToken, scripted.Reply(400, `{"message": "s3\u0063ret-access-1"}`)},
	} {
		scripted.Bubble(t, name, func(t *testing.T) {
			var log bytes.Buffer
			logger := api.WithLogger(slog.New(slog.NewTextHandler(&log, &slog.HandlerOptions{Level: slog.LevelDebug})))
			vendor := func() *scripted.Vendor { return &scripted.Vendor{Token: answers[0], API: answers[1]} }
			for _, err := range []error{
				scripted.Remove(t.Context(), vendor().Zoom(t, logger)), scripted.Read(t.Context(), vendor().ZoomAs(t, scripted.Rotating, logger)), scripted.ReadZoho(t.Context(), vendor().Zoho(t, logger)),
			} {
				scripted.AssertNoSecret(t, err, *scripted.Refusal(t, err))
			}
			scripted.AssertNoSecret(t, log.String())
		})
	}
}

func TestErrorDoesNotQuoteADownloadsSignedURL(t *testing.T) {
	v := &scripted.Vendor{API: scripted.InTurn(scripted.Reply(302, "", "Location", "https://files.example/x?signature=s3cret"), scripted.Fail(io.EOF))}
	err := scripted.Download(t.Context(), v.Zoom(t, scripted.NoRetries))
	require.ErrorIs(t, err, io.EOF)
	scripted.AssertNoSecret(t, err)
}

func TestRejectedWriteIsLoggedAsSuch(t *testing.T) {
	var log bytes.Buffer
	clients := (&scripted.Vendor{API: scripted.Reply(201, `{"status": "failed"}`)}).Clients(t, api.WithLogger(slog.New(slog.NewTextHandler(&log, nil))))
	require.ErrorIs(t, scripted.ErrOf(calls.Named("Zoom.Commerce.Orders.Create").Do(t.Context(), clients)), api.ErrRejected)
	assert.Contains(t, log.String(), "level=WARN msg=write vendor=zoom operation=createOrder path=/commerce/order outcome=rejected status=201")
}

func TestEachWriteLeavesOneRecord(t *testing.T) {
	tracked := func(status int, body string) scripted.Answer {
		return scripted.Reply(status, body, "X-Zm-Trackingid", "T-1")
	}
	for want, c := range map[string]struct {
		answer scripted.Answer
		opt    api.Option
	}{
		"INFO outcome=accepted status=204 tracking_id=T-1 attempts=3": {answer: scripted.InTurn(scripted.Reply(429, ""), scripted.Reply(401, ""), tracked(204, ""))},
		"WARN outcome=refused status=400 tracking_id=T-1 attempts=1":  {answer: tracked(400, "")},
		"ERROR outcome=unknown status=200 tracking_id=T-1 attempts=1": {answer: tracked(200, `{"status": "failed"}`)},
		"ERROR outcome=unknown status=500 tracking_id=T-1 attempts=1": {answer: tracked(500, "")},
		`ERROR outcome=unknown status=0 tracking_id="" attempts=1`:    {answer: scripted.Hang},
		`WARN outcome=not_sent status=0 tracking_id="" attempts=0`:    {answer: scripted.Hang, opt: api.ReadOnly()},
	} {
		scripted.Bubble(t, want, func(t *testing.T) {
			var log bytes.Buffer
			client := (&scripted.Vendor{API: c.answer}).Zoom(t, c.opt, api.WithLogger(slog.New(slog.NewTextHandler(&log, nil))))
			_ = scripted.BuyHosts(t.Context(), client)
			_ = scripted.Read(t.Context(), client)
			level, rest, _ := strings.Cut(want, " ")
			assert.Contains(t, log.String(), "level="+level+" msg=write vendor=zoom operation=updateBasePlan path=/accounts/A-1/plans/base "+rest)
			assert.Equal(t, 1, strings.Count(log.String(), "\n"))
		})
	}
}
