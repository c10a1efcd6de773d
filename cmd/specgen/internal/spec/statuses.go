package spec

import (
	"net/http"
	"strings"
)

// IsStatus reports whether the named schema is a status: an enum of strings whose name ends in Status.
func (s *Spec) IsStatus(name string) bool {
	schema := s.Schemas().Get(name)
	return strings.HasSuffix(name, "Status") && schema.Get("enum") != nil && s.Type(schema) == "string"
}

// Outcome returns the reply's field status if it tells how the call itself went, or nil.
// After a GET it tells of the object alone, and the client reads an envelope's by itself.
func (s *Spec) Outcome(op Operation) *Node {
	if op.Method == http.MethodGet || s.Root.Get("x-envelope") != nil {
		return nil
	}
	_, reply := s.ReplySchema(op)
	return s.Field(reply, "status")
}
