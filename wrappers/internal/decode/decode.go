// Package decode reads the vendors' JSON into the generated types, in one pass.
//
// It differs from encoding/json where the vendors make that necessary, and loses nothing by it:
//
//   - a number or a boolean may be quoted, and a string may be a bare number or boolean;
//   - null and "" mean unset, whatever the type, and are no element of an array, but for "" among strings;
//   - one value stands for an array of one, and an array of one for an object;
//   - names match exactly.
//
// The strings of a result share the reply's memory, which is most of why it is fast: see docs/performance.md.
package decode

import (
	"errors"
	"fmt"
	"reflect"
	"strings"
)

// Members counts the members of the outermost objects. A reply with none that is known may be an error in disguise.
type Members struct{ Known, Unknown int }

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
const (
	roomPerByte = 8
	roomAtLeast = 32 << 20
)

type decoder struct {
	scanner

	members Members
	structs int // how many are open
	room    int // the bytes that elements of arrays may still take
	ints    []int
}

// Into reads src, which must be one JSON object or array, into v.
func Into[T any](src string, v *T) (Members, error) {
	d := &decoder{scanner: scanner{src: strings.TrimPrefix(src, "\uFEFF")}, room: roomAtLeast + roomPerByte*len(src)}
	if c := d.peek(); d.pos == len(d.src) {
		return Members{}, errors.New("it is empty")
	} else if c != '{' && c != '[' {
		return Members{}, errors.New("it is not a JSON object or array")
	}
	err := d.value(planOf(reflect.TypeFor[T]()), reflect.ValueOf(v).Elem())
	if d.peek(); err == nil && d.pos < len(d.src) {
		err = d.syntaxError()
	}
	return d.members, err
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
