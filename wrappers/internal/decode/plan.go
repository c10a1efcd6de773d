package decode

import (
	"encoding/json"
	"reflect"
	"strings"
	"sync"

	"github.com/partnerbill/partnerbill/wire"
)

// plan is how one Go type is read. It is worked out once.
type plan struct {
	read    func(*decoder, *plan, reflect.Value) error
	elem    *plan     // of a pointer, a slice or a map
	fields  [][]field // of a struct, by the length of their names
	unknown []int     // the index of a struct's field Unknown, if it has one
}

type field struct {
	name  string
	index int
	plan  *plan
}

func (p *plan) field(name string) *field {
	if len(name) < len(p.fields) {
		candidates := p.fields[len(name)]
		for i := range candidates {
			if candidates[i].name == name {
				return &candidates[i]
			}
		}
	}
	return nil
}

var plans sync.Map // reflect.Type to *plan

func planOf(t reflect.Type) *plan {
	p, ok := plans.Load(t)
	if !ok {
		p, _ = plans.LoadOrStore(t, compile(t, map[reflect.Type]*plan{}))
	}
	return p.(*plan)
}

func compile(t reflect.Type, seen map[reflect.Type]*plan) *plan {
	if p := seen[t]; p != nil {
		return p
	}
	p := &plan{}
	seen[t] = p
	switch kind := t.Kind(); {
	case t == reflect.TypeFor[wire.Decimal]():
		p.read = readDecimal
	case t == reflect.TypeFor[wire.Date]():
		p.read = readDate
	case t == reflect.TypeFor[wire.Time]():
		p.read = readTime
	case kind == reflect.String:
		p.read = readString
	case kind == reflect.Bool:
		p.read = readBool
	case kind == reflect.Int || kind == reflect.Int64:
		p.read = readInt
	case t == reflect.TypeFor[*int]():
		p.read = readCount
	case kind == reflect.Pointer:
		p.read, p.elem = readPointer, compile(t.Elem(), seen)
	case kind == reflect.Slice:
		p.read, p.elem = readSlice, compile(t.Elem(), seen)
	case kind == reflect.Map && t.Key() == reflect.TypeFor[string]():
		p.read, p.elem = readMap, compile(t.Elem(), seen)
	case kind == reflect.Struct:
		p.read = readStruct
		p.addFields(t, seen)
	default:
		panic("decode: specgen writes no " + t.String())
	}
	return p
}

func (p *plan) addFields(t reflect.Type, seen map[reflect.Type]*plan) {
	for f := range t.Fields() {
		if f.Name == "Unknown" && f.Type == reflect.TypeFor[map[string]json.RawMessage]() {
			p.unknown = f.Index
			continue
		}
		name, _, _ := strings.Cut(f.Tag.Get("json"), ",")
		for len(p.fields) <= len(name) {
			p.fields = append(p.fields, nil)
		}
		p.fields[len(name)] = append(p.fields[len(name)], field{name, f.Index[0], compile(f.Type, seen)})
	}
}

// Field returns the field of the struct v at a dotted path of wire names. The path must exist.
func Field(v reflect.Value, path string) reflect.Value {
	for name := range strings.SplitSeq(path, ".") {
		v = v.Field(planOf(v.Type()).field(name).index)
	}
	return v
}

// FieldAs returns the field of the struct v that has that wire name, or the zero T if v has none of that type.
func FieldAs[T any](v reflect.Value, name string) (value T) {
	if f := planOf(v.Type()).field(name); f != nil {
		value, _ = reflect.TypeAssert[T](v.Field(f.index))
	}
	return value
}
