package operation

import (
	"cmp"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"
)

// warnOfUnknown warns of each field in value that its generated type lacks. The prefix is value's path, with a dot.
func warnOfUnknown(warn func(string), prefix string, value jsontext.Value, t reflect.Type) {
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
			warnOfUnknown(warn, prefix+name+".", members[name], t.Elem())
		case known:
			warnOfUnknown(warn, prefix+name+".", members[name], field)
		case len(fields) > 0:
			warn(fmt.Sprintf("the spec has no field %q, which stays in the body; the nearest name is %q", prefix+name, nearest(name, fields)))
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

func nearest(name string, fields map[string]reflect.Type) string {
	const longest = 100 // of a name that is worth comparing
	name = strings.ToLower(name[:min(len(name), longest)])
	return slices.MinFunc(slices.Sorted(maps.Keys(fields)), func(a, b string) int {
		return cmp.Compare(distance(name, strings.ToLower(a)), distance(name, strings.ToLower(b)))
	})
}

// distance is the share of the longer text that must be added, dropped or changed to make a into b.
func distance(a, b string) float64 {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0]++
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return float64(row[len(b)]) / float64(max(len(a), len(b)))
}
