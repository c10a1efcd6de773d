// Package decode reads the vendors' JSON into the generated types, in one pass.
//
// It differs from encoding/json where the vendors make that necessary, and loses nothing by it:
//
//   - a number or a boolean may be quoted, and a string may be a bare number or boolean;
//   - null and "" mean unset, whatever the type, and are no element of an array, but for "" among strings;
//   - one value stands for an array of one, and an array of one for an object;
//   - what does not fit its field is kept where the type has a place for it: see [readMisfit];
//   - names match exactly.
//
// The strings of a result share the reply's memory, which is most of why it is fast: see docs/performance.md.
package decode

import (
	"errors"
	"fmt"
	"reflect"
	"strings"

	"github.com/partnerbill/partnerbill/wire"
)

// Error is a value that cannot be read without loss.
type Error struct {
	Path string // such as "subscription_list[3].mrr"
	Err  error
}

func (e *Error) Error() string {
	if e.Path == "" {
		return e.Err.Error()
	}
	return "at " + strings.TrimPrefix(e.Path, ".") + ": " + e.Err.Error()
}

func (e *Error) Unwrap() error { return e.Err }

// within adds a step to the path of err.
func within(step string, err error) error {
	if inner, ok := errors.AsType[*Error](err); ok {
		inner.Path = step + inner.Path
		return inner
	}
	return &Error{step, err}
}

// A short "{}," can stand for a large struct, so a reply within the size limit could still fill the memory.
// The elements of arrays may take roomAtLeast bytes, and roomPerByte more for each byte that has been read.
const (
	roomPerByte = 8
	roomAtLeast = 32 << 20
)

type decoder struct {
	scanner
	outline

	taken int // the bytes that elements of arrays take
	ints  []int
}

// Into reads src, which must be one JSON object or array, into v.
func Into[T any](src string, v *T) error { return Visit(src, v, nil) }

// Visit is [Into]. On its way it shows visitor the members of the outer two levels of objects, and last the whole of src.
func Visit[T any](src string, v *T, visitor Visitor) error {
	d := &decoder{outline: outline{visitor: visitor}}
	return d.whole(src, func() error {
		start, value := d.pos, reflect.ValueOf(v).Elem()
		err := d.value(planOf(value.Type()), value)
		if err == nil && visitor != nil {
			d.show(wire.WholeReply, d.src[start:d.pos], value)
		}
		return err
	})
}

// Check fails as [Into] does if src is not one JSON object or array. It returns src without what surrounds that.
func Check(src string) (value string, err error) {
	var s scanner
	err = s.whole(src, func() (err error) {
		value, err = s.raw()
		return err
	})
	return value, err
}

// whole has read take one object or array, which must be all of src.
func (s *scanner) whole(src string, read func() error) error {
	s.src = strings.TrimPrefix(src, "\uFEFF")
	if c := s.peek(); s.pos == len(s.src) {
		return errors.New("it is empty")
	} else if c != '{' && c != '[' {
		return errors.New("it is not a JSON object or array")
	}
	err := read()
	if s.peek(); err == nil && s.pos < len(s.src) {
		return s.syntaxError()
	}
	return err
}

// unset consumes a null or an empty string.
func (d *decoder) unset() bool {
	c := d.peek()
	return c == 'n' && d.accept("null") || c == '"' && d.accept(`""`)
}

func (d *decoder) value(p *plan, v reflect.Value) error {
	if d.unset() {
		return nil
	}
	return p.read(d, p, v)
}

// mismatch describes the next value, which is not what the type wants.
func (d *decoder) mismatch(want string) error {
	text, err := d.raw()
	if err != nil {
		return err
	}
	return fmt.Errorf("%.40q is not %s", text, want)
}
