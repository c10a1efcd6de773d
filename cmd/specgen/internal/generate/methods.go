package generate

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

// method is what the templates see of a method.
type method struct {
	spec.Method

	Resource resource
}

// Generated returns the methods that specgen writes.
func (r resource) Generated() []method {
	var methods []method
	for _, m := range r.Methods {
		if !m.Handwritten {
			methods = append(methods, method{m, r})
		}
	}
	return methods
}

// Receiver returns the name of the receiver of the resource's methods.
func (r resource) Receiver() string { return strings.ToLower(r.Name[:1]) }

// Type is [API.GoType].
func (m method) Type(schema *spec.Node) string { return m.Resource.API.GoType(schema) }

// Arguments returns the declarations of all arguments.
func (m method) Arguments() string {
	arguments := []string{"ctx context.Context"}
	for i, id := range m.IDs {
		if i+1 < len(m.IDs) && m.Type(id.Schema) == m.Type(m.IDs[i+1].Schema) {
			arguments = append(arguments, id.Name)
		} else {
			arguments = append(arguments, id.Name+" "+m.Type(id.Schema))
		}
	}
	if len(m.Params) > 0 {
		arguments = append(arguments, "params "+m.paramsType())
	}
	if m.Body != nil {
		arguments = append(arguments, m.Body.Name+" "+m.Type(m.Body.Schema))
	}
	return strings.Join(append(arguments, "opts ...api.CallOption"), ", ")
}

func (m method) paramsType() string {
	return m.Resource.API.Package + "." + spec.GoName(m.Op.ID) + "Params"
}

// Setup returns the statements that come before the call, each with its line end.
func (m method) Setup() string {
	own := m.ownFields()
	if len(own) == 0 {
		return ""
	}
	var statements strings.Builder
	for _, field := range own {
		switch {
		case len(m.Params) == 0: // the request has them in a literal
		case field.optional:
			fmt.Fprintf(&statements, "params.%s = cmp.Or(%s, params.%[1]s)\n", field.name, field.value)
		default:
			fmt.Fprintf(&statements, "params.%s = %s\n", field.name, field.value)
		}
	}
	return statements.String() + "request := " + m.newRequest() + "\n"
}

// Inputs returns the arguments that every function of the pipeline begins with.
func (m method) Inputs() string {
	request := "request"
	if len(m.ownFields()) == 0 {
		request = m.newRequest()
	}
	return "ctx, " + m.Resource.Receiver() + ".c, " + request
}

func (m method) newRequest() string {
	var arguments, literal []string
	for _, id := range m.IDs {
		arguments = append(arguments, id.Name)
	}
	for _, field := range m.ownFields() {
		literal = append(literal, field.name+": "+field.value)
	}
	if len(m.Params) > 0 {
		arguments = append(arguments, "params")
	} else if len(literal) > 0 {
		arguments = append(arguments, m.paramsType()+"{"+strings.Join(literal, ", ")+"}")
	}
	if m.Body != nil {
		arguments = append(arguments, m.Body.Name)
	}
	return fmt.Sprintf("%s.New%sRequest(%s)", m.Resource.API.Package, spec.GoName(m.Op.ID), strings.Join(arguments, ", "))
}

// ownField is a field of the parameters' struct that the method fills itself.
type ownField struct {
	name, value string
	optional    bool // the value is a call option's, which may not be given
}

func (m method) ownFields() []ownField {
	var fields []ownField
	for _, fixed := range m.Fixed {
		value := fixed.Value.Text()
		if fixed.Value.Is("string") {
			value = strconv.Quote(value)
		}
		fields = append(fields, ownField{name: spec.FieldName(fixed.Parameter.Get("name").Text(), fixed.Parameter), value: value})
	}
	for _, option := range m.Options {
		if option.Parameter != nil {
			fields = append(fields, ownField{name: option.Name, value: spec.LocalName(option.Name) + "(opts)", optional: true})
		}
	}
	return fields
}

// Call returns the expression that makes the call, and gives a pointer to the method's value.
func (m method) Call() string {
	switch {
	case m.Value != nil && m.Value != m.Reply:
		return fmt.Sprintf("data[%s, %s](%s, opts)", m.Type(m.Reply), m.Type(m.Value), m.Inputs())
	case m.Resource.API.Spec.Outcome(m.Op) != nil:
		finder := "findFailure"
		if m.Op.Get("x-effect").Text() == "read" {
			finder = "findPreviewFailure"
		}
		return fmt.Sprintf("pipeline.JSONWithStatus(%s, %s[%s], opts)", m.Inputs(), finder, m.Type(m.Reply))
	}
	return fmt.Sprintf("pipeline.JSON[%s](%s, opts)", m.Type(m.Reply), m.Inputs())
}

// ReturnsSlice reports whether the method's value is a slice, which is returned without a pointer.
func (m method) ReturnsSlice() bool { return m.Resource.API.Spec.Type(m.Value) == "array" }
