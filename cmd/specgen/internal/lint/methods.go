package lint

import (
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

// resources refuses what would give the wrappers a method that does not compile, or that is not the one meant.
func (l *linter) resources() {
	l.keys(l.Root.Get("x-envelope"), "status", "data")
	for _, tag := range l.Root.Get("tags").Items() {
		l.keys(tag, "name", "description", "externalDocs", "x-go-name")
	}
	types := map[string]*spec.Node{}
	for _, resource := range l.Resources() {
		if resource.Name != "" {
			l.claim(types, resource.Type, resource.Methods[0].Op.Node, "give its tag an x-go-name")
		}
		names := map[string]*spec.Node{}
		for _, m := range resource.Methods {
			const fix = "give it a name of its own under x-method"
			l.claim(names, m.Name, m.Op.Node, fix)
			if m.All != "" {
				l.claim(names, m.All, m.Op.Node, fix)
			}
			if m.Everything != "" {
				l.claim(names, m.Everything, m.Op.Node, fix)
			}
			l.method(m)
		}
	}
	for _, op := range l.Operations() {
		if len(op.Get("tags").Items()) != 1 || op.Resource() == "" {
			l.fault(op.Node, "name its resource, as in tags: [Orders]", "an operation needs exactly one tag")
		}
		if settings := op.Get("x-method"); settings.Text() != "" || settings.IsList() && len(settings.Items()) == 0 {
			l.fault(settings, "write keys, as in x-method: { name: Get }", "x-method describes no method")
		}
	}
}

func (l *linter) method(m spec.Method) {
	l.keys(m.Settings, "name", "comment", "all-comment", "arguments", "sets", "returns", "handwritten")
	l.boolean(m.Settings.Get("handwritten"))
	for key, name := range map[string]string{"comment": m.Name, "all-comment": m.All} {
		if comment := m.Settings.Get(key); comment != nil && !strings.HasPrefix(comment.Text(), name+" ") {
			l.fault(comment, "start it with the method's name", "the comment is not that of a method named %q", name)
		}
	}
	if returns := m.Settings.Get("returns"); returns != nil && (returns.Text() != string(spec.ResultFile) || m.Result != spec.ResultFile) {
		l.fault(returns, "write returns: file, and only where the reply can be a file", "the method cannot return %q", returns.Text())
	}
	for name, value := range m.Settings.Get("sets").Entries() {
		parameter := m.Op.Parameter(name)
		if !parameter.Get("required").IsTrue() || parameter.Get("in").Text() == "path" || !value.Is(l.Type(parameter.Get("schema"))) {
			l.fault(value, "name a required query or header parameter, with a value of its type", "the method cannot set %s to this", name)
		}
	}
	for _, option := range m.Options {
		if schema := option.Parameter.Get("schema"); schema != nil && (schema.Get("type").Text() != "string" || schema.Get("format") != nil) {
			l.fault(option.Parameter, "remove x-call-option", "only plain text can be a call option")
		}
	}
	l.arguments(m)
}

func (l *linter) arguments(m spec.Method) {
	var keys, names []string
	for _, id := range m.IDs {
		keys, names = append(keys, id.Parameter.Get("name").Text()), append(names, id.Name)
	}
	if m.Body != nil {
		keys, names = append(keys, "body"), append(names, m.Body.Name)
	}
	l.keys(m.Settings.Get("arguments"), keys...)
	for i, name := range names {
		if !spec.IsFreeLocal(name) || slices.Contains(names[:i], name) {
			l.fault(m.Op.Node, "rename "+keys[i]+" under arguments in x-method", "the method's argument cannot be named %q", name)
		}
	}
}
