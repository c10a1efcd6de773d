package secret

import (
	"iter"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"
)

var lenient = []jsontext.Options{jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true)}

// role is what a token of JSON is to the rule.
type role int

const (
	other       role = iota // a name, a bracket, true, false, null, or a number that is no secret
	plainText               // a string that is no secret, but may repeat one
	secretValue             // a string or a number under a secret's name
)

// tokens yields a document's tokens up to its first syntax error. Each is valid until the next.
func (s Set) tokens(document string) iter.Seq2[jsontext.Token, role] {
	return func(yield func(jsontext.Token, role) bool) {
		in := jsontext.NewDecoder(strings.NewReader(strings.TrimPrefix(document, "\uFEFF")), lenient...)
		secretAt := 0 // the depth of the object whose secret is being read, or 0
		for token, err := in.ReadToken(); err == nil; token, err = in.ReadToken() {
			depth, role := in.StackDepth(), other
			within, read := in.StackIndex(depth)
			isName := token.Kind() == '"' && within == '{' && read%2 == 1
			switch {
			case isName:
				if secretAt == 0 && s.IsName(token.String()) {
					secretAt = depth
				}
			case secretAt > 0 && (token.Kind() == '"' || token.Kind() == '0'):
				role = secretValue
			case token.Kind() == '"':
				role = plainText
			}
			if !isName && depth == secretAt {
				secretAt = 0
			}
			if !yield(token, role) {
				return
			}
		}
	}
}

// HideInJSON is [Set.Hide] for a JSON document that will be decoded later. Each value keeps its type, but a secret number
// becomes null. It leaves out whatever follows a syntax error.
func (s Set) HideInJSON(document string) string {
	if !s.Found() && !s.mayBeNamedIn(document) {
		return document // as most are, and matching each name would cost more than the rest of the call
	}
	return s.rewrite(document, jsontext.Null)
}

// Indented is a request's JSON for a person to read, with its secrets blanked.
func (s Set) Indented(document string) string {
	return strings.TrimSpace(s.rewrite(document, jsontext.String(Blank), jsontext.WithIndent("  ")))
}

// rewrite puts number in the place of a secret that is a number.
func (s Set) rewrite(document string, number jsontext.Token, options ...jsontext.Options) string {
	var hidden strings.Builder
	out := jsontext.NewEncoder(&hidden, slices.Concat(lenient, options)...)
	echoed, at := s.echoesInStrings(document), 0
	for token, role := range s.tokens(document) {
		switch {
		case role == secretValue && token.Kind() == '0':
			token = number
		case role == secretValue && token.String() != "":
			token = jsontext.String(Blank)
		case role == plainText:
			text := token.String()
			var own []span
			for ; len(echoed) > 0 && echoed[0].start < at+len(text); echoed = echoed[1:] {
				own = append(own, span{max(echoed[0].start-at, 0), min(echoed[0].end-at, len(text))})
			}
			token, at = jsontext.String(blank(text, own)), at+len(text)+1
		}
		_ = out.WriteToken(token) // what was read as valid is valid
	}
	return hidden.String()
}

// echoesInStrings searches a document's plain strings all at once, each with a zero byte after it.
// It spares the shortest secrets: they are part of many an id, which somebody is to read or to use.
func (s Set) echoesInStrings(document string) []span {
	const shortest = 6
	long := s.pieces.atLeast(shortest)
	if len(long.sizes) == 0 {
		return nil
	}
	var all strings.Builder
	for token, role := range s.tokens(document) {
		if role == plainText {
			all.WriteString(token.String() + "\x00")
		}
	}
	return merged(long.echoes(all.String(), mostLayers))
}
