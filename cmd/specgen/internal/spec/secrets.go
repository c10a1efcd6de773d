package spec

import (
	"maps"
	"slices"
)

// Secrets returns the names of an operation's parameters and fields, sent or received, that have format: password.
func (s *Spec) Secrets(op Operation) []string {
	secrets := map[string]bool{}
	note := func(name string, schema *Node) {
		if s.Keyword(schema, "format").Text() == "password" || s.Keyword(s.Keyword(schema, "items"), "format").Text() == "password" {
			secrets[name] = true
		}
	}
	for _, parameter := range op.Parameters {
		note(parameter.Get("name").Text(), parameter.Get("schema"))
	}
	schemas := map[string]bool{}
	_, reply := s.ReplySchema(op)
	s.Reach(s.RequestSchema(op), schemas)
	s.Reach(reply, schemas)
	for name := range schemas {
		for _, field := range s.Fields(s.Schemas().Get(name)) {
			note(field.Name, field.Schema)
		}
	}
	return slices.Sorted(maps.Keys(secrets))
}
