// Package seedfile reads and writes the fields that have a seed tag as JSON or YAML, and says where a mistake is.
//
// The YAML library's own decoder would cut 2.5 licences down to 2, and gives no line to a mistake that is found later.
package seedfile

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"go.yaml.in/yaml/v3"

	"github.com/partnerbill/partnerbill/wire"
)

// Decode reads a T from text, and checks it. A mistake of either step gets its line.
func Decode[T any](text []byte, check func(T) error) (T, error) {
	var value, none T
	root, err := parse(text)
	if err != nil {
		return none, err
	}
	if err = decode(root, reflect.ValueOf(&value).Elem()); err == nil {
		err = check(value)
	}
	if m, ok := errors.AsType[*mistakeError](err); ok && m.line == 0 {
		m.line = lineOf(root, strings.FieldsFunc(m.path, func(r rune) bool { return strings.ContainsRune(".[]", r) }))
	}
	if err != nil {
		return none, err
	}
	return value, nil
}

// lineOf returns the line of the value at a path or, if that is missing, of the last one on the way.
func lineOf(n *yaml.Node, path []string) int {
	for i, child := range n.Content {
		switch {
		case len(path) == 0:
		case n.Kind == yaml.SequenceNode && strconv.Itoa(i) == path[0]:
			return lineOf(child, path[1:])
		case n.Kind == yaml.MappingNode && i%2 == 0 && child.Value == path[0]:
			return lineOf(n.Content[i+1], path[1:])
		}
	}
	return n.Line
}

func mistake(n *yaml.Node, format string, args ...any) error {
	return &mistakeError{line: n.Line, cause: fmt.Sprintf(format, args...)}
}

func decode(n *yaml.Node, v reflect.Value) error {
	if n.Kind == yaml.AliasNode {
		n = n.Alias
	}
	isScalar := v.Type() == reflect.TypeFor[time.Time]() || v.Type() == reflect.TypeFor[wire.Decimal]()
	switch kind := v.Kind(); {
	case n.Kind == yaml.ScalarNode && n.Tag == "!!null":
		return nil
	case kind == reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		return decode(n, v.Elem())
	case kind == reflect.Slice:
		return decodeList(n, v)
	case kind == reflect.Map, kind == reflect.Struct && !isScalar:
		return decodeObject(n, v)
	case n.Kind != yaml.ScalarNode:
		return mistake(n, "a single value is due here")
	}
	if wanted := setScalar(n.Value, v); wanted != "" {
		return mistake(n, "%.40q is not %s", n.Value, wanted)
	}
	return nil
}

// setScalar returns what it wanted, if text is not that.
func setScalar(text string, v reflect.Value) (wanted string) {
	var err error
	switch target := v.Addr().Interface().(type) {
	case *time.Time:
		wanted = "a date, such as 2027-01-31"
		if *target, err = time.Parse(time.DateOnly, text); err != nil {
			*target, err = time.Parse(time.RFC3339, text)
		}
	case *wire.Decimal:
		wanted = "a number, such as 12.5"
		*target, err = wire.ParseDecimal(text)
	case *int:
		wanted = "a whole number"
		*target, err = strconv.Atoi(strings.TrimSuffix(text, ".0")) // as Python writes a whole float
	case *bool:
		wanted = "true or false"
		*target, err = strconv.ParseBool(text)
	default:
		v.SetString(text)
	}
	if err == nil {
		return ""
	}
	return wanted
}

func decodeList(n *yaml.Node, v reflect.Value) error {
	if n.Kind != yaml.SequenceNode {
		return mistake(n, "a list is due here")
	}
	v.Set(reflect.MakeSlice(v.Type(), len(n.Content), len(n.Content)))
	for i, item := range n.Content {
		if err := decode(item, v.Index(i)); err != nil {
			return In(fmt.Sprintf("[%d]", i), err)
		}
	}
	return nil
}

func decodeObject(n *yaml.Node, v reflect.Value) error {
	if n.Kind != yaml.MappingNode {
		return mistake(n, "an object is due here")
	}
	var seen []string
	for pair := range slices.Chunk(n.Content, 2) {
		key := pair[0]
		if slices.Contains(seen, key.Value) {
			return mistake(key, "%q is given twice", key.Value)
		}
		seen = append(seen, key.Value)
		if err := decodeMember(key, pair[1], v); err != nil {
			return err
		}
	}
	return nil
}

func decodeMember(key, value *yaml.Node, v reflect.Value) error {
	if v.Kind() == reflect.Map {
		if v.IsNil() {
			v.Set(reflect.MakeMap(v.Type()))
		}
		item := reflect.New(v.Type().Elem()).Elem()
		err := decode(value, item)
		v.SetMapIndex(reflect.ValueOf(key.Value), item)
		return In(key.Value, err)
	}
	var known []string
	for field, member := range v.Fields() {
		if name, ok := field.Tag.Lookup("seed"); ok && name == key.Value {
			return In(name, decode(value, member))
		} else if ok {
			known = append(known, name)
		}
	}
	return mistake(key, "unknown field %.40q: use %s", key.Value, strings.Join(known, ", "))
}
