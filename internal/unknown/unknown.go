// Package unknown lets a generated type keep, under encoding/json, the keys that its spec does not name.
package unknown

import (
	"encoding/json"
	"errors"
	"fmt"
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
// An array or an object that does not fit its field goes there too, as in the wrappers' decoder, so that what [Marshal] wrote can be read.
func Unmarshal[T any](data []byte, named *T, others *map[string]json.RawMessage) error {
	var all map[string]json.RawMessage
	if err := json.Unmarshal(data, &all); err != nil {
		return err
	}
	for field, value := range reflect.ValueOf(named).Elem().Fields() {
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		if name == "-" || all[name] == nil {
			continue
		}
		err := json.Unmarshal(all[name], value.Addr().Interface())
		if misfit, ok := errors.AsType[*json.UnmarshalTypeError](err); ok && (misfit.Value == "array" || misfit.Value == "object") {
			value.SetZero()
			continue
		}
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		delete(all, name)
	}
	if len(all) > 0 {
		*others = all
	}
	return nil
}
