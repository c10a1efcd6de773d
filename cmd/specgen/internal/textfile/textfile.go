// Package textfile reads text however an editor or a shell has saved it.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Decode returns UTF-8, or UTF-16 that has a byte-order mark, as plain UTF-8. It guesses no code page.
func Decode(data []byte) ([]byte, error) {
	data, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), data)
	if err != nil {
		return nil, fmt.Errorf("decoding the text: %w", err)
	}
	if bytes.ContainsRune(data, 0) {
		return nil, errors.New("it is binary, or UTF-16 without a byte-order mark")
	}
	for i, line := range bytes.Split(data, []byte("\n")) {
		if !utf8.Valid(line) {
			return nil, fmt.Errorf("line %d is not UTF-8", i+1)
		}
	}
	return data, nil
}
