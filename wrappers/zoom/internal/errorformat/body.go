package errorformat

import (
	"cmp"
	"encoding/xml"
	"regexp"
	"strings"

	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
)

// errorBody has the fields of every error that Zoom, or a gateway before it, is known to send.
type errorBody struct {
	Code         string       `xml:"code"`
	ErrorCode    string       `xml:"error_code"`
	Message      string       `xml:"message"`
	ErrorMessage string       `xml:"error_message"`
	Errors       []errorEntry `xml:"errors"`
	Error        string       `xml:"-"`
}

type errorEntry struct {
	Field        string `json:"field" xml:"field"`
	Message      string `json:"message" xml:"message"`
	ErrorMessage string `json:"error_message" xml:"error_message"`
	Code         string `json:"error_code" xml:"-"`
	Description  string `json:"error_description" xml:"-"`
}

// Zoom does not always escape the quotes in a message. The message then ends at the quote before the next key or the last brace.
var (
	looseMessage = regexp.MustCompile(`(?s)^\s*\{[^{\[]*?"(?:error_)?message"\s*:\s*"(.*?)"\s*(?:,\s*"\w+"\s*:|\}\s*$)`)
	looseCode    = regexp.MustCompile(`^\s*,?\s*"code"\s*:\s*"?(\d+)`)
)

// parseErrorBody keeps what it can read. It takes each member on its own, so that one of an odd shape does not hide another.
func parseErrorBody(text string) (body errorBody) {
	text = strings.TrimSpace(strings.TrimPrefix(text, "\uFEFF"))
	if strings.HasPrefix(text, "<") {
		_ = xml.Unmarshal([]byte(text), &body)
		return body
	}
	text = strings.TrimLeft(text, "[ \t\r\n") // of several errors, the first speaks for all
	scalars := map[string]*string{
		"code": &body.Code, "error_code": &body.ErrorCode, "message": &body.Message, "error_message": &body.ErrorMessage, "error": &body.Error,
	}
	for name, value := range decode.Children(text) {
		if field := scalars[name]; field != nil && !isContainer(value) {
			*field = decode.Scalar(value)
		} else if name == "errors" {
			body.Errors = parseEntries(value)
		}
	}
	if _, err := decode.Check(text); err != nil {
		if found := looseMessage.FindStringSubmatchIndex(text); found != nil {
			body.Message = strings.ReplaceAll(text[found[2]:found[3]], `\"`, `"`)
			if code := looseCode.FindStringSubmatch(text[found[3]+1:]); code != nil {
				body.Code = cmp.Or(body.Code, code[1])
			}
		}
	}
	return body
}

// parseEntries reads a list of errors, each of which is an object or bare text, or one such object.
func parseEntries(list string) (entries []errorEntry) {
	if !strings.HasPrefix(list, "[") {
		list = "[" + list + "]"
	}
	for _, value := range decode.Children(list) {
		var entry errorEntry
		if strings.HasPrefix(value, `"`) {
			entry.Message = decode.Scalar(value)
		} else {
			_ = decode.Into(value, &entry)
		}
		entries = append(entries, entry)
	}
	return entries
}

func isContainer(value string) bool { return value[0] == '{' || value[0] == '[' }
