package seedfile

import (
	"bytes"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"time"

	"go.yaml.in/yaml/v3"

	"github.com/partnerbill/partnerbill/wire"
)

// Encode returns value as YAML, without its zero fields.
func Encode[T any](value T) ([]byte, error) {
	var text bytes.Buffer
	encoder := yaml.NewEncoder(&text)
	encoder.SetIndent(2)
	if err := encoder.Encode(encode(reflect.ValueOf(value))); err != nil {
		return nil, fmt.Errorf("writing YAML: %w", err)
	}
	return text.Bytes(), nil
}

func encode(v reflect.Value) *yaml.Node {
	v = reflect.Indirect(v)
	n := &yaml.Node{Kind: yaml.MappingNode}
	member := func(name string, value reflect.Value) {
		n.Content = append(n.Content, encode(reflect.ValueOf(name)), encode(value))
	}
	switch value := v.Interface().(type) {
	case time.Time:
		return &yaml.Node{Kind: yaml.ScalarNode, Value: strings.TrimSuffix(value.Format(time.RFC3339Nano), "T00:00:00Z")}
	case wire.Decimal, int, bool:
		return &yaml.Node{Kind: yaml.ScalarNode, Value: fmt.Sprint(value)}
	case map[string]wire.Decimal:
		for _, key := range slices.Sorted(maps.Keys(value)) {
			member(key, reflect.ValueOf(value[key]))
		}
	}
	switch v.Kind() {
	case reflect.String:
		n.SetString(v.String())
		return n
	case reflect.Slice:
		n.Kind = yaml.SequenceNode
		for _, item := range v.Seq2() {
			n.Content = append(n.Content, encode(item))
		}
	case reflect.Struct:
		for field, value := range v.Fields() {
			if name, ok := field.Tag.Lookup("seed"); ok && !value.IsZero() {
				member(name, value)
			}
		}
	}
	if !slices.ContainsFunc(n.Content, func(child *yaml.Node) bool { return child.Kind != yaml.ScalarNode }) {
		n.Style = yaml.FlowStyle // on one line
	}
	return n
}
