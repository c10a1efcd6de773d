package input

import (
	"crypto/rand"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
)

// reading returns files whose standard input has content.
func reading(content string) (Files, *[]string) {
	var warnings []string
	return Files{Stdin: strings.NewReader(content), Warn: func(w string) { warnings = append(warnings, w) }}, &warnings
}

func encoded(t *testing.T, in encoding.Encoding, text string) string {
	t.Helper()
	data, err := in.NewEncoder().String(text)
	require.NoError(t, err)
	return data
}

func TestEveryFormOfUnicodeGivesTheSameBodyWhateverEncodingIsNamed(t *testing.T) {
	const body = "{\"name\": \"Öhl 霧\u200b\",\n\"id\": 9007199254740993.10}"
	for _, in := range []encoding.Encoding{
		unicode.UTF8BOM, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	} {
		files, warnings := reading(encoded(t, in, strings.ReplaceAll(body+"\n", "\n", "\r\n")))
		require.NoError(t, files.Encoding.Set("gbk"))
		got, err := files.JSON("-")
		require.NoError(t, err, in)
		assert.Equal(t, body, string(got)) //nolint:testifylint // byte for byte
		assert.Empty(t, *warnings)
	}
}

func TestLegacyEncodingIsRightWhenNamedAndOtherwiseNamedAsTheCause(t *testing.T) {
	for name, tc := range map[string]struct {
		in   encoding.Encoding
		text string
	}{
		"Windows-1251": {charmap.Windows1251, "ООО Ромашка"}, "GBK": {simplifiedchinese.GBK, "联通科技"}, "CP949": {korean.EUCKR, "똠방 상사"},
		"cp932": {japanese.ShiftJIS, "霧ノ森"}, "cp850": {charmap.CodePage850, "Bäckerei"}, "latin1": {charmap.Windows1252, "Café €"},
	} {
		text := "\n\"" + tc.text + `"`
		files, warnings := reading(encoded(t, tc.in, text))
		require.NoError(t, files.Encoding.Set(name))
		got, err := files.Text("-")
		require.NoError(t, err)
		assert.Equal(t, text, got)
		assert.Empty(t, *warnings)

		files, warnings = reading(encoded(t, tc.in, text))
		_, err = files.Text("-")
		require.NoError(t, err)
		assert.Regexp(t, "line 2 .* --encoding", *warnings, name)

		files, _ = reading(encoded(t, tc.in, text))
		_, err = files.JSON("-")
		assert.ErrorContains(t, err, "--encoding", "a body is never guessed")
	}
}

func TestNamedEncodingThatLooksWrongIsAWarning(t *testing.T) {
	files, warnings := reading("Köln")
	require.NoError(t, files.Encoding.Set("cp1251"))
	_, err := files.Text("-")
	require.NoError(t, err)
	assert.Regexp(t, "looks like UTF-8", *warnings)
	assert.Error(t, files.Encoding.Set("klingon"))
}

func TestEndlessInputIsRefusedAsWrongUsage(t *testing.T) {
	_, err := Files{Stdin: rand.Reader}.Text("-")
	assert.EqualError(t, err, "standard input: the file is over 10 MB, which is the limit")
	assert.Equal(t, exit.Usage, exit.StatusOf(err))
}

func TestBrokenJSONIsRefusedWithItsLine(t *testing.T) {
	for body, want := range map[string]string{
		"{\r\n\"é\": 1,\r\n\"é\" 2}":   "line 3, column 1: broken JSON: the name \"é\" stands twice",
		"{\n\"a\": 1\n \"b\": 2}":      "line 3, column 2: broken JSON",
		"{\"a\": [1,\n2\n\n":           "line 2, column 2: broken JSON: it ends before",
		"{}\n\n{}":                     "line 3, column 1: broken JSON: more follows",
		"{\n// note\n}":                "line 2, column 1",
		"```json\n{\"a\": 1,\n}\n```":  "line 3, column 1: broken JSON: a comma stands before",
		" \n":                          "the file is empty",
		strings.Repeat("[", 1_000_000): "line 1",
	} {
		files, _ := reading(body)
		_, err := files.JSON("-")
		assert.ErrorContains(t, err, want)
	}
}
