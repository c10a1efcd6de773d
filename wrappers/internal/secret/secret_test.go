package secret

import (
	"bytes"
	"encoding/json"
	"fmt"
	"html"
	"math/rand/v2"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/wire"
)

func inBody(body string) Set {
	return In(&wire.Request{Operation: &wire.Operation{}, Body: bytes.NewReader([]byte(body))})
}

func drawText(random *rand.Rand, parts []string, count int) string {
	var text strings.Builder
	for range count {
		text.WriteString(parts[random.IntN(len(parts))])
	}
	return text.String()
}

func longSecret(size int) string {
	return drawText(rand.New(rand.NewPCG(1, 2)), strings.Split("ABCDEFGHIJKLMNOPQRSTUVWXYZ+/\n", ""), size)
}

func TestNameGivesASecretAwayUnlessItIsAboutPagesOrCounts(t *testing.T) {
	for name := range strings.FieldsSeq(`api_token privateKey token tokens bot_token sessionToken X-Api-Key user.password pagerduty_token
		passphrase credentials host_key Set-Cookie`) {
		assert.True(t, Set{}.IsName(name), name)
	}
	for name := range strings.FieldsSeq(`next_page_token nextPageToken page_token next_token continuationToken token_type max_tokens
		accountKey dealRegKey searchKey key bypass_waiting_room`) {
		assert.False(t, Set{}.IsName(name), name)
	}
}

// A journal holds the slow digests of the requests in which a release found a secret.
func TestEveryNameThatAReleaseTookForASecretStillIsOne(t *testing.T) {
	released := regexp.MustCompile(`(?i)^(?:[\w-]*(?:passw|passcode|secret|cookie|authorization|` +
		`(?:access|refresh|id|auth)[_-]?token|(?:api|private)[_-]?key)[\w-]*|token)$`)
	words := strings.Fields("_ - next page Passw passcode SECRET cookie authorization access refresh id auth Token token type api private key")
	random := rand.New(rand.NewPCG(1, 2))
	for range 20_000 {
		if name := drawText(random, words, 1+random.IntN(4)); released.MatchString(name) {
			require.True(t, Set{}.IsName(name), name)
		}
	}
}

func TestEveryWayOfShowingABodyHidesTheSameValues(t *testing.T) {
	for _, value := range []string{`"QZ"`, `7719`, `["QZ",["QZ]\""],7719]`, `{"a":{"b":"QZ}"},"on":true,"list":[{"n":7719}]}`} {
		for _, name := range []string{"api_token", "privateKey", `pass\u0077ord`} {
			body := fmt.Sprintf(`{"lines":[{"%s" : %s,"hosts":42}],"password_set":false,"next_page_token":"page-2"}`, name, value)
			for _, s := range []Set{inBody(body), {}} { // as the request, and as a reply
				for _, shown := range []string{s.Hide(body), s.Indented(body), s.HideInJSON(body)} {
					assert.NotRegexp(t, `QZ|7719`, shown)
					assert.Regexp(t, `(?s)"hosts": ?42.*false.*"page-2"`, shown)
				}
			}
			for size := range len(body) {
				require.NotRegexp(t, `Q|771`, Set{}.Hide(body[:size]), "cut short")
			}
			quoted, _ := json.Marshal(body)
			if !strings.Contains(name, `\`) {
				assert.NotRegexp(t, `QZ`, Set{}.Hide(`{"message":`+string(quoted)+`}`))
			}
		}
	}
}

func TestStoredReplyKeepsItsShapeAndItsIDs(t *testing.T) {
	s := inBody(`{"password":"open-sesame","passcode":"12"}`)
	assert.JSONEq(t, `{"id":"A-123","said":["no [redacted]!","","[redacted]"],"secret":{"pin":null,"text":"[redacted]","none":""}}`,
		s.HideInJSON(`{"id":"A-123","said":["no open-sesame!","","open-sesame"],"secret":{"pin":5,"text":"x","none":""}}`))
}

func TestEchoIsFoundUnderAnyThreeEscapings(t *testing.T) {
	escapings := []func(string) string{url.QueryEscape, url.PathEscape, html.EscapeString, func(text string) string {
		quoted, _ := json.Marshal(text)
		return string(quoted[1 : len(quoted)-1])
	}}
	parts := []string{"a", "n", " ", "+", `"`, `\`, "%", "%41", "&", "&lt;", "<", "\n", "é", "😀", "/"}
	random := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		value := "QZ" + drawText(random, parts, random.IntN(30)) + "QZ"
		echo := value
		for range random.IntN(mostLayers + 1) {
			echo = escapings[random.IntN(len(escapings))](echo)
		}
		require.Equal(t, "no [redacted]: 100%25", Set{}.With(value).Hide("no "+echo+": 100%25"), "%q as %q", value, echo)
	}
}

func TestHugeSecretIsHiddenWholeAndInPart(t *testing.T) {
	value := longSecret(200_000)
	s := Set{}.With(value)
	for _, echo := range []string{value, value[:4099], value[70_001:70_032], url.QueryEscape(value[len(value)-999:])} {
		assert.Equal(t, "<p>[redacted]</p>", s.Hide("<p>"+echo+"</p>"))
	}
}

func FuzzHide(f *testing.F) {
	f.Add(`{"token":["a\\",{"b":1}],"c":"%2541&amp;\ud83d\ude00"}`, "A&😀")
	f.Fuzz(func(t *testing.T, text, value string) {
		s := Set{}.With(value)
		s.Hide(text)
		if json.Valid([]byte(text)) {
			require.True(t, json.Valid([]byte(s.HideInJSON(text))))
		}
	})
}

// Ten times the secret, or ten times as many, should take about ten times as long.
func BenchmarkHide(b *testing.B) {
	for _, size := range []int{20_000, 200_000} {
		value := longSecret(size)
		many := regexp.MustCompile(`(?s).{20}`).FindAllString(value, -1)
		for kind, secret := range map[string][]string{"one": {value}, "many": many} {
			body, err := json.Marshal(map[string][]string{"private_key": secret, "echo": secret})
			require.NoError(b, err)
			b.Run(fmt.Sprintf("%s/%d", kind, size), func(b *testing.B) {
				for b.Loop() {
					s := inBody(string(body))
					s.Hide(string(body))
					s.HideInJSON(string(body))
				}
			})
		}
	}
}
