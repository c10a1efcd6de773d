package input

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// invisible drops what copying and joining leave in a list: byte-order marks, zero-width spaces, marks of direction and Ctrl-Z.
var invisible = strings.NewReplacer("\ufeff", "", "\u200b", "", "\u2060", "", "\u200e", "", "\u200f", "", "\u202a", "", "\u202c", "", "\x1a", "")

// ASCII returns text with the digits of any script, and full-width signs, as their ASCII equals. Use it before parsing a number.
func ASCII(text string) string {
	if !strings.ContainsFunc(text, isBeyondASCII) {
		return text
	}
	return strings.Map(func(r rune) rune {
		if !isBeyondASCII(r) || !unicode.IsDigit(r) {
			return r
		}
		zero := r // Unicode keeps each script's digits together, from 0 to 9
		for unicode.IsDigit(zero - 1) {
			zero--
		}
		return '0' + (r-zero)%10
	}, width.Fold.String(text))
}

var figure = regexp.MustCompile(`^[-+−(]?\d[\d.,]*\p{Zs}?%?\)?$`)

// isFigure tells a number, however it is spelled, from words and dates.
func isFigure(text string) bool { return figure.MatchString(ASCII(text)) }
