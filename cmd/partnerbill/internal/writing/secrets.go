package writing

import (
	"bytes"
	"net/url"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/partnerbill/partnerbill/wire"
)

const blank = "[redacted]"

// secretWords give a secret away in a name that no spec describes.
var secretWords = []string{"passw", "passcode", "secret", "token", "apikey", "api_key", "private_key"}

// secrets are the names that an operation's spec marks as passwords.
type secrets []string

func secretsOf(op *wire.Operation) secrets {
	if op == nil {
		return nil
	}
	return op.Secrets
}

func (s secrets) has(name string) bool {
	return slices.Contains(s, name) || slices.ContainsFunc(secretWords, func(word string) bool { return strings.Contains(strings.ToLower(name), word) })
}

func (s secrets) hide(name, value string) string {
	if s.has(name) {
		return blank
	}
	return value
}

func (s secrets) hideInURL(u url.URL) string {
	query := u.Query()
	for name := range query {
		if s.has(name) {
			query.Set(name, "redacted")
		}
	}
	u.RawQuery = query.Encode()
	return u.Redacted()
}

// hideInJSON also indents the document. It leaves true, false and null, which are settings about a password.
func (s secrets) hideInJSON(document []byte) (string, error) {
	var shown strings.Builder
	in, out := jsontext.NewDecoder(bytes.NewReader(document)), jsontext.NewEncoder(&shown, jsontext.WithIndent("  "))
	for {
		token, err := in.ReadToken()
		if err != nil {
			return "", err
		}
		within, read := in.StackIndex(in.StackDepth())
		isValue := token.Kind() == '0' || token.Kind() == '"' && (within != '{' || read%2 == 0)
		if isValue && slices.ContainsFunc(slices.Collect(in.StackPointer().Tokens()), s.has) {
			token = jsontext.String(blank)
		}
		if err := out.WriteToken(token); err != nil || in.StackDepth() == 0 {
			return strings.TrimSpace(shown.String()), err
		}
	}
}
