package lint

import (
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

// links refuses a link that leads nowhere, and a read that partnerbill doctor --all could neither make nor explain.
func (l *linter) links() {
	ordered, stranded := l.Probes()
	probes := slices.Concat(ordered, stranded)
	for _, link := range l.Links() {
		l.keys(link.Node, "operationId", "description", "parameters", "requestBody")
		if i := slices.IndexFunc(probes, func(p spec.Probe) bool { return p.Op.ID == link.Get("operationId").Text() }); i >= 0 {
			l.link(link, probes[i])
		} else {
			l.fault(link.Node, "set operationId to a read of this API", "the link leads to no read")
		}
	}
	for _, p := range probes {
		l.doctorSettings(p)
	}
	for _, p := range stranded {
		l.fault(p.Op.Node, "add a link to the reply of a read that gives them, or say why none can with x-doctor: { skip: why }",
			"no chain of links gives this read its arguments")
	}
}

func (l *linter) doctorSettings(p spec.Probe) {
	settings := p.Op.Get("x-doctor")
	l.keys(settings, "skip", "body")
	skip, body := settings.Get("skip"), settings.Get("body")
	switch {
	case settings != nil && (skip == nil) == (body == nil):
		l.fault(settings, "give either skip, with the reason, or body, with what to send", "x-doctor does not say one thing")
	case skip != nil && !strings.Contains(skip.Text(), " "):
		l.fault(skip, "say why the doctor cannot make this read", "skip gives no reason")
	case body != nil && p.Body == nil:
		l.fault(body, "remove it", "the read takes no JSON body")
	case body != nil:
		l.argument(spec.Operation{}, body, p.Body.Schema, false)
	}
}

func (l *linter) link(link spec.Link, to spec.Probe) {
	for _, name := range to.Needs {
		if link.Get("parameters", name) == nil {
			l.fault(link.Node, "add it to the link's parameters", "%s needs %s", to.Op.ID, name)
		}
	}
	for name, value := range link.Get("parameters").Entries() {
		if parameter := to.Op.Parameter(name); parameter != nil {
			l.argument(link.From, value, parameter.Get("schema"), parameter.Get("in").Text() == "path")
		} else {
			l.fault(value, "name one of its parameters", "%s does not take %s", to.Op.ID, name)
		}
	}
	switch body := link.Get("requestBody"); {
	case (body == nil) != (to.Body == nil):
		l.fault(link.Node, "give a requestBody if, and only if, the read takes a JSON body", "the link and %s disagree about a body", to.Op.ID)
	case body != nil:
		l.argument(link.From, body, to.Body.Schema, false)
	}
}

// argument checks a constant, or an expression about an exchange with from, against the schema that it fills.
func (l *linter) argument(from spec.Operation, value, schema *spec.Node, inPath bool) {
	for _, item := range value.Items() {
		l.argument(from, item, l.Keyword(schema, "items"), false)
	}
	for name, member := range value.Entries() {
		if field := l.Field(schema, name); field != nil {
			l.argument(from, member, field, false)
		} else {
			l.fault(member, "correct the name", "the schema has no field %q", name)
		}
	}
	switch text := value.Text(); {
	case !strings.HasPrefix(text, "$"):
		if text != "" && !l.takes(schema, value) {
			l.fault(value, "give a value that the schema allows", "the schema rejects %q", text)
		}
	case !inPath && l.Type(schema) != "string":
		l.fault(value, "give a constant", "an expression can fill only text, or an id in the path")
	case !l.givesID(from, text):
		l.fault(value, "write $response.body#/items/0/id for a text or an integer in the reply, or $request.path.NAME", "%s leads to no id", text)
	}
}

func (l *linter) givesID(from spec.Operation, expression string) bool {
	if name, ok := strings.CutPrefix(expression, "$request.path."); ok {
		return from.Parameter(name).Get("in").Text() == "path"
	}
	pointer, ok := strings.CutPrefix(expression, "$response.body#/")
	_, schema := l.ReplySchema(from)
	for step := range strings.SplitSeq(pointer, "/") {
		if step == "0" {
			schema = l.Keyword(schema, "items")
		} else {
			schema = l.Field(schema, step)
		}
	}
	return ok && (l.Type(schema) == "string" || l.Type(schema) == "integer")
}
