package doctor

import (
	"cmp"
	"fmt"
	"slices"
)

// maxLines bounds what the text lists for one reply.
const maxLines = 25

type kind string

const (
	unknownField   kind = "field"
	unknownValue   kind = "enum value"
	otherType      kind = "type"
	unreadableDate kind = "date"
)

// Difference is one way in which a reply departs from its spec.
type Difference struct {
	Kind kind `json:"kind"`
	// Path is made of the spec's names alone, with [] for an item and * for a map's key. For an unknown field, it is the object's.
	Path string `json:"path"`
	// Name is the unknown field's name, or the unknown value. It is the only text that comes from the vendor.
	Name string `json:"name,omitempty"`
	// Got and Want are JSON types.
	Got  string `json:"got,omitempty"`
	Want string `json:"want,omitempty"`
}

func (d Difference) String() string {
	switch d.Kind {
	case unknownField:
		return d.Path + "." + d.Name + ": unknown field"
	case unknownValue:
		return d.Path + ": unknown enum value " + d.Name
	case otherType:
		return d.Path + ": " + d.Got + " where the spec has " + d.Want
	default:
		return d.Path + ": a date in an unknown spelling"
	}
}

// disclose returns the differences as it is safe to show them, in order and without repeats.
func disclose(differences []Difference, names *discretion) []Difference {
	var safe []Difference
	for _, d := range differences {
		if d.Kind == unknownField {
			d.Name = names.field(d.Name)
		} else if d.Name != "" {
			d.Name = names.enum(d.Name)
		}
		safe = append(safe, d)
	}
	slices.SortFunc(safe, func(a, b Difference) int {
		return cmp.Or(cmp.Compare(a.String(), b.String()), cmp.Compare(a.Got, b.Got))
	})
	return slices.Compact(safe)
}

// describe returns the lines for people.
func describe(differences []Difference) []string {
	var lines []string
	for _, d := range differences {
		lines = append(lines, d.String())
	}
	if lines = slices.Compact(lines); len(lines) > maxLines {
		return append(lines[:maxLines], fmt.Sprintf("and %d more", len(lines)-maxLines))
	}
	return lines
}
