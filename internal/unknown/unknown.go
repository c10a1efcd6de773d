// Package unknown lets a generated type keep, under encoding/json, the keys that its spec does not name.
package unknown

import (
	"encoding/json"
	"maps"
	"reflect"
	"strings"
)

// Marshal writes the struct named and the members of others as one object. A named field wins.
func Marshal[T any](named T, others map[string]json.RawMessage) ([]byte, error) {
	data, err := json.Marshal(named)
	if err != nil || len(others) == 0 {
		return data, err
	}
	all := maps.Clone(others)
	if err := json.Unmarshal(data, &all); err != nil {
		return nil, err
	}
	return json.Marshal(all)
}

// Unmarshal reads an object into the struct named, and the members that it has no field for into others.
func Unmarshal[T any](data []byte, named *T, others *map[string]json.RawMessage) error {
	var all map[string]json.RawMessage
	if err := json.Unmarshal(data, &all); err != nil {
		return err
	}
	for field := range reflect.TypeFor[T]().Fields() {
		if name, _, _ := strings.Cut(field.Tag.Get("json"), ","); name != "-" {
			delete(all, name)
		}
	}
	if len(all) > 0 {
		*others = all
	}
	return json.Unmarshal(data, named)
}
