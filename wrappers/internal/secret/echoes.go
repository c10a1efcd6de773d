package secret

import (
	"encoding/json"
	"html"
	"net/url"
	"regexp"
	"slices"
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
	if len(s.pieces.sizes) == 0 {
		return 0
	}
	return slices.Max(s.pieces.sizes) * perByte
}

// pieces are secrets, made ready for a search whose time depends on neither their number nor their length.
type pieces struct {
	byText map[string]piece
	sizes  []int // each once
}

// piece is a part of a secret, with what stands before and after it there.
type piece struct{ before, after string }

func piecesOf(values []string) pieces {
	p := pieces{byText: map[string]piece{}}
	for _, value := range values {
		value = withoutPlus(value)
		size := len(value)
		if size > longestWhole {
			size = pieceSize
		}
		if size > 0 && !slices.Contains(p.sizes, size) {
			p.sizes = append(p.sizes, size)
		}
		for next := 0; next < len(value); next += pieceSize / 2 {
			start := min(next, len(value)-size)
			end := start + size
			p.byText[value[start:end]] = piece{value[max(start-pieceSize, 0):start], value[end:min(end+pieceSize, len(value))]}
		}
	}
	return p
}

// atLeast leaves out the secrets of fewer bytes than size.
func (p pieces) atLeast(size int) pieces {
	p.sizes = slices.DeleteFunc(slices.Clone(p.sizes), func(own int) bool { return own < size })
	return p
}

// withoutPlus makes alike the two characters that a form may or may not tell apart.
func withoutPlus(text string) string { return strings.ReplaceAll(text, "+", " ") }

// echoes returns the places of the secrets in text, under up to so many layers of escapes.
func (p pieces) echoes(text string, layers int) (found []span) {
	if len(p.sizes) == 0 {
		return nil
	}
	text = withoutPlus(text)
	for _, size := range p.sizes {
		for at := range len(text) - size + 1 {
			if around, ok := p.byText[text[at:at+size]]; ok {
				found = append(found, around.widen(text, span{at, at + size}))
			}
		}
	}
	if found = merged(found); layers == 0 {
		return found
	}
	for _, kind := range []escapes{jsonEscapes, urlEscapes, htmlEscapes} {
		if plain := decoded(text, kind); plain.text != text {
			for _, inner := range p.echoes(plain.text, layers-1) {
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
