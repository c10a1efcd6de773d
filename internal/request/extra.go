package request

import (
	"bytes"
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

// ExtraField sets the value at a dotted path in a JSON body. The checks of that field no longer apply.
func ExtraField(r *wire.Request, path string, value any) {
	steps := strings.Split(path, ".")
	r.Err = without(r.Err, steps)
	body, err := withField(r, steps, value)
	if err != nil {
		Check(r, fmt.Errorf("the extra field %q cannot be set: %w", path, err))
		return
	}
	r.Body = bytes.NewReader(body)
}

func withField(r *wire.Request, steps []string, value any) (jsontext.Value, error) {
	if r.Header.Get("Content-Type") != "application/json" {
		return nil, errors.New("this call has no JSON body")
	}
	if slices.Contains(steps, "") {
		return nil, errors.New("a name in its path is empty")
	}
	encoded, err := Encode(value)
	if err != nil {
		return nil, err
	}
	return set(Content(r), steps, 0, encoded)
}

// set returns parent, which is at steps[:depth], with value at the rest of steps. It adds the objects on the way.
func set(parent jsontext.Value, steps []string, depth int, value jsontext.Value) (_ jsontext.Value, err error) {
	if depth == len(steps) {
		return value, nil
	}
	step, here := steps[depth], strings.Join(steps[:depth], ".")
	index, notIndex := strconv.ParseUint(step, 10, 31)
	isMissing := len(parent) == 0 || parent.Kind() == 'n'

	switch {
	case parent.Kind() == '[' || isMissing && notIndex == nil:
		var items []jsontext.Value
		if !isMissing {
			err = json.Unmarshal(parent, &items)
		}
		if err != nil || notIndex != nil || int(index) >= len(items) {
			return nil, errors.Join(err, fmt.Errorf("%q is a list of %d items, counted from 0, and has no item %q", here, len(items), step))
		}
		if items[index], err = set(items[index], steps, depth+1, value); err != nil {
			return nil, err
		}
		return json.Marshal(items)
	case parent.Kind() == '{' || isMissing:
		members := map[string]jsontext.Value{}
		if !isMissing {
			err = json.Unmarshal(parent, &members)
		}
		if err == nil {
			members[step], err = set(members[step], steps, depth+1, value)
		}
		if err != nil {
			return nil, err
		}
		return json.Marshal(members, json.Deterministic(true))
	}
	return nil, fmt.Errorf("%q is neither an object nor a list", here)
}

// without returns err less what the checks of a body found at or under a path.
func without(err error, steps []string) error {
	all, ok := errors.AsType[fieldErrors](err)
	if !ok {
		return err
	}
	path := strings.Join(steps, ".") + "."
	return slices.DeleteFunc(slices.Clone(all), func(found *FieldError) bool {
		fields := strings.Split(strings.NewReplacer("[", ".", "]", "").Replace(found.Field), " or ")
		return slices.ContainsFunc(fields, func(field string) bool { return strings.HasPrefix(field+".", path) })
	}).orNil()
}
