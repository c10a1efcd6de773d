package input

import (
	"errors"
	"html"
	"io"
	"strings"
)

// tag is the start or the end of an XML element. Names are without their prefix.
type tag struct {
	name, attributes string
	isEnd            bool
	// text is what stands before an end, since the tag before it.
	text string
}

func (t tag) starts(name string) bool { return !t.isEnd && t.name == name }
func (t tag) ends(name string) bool   { return t.isEnd && t.name == name }

func (t tag) get(attribute string) string {
	for rest := t.attributes; ; {
		name, after, _ := strings.Cut(rest, "=")
		if after = strings.TrimSpace(after); after == "" {
			return ""
		}
		var value string
		if value, rest, _ = strings.Cut(after[1:], after[:1]); withoutPrefix(strings.TrimSpace(name)) == attribute {
			return html.UnescapeString(value)
		}
	}
}

func (t tag) isSet(attribute string) bool {
	value := t.get(attribute)
	return value == "1" || value == "true"
}

func withoutPrefix(name string) string { return name[strings.IndexByte(name, ':')+1:] }

// walkXML calls visit for each tag. It finds a document that ends early, and leaves other damage to the archive's checksums.
//
// encoding/xml takes over five seconds for the largest workbook that we allow, and ten times a tag's size in memory.
// FuzzXML holds this to what that reads.
func walkXML(rest string, visit func(tag) error) error {
	var text []byte
	for depth, begun := 0, false; ; {
		before, markup, found := strings.Cut(rest, "<")
		if !found && begun && depth == 0 {
			return nil
		}
		text = append(text, html.UnescapeString(before)...)
		var inner string
		switch {
		case strings.HasPrefix(markup, "![CDATA["):
			inner, rest, found = strings.Cut(markup[len("![CDATA["):], "]]>")
			text = append(text, inner...)
		case strings.HasPrefix(markup, "!--"):
			_, rest, found = strings.Cut(markup[len("!--"):], "-->")
		case strings.HasPrefix(markup, "?"):
			_, rest, found = strings.Cut(markup, "?>")
		case strings.HasPrefix(markup, "!"):
			return errors.New("it has a document type, which no workbook may")
		default:
			var t tag
			if t, rest, found = cutTag(markup); !found {
				break
			}
			var isEmpty bool
			if t.attributes, isEmpty = strings.CutSuffix(t.attributes, "/"); t.isEnd {
				t.text, depth = string(text), depth-1
			} else if !isEmpty {
				depth++
			}
			err := visit(t)
			if err == nil && isEmpty {
				err = visit(tag{name: t.name, isEnd: true})
			}
			if err != nil {
				return err
			}
			text, begun = text[:0], true
		}
		if !found {
			return io.ErrUnexpectedEOF
		}
	}
}

// cutTag reads what follows a "<", up to the first ">" outside quotation marks.
func cutTag(markup string) (t tag, rest string, found bool) {
	markup, t.isEnd = strings.CutPrefix(markup, "/")
	var quote byte
	nameEnd := len(markup)
	for i := range len(markup) {
		switch c := markup[i]; {
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '"' || c == '\'':
			quote = c
		case c == '>':
			nameEnd = min(nameEnd, i)
			t.name, t.attributes = withoutPrefix(markup[:nameEnd]), markup[nameEnd:i]
			return t, markup[i+1:], true
		case c <= ' ' || c == '/':
			nameEnd = min(nameEnd, i)
		}
	}
	return t, "", false
}
