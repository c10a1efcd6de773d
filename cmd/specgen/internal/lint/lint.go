// Package lint refuses a spec that is not valid OpenAPI, lacks policy, or would generate bad Go.
package lint

import (
	"context"
	"errors"
	"go/token"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

type linter struct {
	*spec.Spec

	faults []error
	names  map[string]*spec.Node // the generated package's identifiers
}

// Check returns every fault of s, each with its file, its place and its fix.
func Check(ctx context.Context, s *spec.Spec) error {
	l := &linter{Spec: s, names: map[string]*spec.Node{}}
	if !strings.HasPrefix(s.Root.Get("openapi").Text(), "3.1.") {
		l.fault(s.Root, "write openapi: 3.1.0", "the document is not OpenAPI 3.1")
	}
	if len(s.Root.Get("servers").Items()) == 0 {
		l.fault(s.Root, "add servers with the vendor's URL", "the document has no server")
	}
	l.extensions(s.Root, "x-omitted")
	for _, reason := range s.Root.Get("x-omitted").Entries() {
		l.reasoned(reason, "x-omitted")
	}
	for name, schema := range s.Schemas().Entries() {
		l.namedSchema(name, schema)
	}
	for _, op := range s.Operations() {
		l.operation(op)
	}
	l.routes()
	l.errorReply()
	if len(l.faults) == 0 { // kin-openapi's findings would repeat these, with a vaguer place
		l.validate(ctx)
	}
	return errors.Join(l.faults...)
}

func (l *linter) fault(at *spec.Node, fix, problem string, args ...any) {
	err := at.Faultf(fix, problem, args...)
	if !slices.ContainsFunc(l.faults, func(seen error) bool { return seen.Error() == err.Error() }) {
		l.faults = append(l.faults, err)
	}
}

// claim takes a Go name within a scope.
func (l *linter) claim(scope map[string]*spec.Node, name string, at *spec.Node, fix string) {
	if first := scope[name]; first != nil {
		l.fault(at, fix, "the Go name %s is taken by %s:%d", name, first.File, first.Line)
	} else if !token.IsIdentifier(name) || !token.IsExported(name) {
		l.fault(at, fix, "%q is no exported Go name", name)
	}
	scope[name] = at
}

func (l *linter) described(n *spec.Node) {
	if l.Keyword(n, "description").Text() == "" {
		l.fault(n, "add a one-line description, which becomes the Go comment", "there is no description")
	}
}

func (l *linter) reasoned(reason *spec.Node, key string) {
	if reason != nil && !strings.Contains(reason.Text(), " ") {
		l.fault(reason, "say why the spec differs from the vendor's page", "%s gives no reason", key)
	}
}

func (l *linter) oneOf(n *spec.Node, key string, allowed ...string) {
	fix := "set " + key + " to one of: " + strings.Join(allowed, ", ")
	if value := n.Get(key); value == nil {
		l.fault(n, fix, "%s is missing", key)
	} else if !slices.Contains(allowed, value.Text()) {
		l.fault(value, fix, "%q is not known", value.Text())
	}
}

// extensions refuses a misspelt extension, which would otherwise switch a policy off in silence.
func (l *linter) extensions(n *spec.Node, known ...string) {
	l.reasoned(n.Get("x-deviation"), "x-deviation")
	for key, value := range n.Entries() {
		if strings.HasPrefix(key, "x-") && !slices.Contains(known, key) {
			l.fault(value, "use one of: "+strings.Join(known, ", "), "%s means nothing here", key)
		}
	}
}
