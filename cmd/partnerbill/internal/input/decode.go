package input

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const nameTheEncoding = "name the file's encoding with --encoding, such as windows-1251, gbk or cp949, or save it as UTF-8"

var (
	inUTF8    = Encoding{"UTF-8", unicode.UTF8}
	inUTF16LE = Encoding{"UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)}
	inUTF16BE = Encoding{"UTF-16", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)}

	// The mark of UTF-32 comes first, since it begins with that of UTF-16.
	byteOrderMarks = []struct {
		mark string
		of   Encoding
	}{
		{"\xff\xfe\x00\x00", Encoding{"UTF-32", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)}},
		{"\x00\x00\xfe\xff", Encoding{"UTF-32", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)}},
		{"\xff\xfe", inUTF16LE}, {"\xfe\xff", inUTF16BE}, {"\xef\xbb\xbf", inUTF8},
	}

	lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")
)

// decoded is a file as text.
type decoded struct {
	text string
	// doubt, unless nil, says why the characters beyond ASCII may be wrong.
	doubt error
}

// guessText warns of a doubt, for a file whose reader will see whether its text is right.
func (src source) guessText() (string, error) {
	d, err := src.decode()
	if d.doubt != nil {
		src.warn("%v. If its text looks wrong, %s", d.doubt, nameTheEncoding)
	}
	return d.text, err
}

// exactText refuses a doubt, for a file whose text is passed on unseen.
func (src source) exactText() (string, error) {
	d, err := src.decode()
	if d.doubt != nil {
		return "", fmt.Errorf("%w: %s", d.doubt, nameTheEncoding)
	}
	return d.text, err
}

func (src source) decode() (decoded, error) {
	if isWorkbook(src.data) || isOldWorkbook(src.data) {
		return decoded{}, errors.New("this is a workbook or an archive, and not text")
	}
	in, guessed := src.chooseEncoding()
	raw, err := in.codec.NewDecoder().Bytes(src.data)
	if err != nil || bytes.IndexByte(raw, 0) >= 0 {
		return decoded{}, errors.New("this is not text: save it as UTF-8")
	}
	// DOS ends a file with Ctrl-Z.
	d := decoded{text: lineEnds.Replace(strings.TrimRight(strings.TrimLeft(string(raw), "\ufeff"), "\x1a"))}
	switch damage := strings.IndexRune(d.text, utf8.RuneError); {
	case guessed:
		first := strings.IndexFunc(d.text, isBeyondASCII)
		d.doubt = fmt.Errorf("line %d is not UTF-8, so the encoding %s is a guess", lineAt(d.text, first), in.name)
	case damage >= 0:
		d.doubt = fmt.Errorf("line %d has a character that cannot be read in the encoding %s", lineAt(d.text, damage), in.name)
	}
	return d, nil
}

// chooseEncoding trusts what the file says of itself, then the user, and then the look of its bytes.
func (src source) chooseEncoding() (in Encoding, guessed bool) {
	for _, bom := range byteOrderMarks {
		if bytes.HasPrefix(src.data, []byte(bom.mark)) {
			return bom.of, false
		}
	}
	if in, ok := unmarkedUTF16(src.data); ok {
		return in, false
	}
	valid, stray := countUTF8(src.data)
	switch named := src.encoding; {
	case named.codec != nil:
		if valid > 0 && stray == 0 && named.codec != unicode.UTF8 {
			src.warn("it looks like UTF-8, but is read as %s because of --encoding", named.name)
		}
		return named, false
	case valid >= stray: // one stray byte must not garble every accent
		return inUTF8, false
	}
	return Encoding{"Windows-1252", charmap.Windows1252}, true
}

// unmarkedUTF16 goes by the zero bytes of digits and punctuation.
func unmarkedUTF16(data []byte) (Encoding, bool) {
	var zeros [2]int
	for i, b := range data {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[0]+zeros[1] <= len(data)/16:
		return Encoding{}, false
	case zeros[0] > zeros[1]:
		return inUTF16BE, true
	}
	return inUTF16LE, true
}

// countUTF8 counts the characters beyond ASCII, and the bytes that belong to no character.
func countUTF8(data []byte) (valid, stray int) {
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			valid++
		} else if r == utf8.RuneError {
			stray++
		}
		data = data[size:]
	}
	return valid, stray
}

func isBeyondASCII(r rune) bool { return r >= utf8.RuneSelf }

func lineAt(text string, offset int) int { return 1 + strings.Count(text[:offset], "\n") }
