package drift

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

// member is a field, a parameter or a body of the spec.
type member struct {
	name     string
	node     *spec.Node
	deviates bool // which excuses its type, its requirement and what the vendor lacks, but nothing that the vendor adds
}

// value compares the schema of m, or of an item of m.
func (c *comparison) value(m member, ours *spec.Node, theirs *shape, use Use) {
	if ours == nil || slices.Contains(c.open, ours) {
		return
	}
	c.open = append(c.open, ours)
	defer func() { c.open = c.open[:len(c.open)-1] }()

	kind := c.Type(ours)
	if !m.deviates && !deviates(c.Resolve(ours)) && !c.carries(m, kind, theirs, use) {
		c.report(Difference{Change: Changed, Kind: Type, Name: m.name, Ours: kind, Vendor: theirs.typeName()}.at(m.node), use)
		return
	}
	switch kind {
	case "object":
		c.object(m, ours, theirs, use)
	case "array":
		if len(theirs.items) > 0 {
			theirs = shapeOf(theirs.items...)
		} else if !use.isParameter() || slices.Contains(theirs.types, "array") {
			return
		}
		c.value(m, c.Keyword(ours, "items"), theirs, use.items())
	case "boolean":
	default:
		c.enum(m, ours, theirs, use)
		c.bounds(m, ours, theirs, use)
	}
}

// carries reports whether a value of our type is what the vendor's types describe.
func (c *comparison) carries(m member, ours string, theirs *shape, use Use) bool {
	for _, vendor := range theirs.types {
		switch {
		case vendor == ours, vendor == "integer" && ours == "number":
		case use.isParameter() && vendor == "number" && ours == "integer":
		case use.isParameter() && ours == "array" && vendor == "string" && m.node.Get("explode").Text() == "false":
		case use.isParameter() && isScalar(vendor) && isScalar(ours) && (vendor == "string" || ours == "string"): // all is text there
		default:
			return false
		}
	}
	return true
}

func isScalar(kind string) bool { return kind != "array" && kind != "object" }

func (c *comparison) object(m member, ours *spec.Node, theirs *shape, use Use) {
	values := c.Keyword(ours, "additionalProperties")
	isMap := c.Type(values) != ""
	if isMap && len(theirs.values) > 0 {
		c.value(m, values, shapeOf(theirs.values...), use.field("*"))
	}
	if theirs.fields == nil {
		return
	}
	parts := c.Parts(ours)
	for _, part := range parts {
		c.compared[part]++
	}
	fields := c.Fields(ours)
	for _, field := range fields {
		c.field(field, theirs, use.field(field.Name))
	}
	for _, name := range slices.Sorted(maps.Keys(theirs.fields)) {
		switch vendor := shapeOf(theirs.fields[name]...); {
		case slices.ContainsFunc(fields, func(f spec.Field) bool { return f.Name == name }):
		case isMap:
			c.value(m, values, vendor, use.field(name))
		default:
			required := use.isSent() && slices.Contains(theirs.required, name)
			added := Difference{Change: New, Kind: Field, Name: name, Vendor: describe(vendor, required)}
			c.additions = append(c.additions, addition{added, parts, use.field(name)})
		}
	}
}

func (c *comparison) field(ours spec.Field, object *shape, use Use) {
	m := member{name: ours.Name, node: ours.Schema, deviates: deviates(ours.Schema)}
	gone := Difference{Change: Gone, Kind: Field, Name: ours.Name}.at(ours.Schema)
	switch theirs, ok := object.fields[ours.Name]; {
	case ok:
		c.refute(gone)
		if use.isSent() { // every field of a reply may be absent
			c.requirement(m, ours.Required, slices.Contains(object.required, ours.Name), use)
		}
		vendor := shapeOf(theirs...)
		c.deprecated(m, Field, vendor.deprecated, use)
		c.value(m, ours.Schema, vendor, use)
	case m.deviates:
	case use.isSent(): // a caller could send it to an operation that does not take it
		c.report(gone, use)
	default:
		c.suspect(gone, use)
	}
}

// deprecated asks that every use agrees, since they share one Go field. Zoom deprecates billing_auto_renew only in a create.
func (c *comparison) deprecated(m member, kind Kind, theirs bool, use Use) {
	if d := deprecation(kind, m.name).at(m.node); theirs && !m.deviates && !m.node.Get("deprecated").IsTrue() {
		c.suspect(d, use)
	} else {
		c.refute(d)
	}
}

func (c *comparison) requirement(m member, ours, theirs bool, use Use) {
	if ours != theirs && !m.deviates {
		words := map[bool]string{true: "required", false: "optional"}
		c.report(Difference{Change: Changed, Kind: Requirement, Name: m.name, Ours: words[ours], Vendor: words[theirs]}.at(m.node), use)
	}
}

func (c *comparison) enum(m member, ours *spec.Node, theirs *shape, use Use) {
	if len(theirs.enum) == 0 { // the values may stand in the vendor's prose
		return
	}
	enum, home := c.Keyword(ours, "enum"), m.node
	if enum != nil {
		home = c.Resolve(ours)
	}
	for _, value := range without(theirs.enum, enum.Texts()) {
		c.report(Difference{Change: New, Kind: EnumValue, Name: value}.at(home), use)
	}
	for _, value := range enum.Texts() {
		if gone := (Difference{Change: Gone, Kind: EnumValue, Name: value}).at(home); slices.Contains(theirs.enum, value) {
			c.refute(gone)
		} else if !m.deviates && !deviates(home) {
			c.suspect(gone, use)
		}
	}
}

// bounds compares those that the client enforces, since a stale one would refuse a valid request.
func (c *comparison) bounds(m member, ours *spec.Node, theirs *shape, use Use) {
	if m.deviates || !use.isSent() || !ours.Get("x-checked").IsTrue() {
		return
	}
	for key, limit := range map[string]*float64{"minimum": theirs.minimum, "maximum": theirs.maximum} {
		if limit == nil || c.Keyword(ours, key) == nil {
			continue
		}
		if have, want := c.Keyword(ours, key).Text(), strconv.FormatFloat(*limit, 'f', -1, 64); have != want {
			c.report(Difference{Change: Changed, Kind: Bound, Name: m.name, Ours: key + " " + have, Vendor: key + " " + want}.at(m.node), use)
		}
	}
}

// describe sums up something new, such as "required string".
func describe(s *shape, required bool) string {
	if required {
		return strings.TrimSpace("required " + s.typeName())
	}
	return s.typeName()
}
