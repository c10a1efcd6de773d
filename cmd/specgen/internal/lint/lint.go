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
	used   map[string]bool       // the schemas that become Go types
	sent   map[string]bool       // the schemas that a request can hold
}

// Check returns every fault of s, each with its file, its place and its fix.
func Check(ctx context.Context, s *spec.Spec) error {
	l := run(ctx, s)
	if len(l.faults) == 0 { // a loose comma also cuts a description short
		l.wording()
	}
	return errors.Join(l.faults...)
}

// CheckCode is [Check] without the faults of wording, which spoil only a comment and need not stop generation.
func CheckCode(ctx context.Context, s *spec.Spec) error { return errors.Join(run(ctx, s).faults...) }

func run(ctx context.Context, s *spec.Spec) *linter {
	l := &linter{Spec: s, names: map[string]*spec.Node{}, used: s.UsedSchemas(), sent: s.SentSchemas()}
	l.document()
	for name, schema := range s.Schemas().Entries() {
		l.namedSchema(name, schema)
	}
	for _, op := range s.Operations() {
		l.operation(op)
	}
	if len(l.faults) == 0 { // methods follow from operations that are sound
		l.resources()
	}
	if len(l.faults) == 0 { // a loose comma leaves a null too, and is better told by its key
		l.nulls(s.Root)
	}
	if len(l.faults) == 0 { // kin-openapi's findings would repeat these, with a vaguer place
		l.validate(ctx)
	}
	if len(l.faults) == 0 { // a loose comma also cuts a description short
		l.mentions()
	}
	if len(l.faults) == 0 { // links lead to methods
		l.links()
	}
	return l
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
	if strings.TrimSpace(l.Keyword(n, "description").Text()) == "" {
		l.fault(n, "add a description, which becomes the Go comment", "there is no description")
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

// switches are the keys that take true or false. YAML's yes is true to kin-openapi, and text to everything else.
var switches = strings.Fields("deprecated explode x-call-option x-checked x-omitzero")

// keys refuses a key that specgen does not read at n. A misspelt one would switch a policy off in silence.
func (l *linter) keys(n *spec.Node, known ...string) {
	l.reasoned(n.Get("x-deviation"), "x-deviation")
	for key, value := range n.Entries() {
		switch {
		case slices.Contains(known, key):
			if slices.Contains(switches, key) {
				l.boolean(value)
			}
		case value.Text() == "" && strings.ContainsAny(key, " ."):
			l.fault(value, "quote text that has a comma", "the key %q is not known", key)
		default:
			l.fault(value, "use one of: "+strings.Join(known, ", "), "%s means nothing here", key)
		}
	}
}

// nulls refuses a key that was left without its value. Within an example, the schema decides.
func (l *linter) nulls(n *spec.Node) {
	if n.Is("null") {
		l.fault(n, "give it one, or check the indentation of the next line", "there is no value")
	}
	for _, item := range n.Items() {
		l.nulls(item)
	}
	for key, value := range n.Entries() {
		if key != "example" || value.Is("null") {
			l.nulls(value)
		}
	}
}

func (l *linter) boolean(n *spec.Node) {
	if n != nil && !n.Is("boolean") {
		l.fault(n, "write true or false", "%q is no boolean", n.Text())
	}
}

// component returns the parameter, body or response that n is or refers to, or nil if it refers to another kind of thing.
func (l *linter) component(n *spec.Node, kind string) *spec.Node {
	if n.Get("$ref") == nil {
		return n
	}
	l.keys(n, "$ref")
	if !l.refersTo(n, kind) {
		return nil
	}
	return l.Resolve(n)
}

func (l *linter) refersTo(n *spec.Node, kind string) bool {
	ref := n.Get("$ref")
	ok := strings.HasPrefix(ref.Text(), "#/components/"+kind+"/")
	if !ok {
		l.fault(ref, "refer to something under components/"+kind, "%s is the wrong kind of component", ref.Text())
	}
	return ok
}
