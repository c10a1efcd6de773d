package traffic_test

import (
	"encoding/base64"
	"encoding/json"
	"fmt"
	"html"
	"math/rand/v2"
	"net/http"
	"net/url"
	"strings"
	"testing"
	"testing/synctest"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func TestTrafficLogShowsEachAttemptWithItsBodies(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var log strings.Builder
		v := &scripted.Vendor{API: scripted.InTurn(scripted.Reply(http.StatusTooManyRequests, "{\n\"code\": 429}", "Retry-After", "1"), scripted.Reply(http.StatusNoContent, ""))}
		require.NoError(t, scripted.BuyHosts(t.Context(), v.Zoom(t, api.WithTrafficLog(&log))))

		const attempt = `#%[1]d > PUT https://api.zoom.us/v2/accounts/A-1/plans/base
#%[1]d > Accept: application/json
#%[1]d > Authorization: [redacted]
#%[1]d > Content-Type: application/json
#%[1]d > User-Agent: partnerbill
#%[1]d > %[2]s
`
		assert.Equal(t, `#1 > POST https://zoom.us/oauth/token (a token request: headers and bodies are left out)
#1 < 200 OK (0s)
`+fmt.Sprintf(attempt, 2, v.Calls[0].Sent)+`#2 < 429 Too Many Requests (0s)
#2 < Retry-After: 1
#2 < {
#2 < "code": 429}
`+fmt.Sprintf(attempt, 3, v.Calls[0].Sent)+`#3 < 204 No Content (0s)
`, log.String())
	})
}

func TestTrafficLogIsBoundedAndSafeForATerminal(t *testing.T) {
	var log strings.Builder
	v := &scripted.Vendor{API: scripted.Reply(http.StatusNotFound, "\x1b[2J\r#9 > forged\u202e"+strings.Repeat("x", 60<<10))}
	require.ErrorIs(t, scripted.Read(t.Context(), v.Zoom(t, api.WithTrafficLog(&log))), api.ErrNotFound)
	assert.Contains(t, log.String(), `#2 < \x1b[2J\r#9 > forged\u202exxx`)
	assert.Contains(t, log.String(), "(cut short here: 61459 bytes in all)")
	assert.Less(t, log.Len(), 17<<10)
}

func TestTrafficLogLeavesOutFilesAndTheSignatureOfARedirect(t *testing.T) {
	var log strings.Builder
	v := &scripted.Vendor{API: scripted.InTurn(
		scripted.Reply(http.StatusFound, "", "Location", "https://user:s3cret@files.example/a.pdf?Signature=s3cret"), scripted.OK(scripted.PDF),
		scripted.Reply(http.StatusCreated, `{"document_reference_id": "F-1"}`),
	)}
	c := v.Zoom(t, scripted.Unpaced, api.WithTrafficLog(&log))
	require.NoError(t, scripted.Download(t.Context(), c))
	_ = scripted.Upload(t.Context(), c, strings.NewReader(scripted.PDF))

	assert.Contains(t, log.String(), "#3 > GET https://files.example/a.pdf?[redacted] (a redirect)")
	assert.Contains(t, log.String(), "#3 < (a file: 18 bytes in all)")
	assert.Contains(t, log.String(), "#4 > (a file)")
	assert.NotRegexp(t, "s3cret|PDF", log.String())
}

// spellings are the ways in which a vendor or a gateway may echo text.
var spellings = []func(string) string{
	func(s string) string { return s },
	url.QueryEscape,
	html.EscapeString,
	func(s string) string {
		quoted, _ := json.Marshal(s)
		return strings.ReplaceAll(string(quoted[1:len(quoted)-1]), "/", `\/`)
	},
	func(s string) (escaped string) {
		for _, r := range utf16.Encode([]rune(s)) {
			if r < 0x80 && r != '"' && r != '\\' {
				escaped += string(rune(r))
			} else {
				escaped += fmt.Sprintf(`\u%04X`, r)
			}
		}
		return escaped
	},
}

// Each secret begins and ends with QZ, which no escaping changes and nothing else holds, so even a part of one shows.
func TestNoCredentialOrPasswordReachesTheTrafficLog(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	secret := func(alphabet string) string {
		letters, text := []rune(alphabet), "QZ"
		for range 2 + random.IntN(24) {
			text += string(letters[random.IntN(len(letters))])
		}
		return text + "QZ"
	}
	const plain, odd = "abcXY019-._", `ab1"\/&<>'+%=? éß😀`

	for range 200 {
		synctest.Test(t, func(t *testing.T) {
			clientSecret, refresh, access, password, pin := secret(plain+"+/="), secret(plain), secret(plain), secret(odd), secret(odd)
			echo := func(secrets ...string) scripted.Answer {
				status := []int{200, 201, 400, 401, 500}[random.IntN(5)]
				said := spellings[random.IntN(len(spellings))](strings.Join(secrets, " "))
				padding := strings.Repeat(" ", random.IntN(2)*(16<<10-random.IntN(120))) // so that the cut falls in a secret
				body := []string{`{%s"message": "not %s"}`, `<html>%s%s</html>`, `{"access_token": "QZ",%s"echo": ["%s`}[random.IntN(3)]
				return scripted.Reply(status, fmt.Sprintf(body, padding, said), "X-Echo", said, "Set-Cookie", "session=QZ")
			}
			v := &scripted.Vendor{Unchecked: true, API: echo(access, password, pin), Token: scripted.InTurn(
				echo(clientSecret, refresh), scripted.OK(fmt.Sprintf(`{"access_token": %q, "refresh_token": "QZ2"}`, access)),
			)}
			var log strings.Builder
			zc := v.ZoomAs(t, zoom.RefreshToken("client", clientSecret, refresh), api.WithTrafficLog(&log))
			account := billing.SubAccountRequest{FirstName: "A", LastName: "B", Email: "a@b.example", Password: password}
			for range 2 {
				_, _ = zc.Billing.SubAccounts.Create(t.Context(), account, api.ExtraField("owner.voicemailPassword", pin))
			}
			assert.Contains(t, log.String(), `"email":"a@b.example"`)

			v.API = echo(access)
			zh, err := zoho.New(zoho.EU, zoho.RefreshToken("client", clientSecret, refresh), v.Options(t, api.WithTrafficLog(&log))...)
			require.NoError(t, err)
			_ = scripted.ReadZoho(t.Context(), zh)

			shown := strings.Join(strings.Fields(log.String()), " ")
			require.NotContains(t, shown, "QZ")
			require.NotContains(t, shown, base64.StdEncoding.EncodeToString([]byte("client:"+clientSecret)))
		})
	}
}

// trafficOfEcho is the log of a call that sends two passwords, and is refused with that body.
func trafficOfEcho(t *testing.T, password, second, body string) string {
	t.Helper()
	var log strings.Builder
	client := (&scripted.Vendor{Unchecked: true, API: scripted.Reply(http.StatusBadRequest, body)}).Zoom(t, api.WithTrafficLog(&log))
	account := billing.SubAccountRequest{FirstName: "A", LastName: "B", Email: "a@b.example", Password: password}
	require.ErrorIs(t, scripted.ErrOf(client.Billing.SubAccounts.Create(t.Context(), account, api.ExtraField("voicemail_password", second))), api.ErrInvalid)
	return log.String()
}

func TestPasswordThatBeginsWithAnotherIsHiddenWhole(t *testing.T) {
	const short, long = "open-sesame", "open-sesame-2026"
	assert.Contains(t, trafficOfEcho(t, short, long, long+" is weak"), "< [redacted] is weak")
	assert.Contains(t, trafficOfEcho(t, long, short, long+" is weak"), "< [redacted] is weak")
}

// Blanks are shorter than the password, so the end of what was kept of the body moves into the part that is shown.
func TestTrafficLogDoesNotShowTheStartOfAPasswordThatItsLimitCuts(t *testing.T) {
	password := "QZ" + strings.Repeat("x", 98)
	log := trafficOfEcho(t, password, "other", strings.Repeat(password, 300))
	assert.Contains(t, log, "< [redacted][redacted]")
	assert.NotContains(t, log, "QZ")
}

func TestPasswordThatAVendorEchoesStaysOutOfTheError(t *testing.T) {
	v := &scripted.Vendor{API: scripted.Reply(http.StatusBadRequest, `{"code": 300, "message": "The password h\u00e9llo\/12 is weak."}`)}
	account := billing.SubAccountRequest{FirstName: "A", LastName: "B", Email: "a@b.example", Password: "héllo/12"}
	err := scripted.Refusal(t, scripted.ErrOf(v.Zoom(t).Billing.SubAccounts.Create(t.Context(), account)))
	assert.Equal(t, "The password [redacted] is weak.", err.Message)
	assert.NotContains(t, err.Body, "llo")
}
