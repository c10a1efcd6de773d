package lint

import (
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

// locals are the Go names that a path parameter cannot have: it becomes a variable beside these in the client and the stubs.
var locals = strings.Fields("Body C ContentType Context Ctx Err Handler HTTP Params R Request Response Runtime W Wire")

func (l *linter) parameters(op spec.Operation) {
	for _, written := range op.Get("parameters").Items() {
		l.component(written, "parameters")
	}
	names := map[string]*spec.Node{}
	for _, parameter := range op.Parameters {
		const fix = "give the parameter an x-go-name"
		goName := spec.FieldName(parameter.Get("name").Text(), parameter)
		l.claim(names, goName, parameter, fix)
		if parameter.Get("in").Text() == "path" && slices.Contains(locals, goName) {
			l.fault(parameter, fix, "the generated functions use the name %s themselves", goName)
		}
		l.parameter(parameter)
	}
}

func (l *linter) parameter(parameter *spec.Node) {
	l.described(parameter)
	l.keys(parameter, "name", "in", "description", "required", "schema", "explode", "example", "deprecated", "x-deprecated-reason",
		"x-deviation", "x-go-name", "x-call-option")
	l.oneOf(parameter, "in", "path", "query", "header")
	l.boolean(parameter.Get("required"))
	if parameter.Get("required").IsTrue() && parameter.Get("example") == nil {
		l.fault(parameter, "add an example", "a required parameter has no example")
	}
	l.schemaOf(parameter.Get("name").Text(), parameter)

	schema := parameter.Get("schema")
	l.sendable(schema)
	if l.Type(schema) == "array" && parameter.Get("in").Text() == "query" {
		schema = l.Keyword(schema, "items")
	}
	if kind := l.Type(schema); kind == "object" || kind == "array" {
		l.fault(parameter, "make it a string, a number or a boolean; a query can also have an array of those", "the client cannot send an %s here", kind)
	}
}
