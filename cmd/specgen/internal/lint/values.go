package lint

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

var (
	// noteKeywords leave the Go type as it is, and so can stand beside a $ref.
	noteKeywords = strings.Fields(`description title default example examples deprecated x-deprecated-reason x-deviation minimum maximum
		exclusiveMinimum exclusiveMaximum multipleOf minLength maxLength pattern minItems maxItems uniqueItems minProperties maxProperties`)
	typeKeywords = strings.Fields("type format enum items properties required additionalProperties allOf")

	timeFormats = strings.Fields("date us-date date-time epoch-millis")
	// formats has each type, with the formats that it can have. oapi-codegen passes over one that it does not know.
	formats = map[string][]string{
		"string":  slices.Concat(timeFormats, strings.Fields("duration email int64 password uri uuid")),
		"integer": {"int32", "int64", "epoch-millis"},
		"number":  nil, "boolean": nil, "array": nil, "object": nil,
	}

	idName = regexp.MustCompile(`(^|_)id$|Id$|^z[ou]id$|account_number$`)
)

func (l *linter) schemaOf(name string, holder *spec.Node) {
	if schema := holder.Get("schema"); schema != nil {
		l.value(name, schema)
	} else {
		l.fault(holder, "add a schema", "there is no schema")
	}
}

// value checks the schema of a field, a parameter, an array's items or a body. It can have the given extensions.
func (l *linter) value(name string, schema *spec.Node, extensions ...string) {
	if schema.Get("$ref") != nil {
		l.keys(schema, slices.Concat([]string{"$ref"}, extensions, noteKeywords)...)
		l.refersTo(schema, "schemas")
		return
	}
	l.keywords(schema, extensions...)
	const nameIt = "move it under components/schemas, and use $ref"
	switch {
	case schema.Get("properties") != nil || schema.Get("allOf") != nil:
		l.fault(schema, nameIt, "an inline object would be an anonymous struct")
	case schema.Get("enum") != nil:
		l.fault(schema, nameIt, "an inline enum would get a name made by machine")
	case schema.Get("required") != nil:
		l.fault(schema.Get("required"), "list the field under its object's required", "required means nothing here")
	case l.Type(schema) == "integer" && idName.MatchString(name) && schema.Get("format").Text() != "int64":
		l.fault(schema, "add format: int64", "a numeric id exceeds 32 bits")
	default:
		l.typed(name, schema)
	}
}

func (l *linter) keywords(schema *spec.Node, extensions ...string) {
	for _, key := range []string{"oneOf", "anyOf"} {
		if union := schema.Get(key); union != nil {
			l.fault(union, "write one flat object with every variant's fields", "%s gives zero values for the wrong variant", key)
			return
		}
	}
	if schema.Get("type").IsList() || schema.Get("nullable") != nil {
		l.fault(schema, "give it one type: null in a reply reads as unset", "a nullable field would be sent as null")
		return
	}
	l.keys(schema, slices.Concat(typeKeywords, extensions, noteKeywords)...)
}

// typed checks that a schema has a type that Go can hold, and nothing that belongs to another.
func (l *linter) typed(name string, schema *spec.Node) {
	kind := l.Type(schema)
	if kind == "" {
		l.fault(schema, "give it one type", "a value without a single type would be an any")
		return
	}
	if _, ok := formats[kind]; !ok {
		l.oneOf(schema, "type", slices.Sorted(maps.Keys(formats))...)
		return
	}
	switch format := schema.Get("format"); {
	case format == nil:
	case format.Text() == "float" || format.Text() == "double":
		l.fault(schema, "drop the format, so that it becomes a wire.Decimal", "a float32 or a float64 rounds amounts")
	case formats[kind] == nil:
		l.fault(format, "drop the format", "type %s has no formats", kind)
	default:
		l.oneOf(schema, "format", formats[kind]...)
	}
	for _, own := range [][2]string{{"items", "array"}, {"properties", "object"}, {"additionalProperties", "object"}} {
		if keyword := schema.Get(own[0]); keyword != nil && kind != own[1] {
			l.fault(keyword, "set type to "+own[1]+", or drop "+own[0], "type %s has no %s", kind, own[0])
		}
	}
	l.elements(name, schema)
}

func (l *linter) elements(name string, schema *spec.Node) {
	switch values := schema.Get("additionalProperties"); {
	case schema.Get("items") != nil:
		l.value(name, schema.Get("items"))
	case l.Type(schema) == "array":
		l.fault(schema, "add items", "an array without items would be a []any")
	case l.Type(schema) != "object" || len(l.Fields(schema)) > 0:
	case values == nil || values.Text() != "":
		l.fault(schema, "add properties, or a schema as additionalProperties", "an object without fields would be a map[string]any")
	default:
		l.value(name, values)
	}
}

// sendable refuses, in a request, the formats that the client reads but does not write.
func (l *linter) sendable(schema *spec.Node) {
	for _, value := range []*spec.Node{schema, l.Keyword(schema, "items")} {
		if format := l.Keyword(value, "format").Text(); format == "us-date" || format == "epoch-millis" {
			l.fault(schema, "drop the format here, and say in the description how to spell it", "the client would send ISO 8601, not %s", format)
		} else if format == "int64" && l.Type(value) == "string" {
			l.fault(schema, "make it an integer, or drop the format", "a quoted int64 is for the fields of replies only")
		}
	}
}
