package decode

import (
	"encoding/json"
	"errors"
	"reflect"
	"strconv"
)

func readStruct(d *decoder, p *plan, v reflect.Value) error {
	switch d.peek() {
	case '{':
	case '[':
		return readSingleton(d, p, v)
	default:
		return d.mismatch("an object")
	}
	d.structs++
	var members Members
	more, err := d.open('}')
	for ; more; more, err = d.next('}') {
		name, err := d.key()
		if err != nil {
			return err
		}
		if f := p.field(name); f != nil {
			members.Known++
			err = d.value(f.plan, v.Field(f.index))
		} else {
			members.Unknown++
			err = readUnknown(d, p, v, name)
		}
		if err != nil {
			return within("."+name, err)
		}
	}
	if d.structs--; d.structs == 0 {
		d.members.Known += members.Known
		d.members.Unknown += members.Unknown
	}
	return err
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
		return errors.New("there are several values where one object belongs")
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
	more, err := d.open(']')
	for i := 0; more; more, err = d.next(']') {
		if d.peek() == '"' && v.Type().Elem().Kind() == reflect.String || !d.unset() {
			if err := readElement(d, p, v); err != nil {
				return within("["+strconv.Itoa(i)+"]", err)
			}
		}
		i++
	}
	if v.IsNil() {
		v.Set(reflect.MakeSlice(v.Type(), 0, 0))
	}
	return err
}

func readElement(d *decoder, p *plan, slice reflect.Value) error {
	if d.room -= int(slice.Type().Elem().Size()); d.room < 0 {
		return errors.New("it has too many elements")
	}
	n := slice.Len()
	slice.Grow(1)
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
	if count := address[*int](v); count != nil { // plans have dozens, so they share an allocation
		if len(d.ints) == 0 {
			d.ints = make([]int, 16)
		}
		*count, d.ints = &d.ints[0], d.ints[1:]
	} else {
		v.Set(reflect.New(v.Type().Elem()))
	}
	return p.elem.read(d, p.elem, v.Elem())
}
