package orgfile

import (
	"bytes"
	"errors"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// plain gives every line one ending, and drops what cannot be seen: byte-order marks, zero-width spaces, marks of
// direction and the end-of-file mark of DOS.
var plain = strings.NewReplacer(
	"\r\r\n", "\n", "\r\n", "\n", "\r", "\n",
	"\ufeff", "", "\u200b", "", "\u200e", "", "\u200f", "", "\x1a", "",
)

func decode(data []byte) (string, error) {
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")) {
		return "", errors.New("this is a workbook or an archive: save the sheet as CSV")
	}
	text, err := encodingOf(data).NewDecoder().Bytes(data)
	if err != nil || bytes.IndexByte(text, 0) >= 0 {
		return "", errors.New("this is not text in UTF-8, UTF-16 or Windows-1252: save the sheet as CSV")
	}
	return plain.Replace(string(text)), nil
}

func encodingOf(data []byte) encoding.Encoding {
	// Without a byte-order mark, UTF-16 shows in the zero bytes of its digits.
	var zeros [2]int
	for i, b := range data {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[0]+zeros[1] <= len(data)/16 && isMostlyUTF8(data), bytes.HasPrefix(data, []byte("\ufeff")):
		return unicode.UTF8
	case zeros[0] > zeros[1]:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case zeros[1] > 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	}
	return charmap.Windows1252
}

// isMostlyUTF8 keeps one stray byte from garbling every accent in the file.
func isMostlyUTF8(data []byte) bool {
	valid, stray := 0, 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			valid++
		} else if r == utf8.RuneError {
			stray++
		}
		data = data[size:]
	}
	return valid >= stray
}
