package spec

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"

	"github.com/partnerbill/partnerbill/wire"
)

// Exchange is a request with its reply, and what the spec has against either.
type Exchange struct {
	// Operation is nil if no operation has the request's method and path.
	Operation *wire.Operation
	// Request has its path values set. Its body is in RequestBody.
	Request     *http.Request
	RequestBody []byte
	// Status and Header are the reply's.
	Status int
	Header http.Header
	// Violation is nil if both request and reply keep to the spec.
	Violation error
}

// Transport is an [http.RoundTripper] that validates each exchange with kin-openapi, and records it.
// It changes nothing that passes. Calls of a token endpoint, which no spec describes, pass unrecorded.
type Transport struct {
	// Next sends the requests.
	Next http.RoundTripper

	mu        sync.Mutex
	exchanges []Exchange
}

// Exchanges returns the exchanges so far, in order.
func (t *Transport) Exchanges() []Exchange {
	t.mu.Lock()
	defer t.mu.Unlock()
	return slices.Clone(t.exchanges)
}

// Violations returns those of all exchanges so far, or nil.
func (t *Transport) Violations() error {
	var all []error
	for _, e := range t.Exchanges() {
		if e.Violation != nil {
			all = append(all, fmt.Errorf("%s %s: %w", e.Request.Method, e.Request.URL.Path, e.Violation))
		}
	}
	return errors.Join(all...)
}

// RoundTrip holds both bodies in memory.
func (t *Transport) RoundTrip(r *http.Request) (*http.Response, error) {
	if strings.HasPrefix(r.URL.Path, "/oauth/") {
		return t.Next.RoundTrip(r)
	}
	r = r.Clone(r.Context())
	sent, err := buffer(&r.Body)
	if err != nil {
		return nil, err
	}
	e := Exchange{Request: r.Clone(r.Context()), RequestBody: sent}
	reply, err := t.Next.RoundTrip(r)
	if err != nil {
		return nil, err
	}
	received, err := buffer(&reply.Body)
	if err != nil {
		return nil, err
	}
	e.Status, e.Header = reply.StatusCode, reply.Header
	e.Operation = match(e.Request)
	e.Violation = e.validate(received)

	t.mu.Lock()
	defer t.mu.Unlock()
	t.exchanges = append(t.exchanges, e)
	return reply, nil
}

// buffer reads and closes a body, and puts a copy in its place.
func buffer(body *io.ReadCloser) ([]byte, error) {
	if *body == nil || *body == http.NoBody {
		return nil, nil
	}
	data, err := io.ReadAll(*body)
	err = errors.Join(err, (*body).Close())
	*body = io.NopCloser(bytes.NewReader(data))
	return data, err
}

// match finds the operation that r calls, with or without Zoom's /v2, and sets r's path values.
func match(r *http.Request) *wire.Operation {
	mux, operations := routes()
	r.URL.Path, r.URL.RawPath = strings.TrimPrefix(r.URL.Path, "/v2"), strings.TrimPrefix(r.URL.RawPath, "/v2")
	mux.ServeHTTP(httptest.NewRecorder(), r)
	return operations[r.Pattern]
}

var routes = sync.OnceValues(func() (*http.ServeMux, map[string]*wire.Operation) {
	mux, operations := http.NewServeMux(), map[string]*wire.Operation{}
	for _, op := range Operations() {
		pattern := op.Method + " " + op.Path
		mux.Handle(pattern, http.NotFoundHandler())
		operations[pattern] = op
	}
	return mux, operations
})

func (e Exchange) validate(replyBody []byte) error {
	if e.Operation == nil {
		return errors.New("no operation has this route")
	}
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
	input.Options.WithCustomSchemaErrorFunc(brief)
	input.Request.Body = io.NopCloser(bytes.NewReader(e.RequestBody))

	// kin-openapi passes over query parameters that the spec lacks.
	unknown := e.Request.URL.Query()
	for _, p := range Parameters(e.Operation) {
		switch p.In {
		case openapi3.ParameterInPath:
			input.PathParams[p.Name] = e.Request.PathValue(p.Name)
		case openapi3.ParameterInQuery:
			unknown.Del(p.Name)
		}
	}
	var queryErr error
	if len(unknown) > 0 {
		queryErr = fmt.Errorf("the spec has no such parameter: %s", unknown.Encode())
	}

	ctx := e.Request.Context()
	return errors.Join(
		queryErr,
		openapi3filter.ValidateRequest(ctx, input),
		openapi3filter.ValidateResponse(ctx, &openapi3filter.ResponseValidationInput{
			RequestValidationInput: input,
			Status:                 e.Status,
			Header:                 e.Header,
			Body:                   io.NopCloser(bytes.NewReader(replyBody)),
			Options:                input.Options,
		}),
	)
}

// brief leaves out the schema and the value, which kin-openapi would print whole.
func brief(err *openapi3.SchemaError) string {
	if err.SchemaField == "allOf" && err.Origin != nil {
		return err.Origin.Error()
	}
	return strings.TrimPrefix(strings.Join(err.JSONPointer(), ".")+": "+err.Reason, ": ")
}

// kin-openapi refuses a body of a type that it has no decoder for, and keeps its decoders for the whole process.
func init() {
	for _, contentType := range []string{"application/pdf", "application/vnd.ms-excel"} {
		openapi3filter.RegisterBodyDecoder(contentType, openapi3filter.FileBodyDecoder)
	}
}
