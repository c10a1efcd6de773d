package decode

import (
	"iter"
	"reflect"
	"strings"
)

// Visitor is shown the outline of a reply while it is decoded, so that judging the reply takes no second parse.
type Visitor interface {
	See(Member)
	// Enters reports whether it also wants to see what lies in that member of the outermost object.
	Enters(name string) bool
}

// Member is a member of the outermost object, or of an object directly in it.
type Member struct {
	// Parent names the object that it lies in, or is "" for the outermost.
	Parent, Name string
	// Text is the value as it was written.
	Text string
	// Known is true if the value went into a field of the type. HasValue is true if that field then says something.
	Known, HasValue bool
	// Items is the length of a field that is a slice.
	Items int
	// Foreign counts the objects, in the value or as its elements, that have members but no known one.
	// Blank counts those that have no members at all.
	Foreign, Blank int
}

// outline is what the decoder keeps for its visitor.
type outline struct {
	visitor         Visitor
	structs, arrays int // how many are open
	parent          string
	entered         bool   // the visitor wants the members of parent
	hollow          hollow // of the value that is being read
}

type hollow struct{ foreign, blank int }

func (o *outline) enter(name string) {
	if o.hollow = (hollow{}); o.structs == 1 {
		o.parent, o.entered = name, o.visitor.Enters(name)
	}
}

// show takes the zero Value for a member that went into no field.
func (o *outline) show(name, text string, filled reflect.Value) {
	m := Member{Name: name, Text: text, Known: filled.IsValid(), Foreign: o.hollow.foreign, Blank: o.hollow.blank}
	if o.structs == 2 {
		m.Parent = o.parent
	}
	if filled.Kind() == reflect.Slice {
		m.Items = filled.Len()
		m.HasValue = m.Items > 0
	} else if m.Known {
		m.HasValue = !filled.IsZero() || filled.Kind() == reflect.Bool && Scalar(text) != ""
	}
	o.visitor.See(m)
}

// Children yields the members of an object, or the elements of an array with no name, as they were written.
// It yields nothing for any other value, and stops where text is not valid JSON.
func Children(text string) iter.Seq2[string, string] {
	return func(yield func(name, text string) bool) {
		s := scanner{src: text}
		closing := byte('}')
		if c := s.peek(); c == '[' {
			closing = ']'
		} else if c != '{' {
			return
		}
		for more, _ := s.open(closing); more; more, _ = s.next(closing) {
			var name, value string
			var err error
			if closing == '}' {
				name, err = s.key()
			}
			if err == nil {
				value, err = s.raw()
			}
			if err != nil || !yield(name, value) {
				return
			}
		}
	}
}

// Scalar returns a string's contents, "" for null, and any other value as it was written.
func Scalar(text string) string {
	if text == "null" {
		return ""
	}
	if !strings.HasPrefix(text, `"`) {
		return text
	}
	s := scanner{src: text}
	contents, _ := s.quoted()
	return contents
}
