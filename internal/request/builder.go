// Package request is what the generated clients build and check their requests with.
package request

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"reflect"
	"strconv"
	"strings"
	"unicode"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/partnerbill/partnerbill/wire"
)

// New starts a request for op.
func New(op *wire.Operation) *wire.Request {
	path, query, shared := strings.Cut(op.Path, "?")
	r := &wire.Request{Operation: op, Path: path}
	if shared {
		r.Query, r.Err = url.ParseQuery(query)
	}
	return r
}

// Path puts an id in the place of {name}. Whatever the id holds, it stays one segment.
func Path[T comparable](r *wire.Request, name string, id T) {
	var zero T
	switch text := fmt.Sprint(id); {
	case id == zero || strings.TrimSpace(text) == "":
		Check(r, missing(name))
	case text == "." || text == "..":
		Check(r, &FieldError{name, fmt.Sprintf("cannot be %q", text)})
	default:
		r.Path = strings.Replace(r.Path, "{"+name+"}", url.PathEscape(text), 1)
	}
}

// Query sets a query parameter, zero or not.
func Query[T any](r *wire.Request, name string, value T) {
	if date, ok := any(value).(wire.Date); ok {
		if _, err := date.Time(); err != nil {
			Check(r, &FieldError{name, "is invalid: " + err.Error()})
		}
	}
	if r.Query == nil {
		r.Query = url.Values{}
	}
	r.Query.Add(name, fmt.Sprint(value))
}

// QueryList sets a query parameter that has several values: repeated if explode is set, and else joined by commas.
func QueryList[T any](r *wire.Request, name string, values []T, explode bool) {
	for _, value := range values {
		Query(r, name, value)
	}
	if !explode && len(values) > 0 {
		r.Query.Set(name, strings.Join(r.Query[name], ","))
	}
}

// Header sets a header parameter.
func Header[T any](r *wire.Request, name string, value T) {
	text := fmt.Sprint(value)
	if strings.ContainsFunc(text, unicode.IsControl) {
		Check(r, &FieldError{name, "holds a control character"})
	}
	if r.Header == nil {
		r.Header = http.Header{}
	}
	r.Header.Set(name, text)
}

// Body sets a body that the caller has encoded.
func Body(r *wire.Request, contentType string, body io.Reader) {
	Header(r, "Content-Type", contentType)
	r.Body = body
}

// A date taken from a reply may be spelled in a way that the vendor does not accept back.
var plainDates = json.WithMarshalers(json.MarshalFunc(func(d wire.Date) ([]byte, error) {
	day, err := d.Time()
	if err != nil {
		return nil, err
	}
	return wire.DateOf(day).MarshalJSON()
}))

// JSON sets a JSON body. Text that is not UTF-8 is refused rather than altered.
func JSON[T any](r *wire.Request, body *T) {
	data, err := json.Marshal(body, plainDates, json.Deterministic(true))
	if semantic, ok := errors.AsType[*json.SemanticError](err); ok && semantic.Err != nil {
		err = invalidAt(semantic.JSONPointer, semantic.Err)
	} else if syntactic, ok := errors.AsType[*jsontext.SyntacticError](err); ok {
		err = invalidAt(syntactic.JSONPointer, syntactic.Err)
	}
	Check(r, err)
	Body(r, "application/json", bytes.NewReader(data))
}

// invalidAt names a field as the generated checks do, such as "contacts[0].email".
func invalidAt(pointer jsontext.Pointer, cause error) error {
	var field strings.Builder
	for token := range pointer.Tokens() {
		if _, err := strconv.Atoi(token); err == nil {
			field.WriteString("[" + token + "]")
		} else {
			field.WriteString("." + token)
		}
	}
	return &FieldError{strings.TrimPrefix(field.String(), "."), "is invalid: " + cause.Error()}
}

// IsSet reports whether the value at v differs from its type's zero value.
func IsSet[T any](v *T) bool {
	return !reflect.ValueOf(v).Elem().IsZero()
}
