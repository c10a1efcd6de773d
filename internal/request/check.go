package request

import (
	"errors"
	"fmt"
	"strings"

	"github.com/partnerbill/partnerbill/wire"
)

// FieldError says which field makes a request surely invalid.
type FieldError struct {
	Field   string // by wire names, such as "contacts[0].email"
	Problem string
}

func (e *FieldError) Error() string { return e.Field + " " + e.Problem }

func missing(field string) error { return &FieldError{field, "is required"} }

// Check makes err the request's error, unless it has one.
func Check(r *wire.Request, err error) {
	if r.Err == nil {
		r.Err = err
	}
}

// Required refuses a field that is not set.
func Required[T any](field string, v *T) error {
	if !IsSet(v) {
		return missing(field)
	}
	return nil
}

// AnyOf refuses an object that has none of the fields.
func AnyOf(isSet bool, fields ...string) error {
	if !isSet {
		return missing(strings.Join(fields, " or "))
	}
	return nil
}

// AtLeast refuses a number below least. A nil number is absent, and passes.
func AtLeast[T ~int | ~int64](field string, v *T, least T) error {
	if v != nil && *v < least {
		return &FieldError{field, fmt.Sprintf("must be at least %d, not %d", least, *v)}
	}
	return nil
}

// AtMost refuses a number above most. A nil number is absent, and passes.
func AtMost[T ~int | ~int64](field string, v *T, most T) error {
	if v != nil && *v > most {
		return &FieldError{field, fmt.Sprintf("must be at most %d, not %d", most, *v)}
	}
	return nil
}

// Object checks a nested object. A nil object is absent, and passes.
func Object[T any](field string, v *T, check func(*T) error) error {
	if v == nil {
		return nil
	}
	var all fieldErrors
	for _, inner := range flatten(check(v)) {
		all = append(all, &FieldError{field + "." + inner.Field, inner.Problem})
	}
	return all.orNil()
}

// NilIfZero returns nil for an optional value that is left out of the request.
func NilIfZero[T any](v *T) *T {
	if !IsSet(v) {
		return nil
	}
	return v
}

// Each checks the objects of an array, up to the first that is invalid.
func Each[T any](field string, items []T, check func(*T) error) error {
	for i := range items {
		if err := Object(fmt.Sprintf("%s[%d]", field, i), &items[i], check); err != nil {
			return err
		}
	}
	return nil
}

// All gathers the results of the checks above, so that the caller hears of every field at once.
func All(results ...error) error { return flatten(results...).orNil() }

type fieldErrors []*FieldError

func (all fieldErrors) Error() string {
	texts := make([]string, len(all))
	for i, err := range all {
		texts[i] = err.Error()
	}
	return strings.Join(texts, "; ")
}

func (all fieldErrors) orNil() error {
	if len(all) == 0 {
		return nil
	}
	return all
}

func flatten(results ...error) fieldErrors {
	var all fieldErrors
	for _, err := range results {
		if several, ok := errors.AsType[fieldErrors](err); ok {
			all = append(all, several...)
		} else if one, ok := errors.AsType[*FieldError](err); ok {
			all = append(all, one)
		} else if err != nil {
			all = append(all, &FieldError{"a field", "is invalid: " + err.Error()})
		}
	}
	return all
}
