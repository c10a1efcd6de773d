package spec

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"

	"github.com/partnerbill/partnerbill/internal/request"
	"github.com/partnerbill/partnerbill/internal/stub"
	"github.com/partnerbill/partnerbill/wire"
)

// Exchange is a request with its reply, and what the spec has against either.
type Exchange struct {
	// Operation is nil if no operation has the request's method and path.
	Operation *wire.Operation
	// Request has its path values set. Its body is in RequestBody.
	Request     *http.Request
	RequestBody []byte
	// Status and Header are the reply's, if one came.
	Status int
	Header http.Header
	// Violation is nil if both request and reply keep to the spec.
	Violation error

	quick bool // see [Transport.Quick]
}

// CheckRequest returns what the spec has against a request, for a test whose replies are wrong on purpose.
func CheckRequest(r *http.Request, body []byte) error {
	if isForToken(r) {
		return nil
	}
	return begin(r, body, true).Violation
}

// isForToken reports whether r goes to a token endpoint, which no spec describes.
func isForToken(r *http.Request) bool { return strings.HasPrefix(r.URL.Path, "/oauth/") }

// begin validates the request.
func begin(r *http.Request, body []byte, quick bool) *Exchange {
	e := &Exchange{Request: r.Clone(r.Context()), RequestBody: body, quick: quick}
	if e.Operation = match(e.Request); e.Operation == nil {
		e.violate(errors.New("no operation has this route"))
		return e
	}
	// kin-openapi passes over query parameters that the spec lacks.
	unknown := e.Request.URL.Query()
	for _, p := range Parameters(e.Operation) {
		if p.In == openapi3.ParameterInQuery {
			unknown.Del(p.Name)
		}
	}
	for name := range request.New(e.Operation).Query { // those that its path fixes
		unknown.Del(name)
	}
	if len(unknown) > 0 {
		e.violate(fmt.Errorf("the spec has no such parameter: %s", unknown.Encode()))
	}
	e.violate(openapi3filter.ValidateRequest(r.Context(), e.input()))
	return e
}

// answer validates the reply.
func (e *Exchange) answer(status int, header http.Header, body []byte) {
	e.Status, e.Header = status, header
	if e.Operation == nil {
		return
	}
	// The spec says only in words that Zoho sends a missing scope as [2, ErrorDetail], since specgen refuses oneOf.
	var pair []json.RawMessage
	if e.Operation.API == "zoho-mail" && status == http.StatusUnauthorized && json.Unmarshal(body, &pair) == nil && len(pair) == 2 {
		body = fmt.Appendf(nil, `{"data": %s}`, pair[1])
	}
	input := e.input()
	e.violate(openapi3filter.ValidateResponse(e.Request.Context(), &openapi3filter.ResponseValidationInput{
		RequestValidationInput: input,
		Status:                 status,
		Header:                 header,
		Body:                   io.NopCloser(bytes.NewReader(body)),
		Options:                input.Options,
	}))
}

func (e *Exchange) violate(err error) {
	if err != nil {
		e.Violation = errors.Join(e.Violation, fmt.Errorf("%s %s: %w", e.Request.Method, e.Request.URL.Path, err))
	}
}

func (e *Exchange) input() *openapi3filter.RequestValidationInput {
	input := &openapi3filter.RequestValidationInput{
		Request:    e.Request.Clone(e.Request.Context()),
		PathParams: map[string]string{},
		Route:      Route(e.Operation),
		Options: &openapi3filter.Options{
			AuthenticationFunc:    openapi3filter.NoopAuthenticationFunc,
			IncludeResponseStatus: true,
			MultiError:            true,
			SkipSettingDefaults:   true,
		},
	}
	if e.quick {
		input.Route.Spec = stub.Quick(input.Route.Spec)
	}
	input.Options.WithCustomSchemaErrorFunc(stub.Describe)
	input.Request.Body = io.NopCloser(bytes.NewReader(e.RequestBody))
	for _, p := range Parameters(e.Operation) {
		if p.In == openapi3.ParameterInPath {
			input.PathParams[p.Name] = e.Request.PathValue(p.Name)
		}
	}
	return input
}

// match finds the operation that r calls, with or without Zoom's /v2, and sets r's path values.
func match(r *http.Request) *wire.Operation {
	mux, operations := routes()
	r.URL.Path, r.URL.RawPath = strings.TrimPrefix(r.URL.Path, "/v2"), strings.TrimPrefix(r.URL.RawPath, "/v2")
	mux.ServeHTTP(httptest.NewRecorder(), r)
	return operations[r.Pattern]
}

var routes = sync.OnceValues(func() (*stub.Router, map[string]*wire.Operation) {
	mux, operations := new(stub.Router), map[string]*wire.Operation{}
	for _, op := range Operations() {
		pattern := op.Method + " " + op.Path
		mux.Handle(pattern, http.NotFoundHandler())
		operations[pattern] = op
	}
	return mux, operations
})

// kin-openapi refuses a body of a type that it has no decoder for, and keeps its decoders for the whole process.
func init() {
	for _, contentType := range []string{"application/pdf", "application/vnd.ms-excel"} {
		openapi3filter.RegisterBodyDecoder(contentType, openapi3filter.FileBodyDecoder)
	}
}
