package generate

import (
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

// prepared is a copy of a spec that is annotated and pruned so that oapi-codegen writes the Go that docs/specs.md describes.
type prepared struct {
	*spec.Spec

	sent     map[string]bool // the schemas that a request body can hold
	statuses []string        // the enums whose values come in any case
	keepers  []string        // the schemas that keep unknown keys
}

func prepare(source *spec.Spec) *prepared {
	p := &prepared{Spec: &spec.Spec{Name: source.Name, Root: source.Root.Clone()}, sent: source.SentSchemas()}
	used := p.UsedSchemas()
	for _, described := range p.Descriptions() {
		text, _ := p.GoText(described) // lint has refused a mention of nothing
		described.Set("description", spec.String(text))
	}
	for _, op := range p.Operations() {
		p.operation(op)
	}
	for _, item := range p.Root.Get("paths").Entries() {
		item.Delete("parameters")
	}

	// A schema that only lends its fields through allOf gets no Go type, and nor does any other kind of component.
	schemas := spec.Mapping()
	for name, schema := range p.Schemas().Entries() {
		if used[name] {
			schemas.Set(name, p.schema(name, schema))
		}
	}
	p.Root.Get("components").Delete("parameters", "responses", "requestBodies", "headers")
	p.Root.Get("components").Set("schemas", schemas)
	return p
}

func (p *prepared) operation(op spec.Operation) {
	var parameters []*spec.Node
	for _, parameter := range op.Parameters {
		parameter = parameter.Clone()
		p.name(parameter, spec.FieldName(parameter.Get("name").Text(), parameter), parameter.Get("schema"), parameter.Get("required").IsTrue())
		if !parameter.Get("required").IsTrue() {
			setPointer(parameter, p.Type(parameter.Get("schema")) == "boolean")
		}
		parameters = append(parameters, parameter)
	}
	op.Set("parameters", spec.List(parameters...))
	if body := op.Get("requestBody"); body != nil {
		body = p.Resolve(body).Clone()
		for mediaType, media := range body.Get("content").Entries() {
			if mediaType != spec.JSON { // a stream on both sides, with no type of its own
				media.Delete("schema")
			}
		}
		op.Set("requestBody", body)
	}
	// Stubs refuse with a Refusal, so only successes need types.
	successes := spec.Mapping()
	for status, response := range op.Get("responses").Entries() {
		if strings.HasPrefix(status, "2") {
			response = p.Resolve(response).Clone()
			response.Delete("headers")
			successes.Set(status, response)
		}
	}
	op.Set("responses", successes)
}

func (p *prepared) schema(name string, source *spec.Node) *spec.Node {
	schema := source.Clone()
	p.name(schema, name, source, false)
	if source.Get("enum") != nil {
		var values, constants []*spec.Node
		for i, constant := range spec.EnumNames(source) {
			if constant != spec.NoConstant {
				values, constants = append(values, source.Get("enum").Items()[i]), append(constants, spec.String(name+constant))
			}
		}
		if p.IsStatus(name) {
			p.statuses = append(p.statuses, name)
		}
		schema.Set("enum", spec.List(values...))
		schema.Set("x-enum-varnames", spec.List(constants...))
	}
	fields := p.Fields(source)
	if len(fields) == 0 {
		return schema
	}

	properties := spec.Mapping()
	var required, requireAny []*spec.Node
	for i, field := range fields {
		property := p.property(field, p.sent[name])
		property.Set("x-order", spec.Int(i))
		properties.Set(field.Name, property)
		if field.Required {
			required = append(required, spec.String(field.Name))
		}
	}
	for _, part := range p.Parts(source) {
		requireAny = append(requireAny, part.Get("x-require-any").Items()...)
	}
	if p.KeepsUnknown(source) != nil {
		p.keepers = append(p.keepers, name)
		properties.Set("-", unknownProperty(len(fields)))
	}
	schema.Delete("allOf", "additionalProperties")
	schema.Set("type", spec.String("object"))
	schema.Set("properties", properties)
	schema.Set("required", spec.List(required...))
	schema.Set("x-require-any", spec.List(requireAny...))
	return schema
}

func (p *prepared) property(field spec.Field, sent bool) *spec.Node {
	property := field.Schema.Clone()
	p.name(property, spec.FieldName(field.Name, field.Schema), field.Schema, field.Required && sent)

	pointer := !field.Required && (property.Get("x-go-type-skip-optional-pointer").Text() == "false" || sent && p.zeroIsValue(field.Schema))
	setPointer(property, pointer)
	// A plain false or 0 is written, so that a stub's reply has it and a required one is sent.
	kind := p.Type(field.Schema)
	written := !pointer && (kind == "boolean" || kind == "integer") && p.zeroIsValue(field.Schema) || field.Required && sent
	property.Set("x-omitzero", spec.Bool(!written || property.Get("x-omitzero").IsTrue()))
	if kind == "string" && property.Get("format").Text() == "int64" { // an id that the vendor quotes
		tags := spec.Mapping()
		tags.Set("json", spec.String(field.Name+",omitzero,string"))
		property.Set("x-oapi-codegen-extra-tags", tags)
	}
	return property
}

// zeroIsValue reports whether the Go zero value of schema says something, and so cannot stand for absence.
func (p *prepared) zeroIsValue(schema *spec.Node) bool {
	switch p.Type(schema) {
	case "boolean":
		return true
	case "integer":
		enum := p.Keyword(schema, "enum")
		return p.Keyword(schema, "format").Text() != "epoch-millis" && (enum == nil || slices.Contains(enum.Texts(), "0"))
	case "object":
		required := slices.DeleteFunc(p.Fields(schema), func(f spec.Field) bool { return !f.Required })
		return len(required) > 0 && !slices.ContainsFunc(required, func(f spec.Field) bool { return !p.zeroIsValue(f.Schema) })
	}
	return false
}

func setPointer(n *spec.Node, pointer bool) {
	n.Set("x-go-type-skip-optional-pointer", spec.Bool(!pointer))
	n.Set("x-omitempty", spec.Bool(false))
}

func isPointer(n *spec.Node) bool { return n.Get("x-go-type-skip-optional-pointer").Text() == "false" }

// unknownProperty replaces oapi-codegen's AdditionalProperties, which would hold numbers as float64.
func unknownProperty(order int) *spec.Node {
	property := spec.Mapping()
	property.Set("description", spec.String("holds the keys that the spec does not name, as they came."))
	property.Set("x-go-name", spec.String("Unknown"))
	property.Set("x-go-type", spec.String("map[string]json.RawMessage"))
	property.Set("x-go-json-ignore", spec.Bool(true))
	property.Set("x-order", spec.Int(order))
	setPointer(property, false)
	return property
}
