package lint

import (
	"regexp"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

// reserved matches what every generated package or its stubs declare. The stubs dot-import the types.
var reserved = regexp.MustCompile(`^(` + strings.Join([]string{
	`Client|Operations|Spec|Options|NewHandler|Refusal|Unimplemented`,
	`(Strict)?ServerInterface|ServerInterfaceWrapper|ServeMux|(Std|Strict)HTTPServerOptions|(Strict)?MiddlewareFunc|StrictHandlerFunc`,
	`Handler(FromMux(WithBaseURL)?|WithOptions)?|NewStrictHandler(WithOptions)?`,
	`(UnescapedCookieParam|UnmarshalingParam|RequiredParam|RequiredHeader|InvalidParamFormat|TooManyValuesForParam)Error`,
	`\w+(RequestObject|ResponseObject|JSONRequestBody|RequestWithBody|2\d\d\w*Response)`,
}, "|") + `)$`)

func (l *linter) namedSchema(name string, schema *spec.Node) {
	l.claim(l.names, name, schema, "rename the schema")
	if reserved.MatchString(name) {
		l.fault(schema, "rename the schema", "the generated code declares %s itself", name)
	}
	l.described(schema)
	l.keywords(schema, "x-enum-varnames", "x-open-enum", "x-phases", "x-require-any")
	l.reasoned(schema.Get("x-open-enum"), "x-open-enum")
	l.typed(name, schema)
	l.enum(name, schema)
	l.phases(name, schema)
	l.allOf(schema)
	l.fields(name, schema)
	if l.holds(schema, name, map[string]bool{}) {
		l.fault(schema, "put the inner one in an array", "a struct cannot hold itself")
	}
}

func (l *linter) allOf(schema *spec.Node) {
	for _, part := range schema.Get("allOf").Items() {
		if part.Get("$ref") == nil {
			l.keys(part, "type", "description", "properties", "required", "additionalProperties", "x-require-any")
		} else if l.component(part, "schemas") == nil {
			continue
		}
		if kind := l.Type(part); kind != "object" && kind != "" {
			l.fault(part, "use $ref without allOf", "allOf joins objects, and this is of type %s", kind)
		}
		if slices.Contains(l.Parts(part), schema) {
			l.fault(part, "move what they share into a schema of its own", "allOf leads back to this schema")
		}
	}
}

// wireName matches the names that a struct tag can hold.
var wireName = regexp.MustCompile(`^[\pL\d_$@][\pL\d_$@.:/ -]*$`)

func (l *linter) fields(name string, schema *spec.Node) {
	names := map[string]*spec.Node{}
	if keyword := l.KeepsUnknown(schema); keyword != nil {
		names["Unknown"] = keyword
	}
	fields := l.Fields(schema)
	for _, field := range fields {
		if !wireName.MatchString(field.Name) {
			l.fault(field.Schema, "check the spelling; additionalProperties: true keeps a key of any name", "a struct tag cannot hold %q", field.Name)
		}
		l.claim(names, spec.FieldName(field.Name, field.Schema), field.Schema, "give the field an x-go-name")
		if l.used[name] || !isFile(field.Schema) && !isFile(field.Schema.Get("items")) { // only a multipart form holds files
			l.field(field)
		}
		if l.sent[name] {
			l.sendable(field.Schema)
		}
	}
	for _, part := range l.Parts(schema) {
		l.listed(schema, part.Get("required"))
		l.listed(schema, part.Get("x-require-any"))
		if values := part.Get("additionalProperties"); values != nil && !values.Is("boolean") && len(fields) > 0 {
			l.fault(values, "write true, which keeps them in the field Unknown", "a struct would drop these keys")
		}
		for key, property := range part.Get("properties").Entries() {
			if last := l.Field(schema, key); last != property {
				l.fault(last, "keep one of them", "allOf also brings the field from %s:%d", property.File, property.Line)
			}
		}
	}
}

// listed checks a list of an object's fields.
func (l *linter) listed(schema, list *spec.Node) {
	if list != nil && !list.IsList() {
		l.fault(list, "write the names of the fields in brackets", "this is no list")
	}
	for _, name := range list.Items() {
		if l.Field(schema, name.Text()) == nil {
			l.fault(name, "add the field, or take it off the list", "there is no field %q", name.Text())
		}
	}
}

func (l *linter) field(field spec.Field) {
	const pointer = "x-go-type-skip-optional-pointer"
	schema := field.Schema
	l.described(schema)
	l.value(field.Name, schema, "x-go-name", "x-checked", "x-omitzero", pointer)
	if skip := schema.Get(pointer); skip != nil && (skip.Text() != "false" || field.Required || l.Type(schema) == "array") {
		l.fault(skip, "write false on an optional field that is no array, or drop it", "%s gives no pointer here", pointer)
	}
	if schema.Get("x-checked") == nil {
		return
	}
	bounds := slices.DeleteFunc([]*spec.Node{l.Keyword(schema, "minimum"), l.Keyword(schema, "maximum")}, func(n *spec.Node) bool { return n == nil })
	if l.Type(schema) != "integer" || len(bounds) == 0 {
		l.fault(schema, "give an integer a minimum or a maximum, or drop x-checked", "x-checked has nothing to check")
	}
	for _, bound := range bounds {
		if !bound.Is("integer") {
			l.fault(bound, "write a whole number", "%q is no integer", bound.Text())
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
	names, values := spec.EnumNames(schema), schema.Get("enum").Items()
	if len(names) != len(values) {
		l.fault(schema, fix, "x-enum-varnames and enum differ in length")
	}
	for _, constant := range names {
		if constant != spec.NoConstant {
			l.claim(l.names, name+constant, schema, fix)
		}
	}
	if len(values) == 0 {
		return
	}
	kind := l.Type(schema)
	if kind != "string" && kind != "integer" || slices.Contains(timeFormats, schema.Get("format").Text()) {
		l.fault(schema, "make it a plain string or integer, or drop enum", "Go has no constants of this type")
		return
	}
	for i, value := range values {
		if !value.Is(kind) {
			l.fault(value, "write a whole number for an integer, and quote a string", "%q is no %s", value.Text(), kind)
		}
		if slices.Index(schema.Get("enum").Texts(), value.Text()) < i {
			l.fault(value, "remove one", "%q is listed twice", value.Text())
		}
	}
}
