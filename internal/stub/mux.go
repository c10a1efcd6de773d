// Package stub puts kin-openapi's request validation in front of the generated server stubs, which validate nothing.
package stub

import (
	"errors"
	"fmt"
	"net/http"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/getkin/kin-openapi/routers"

	"github.com/partnerbill/partnerbill/wire"
)

// maxValidatedBody bounds what validation holds in memory.
const maxValidatedBody = 32 << 20

// Mux is the router that a generated package registers its operations with.
type Mux struct {
	Router

	Spec       *openapi3.T
	Operations []*wire.Operation
	Prefix     string
	// Middleware, if set, wraps each operation outside its validation.
	Middleware func(*wire.Operation, http.Handler) http.Handler
	// Invalid answers a request that the spec does not allow.
	Invalid func(http.ResponseWriter, *http.Request, error)
}

// Load parses a spec that specgen has bundled and checked. An enum that is marked as open takes any value of its type.
func Load(spec []byte) *openapi3.T {
	doc, err := openapi3.NewLoader().LoadFromData(spec)
	if err != nil {
		panic(fmt.Sprintf("the embedded spec does not load: %v", err))
	}
	if doc.Components != nil {
		for _, schema := range doc.Components.Schemas {
			if schema.Value.Extensions["x-open-enum"] != nil {
				schema.Value.Enum = nil
			}
		}
	}
	return doc
}

// Quick returns spec marked for kin-openapi's validator of OpenAPI 3.0, which knows every keyword that the specs use.
// The one for 3.1 compiles each schema anew on every request, which is most of a request's cost.
func Quick(spec *openapi3.T) *openapi3.T {
	older := *spec
	older.OpenAPI = "3.0.3"
	return &older
}

// HandleFunc registers the handler of one operation.
func (m *Mux) HandleFunc(pattern string, next func(http.ResponseWriter, *http.Request)) {
	for _, op := range m.Operations {
		if pattern != op.Method+" "+m.Prefix+op.Path {
			continue
		}
		handler := m.validating(op, next)
		if m.Middleware != nil {
			handler = m.Middleware(op, handler)
		}
		m.Handle(pattern, handler)
		return
	}
	panic("the operation table has no route " + pattern)
}

func (m *Mux) validating(op *wire.Operation, next http.HandlerFunc) http.Handler {
	item := m.Spec.Paths.Value(op.Path)
	route := &routers.Route{Spec: Quick(m.Spec), Path: op.Path, PathItem: item, Method: op.Method, Operation: item.GetOperation(op.Method)}
	options := &openapi3filter.Options{
		AuthenticationFunc:  openapi3filter.NoopAuthenticationFunc,
		SkipSettingDefaults: true,
		ExcludeRequestBody:  isUpload(route.Operation),
	}
	options.WithCustomSchemaErrorFunc(Describe)
	// Without a requirement to check, kin-openapi leaves an upload's body unread.
	unsecured := *route.Operation
	unsecured.Security = &openapi3.SecurityRequirements{}
	route.Operation = &unsecured

	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		r = trimLists(r, route.Operation.Parameters)
		if !options.ExcludeRequestBody {
			r.Body = http.MaxBytesReader(w, r.Body, maxValidatedBody)
		}
		input := &openapi3filter.RequestValidationInput{Request: r, PathParams: pathValues(op, r), Route: route, Options: options}
		if err := openapi3filter.ValidateRequest(r.Context(), input); err != nil {
			m.Invalid(w, r, err)
			return
		}
		next(w, r)
	})
}

// Describe names the field at fault, also within an allOf, and leaves out kin-openapi's dump of the schema and the value.
func Describe(err *openapi3.SchemaError) string {
	err = innermost(err)
	return strings.TrimPrefix(strings.Join(err.JSONPointer(), ".")+": "+err.Reason, ": ")
}

// FieldOf returns the path to the field for which a request was found invalid, or nil.
func FieldOf(err error) []string {
	if fault, ok := errors.AsType[*openapi3.SchemaError](err); ok {
		return innermost(fault).JSONPointer()
	}
	return nil
}

func innermost(err *openapi3.SchemaError) *openapi3.SchemaError {
	if cause, ok := errors.AsType[*openapi3.SchemaError](err.Origin); ok && err.SchemaField == "allOf" {
		return innermost(cause)
	}
	return err
}

// isUpload reports whether the body is a file, which reaches the handler as a stream.
func isUpload(op *openapi3.Operation) bool {
	return op.RequestBody != nil && op.RequestBody.Value.Content.Get("application/json") == nil
}

func pathValues(op *wire.Operation, r *http.Request) map[string]string {
	values := map[string]string{}
	for segment := range strings.SplitSeq(op.Path, "/") {
		if name, ok := strings.CutPrefix(segment, "{"); ok {
			name = strings.TrimSuffix(name, "}")
			values[name] = r.PathValue(name)
		}
	}
	return values
}
