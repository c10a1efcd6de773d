package spec

import (
	"path"
	"slices"
	"strings"
)

// JSON is the media type of the bodies that become Go types.
const JSON = "application/json"

// Methods are the keys of a path that are operations.
var Methods = []string{"get", "put", "post", "patch", "delete"}

// Operation is one method of one path.
type Operation struct {
	*Node

	ID, Method, Path string
	Parameters       []*Node // resolved, those of the path first
}

// Operations returns the operations in the order they were written.
func (s *Spec) Operations() []Operation {
	var ops []Operation
	for route, item := range s.Root.Get("paths").Entries() {
		for method, node := range item.Entries() {
			if !slices.Contains(Methods, method) {
				continue
			}
			op := Operation{Node: node, ID: node.Get("operationId").Text(), Method: strings.ToUpper(method), Path: route}
			for _, parameter := range slices.Concat(item.Get("parameters").Items(), node.Get("parameters").Items()) {
				op.Parameters = append(op.Parameters, s.Resolve(parameter))
			}
			ops = append(ops, op)
		}
	}
	return ops
}

// Scopes returns the scopes that each allow the operation.
func (op Operation) Scopes() []string {
	var scopes []string
	for _, requirement := range op.Get("security").Items() {
		for _, names := range requirement.Entries() {
			scopes = append(scopes, names.Texts()...)
		}
	}
	return scopes
}

// RequestSchema returns the schema of the operation's JSON body, as written.
func (s *Spec) RequestSchema(op Operation) *Node {
	return s.Resolve(op.Get("requestBody")).Get("content", JSON, "schema")
}

// ReplySchema returns the HTTP status and the schema, as written, of the operation's JSON success.
func (s *Spec) ReplySchema(op Operation) (status string, schema *Node) {
	for status, response := range op.Get("responses").Entries() {
		if schema := s.Resolve(response).Get("content", JSON, "schema"); schema != nil && strings.HasPrefix(status, "2") {
			return status, schema
		}
	}
	return "", nil
}

// Schemas returns the mapping of named schemas.
func (s *Spec) Schemas() *Node { return s.Root.Get("components", "schemas") }

// RefName returns the name of the component that n refers to, or "".
func RefName(n *Node) string {
	if ref := n.Get("$ref"); ref != nil {
		return path.Base(ref.Text())
	}
	return ""
}

// Resolve follows n's $ref, if it has one. [Load] refuses a component that has one itself.
func (s *Spec) Resolve(n *Node) *Node {
	if ref := n.Get("$ref"); ref != nil {
		return s.Root.At(ref.Text())
	}
	return n
}

// Keyword returns a keyword of n or, failing that, of the component that n refers to.
func (s *Spec) Keyword(n *Node, key string) *Node {
	if value := n.Get(key); value != nil {
		return value
	}
	return s.Resolve(n).Get(key)
}

// Type returns a schema's type. One made of allOf is an object.
func (s *Spec) Type(schema *Node) string {
	if s.Keyword(schema, "allOf") != nil {
		return "object"
	}
	return s.Keyword(schema, "type").Text()
}

// Field is a property of an object.
type Field struct {
	Name     string
	Schema   *Node // as written
	Required bool
}

// Fields returns an object's properties with those that it gets through allOf, in the order they were written.
func (s *Spec) Fields(schema *Node) []Field {
	var fields []Field
	var required []string
	for _, part := range s.Parts(schema) {
		required = append(required, part.Get("required").Texts()...)
		for name, property := range part.Get("properties").Entries() {
			fields = slices.DeleteFunc(fields, func(f Field) bool { return f.Name == name })
			fields = append(fields, Field{Name: name, Schema: property})
		}
	}
	for i := range fields {
		fields[i].Required = slices.Contains(required, fields[i].Name)
	}
	return fields
}

// Parts returns the schemas that a schema takes in through allOf, and then the schema itself, all resolved.
func (s *Spec) Parts(schema *Node) []*Node { return s.parts(schema, map[*Node]bool{}) }

func (s *Spec) parts(schema *Node, seen map[*Node]bool) []*Node {
	if schema = s.Resolve(schema); schema == nil || seen[schema] {
		return nil
	}
	seen[schema] = true
	var parts []*Node
	for _, part := range schema.Get("allOf").Items() {
		parts = append(parts, s.parts(part, seen)...)
	}
	return append(parts, schema)
}

// KeepsUnknown returns the additionalProperties: true of an object, or of one that it takes in through allOf, or nil.
func (s *Spec) KeepsUnknown(schema *Node) *Node {
	for _, part := range s.Parts(schema) {
		if keyword := part.Get("additionalProperties"); keyword.IsTrue() {
			return keyword
		}
	}
	return nil
}

// Field returns the schema of an object's field, or nil.
func (s *Spec) Field(schema *Node, name string) *Node {
	for _, field := range s.Fields(schema) {
		if field.Name == name {
			return field.Schema
		}
	}
	return nil
}

// FieldAt returns the schema of the field at a dotted path, or nil.
func (s *Spec) FieldAt(schema *Node, dotted string) *Node {
	for name := range strings.SplitSeq(dotted, ".") {
		schema = s.Field(schema, name)
	}
	return schema
}

// SentSchemas returns the names of the schemas that a JSON request body can hold.
func (s *Spec) SentSchemas() map[string]bool {
	sent := map[string]bool{}
	for _, op := range s.Operations() {
		s.Reach(s.RequestSchema(op), sent)
	}
	return sent
}

// UsedSchemas returns the names of the schemas that a parameter or a JSON body can hold. Only those become Go types.
func (s *Spec) UsedSchemas() map[string]bool {
	used := s.SentSchemas()
	for _, op := range s.Operations() {
		for _, response := range op.Get("responses").Entries() {
			s.Reach(s.Resolve(response).Get("content", JSON, "schema"), used)
		}
		for _, parameter := range op.Parameters {
			s.Reach(parameter.Get("schema"), used)
		}
	}
	return used
}

// Reach adds to names every named schema that a value of schema can hold, its own included.
func (s *Spec) Reach(schema *Node, names map[string]bool) {
	if name := RefName(schema); schema == nil || names[name] {
		return
	} else if name != "" {
		names[name] = true
	}
	for _, field := range s.Fields(schema) {
		s.Reach(field.Schema, names)
	}
	s.Reach(s.Keyword(schema, "items"), names)
	s.Reach(s.Keyword(schema, "additionalProperties"), names)
}
