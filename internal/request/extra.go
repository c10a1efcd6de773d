package request

import (
	"bytes"
	"cmp"
	stdjson "encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/partnerbill/partnerbill/wire"
)

// Content returns the body that [JSON] or [Body] has set from memory, and leaves it unread. It is nil for any other.
func Content(r *wire.Request) []byte {
	body, ok := r.Body.(*bytes.Reader)
	if !ok {
		return nil
	}
	data, _ := io.ReadAll(io.NewSectionReader(body, 0, body.Size())) // memory does not fail
	return data
}

// Encode writes a caller's own value as encoding/json does, which is what its tags were written for.
func Encode(value any) (jsontext.Value, error) {
	var out bytes.Buffer
	encoder := stdjson.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(value)
	return bytes.TrimSpace(out.Bytes()), err
}

// ExtraQuery sets query parameters, in place of any that have the same names.
func ExtraQuery(r *wire.Request, extra url.Values) {
	if len(extra) == 0 {
		return
	}
	if extra.Has("") {
		Check(r, errors.New("an extra query parameter has no name"))
	}
	query := url.Values{} // the pages of a list share the old one
	maps.Copy(query, r.Query)
	maps.Copy(query, extra)
	r.Query = query
}

// Field is a value for a dotted path in a JSON body.
type Field struct {
	Path  string
	Value any
}

// ExtraFields sets the fields in a JSON body, in their order. The checks of those fields no longer apply.
func ExtraFields(r *wire.Request, fields []Field) {
	if len(fields) == 0 {
		return
	}
	r.Err = without(r.Err, fields)
	body := &node{raw: Content(r)}
	for _, field := range fields {
		if err := body.setField(r, field); err != nil {
			Check(r, fmt.Errorf("the extra field %q cannot be set: %w", field.Path, err))
			return
		}
	}
	encoded, err := json.Marshal(body, json.Deterministic(true))
	Check(r, err)
	r.Body = bytes.NewReader(encoded)
}

// node is a value of a body. It is taken apart when a path first leads into it, so many fields cost no more than their size.
type node struct {
	raw     jsontext.Value
	members map[string]*node
	items   []*node
}

// UnmarshalJSON implements [json.Unmarshaler].
func (n *node) UnmarshalJSON(raw []byte) error {
	n.raw = bytes.Clone(raw)
	return nil
}

// MarshalJSONTo implements [json.MarshalerTo].
func (n *node) MarshalJSONTo(out *jsontext.Encoder) error {
	switch {
	case n.members != nil:
		return json.MarshalEncode(out, n.members)
	case n.items != nil:
		return json.MarshalEncode(out, n.items)
	}
	return out.WriteValue(n.raw)
}

func (n *node) setField(r *wire.Request, field Field) error {
	steps := strings.Split(field.Path, ".")
	if r.Header.Get("Content-Type") != "application/json" {
		return errors.New("this call has no JSON body")
	}
	if slices.Contains(steps, "") {
		return errors.New("a name in its path is empty")
	}
	encoded, err := Encode(field.Value)
	for depth := 0; depth < len(steps) && err == nil; depth++ {
		n, err = n.child(steps[:depth], steps[depth])
	}
	if err == nil {
		*n = node{raw: encoded}
	}
	return err
}

// child returns what is at step in n, which is at path. It adds an object that is missing.
func (n *node) child(path []string, step string) (_ *node, err error) {
	index, notIndex := strconv.ParseUint(step, 10, 31)
	isMissing := n.members == nil && (len(n.raw) == 0 || n.raw.Kind() == 'n')
	switch {
	case n.raw.Kind() == '[' || isMissing && notIndex == nil:
		if n.items == nil && !isMissing {
			err = json.Unmarshal(n.raw, &n.items)
		}
		if err != nil || notIndex != nil || int(index) >= len(n.items) {
			return nil, errors.Join(err,
				fmt.Errorf("%q is a list of %d items, counted from 0, and has no item %q", strings.Join(path, "."), len(n.items), step))
		}
		n.items[index] = cmp.Or(n.items[index], &node{}) // null is nil
		return n.items[index], nil
	case isMissing:
		n.members = map[string]*node{}
	case n.members != nil:
	case n.raw.Kind() != '{':
		return nil, fmt.Errorf("%q is neither an object nor a list", strings.Join(path, "."))
	default:
		if err := json.Unmarshal(n.raw, &n.members); err != nil {
			return nil, err
		}
	}
	n.members[step] = cmp.Or(n.members[step], &node{})
	return n.members[step], nil
}

// without returns err less what the checks of a body found at or under the fields.
func without(err error, fields []Field) error {
	all, ok := errors.AsType[fieldErrors](err)
	if !ok {
		return err
	}
	paths := map[string]bool{}
	for _, field := range fields {
		paths[field.Path] = true
	}
	isSet := func(path string) bool {
		for ; !paths[path]; path = path[:strings.LastIndexByte(path, '.')] {
			if !strings.Contains(path, ".") {
				return false
			}
		}
		return true
	}
	dotted := strings.NewReplacer("[", ".", "]", "")
	return slices.DeleteFunc(slices.Clone(all), func(found *FieldError) bool {
		return slices.ContainsFunc(strings.Split(dotted.Replace(found.Field), " or "), isSet)
	}).orNil()
}
