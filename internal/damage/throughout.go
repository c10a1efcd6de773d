package damage

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
)

// Throughout damages a reply as a whole, and each member of each object in it, however deep.
func Throughout(body []byte) []Case {
	return append(All(body), ofMembers(body)...)
}

func ofMembers(value json.RawMessage) []Case {
	var cases []Case
	within := func(place string, inner json.RawMessage, rebuild func(json.RawMessage) []byte) {
		for _, c := range ofMembers(inner) {
			c.Name, c.Body = place+": "+c.Name, rebuild(c.Body)
			cases = append(cases, c)
		}
	}
	var items []json.RawMessage
	var object map[string]json.RawMessage
	switch {
	case json.Unmarshal(value, &items) == nil:
		for i, item := range items {
			within(fmt.Sprint(i), item, func(damaged json.RawMessage) []byte {
				data, _ := json.Marshal(slices.Replace(slices.Clone(items), i, i+1, damaged))
				return data
			})
		}
	case json.Unmarshal(value, &object) == nil:
		keys := slices.Sorted(maps.Keys(object))
		cases = slices.DeleteFunc(All(value, keys...), func(c Case) bool { return c.Key == "" })
		for _, key := range keys {
			within(key, object[key], func(damaged json.RawMessage) []byte {
				changed := maps.Clone(object)
				changed[key] = damaged
				data, _ := json.Marshal(changed)
				return data
			})
		}
	}
	return cases
}
