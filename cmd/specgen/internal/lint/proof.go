package lint

import (
	"slices"
	"strconv"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

// proof refuses an operation whose success could not be told from an error under a 2xx status.
func (l *linter) proof(op spec.Operation) {
	proof, paged := op.Get("x-proof"), op.Get("x-paging") != nil
	_, reply := l.ReplySchema(op)
	if reply == nil {
		if proof != nil {
			l.fault(proof, "remove x-proof", "the operation has no JSON reply to hold a proof")
		}
		return
	}
	if paged {
		l.keys(proof, "envelope")
		l.shallow(op.Get("x-paging", "items"))
	} else {
		l.keys(proof, "fields", "list", "cap", "envelope")
	}
	fields, list, envelope := proof.Get("fields").Items(), proof.Get("list"), proof.Get("envelope")
	if !paged && len(fields) == 0 && list == nil && envelope == nil {
		l.fault(op.Node, "name what only a success holds, as in x-proof: { fields: [id] } or x-proof: { list: orders }", "nothing proves the operation's success")
	}
	for _, field := range fields {
		l.proofField(reply, field)
		if name := field.Text(); name == "status" || strings.HasSuffix(name, ".status") {
			l.fault(field, "name a reference or a number", "a status proves nothing, since errors have one too")
		}
	}
	if envelope != nil {
		l.proofField(reply, envelope)
	}
	if list != nil {
		l.proofList(reply, list)
	}
	if limit := proof.Get("cap"); limit != nil {
		if n, err := strconv.Atoi(limit.Text()); err != nil || n < 1 || list == nil {
			l.fault(limit, "set list to the array, and cap to the most items that it holds", "cap is no length of a list")
		}
	}
}

func (l *linter) proofField(reply, path *spec.Node) {
	l.shallow(path)
	name := path.Text()
	if parent, child, nested := strings.Cut(name, "."); nested {
		reply, name = l.Field(reply, parent), child
	}
	prefix, open := strings.CutSuffix(name, "*")
	if !slices.ContainsFunc(l.Fields(reply), func(f spec.Field) bool {
		return f.Name == name || open && prefix != "" && strings.HasPrefix(f.Name, prefix)
	}) {
		l.fault(path, "name a field of the reply", "the reply has no field %s", path.Text())
	}
}

func (l *linter) proofList(reply, path *spec.Node) {
	if path.Text() != "." {
		l.shallow(path)
		reply = l.FieldAt(reply, path.Text())
	}
	if l.Type(reply) != "array" {
		l.fault(path, "name an array of the reply, or write . if the reply is one", "the reply has no array %s", path.Text())
	}
}

// shallow refuses a path that lies deeper than the client looks for a proof.
func (l *linter) shallow(path *spec.Node) {
	if strings.Count(path.Text(), ".") > 1 {
		l.fault(path, "name a field of the reply, or of an object directly in it", "%s lies too deep", path.Text())
	}
}
