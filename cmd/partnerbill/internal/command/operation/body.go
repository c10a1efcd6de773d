package operation

import (
	"bytes"
	stdjson "encoding/json"
	"errors"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/input"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// bodyOf reads the user's JSON into the method's type, so that the library checks it. What the type would drop or respell
// ("", null, false, a number's digits, a field that it lacks) goes as an extra field. So the body is sent as it is written.
func bodyOf[Body any](in *inputs) (body Body) {
	if in.body == nil {
		return body
	}
	if jsontext.Value(in.body).Kind() != '{' {
		in.refuse("--body: it must be a JSON object")
		return body
	}
	var typed []byte
	err := json.Unmarshal(in.body, &body)
	if err == nil {
		typed, err = json.Marshal(&body)
	}
	if wrong, ok := errors.AsType[*json.SemanticError](err); ok && wrong.GoType != nil {
		in.refuse("--body: %s must be %s", strings.Join(slices.Collect(wrong.JSONPointer.Tokens()), "."), describeType(wrong.GoType))
	} else if err != nil {
		in.refuse("--body: %w", err)
	} else {
		var unknown input.Warnings
		findUnknown(&unknown, "", in.body, reflect.TypeFor[Body]())
		for _, warning := range unknown.All() {
			in.warn(warning)
		}
		in.keepAsWritten(nil, in.body, typed)
	}
	return body
}

// keepAsWritten adds an extra field wherever the value at path differs from what its type encodes.
func (in *inputs) keepAsWritten(path []string, written, typed jsontext.Value) {
	mine, theirs := children(written), children(typed)
	names := slices.Sorted(maps.Keys(mine))
	noPath := slices.IndexFunc(names, func(name string) bool { return name == "" || strings.Contains(name, ".") })
	switch {
	case noPath >= 0 && len(path) == 0:
		in.refuse("--body: the name %q cannot be sent from here: use 'partnerbill api'", names[noPath])
	case noPath < 0 && mine != nil && written.Kind() == typed.Kind():
		for _, name := range names {
			in.keepAsWritten(append(slices.Clip(path), name), mine[name], theirs[name])
		}
		for _, name := range slices.Sorted(maps.Keys(theirs)) {
			if mine[name] == nil { // the type would send its zero
				in.refuse("--body: %s is required", strings.Join(append(slices.Clip(path), name), "."))
			}
		}
	case !bytes.Equal(written, typed):
		in.options = append(in.options, api.ExtraField(strings.Join(path, "."), stdjson.RawMessage(written)))
	}
}

// children returns an object's members, or a list's items by their numbers. It is nil for any other value.
func children(value jsontext.Value) map[string]jsontext.Value {
	members := map[string]jsontext.Value{}
	switch value.Kind() { //nolint:exhaustive // the others have none
	case '{':
		_ = json.Unmarshal(value, &members) // it has been read once
	case '[':
		var items []jsontext.Value
		_ = json.Unmarshal(value, &items)
		for i, item := range items {
			members[strconv.Itoa(i)] = item
		}
	default:
		return nil
	}
	return members
}

// describeType says what JSON a field of a generated type takes.
func describeType(t reflect.Type) string {
	switch kind := t.Kind(); {
	case kind == reflect.Pointer:
		return describeType(t.Elem())
	case t.Name() == "Decimal":
		return "a number"
	case t.Name() == "Date", t.Name() == "Time":
		return "a " + strings.ToLower(t.Name()) + " in quotation marks"
	case kind == reflect.Int, kind == reflect.Int64:
		return "a whole number, without quotation marks"
	case kind == reflect.Bool:
		return "true or false"
	case kind == reflect.String:
		return "text, in quotation marks"
	case kind == reflect.Slice:
		return "a list"
	}
	return "an object"
}
