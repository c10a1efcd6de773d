package generate

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

// checker is the generated function that refuses surely invalid values of one request type.
type checker struct {
	Type   string
	Checks []string // Go expressions of type error, over v
}

func (p *prepared) checkers() []checker {
	var checkers []checker
	for name := range p.Schemas().Entries() {
		if p.sent[name] && p.isChecked(name) {
			checkers = append(checkers, checker{name, p.checks(name)})
		}
	}
	return checkers
}

// isChecked reports whether the named schema, or any within it, has a rule.
func (p *prepared) isChecked(name string) bool {
	if name == "" {
		return false
	}
	within := map[string]bool{name: true}
	p.Reach(p.Schemas().Get(name), within)
	for name := range within {
		schema := p.Schemas().Get(name)
		if len(schema.Get("x-require-any").Items()) > 0 ||
			slices.ContainsFunc(p.Fields(schema), func(f spec.Field) bool { return len(p.fieldChecks(f)) > 0 }) {
			return true
		}
	}
	return false
}

func (p *prepared) checks(name string) []string {
	schema := p.Schemas().Get(name)
	var checks, isSet, quoted []string
	for _, field := range p.Fields(schema) {
		checks = append(append(checks, p.fieldChecks(field)...), p.nestedChecks(field)...)
	}
	for _, field := range schema.Get("x-require-any").Texts() {
		isSet = append(isSet, fmt.Sprintf("request.IsSet(&v.%s)", spec.FieldName(field, p.Field(schema, field))))
		quoted = append(quoted, strconv.Quote(field))
	}
	if len(isSet) > 0 {
		checks = append(checks, fmt.Sprintf("request.AnyOf(%s, %s)", strings.Join(isSet, " || "), strings.Join(quoted, ", ")))
	}
	return checks
}

func (p *prepared) fieldChecks(field spec.Field) []string {
	var checks []string
	value, address := operands(field)
	// An object that has required fields is reported by those, which tell the caller more.
	hasRequired := slices.ContainsFunc(p.Fields(field.Schema), func(f spec.Field) bool { return f.Required })
	if field.Required && !p.zeroIsValue(field.Schema) && !hasRequired {
		checks = append(checks, fmt.Sprintf("request.Required(%q, &%s)", field.Name, value))
	}
	if !field.Schema.Get("x-checked").IsTrue() {
		return checks
	}
	for _, bound := range [][2]string{{"minimum", "AtLeast"}, {"maximum", "AtMost"}} {
		if limit := p.Keyword(field.Schema, bound[0]); limit != nil {
			checks = append(checks, fmt.Sprintf("request.%s(%q, %s, %s)", bound[1], field.Name, address, limit.Text()))
		}
	}
	return checks
}

func (p *prepared) nestedChecks(field spec.Field) []string {
	value, address := operands(field)
	if items := p.Keyword(field.Schema, "items"); items != nil {
		if item := spec.RefName(items); p.isChecked(item) {
			return []string{fmt.Sprintf("request.Each(%q, %s, check%s)", field.Name, value, item)}
		}
		return nil
	}
	object := spec.RefName(field.Schema)
	if !p.isChecked(object) {
		return nil
	}
	return []string{fmt.Sprintf("request.Object(%q, %s, check%s)", field.Name, address, object)}
}

// operands returns the Go expressions for a field of v, and for a pointer to it that is nil when it is not sent.
func operands(field spec.Field) (value, address string) {
	value = "v." + spec.FieldName(field.Name, field.Schema)
	switch {
	case isPointer(field.Schema):
		return value, value
	case field.Required:
		return value, "&" + value
	}
	return value, "request.NilIfZero(&" + value + ")"
}
