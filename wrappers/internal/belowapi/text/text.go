// Package text makes a vendor's text safe to put in an error or a log.
package text

import (
	"strings"
	"unicode"
)

const maxLine = 500

// Line returns s as one short line, with nothing that a terminal would act on.
func Line(s string) string {
	if len(s) > maxLine {
		s = strings.ToValidUTF8(s[:maxLine], "") + "…"
	}
	return strings.Join(strings.FieldsFunc(strings.ToValidUTF8(s, "\uFFFD"), func(r rune) bool {
		return unicode.IsSpace(r) || !unicode.IsGraphic(r)
	}), " ")
}

// minSecret keeps a secret of a few letters, as tests use, from blanking parts of ordinary words and codes.
const minSecret = 6

// Redact blanks the secrets in s. A vendor or a gateway may echo what it was sent.
func Redact(s string, secrets ...string) string {
	for _, secret := range secrets {
		if len(secret) >= minSecret {
			s = strings.ReplaceAll(s, secret, "[redacted]")
		}
	}
	return s
}
