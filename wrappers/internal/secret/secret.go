// Package secret has the one rule for what is a secret, and blanks secrets in whatever is shown or stored of a call: the prompt,
// the dry run, the traffic log, errors and the journal.
//
// A secret is each text and number, at any depth, under a name that the spec marks or that gives itself away. true, false and null
// are settings about a password, and stay. A request's secrets are also blanked wherever a reply repeats them.
package secret

import (
	"regexp"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/internal/request"
	"github.com/partnerbill/partnerbill/wire"
)

// Blank stands where a secret was.
const Blank = "[redacted]"

// These match a name in small letters. The rule may widen, and must never narrow: the journal knows a request with a secret by
// another digest, which it would no longer look for.
var (
	telling = regexp.MustCompile(`passw|passcode|passphrase|secret|cookie|authorization|credential|` +
		`(access|refresh|id|auth)[_-]?token|(api|private|access|signing|encryption|host)[ ._-]?key`)
	// Any other token is a secret too, unless it is a place in a list or a fact about tokens.
	harmlessToken = regexp.MustCompile(`(page|paging|pagination|next|prev|previous|continuation|cursor|sync|idempotency|max|total)[ ._-]?token|` +
		`tokens?[ ._-]?(type|count|ur[il]|endpoint|expir|limit|used)`)
)

// hints has a part of each telling name. Most text has none, and is spared the patterns.
var hints = []string{"pass", "secret", "cookie", "authorization", "credential", "token", "key"}

func hasHint(lower string) bool {
	return slices.ContainsFunc(hints, func(hint string) bool { return strings.Contains(lower, hint) })
}

// Set is the secrets of one call.
type Set struct {
	names  []string // of the fields that the spec marks, beside those with telling names
	values []string
	pieces pieces // of the values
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
	if body := string(request.Content(r)); s.mayBeNamedIn(body) {
		for token, role := range s.tokens(body) {
			if role == secretValue {
				s.values = append(s.values, token.String())
			}
		}
	}
	return s.With()
}

// Found reports whether s holds a secret.
func (s Set) Found() bool { return len(s.values) > 0 }

// With returns s with more secrets.
func (s Set) With(values ...string) Set {
	if s.values = slices.Concat(s.values, values); s.Found() {
		s.pieces = piecesOf(s.values)
	}
	return s
}

// IsName reports whether a field, a parameter or a header of that name holds a secret.
func (s Set) IsName(name string) bool {
	lower := strings.ToLower(name)
	return slices.Contains(s.names, name) ||
		hasHint(lower) && (telling.MatchString(lower) || strings.Contains(lower, "token") && !harmlessToken.MatchString(lower))
}

// mayBeNamedIn is false only if no name in a JSON document is a secret's.
func (s Set) mayBeNamedIn(document string) bool {
	return s.names != nil || strings.Contains(document, `\u`) || hasHint(strings.ToLower(document))
}

// Hide blanks the secrets in text, which may be JSON, a form or a page, and may be broken or cut short.
func (s Set) Hide(text string) string {
	return blank(text, slices.Concat(s.members(text), s.pieces.echoes(text, mostLayers)))
}

// span is the bytes of a text from start up to end.
type span struct{ start, end int }

// blank puts one [Blank] in the place of each run of spans that overlap.
func blank(text string, spans []span) string {
	if len(spans) == 0 {
		return text
	}
	var hidden strings.Builder
	done := 0
	for _, secret := range merged(spans) {
		hidden.WriteString(text[done:secret.start] + Blank)
		done = secret.end
	}
	return hidden.String() + text[done:]
}

// merged returns the spans in order, with those that overlap joined.
func merged(spans []span) (runs []span) {
	slices.SortFunc(spans, func(a, b span) int { return a.start - b.start })
	for _, next := range spans {
		if last := len(runs) - 1; last >= 0 && next.start < runs[last].end {
			runs[last].end = max(runs[last].end, next.end)
		} else {
			runs = append(runs, next)
		}
	}
	return runs
}
