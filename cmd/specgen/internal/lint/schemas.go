package lint

import (
	"regexp"
	"slices"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

var idName = regexp.MustCompile(`(^|_)id$|Id$|^z[ou]id$|account_number$`)

func (l *linter) namedSchema(name string, schema *spec.Node) {
	l.claim(l.names, name, schema, "rename the schema")
	if name == "Client" || name == "Operations" {
		l.fault(schema, "rename the schema", "every generated package declares %s itself", name)
	}
	l.described(schema)
	l.keywords(schema)
	l.enum(name, schema)
	l.elements(name, schema)
	for _, part := range schema.Get("allOf").Items() {
		l.keywords(part)
	}

	if l.holds(schema, name, map[string]bool{}) {
		l.fault(schema, "put the inner one in an array", "a struct cannot hold itself")
	}

	names := map[string]*spec.Node{}
	if keyword := l.KeepsUnknown(schema); keyword != nil {
		names["Unknown"] = keyword
	}
	for _, field := range l.Fields(schema) {
		l.claim(names, spec.FieldName(field.Name, field.Schema), field.Schema, "give the field an x-go-name")
		l.described(field.Schema)
		l.value(field.Name, field.Schema)
	}
	for _, part := range l.Parts(schema) {
		for _, listed := range slices.Concat(part.Get("required").Items(), part.Get("x-require-any").Items()) {
			if l.FieldAt(schema, listed.Text()) == nil {
				l.fault(listed, "add the field, or take it off the list", "there is no field %q", listed.Text())
			}
		}
	}
}

// holds reports whether the named schema is a field of schema, or of one of its fields, with no array or map between.
func (l *linter) holds(schema *spec.Node, name string, seen map[string]bool) bool {
	return slices.ContainsFunc(l.Fields(schema), func(field spec.Field) bool {
		inner := spec.RefName(field.Schema)
		if inner == "" || seen[inner] {
			return false
		}
		seen[inner] = true
		return inner == name || l.holds(field.Schema, name, seen)
	})
}

func (l *linter) enum(name string, schema *spec.Node) {
	const fix = "give each value a name of its own in x-enum-varnames"
	names := spec.EnumNames(schema)
	if len(names) != len(schema.Get("enum").Items()) {
		l.fault(schema, fix, "x-enum-varnames and enum differ in length")
	}
	for _, constant := range names {
		if constant != spec.NoConstant {
			l.claim(l.names, name+constant, schema, fix)
		}
	}
}

// value checks the schema of a field, a parameter, an array's items or a body.
func (l *linter) value(name string, schema *spec.Node) {
	l.keywords(schema)
	if schema.Get("x-checked") != nil && (l.Type(schema) != "integer" || l.Keyword(schema, "minimum") == nil && l.Keyword(schema, "maximum") == nil) {
		l.fault(schema, "give an integer a minimum or a maximum, or drop x-checked", "x-checked has nothing to check")
	}
	if spec.RefName(schema) != "" {
		return
	}
	const nameIt = "move it under components/schemas, and use $ref"
	switch {
	case schema.Get("properties") != nil || schema.Get("allOf") != nil:
		l.fault(schema, nameIt, "an inline object would be an anonymous struct")
	case schema.Get("enum") != nil:
		l.fault(schema, nameIt, "an inline enum would get a name made by machine")
	case l.Type(schema) == "":
		l.fault(schema, "give it one type", "a value without a single type would be an any")
	case l.Type(schema) == "integer" && idName.MatchString(name) && schema.Get("format").Text() != "int64":
		l.fault(schema, "add format: int64", "a numeric id exceeds 32 bits")
	}
	l.elements(name, schema)
}

func (l *linter) elements(name string, schema *spec.Node) {
	switch values := schema.Get("additionalProperties"); {
	case l.Type(schema) == "array" && l.Keyword(schema, "items") == nil:
		l.fault(schema, "add items", "an array without items would be a []any")
	case schema.Get("items") != nil:
		l.value(name, schema.Get("items"))
	case l.Type(schema) != "object" || len(l.Fields(schema)) > 0:
	case values == nil || values.Text() != "":
		l.fault(schema, "add properties, or a schema as additionalProperties", "an object without fields would be a map[string]any")
	default:
		l.value(name, values)
	}
}

func (l *linter) keywords(schema *spec.Node) {
	l.extensions(schema, "x-deviation", "x-checked", "x-require-any", "x-go-name", "x-enum-varnames", "x-omitzero",
		"x-go-type-skip-optional-pointer", "x-deprecated-reason")
	for _, key := range []string{"oneOf", "anyOf"} {
		if union := schema.Get(key); union != nil {
			l.fault(union, "write one flat object with every variant's fields", "%s gives zero values for the wrong variant", key)
		}
	}
	if schema.Get("type").IsList() || schema.Get("nullable") != nil {
		l.fault(schema, "give it one type: null in a reply reads as unset", "a nullable field would be sent as null")
	}
	if format := schema.Get("format").Text(); format == "float" || format == "double" {
		l.fault(schema, "drop the format, so that it becomes a wire.Decimal", "a float32 or a float64 rounds amounts")
	}
}
