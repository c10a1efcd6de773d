package operation

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/calling"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// pageReader finds the items that the library yields in the page that they came in. They come in the page's order,
// but the library leaves out those that it has yielded before.
type pageReader struct {
	paging   *wire.Paging
	response api.Response

	page *byte    // the start of the body that rest is from
	rest [][]byte // the items after the last that was found
}

func (r *pageReader) find(typed []byte) ([]byte, error) {
	if body := r.response.Body; len(body) > 0 && &body[0] != r.page {
		r.page, r.rest = &body[0], itemsAt(body, r.paging.Items)
	}
	id := identify(typed, r.paging)
	i := slices.IndexFunc(r.rest, func(item []byte) bool { return identify(item, r.paging) == id })
	if i < 0 {
		return nil, fmt.Errorf("%w: the record %.60q cannot be found in its page; --debug shows the page", api.ErrBadResponse, id)
	}
	item := r.rest[i]
	r.rest = r.rest[i+1:]
	return item, nil
}

// keyOf returns the fields by which the library tells a list's items apart. Without any, it leaves none out.
func keyOf(paging *wire.Paging) []string {
	switch {
	case paging.Whole != nil:
		return paging.Whole.Key
	case paging.Key != "":
		return []string{paging.Key}
	}
	return nil
}

func identify(item []byte, paging *wire.Paging) string {
	var kind string
	if paging.Whole != nil && paging.Whole.Within != "" {
		kind = scalar(valueAt(item, paging.Whole.Within)) + " "
	}
	for _, field := range keyOf(paging) {
		if id := scalar(valueAt(item, field)); id != "" {
			return kind + field + " " + id
		}
	}
	return ""
}

// lenient takes what the library's own decoder does.
var lenient = json.JoinOptions(jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true))

// itemsAt returns the objects of the list at a dotted path. The vendors may write a list of one without its brackets,
// and null or "" for no item.
func itemsAt(body []byte, path string) (items [][]byte) {
	list := jsontext.Value(calling.Trim(body))
	if path != wire.WholeReply {
		list = valueAt(list, path)
	}
	if list.Kind() == '{' && len(membersOf(list)) > 0 {
		return [][]byte{list}
	}
	var values []jsontext.Value
	_ = json.Unmarshal(list, &values, lenient) // anything else is no list
	for _, value := range values {
		if value.Kind() == '{' || value.Kind() == '[' {
			items = append(items, value)
		}
	}
	return items
}

func valueAt(value jsontext.Value, path string) jsontext.Value {
	for name := range strings.SplitSeq(path, ".") {
		members := membersOf(value)
		value = nil
		for _, m := range members {
			if strings.EqualFold(m.name, name) {
				value = m.value
			}
		}
	}
	return value
}

type member struct {
	name  string
	value jsontext.Value
}

// membersOf returns an object's members in their order. The vendors may wrap an object in a list of one.
func membersOf(object jsontext.Value) (members []member) {
	decoder := jsontext.NewDecoder(bytes.NewReader(bytes.TrimLeft(object, "[ \t\r\n")), lenient)
	if open, err := decoder.ReadToken(); err != nil || open.Kind() != '{' {
		return nil
	}
	for decoder.PeekKind() == '"' {
		token, _ := decoder.ReadToken() // an error shows again at the value
		name := token.String()
		value, err := decoder.ReadValue()
		if err != nil {
			break
		}
		members = append(members, member{name, value.Clone()})
	}
	return members
}

// scalar returns text without its quotation marks, a number's digits, or a truth value. It returns "" for any other.
func scalar(value jsontext.Value) (text string) {
	switch value.Kind() { //nolint:exhaustive // the others are no scalars
	case '"':
		if json.Unmarshal(value, &text, lenient) == nil {
			return text
		}
	case '0', 't', 'f':
		return string(value)
	}
	return ""
}
