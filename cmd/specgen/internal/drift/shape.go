package drift

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"
)

// shape is what the vendor's schemas allow for one value, however they spread it over $ref, allOf, oneOf and anyOf.
type shape struct {
	types            []string // empty if the vendor names none that JSON has
	enum             []string
	minimum, maximum *float64
	required         []string
	deprecated       bool
	fields           map[string]openapi3.SchemaRefs // nil if the vendor does not say what an object holds
	items, values    openapi3.SchemaRefs
}

func shapeOf(schemas ...*openapi3.SchemaRef) *shape {
	s := &shape{}
	seen := map[*openapi3.Schema][]string{}
	for _, schema := range schemas {
		s.required = append(s.required, s.add(schema, seen)...)
		s.deprecated = s.deprecated || schema != nil && schema.Value != nil && schema.Value.Deprecated
	}
	switch {
	case len(s.types) > 0:
		slices.Sort(s.types)
	case s.fields != nil:
		s.types = []string{"object"}
	case s.items != nil:
		s.types = []string{"array"}
	}
	return s
}

// add merges a schema into s, and returns the fields that it requires. seen holds that answer for each merged schema.
func (s *shape) add(ref *openapi3.SchemaRef, seen map[*openapi3.Schema][]string) []string {
	if ref == nil || ref.Value == nil {
		return nil
	}
	schema := ref.Value
	if required, ok := seen[schema]; ok {
		return required
	}
	seen[schema] = nil

	s.addKeywords(schema)
	required := slices.Clone(schema.Required)
	for _, part := range schema.AllOf {
		required = appendNew(required, s.add(part, seen)...)
	}
	required = appendNew(required, s.addVariants(schema.OneOf, seen)...)
	required = appendNew(required, s.addVariants(schema.AnyOf, seen)...)
	seen[schema] = required
	return required
}

// addVariants merges a union into s, and returns the fields that every variant requires.
func (s *shape) addVariants(variants openapi3.SchemaRefs, seen map[*openapi3.Schema][]string) []string {
	var always []string
	first := true
	for _, variant := range variants {
		if variant == nil || variant.Value == nil || variant.Value.Type.Is("null") {
			continue
		}
		required := s.add(variant, seen)
		if first {
			always, first = slices.Clone(required), false
		}
		always = slices.DeleteFunc(always, func(name string) bool { return !slices.Contains(required, name) })
	}
	return always
}

// Null reads as unset, so it is no type here. Nor are Zoom's inventions, such as "Date".
var jsonTypes = []string{"array", "boolean", "integer", "number", "object", "string"}

func (s *shape) addKeywords(schema *openapi3.Schema) {
	for _, kind := range schema.Type.Slice() {
		if slices.Contains(jsonTypes, kind) {
			s.types = appendNew(s.types, kind)
		}
	}
	extensible, _ := schema.Extensions["x-extensible-enum"].([]any)
	for _, value := range slices.Concat(schema.Enum, extensible, []any{schema.Const}) {
		if value != nil {
			s.enum = appendNew(s.enum, enumText(value))
		}
	}
	if schema.Min != nil {
		s.minimum = schema.Min
	}
	if schema.Max != nil {
		s.maximum = schema.Max
	}
	if schema.Properties != nil && s.fields == nil {
		s.fields = map[string]openapi3.SchemaRefs{}
	}
	for name, property := range schema.Properties {
		s.fields[name] = append(s.fields[name], property)
	}
	if schema.Items != nil {
		s.items = append(s.items, schema.Items)
	}
	if values := schema.AdditionalProperties.Schema; values != nil {
		s.values = append(s.values, values)
	}
}

// enumText spells a value as a spec would. Zoom's lists have stray spaces.
func enumText(value any) string {
	if number, ok := value.(float64); ok {
		return strconv.FormatFloat(number, 'f', -1, 64)
	}
	return strings.TrimSpace(fmt.Sprint(value))
}

func (s *shape) typeName() string { return strings.Join(s.types, " or ") }
