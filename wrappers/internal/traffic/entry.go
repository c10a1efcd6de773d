package traffic

import (
	"bytes"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/partnerbill/partnerbill/wrappers/internal/secret"
)

// maxShown bounds each body in the log.
const maxShown = 16 << 10

// entry is one request or one reply, as lines that all have a prefix, so that a vendor's text cannot pass for ours.
type entry struct {
	text    strings.Builder
	prefix  string
	secrets secret.Set
}

func (e *entry) line(text string) { e.lines(strings.ReplaceAll(e.secrets.Hide(text), "\n", `\n`)) }

// lines takes text without secrets, and escapes what a terminal would act on.
func (e *entry) lines(text string) {
	for line := range strings.Lines(strings.ReplaceAll(text, "\r\n", "\n")) {
		e.text.WriteString(e.prefix)
		for _, r := range strings.TrimSuffix(line, "\n") {
			if unicode.IsGraphic(r) || r == '\t' {
				e.text.WriteRune(r)
			} else {
				e.text.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
			}
		}
		e.text.WriteByte('\n')
	}
}

func (e *entry) header(header http.Header) {
	var all strings.Builder
	for _, name := range slices.Sorted(maps.Keys(header)) {
		value := strings.Join(header[name], ", ")
		if e.secrets.IsName(name) {
			value = secret.Blank
		} else if strings.HasSuffix(name, "Location") {
			value = withoutQuery(value)
		}
		all.WriteString(name + ": " + value + "\n")
	}
	e.lines(cut(e.secrets.Hide(all.String()), maxShown))
}

// room is how much of a body to keep: what is shown, and enough to know a secret that begins in it.
func (e *entry) room() int { return maxShown + e.secrets.Reach() }

// body shows the start of a body. Its size is -1 if it broke off, or was not read to its end.
func (e *entry) body(start []byte, size int64) {
	length := fmt.Sprintf("%d bytes in all", size)
	if size < 0 {
		length = "it was not read to its end"
	}
	if bytes.HasPrefix(start, []byte("%PDF")) || bytes.IndexByte(start, 0) >= 0 {
		e.lines("(a file: " + length + ")")
		return
	}
	text := e.secrets.Hide(string(start))
	shown := min(len(text), maxShown)
	if size != int64(len(start)) { // its last bytes may be the first of a secret
		shown = min(shown, max(len(text)-e.secrets.Reach(), 0))
	}
	e.lines(cut(text, shown))
	if size < 0 || shown < len(text) || size > int64(len(start)) {
		e.lines("(cut short here: " + length + ")")
	}
}

func cut(text string, size int) string {
	return strings.ToValidUTF8(text[:min(len(text), size)], "\uFFFD")
}

// withoutQuery leaves out the parts of a URL that can hold a signature or a password.
func withoutQuery(url string) string {
	if end := strings.IndexAny(url, "?#"); end >= 0 {
		url = url[:end] + "?" + secret.Blank
	}
	if before, rest, ok := strings.Cut(url, "//"); ok {
		host, _, _ := strings.Cut(rest, "/")
		url = before + "//" + rest[strings.LastIndexByte(host, '@')+1:]
	}
	return url
}
