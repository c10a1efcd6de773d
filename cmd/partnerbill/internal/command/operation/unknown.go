package operation

import (
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/input"
)

// findUnknown adds a warning for each field in value that its generated type lacks. The prefix is value's path, with a dot.
func findUnknown(found *input.Warnings, prefix string, value jsontext.Value, t reflect.Type) {
	for t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	members := children(value)
	if len(members) == 0 {
		return
	}
	fields := fieldsOf(t)
	for _, name := range slices.Sorted(maps.Keys(members)) {
		switch field, known := fields[name]; {
		case t.Kind() == reflect.Slice || t.Kind() == reflect.Map:
			findUnknown(found, prefix+name+".", members[name], t.Elem())
		case known:
			findUnknown(found, prefix+name+".", members[name], field)
		case len(fields) > 0:
			nearest, _ := input.Nearest(name, slices.Sorted(maps.Keys(fields)))
			found.Add(input.Place{}, "the spec has no field %q, which stays in the body; the nearest name is %q", prefix+name, nearest)
		}
	}
}

// fieldsOf returns the types of a struct's fields by their names in JSON.
func fieldsOf(t reflect.Type) map[string]reflect.Type {
	if t.Kind() != reflect.Struct {
		return nil
	}
	fields := map[string]reflect.Type{}
	for _, field := range reflect.VisibleFields(t) {
		if name, _, _ := strings.Cut(field.Tag.Get("json"), ","); name != "" && name != "-" {
			fields[name] = field.Type
		}
	}
	return fields
}
