// Package secret finds passwords and credentials in a request, and blanks them in what is shown of it or of its reply.
package secret

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/partnerbill/partnerbill/internal/request"
	"github.com/partnerbill/partnerbill/wire"
)

// Blank stands where a secret was.
const Blank = "[redacted]"

// telling matches the names that give a secret away, for the fields that no spec describes.
const telling = `[\w-]*(?:passw|passcode|secret|cookie|authorization|(?:access|refresh|id|auth|api)[_-]?token|(?:api|private)[_-]?key)[\w-]*|token`

var tellingName = regexp.MustCompile(`(?i)^(?:` + telling + `)$`)

// Set is the secrets of one call.
type Set struct {
	names  []string // of the fields that the spec marks, beside those with telling names
	values []string
}

// In returns the secrets in a request's query, headers and JSON body.
func In(r *wire.Request) Set {
	s := Set{names: r.Operation.Secrets}
	for _, parameters := range []map[string][]string{r.Query, r.Header} {
		for name, values := range parameters {
			if s.IsName(name) {
				s.values = append(s.values, values...)
			}
		}
	}
	body := jsontext.NewDecoder(bytes.NewBuffer(request.Content(r)), jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true))
	for token, err := body.ReadToken(); err == nil; token, err = body.ReadToken() {
		within, read := body.StackIndex(body.StackDepth())
		isValue := token.Kind() == '0' || token.Kind() == '"' && (within != '{' || read%2 == 0)
		if isValue && slices.ContainsFunc(slices.Collect(body.StackPointer().Tokens()), s.IsName) {
			s.values = append(s.values, token.String())
		}
	}
	return s
}

// Found reports whether s holds a secret.
func (s Set) Found() bool { return len(s.values) > 0 }

// With returns s with more secrets.
func (s Set) With(values ...string) Set {
	s.values = slices.Concat(s.values, values)
	return s
}

// IsName reports whether a field, a parameter or a header of that name holds a secret.
func (s Set) IsName(name string) bool {
	return slices.Contains(s.names, name) || tellingName.MatchString(name)
}

// Reach is the most bytes that one of the secrets can take up in a text, however it is escaped.
func (s Set) Reach() int {
	const perByte = len("&#x00022;")
	longest := 0
	for _, value := range s.values {
		longest = max(longest, len(value))
	}
	return longest * perByte
}

var member = regexp.MustCompile(`"([^"\\]*)"\s*:\s*("(?:[^"\\]|\\.)*"?|[^\s,{}\[\]"]+)`)

// Hide blanks the secrets in text, which may be JSON, a form or a page, and may be broken or cut short.
// A vendor or a gateway may echo what it was sent.
func (s Set) Hide(text string) string {
	text = member.ReplaceAllStringFunc(text, func(found string) string {
		if parts := member.FindStringSubmatch(found); s.IsName(parts[1]) {
			return strings.TrimSuffix(found, parts[2]) + `"` + Blank + `"`
		}
		return found
	})
	var patterns []string
	for _, value := range s.values {
		if value != "" {
			patterns = append(patterns, spellings(value))
		}
	}
	if len(patterns) == 0 {
		return text
	}
	anySecret := regexp.MustCompile(strings.Join(patterns, "|"))
	anySecret.Longest() // one secret may be the start of another
	return anySecret.ReplaceAllLiteralString(text, Blank)
}

// spellings is a pattern for value with any of its characters escaped as in JSON, JSON within JSON, a URL or HTML.
func spellings(value string) string {
	var pattern strings.Builder
	for _, r := range value {
		var inJSON, inURL string
		for _, unit := range utf16.Encode([]rune{r}) {
			inJSON += fmt.Sprintf(`\\+u%04x`, unit)
		}
		for _, b := range []byte(string(r)) {
			inURL += fmt.Sprintf("%%%02x", b)
		}
		fmt.Fprintf(&pattern, `(?:\x{%x}|(?i:%s|%s|&#0*%d;|&#x0*%[1]x;)%[5]s)`, r, inJSON, inURL, r, shortEscapes[r])
	}
	return pattern.String()
}

var shortEscapes = map[rune]string{
	'"': `|\\+"|&quot;`, '\\': `|\\+`, '/': `|\\+/`, '\b': `|\\+b`, '\f': `|\\+f`, '\n': `|\\+n`, '\r': `|\\+r`, '\t': `|\\+t`,
	'&': `|&amp;`, '<': `|&lt;`, '>': `|&gt;`, '\'': `|&apos;`, ' ': `|\+`,
}
