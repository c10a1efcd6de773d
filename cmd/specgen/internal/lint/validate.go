package lint

import (
	"context"
	"errors"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

const fixOpenAPI = "follow OpenAPI 3.1; text with a comma inside braces needs quotes"

// validate has kin-openapi check the document, part by part so that a fault has a place, and then as a whole.
func (l *linter) validate(ctx context.Context) {
	doc, err := l.OpenAPI()
	if err != nil {
		l.faults = append(l.faults, err)
		return
	}
	ctx = openapi3.WithValidationOptions(ctx, openapi3.IsOpenAPI31OrLater())
	for name, schema := range l.Schemas().Entries() {
		if err := doc.Components.Schemas[name].Validate(ctx); err != nil {
			l.fault(schema, fixOpenAPI, "%s", firstLine(err))
		}
	}
	for _, op := range l.Operations() {
		if len(l.faults) == 0 {
			l.examples(op, doc.Paths.Value(op.Path).GetOperation(op.Method))
		}
	}
	for name, item := range l.Root.Get("webhooks").Entries() {
		if len(l.faults) == 0 {
			l.examples(spec.Operation{Node: item.Get("post")}, doc.Webhooks[name].Post)
		}
	}
	if len(l.faults) > 0 {
		return
	}
	for route, item := range l.Root.Get("paths").Entries() {
		if err := openapi3.NewPaths(openapi3.WithPath(route, doc.Paths.Value(route))).Validate(ctx); err != nil {
			l.fault(item, fixOpenAPI, "%s", firstLine(err))
		}
	}
	if err := doc.Validate(ctx); err != nil && len(l.faults) == 0 {
		l.fault(l.Root, fixOpenAPI, "%s", firstLine(err))
	}
}

func (l *linter) examples(op spec.Operation, loaded *openapi3.Operation) {
	if loaded.RequestBody != nil {
		l.example(l.Resolve(op.Get("requestBody")), loaded.RequestBody.Value.Content)
	}
	for status, response := range op.Get("responses").Entries() {
		l.example(l.Resolve(response), loaded.Responses.Value(status).Value.Content)
	}
}

func (l *linter) example(body *spec.Node, content openapi3.Content) {
	written, media := body.Get("content", spec.JSON), content.Get(spec.JSON)
	if written == nil {
		return
	}
	if err := media.Schema.Value.VisitJSON(media.Example); err != nil {
		l.fault(written.Get("example"), "correct the example or the schema", "the schema rejects the example: %s", rejection(err))
	}
	l.exampleKeys(written.Get("example"), written.Get("schema"))
}

// rejection names the value that a schema rejects, and why. Each allOf on the way wraps the cause in an error of its own.
func rejection(err error) string {
	problem := firstLine(err)
	for {
		cause, ok := errors.AsType[*openapi3.SchemaError](err)
		if !ok {
			return problem
		}
		problem, err = "/"+strings.Join(cause.JSONPointer(), "/")+": "+cause.Reason, cause.Origin
	}
}

// exampleKeys finds misspelt keys, which an open schema accepts.
func (l *linter) exampleKeys(example, schema *spec.Node) {
	for _, item := range example.Items() {
		l.exampleKeys(item, l.Keyword(schema, "items"))
	}
	for key, value := range example.Entries() {
		if field := l.Field(schema, key); field != nil {
			l.exampleKeys(value, field)
		} else if values := l.Keyword(schema, "additionalProperties"); l.Type(values) != "" {
			l.exampleKeys(value, values)
		} else if l.KeepsUnknown(schema) == nil {
			l.fault(value, "correct the example or the schema", "the schema has no field %q", key)
		}
	}
}

func firstLine(err error) string {
	line, _, _ := strings.Cut(err.Error(), "\n")
	return line
}
