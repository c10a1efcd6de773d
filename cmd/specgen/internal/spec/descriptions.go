package spec

import (
	"regexp"
	"strings"
)

// Described is a schema, a field or a parameter: something whose description becomes a Go comment.
type Described struct {
	*Node

	GoName string
	// nearby has the fields or parameters that its description can mention without naming their owner, by wire name.
	nearby map[string]*Node
}

// Descriptions returns all that has a description of its own, each once.
func (s *Spec) Descriptions() []Described {
	var all []Described
	seen := map[*Node]bool{}
	add := func(n *Node, goName string, nearby map[string]*Node) {
		if n.Get("description").Text() != "" && !seen[n] {
			seen[n], all = true, append(all, Described{n, goName, nearby})
		}
	}
	for name, schema := range s.Schemas().Entries() {
		fields := s.fieldsByName(schema)
		add(schema, name, fields)
		for _, field := range s.Fields(schema) {
			add(field.Schema, FieldName(field.Name, field.Schema), fields)
		}
	}
	for _, op := range s.Operations() {
		parameters := parametersByName(op)
		for _, parameter := range op.Parameters {
			add(parameter, FieldName(parameter.Get("name").Text(), parameter), parameters)
		}
	}
	return all
}

// Mention matches a description's pointer to a field or a parameter.
var Mention = regexp.MustCompile(`\[[\w.]+\]`)

// GoText returns the description with a Go name for each [field], [Schema.field] and [operationId.parameter] that it
// mentions, and the mentions that name nothing.
func (s *Spec) GoText(d Described) (text string, unknown []string) {
	text = Mention.ReplaceAllStringFunc(d.Get("description").Text(), func(written string) string {
		owner, name, qualified := strings.Cut(strings.Trim(written, "[]"), ".")
		if n := d.nearby[owner]; !qualified && n != nil {
			return FieldName(owner, n)
		}
		if goType, members := s.members(owner); members[name] != nil {
			return "[" + goType + "." + FieldName(name, members[name]) + "]"
		}
		unknown = append(unknown, written)
		return written
	})
	return text, unknown
}

// members returns the Go type of a schema or of an operation's parameters, and what it holds by wire name.
func (s *Spec) members(owner string) (goType string, members map[string]*Node) {
	if s.UsedSchemas()[owner] {
		return owner, s.fieldsByName(s.Schemas().Get(owner))
	}
	for _, op := range s.Operations() {
		if op.ID == owner {
			return GoName(op.ID) + "Params", parametersByName(op)
		}
	}
	return "", nil
}

func (s *Spec) fieldsByName(schema *Node) map[string]*Node {
	fields := map[string]*Node{}
	for _, field := range s.Fields(schema) {
		fields[field.Name] = field.Schema
	}
	return fields
}

func parametersByName(op Operation) map[string]*Node {
	parameters := map[string]*Node{}
	for _, parameter := range op.Parameters {
		parameters[parameter.Get("name").Text()] = parameter
	}
	return parameters
}
