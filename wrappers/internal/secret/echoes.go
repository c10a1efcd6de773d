package secret

import (
	"encoding/json"
	"html"
	"index/suffixarray"
	"net/url"
	"regexp"
	"sort"
	"strings"
)

// A vendor or a gateway may echo what it was sent: escaped, escaped again, or only in part.
const (
	// A secret of over longestWhole bytes is looked for in pieces of pieceSize, which overlap by half.
	longestWhole, pieceSize = 32, 16
	// mostLayers is how often an echo may have been escaped.
	mostLayers = 3
)

// Reach is how many bytes at the end of a text that is cut short may be a part of a secret too small to be found.
func (s Set) Reach() int {
	const perByte = len("&#x00022;")
	longest := 0
	for _, value := range s.values {
		longest = max(longest, len(value))
	}
	return min(longest, longestWhole) * perByte
}

// piece is a part of a secret, with what stands before and after it there.
type piece struct{ before, after string }

// echoes returns the places of values in text. Its time grows with the sum of their sizes, and not with the product.
func echoes(text string, values []string) []span {
	pieces := map[string]piece{}
	for _, value := range values {
		value = withoutPlus(value)
		size := len(value)
		if size > longestWhole {
			size = pieceSize
		}
		for at := 0; at < len(value); at += pieceSize / 2 {
			at := min(at, len(value)-size)
			pieces[value[at:at+size]] = piece{value[max(at-pieceSize, 0):at], value[at+size : min(at+size+pieceSize, len(value))]}
		}
	}
	if len(pieces) == 0 {
		return nil
	}
	return search(text, pieces, mostLayers)
}

// withoutPlus makes alike the two characters that a form may or may not tell apart.
func withoutPlus(text string) string { return strings.ReplaceAll(text, "+", " ") }

func search(text string, pieces map[string]piece, layers int) (found []span) {
	text = withoutPlus(text)
	index := suffixarray.New([]byte(text))
	for part, around := range pieces {
		for _, at := range index.Lookup([]byte(part), -1) {
			found = append(found, around.widen(text, span{at, at + len(part)}))
		}
	}
	if found = merged(found); layers == 0 {
		return found
	}
	for _, kind := range []escapes{jsonEscapes, urlEscapes, htmlEscapes} {
		if plain := decoded(text, kind); plain.text != text {
			for _, inner := range search(plain.text, pieces, layers-1) {
				found = append(found, span{plain.origin(inner.start), plain.origin(inner.end)})
			}
		}
	}
	return found
}

// widen takes in as much more of the secret as the text has around a piece.
func (p piece) widen(text string, found span) span {
	for i := len(p.before) - 1; i >= 0 && found.start > 0 && text[found.start-1] == p.before[i]; i-- {
		found.start--
	}
	for i := 0; i < len(p.after) && found.end < len(text) && text[found.end] == p.after[i]; i++ {
		found.end++
	}
	return found
}

// escapes is one way of escaping text. An escape that decode cannot read stays as it is.
type escapes struct {
	pattern *regexp.Regexp
	decode  func(string) (string, error)
}

var (
	jsonEscapes = escapes{
		regexp.MustCompile(`\\(?:u[dD][89abAB][[:xdigit:]]{2}\\u[[:xdigit:]]{4}|u[[:xdigit:]]{4}|["\\/bfnrt])`),
		func(escape string) (plain string, err error) {
			err = json.Unmarshal([]byte(`"`+escape+`"`), &plain)
			return plain, err
		},
	}
	urlEscapes  = escapes{regexp.MustCompile(`%[[:xdigit:]]{2}`), url.PathUnescape}
	htmlEscapes = escapes{regexp.MustCompile(`&#?\w{1,10};`), func(escape string) (string, error) { return html.UnescapeString(escape), nil }}
)

// view is a text without its escapes of one kind.
type view struct {
	text   string
	shifts []shift // in order
}

// shift says that from a place in a view on, the original is ahead by so many bytes.
type shift struct{ from, by int }

func decoded(text string, kind escapes) (v view) {
	var plain strings.Builder
	done := 0
	for _, escape := range kind.pattern.FindAllStringIndex(text, -1) {
		if character, err := kind.decode(text[escape[0]:escape[1]]); err == nil && len(character) < escape[1]-escape[0] {
			plain.WriteString(text[done:escape[0]] + character)
			done = escape[1]
			v.shifts = append(v.shifts, shift{plain.Len(), done - plain.Len()})
		}
	}
	v.text = plain.String() + text[done:]
	return v
}

// origin returns the place in the original of a place in the view.
func (v view) origin(at int) int {
	if passed := sort.Search(len(v.shifts), func(i int) bool { return v.shifts[i].from > at }); passed > 0 {
		return at + v.shifts[passed-1].by
	}
	return at
}
