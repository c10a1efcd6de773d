package doctor

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"

	"github.com/partnerbill/partnerbill/wire"
)

// comparison walks a reply beside its schema. kin-openapi's own validation passes unknown fields, and quotes values.
type comparison struct {
	names *discretion
	found map[Difference]bool
}

// decode returns nil for a body that is not JSON.
func decode(body []byte) (value any) {
	decoder := json.NewDecoder(bytes.NewReader(bytes.TrimPrefix(body, []byte("\uFEFF"))))
	decoder.UseNumber()
	if decoder.Decode(&value) != nil {
		return nil
	}
	return value
}

// compare tells names of the data that it meets. The differences hold the vendor's text, until [disclose] has seen them.
func compare(schema *openapi3.Schema, reply any, names *discretion) []Difference {
	if schema == nil || reply == nil {
		return nil
	}
	c := comparison{names: names, found: map[Difference]bool{}}
	c.value("$", schema, reply)
	return slices.Collect(maps.Keys(c.found))
}

func (c comparison) value(path string, schema *openapi3.Schema, value any) {
	schema = flatten(schema)
	if got := typeOf(value); !permits(schema, got) {
		c.found[Difference{Kind: otherType, Path: path, Got: got, Want: strings.Join(schema.Type.Slice(), " or ")}] = true
		c.names.learn(value)
		return
	}
	switch value := value.(type) {
	case map[string]any:
		c.object(path, schema, value)
	case []any:
		for _, item := range value {
			c.value(path+"[]", cmp.Or(schema.Items, anything).Value, item)
		}
	case string:
		c.scalar(path, schema, value)
	case json.Number:
		c.scalar(path, schema, value.String())
	}
}

var anything = openapi3.NewSchema().NewRef()

// object does not look into an unknown field, whose keys could be anything.
func (c comparison) object(path string, schema *openapi3.Schema, object map[string]any) {
	for name, value := range object {
		if field := schema.Properties[name]; field != nil {
			c.value(path+"."+name, field.Value, value)
		} else if entry := schema.AdditionalProperties.Schema; entry != nil || len(schema.Properties) == 0 {
			c.names.learn(name)
			c.value(path+".*", cmp.Or(entry, anything).Value, value)
		} else {
			c.found[Difference{Kind: unknownField, Path: path, Name: name, Got: typeOf(value)}] = true
			c.names.learn(value)
		}
	}
}

func (c comparison) scalar(path string, schema *openapi3.Schema, text string) {
	switch {
	case text == "": // unset
	case len(schema.Enum) > 0:
		// The vendors capitalise values as they please.
		if !slices.ContainsFunc(schema.Enum, func(known any) bool { return strings.EqualFold(fmt.Sprint(known), text) }) {
			c.found[Difference{Kind: unknownValue, Path: path, Name: text}] = true
		}
	case slices.Contains([]string{"date", "us-date", "date-time", "epoch-millis"}, schema.Format):
		if _, err := wire.TimeFromText(text).Time(); err != nil {
			c.found[Difference{Kind: unreadableDate, Path: path}] = true
		}
	default:
		c.names.learn(text)
	}
}

// flatten merges allOf, which is the only composition that the specs use.
func flatten(schema *openapi3.Schema) *openapi3.Schema {
	if len(schema.AllOf) == 0 {
		return schema
	}
	whole := *schema
	whole.AllOf, whole.Properties = nil, openapi3.Schemas{}
	for _, ref := range schema.AllOf {
		part := flatten(ref.Value)
		whole.Type, whole.Items, whole.Format = cmp.Or(whole.Type, part.Type), cmp.Or(whole.Items, part.Items), cmp.Or(whole.Format, part.Format)
		whole.Enum = slices.Concat(whole.Enum, part.Enum)
		maps.Copy(whole.Properties, part.Properties)
	}
	maps.Copy(whole.Properties, schema.Properties)
	return &whole
}

func permits(schema *openapi3.Schema, jsonType string) bool {
	return schema.Type.Permits(jsonType) || jsonType == openapi3.TypeInteger && schema.Type.Permits(openapi3.TypeNumber)
}

func typeOf(value any) string {
	switch value := value.(type) {
	case map[string]any:
		return openapi3.TypeObject
	case []any:
		return openapi3.TypeArray
	case string:
		return openapi3.TypeString
	case bool:
		return openapi3.TypeBoolean
	case json.Number:
		if strings.ContainsAny(value.String(), ".eE") {
			return openapi3.TypeNumber
		}
		return openapi3.TypeInteger
	}
	return openapi3.TypeNull
}
