package secret

import (
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/partnerbill/partnerbill/wrappers/internal/text"
)

// hints has a part of each name that [telling] matches.
var hints = []string{"pass", "secret", "cookie", "authorization", "token", "key"}

// HideInJSON is [Set.Hide] for a JSON document that will be decoded later. It changes only the insides of strings, and
// leaves out whatever follows a syntax error.
func (s Set) HideInJSON(document string) string {
	lower := strings.ToLower(document)
	if s.names == nil && s.values == nil && !slices.ContainsFunc(hints, func(hint string) bool { return strings.Contains(lower, hint) }) {
		return document // as most are, and matching each name would cost more than the rest of the call
	}
	var hidden strings.Builder
	options := []jsontext.Options{jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true)}
	in := jsontext.NewDecoder(strings.NewReader(strings.TrimPrefix(document, "\uFEFF")), options...)
	out := jsontext.NewEncoder(&hidden, options...)
	for token, err := in.ReadToken(); err == nil; token, err = in.ReadToken() {
		if within, read := in.StackIndex(in.StackDepth()); token.Kind() == '"' && (within != '{' || read%2 == 0) {
			value := text.Redact(token.String(), s.values...)
			if value != "" && slices.ContainsFunc(slices.Collect(in.StackPointer().Tokens()), s.IsName) {
				value = Blank
			}
			token = jsontext.String(value)
		}
		_ = out.WriteToken(token) // what was read as valid is valid
	}
	return hidden.String()
}

// Indented is a request's JSON for a person to read, with the value of each secret blanked. It leaves true, false and null,
// which are settings about a password.
func (s Set) Indented(document string) string {
	var shown strings.Builder
	options := []jsontext.Options{jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true)}
	in, out := jsontext.NewDecoder(strings.NewReader(document), options...), jsontext.NewEncoder(&shown, append(options, jsontext.WithIndent("  "))...)
	for token, err := in.ReadToken(); err == nil; token, err = in.ReadToken() {
		within, read := in.StackIndex(in.StackDepth())
		isValue := token.Kind() == '0' || token.Kind() == '"' && (within != '{' || read%2 == 0)
		if isValue && slices.ContainsFunc(slices.Collect(in.StackPointer().Tokens()), s.IsName) {
			token = jsontext.String(Blank)
		}
		_ = out.WriteToken(token) // what was read as valid is valid
	}
	return strings.TrimSpace(shown.String())
}
