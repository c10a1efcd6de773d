package decode

import (
	"encoding/json"
	"errors"
	"reflect"
	"strconv"
)

var errSeveral = errors.New("there are several values where one object belongs")

func readStruct(d *decoder, p *plan, v reflect.Value) error {
	switch d.peek() {
	case '{':
	case '[':
		return readSingleton(d, p, v)
	default:
		return d.mismatch("an object")
	}
	d.structs++
	siblings, known, unknown := d.hollow, false, false
	shown := d.visitor != nil && d.arrays == 0 && (d.structs == 1 || d.structs == 2 && d.entered)
	more, err := d.open('}')
	depth, structs, arrays := d.depth, d.structs, d.arrays
	for ; more; more, err = d.next('}') {
		name, err := d.key()
		if err != nil {
			return err
		}
		if shown {
			d.enter(name)
			d.peek()
		}
		start := d.pos
		var filled reflect.Value
		if f := p.field(name); f != nil {
			known, filled = true, v.Field(f.index)
			if err = d.value(f.plan, filled); err != nil {
				d.pos, d.depth, d.structs, d.arrays = start, depth, structs, arrays
				filled, err = readMisfit(d, p, v, f, err)
			}
		} else {
			unknown = true
			err = readUnknown(d, p, v, name)
		}
		if err != nil {
			return within("."+name, err)
		}
		if shown {
			d.show(name, d.src[start:d.pos], filled)
		}
	}
	d.structs--
	d.hollow = siblings
	if !known && !unknown {
		d.hollow.blank++
	} else if !known && (p.unknown == nil || d.structs == 0) {
		d.hollow.foreign++
	}
	return err
}

// readMisfit reads again a value that f has refused with err, and returns the field that it has filled, if any. Two kinds have
// a second place to go: a fraction to the field that stands by for an integer, and an object or array of the wrong shape to Unknown.
func readMisfit(d *decoder, p *plan, v reflect.Value, f *field, err error) (reflect.Value, error) {
	target := v.Field(f.index)
	if fraction := p.field("fractional_" + f.name); fraction != nil && errors.Is(err, errFraction) {
		target = v.Field(fraction.index)
		return target, d.value(fraction.plan, target)
	}
	if c := d.peek(); p.unknown != nil && (errors.Is(err, errSeveral) || target.Kind() == reflect.String && (c == '{' || c == '[')) {
		target.SetZero()
		d.hollow = hollow{}
		return reflect.Value{}, readUnknown(d, p, v, f.name)
	}
	return target, err
}

func readUnknown(d *decoder, p *plan, v reflect.Value, name string) error {
	text, err := d.raw()
	if err != nil || p.unknown == nil {
		return err
	}
	kept := address[map[string]json.RawMessage](v.FieldByIndex(p.unknown))
	if *kept == nil {
		*kept = map[string]json.RawMessage{}
	}
	(*kept)[name] = json.RawMessage(text)
	return nil
}

// readSingleton reads an object that came wrapped in an array.
func readSingleton(d *decoder, p *plan, v reflect.Value) error {
	if more, err := d.open(']'); !more {
		return err
	}
	if err := d.value(p, v); err != nil {
		return within("[0]", err)
	}
	more, err := d.next(']')
	if more {
		return errSeveral
	}
	return err
}

func readSlice(d *decoder, p *plan, v reflect.Value) error {
	v.SetZero()
	if d.peek() != '[' {
		err := readElement(d, p, v)
		if err == nil && v.Index(0).Kind() == reflect.Struct && v.Index(0).IsZero() { // {} is no element
			v.SetZero()
		}
		return err
	}
	d.arrays++
	more, err := d.open(']')
	for i := 0; more; more, err = d.next(']') {
		if d.peek() == '"' && v.Type().Elem().Kind() == reflect.String || !d.unset() {
			if err := readElement(d, p, v); err != nil {
				return within("["+strconv.Itoa(i)+"]", err)
			}
		}
		i++
	}
	d.arrays--
	if v.IsNil() {
		v.Set(reflect.MakeSlice(v.Type(), 0, 0))
	}
	return err
}

func readElement(d *decoder, p *plan, slice reflect.Value) error {
	if d.taken += int(slice.Type().Elem().Size()); d.taken > roomAtLeast+roomPerByte*d.pos {
		return errors.New("it has too many elements")
	}
	n := slice.Len()
	if n == slice.Cap() {
		slice.Grow(max(n, 1)) // append's smaller steps would copy a long array five times over
	}
	slice.SetLen(n + 1)
	return p.elem.read(d, p.elem, slice.Index(n))
}

func readMap(d *decoder, p *plan, v reflect.Value) error {
	switch d.peek() {
	case '{':
	case '[':
		return readSingleton(d, p, v)
	default:
		return d.mismatch("an object")
	}
	v.Set(reflect.MakeMap(v.Type()))
	more, err := d.open('}')
	for ; more; more, err = d.next('}') {
		name, err := d.key()
		if err != nil {
			return err
		}
		elem := reflect.New(v.Type().Elem()).Elem()
		if err := d.value(p.elem, elem); err != nil {
			return within("."+name, err)
		}
		v.SetMapIndex(reflect.ValueOf(name), elem)
	}
	return err
}

func readPointer(d *decoder, p *plan, v reflect.Value) error {
	v.Set(reflect.New(v.Type().Elem()))
	return p.elem.read(d, p.elem, v.Elem())
}

// readCount reads a *int. Plans have dozens, so they share an allocation.
func readCount(d *decoder, p *plan, v reflect.Value) error {
	if len(d.ints) == 0 {
		d.ints = make([]int, 32)
	}
	*address[*int](v), d.ints = &d.ints[0], d.ints[1:]
	return readInt(d, p, v.Elem())
}
