// Package jsontree compares JSON documents value by value, with numbers kept exact.
package jsontree

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/shopspring/decimal"
)

// Leaves maps the path of each scalar in a document, such as "contacts[0].email", to its value.
// A value is a string, a bool or a [json.Number]. Nulls and empty containers hold no value, and have no entry.
type Leaves map[string]any

// Decode is [json.Unmarshal], but keeps numbers as they are spelled.
func Decode(data []byte, into any) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	return decoder.Decode(into)
}

// Flatten returns the leaves of a document.
func Flatten(data []byte) (Leaves, error) {
	var root any
	if err := Decode(data, &root); err != nil {
		return nil, err
	}
	leaves := Leaves{}
	leaves.add("", root)
	return leaves, nil
}

func (l Leaves) add(path string, value any) {
	switch value := value.(type) {
	case nil:
	case map[string]any:
		for name, field := range value {
			l.add(strings.TrimPrefix(path+"."+name, "."), field)
		}
	case []any:
		for i, item := range value {
			l.add(fmt.Sprintf("%s[%d]", path, i), item)
		}
	default:
		l[path] = value
	}
}

// MissingFrom describes each of l's values that other lacks or has changed.
func (l Leaves) MissingFrom(other Leaves) []string {
	var missing []string
	for _, path := range slices.Sorted(maps.Keys(l)) {
		if got, ok := other[path]; !ok {
			missing = append(missing, fmt.Sprintf("%s: %#v is missing", path, l[path]))
		} else if !same(l[path], got) {
			missing = append(missing, fmt.Sprintf("%s: %T %[2]v became %T %[3]v", path, l[path], got))
		}
	}
	return missing
}

// same takes 1.50 for 1.5, but not "1.5".
func same(a, b any) bool {
	x, aIsNumber := a.(json.Number)
	y, bIsNumber := b.(json.Number)
	if aIsNumber && bIsNumber {
		return decimal.RequireFromString(x.String()).Equal(decimal.RequireFromString(y.String()))
	}
	return a == b
}
