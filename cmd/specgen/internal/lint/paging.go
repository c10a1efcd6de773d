package lint

import (
	"slices"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

// pagingKeys has, per style, the keys of x-paging. Each becomes a field of wire.Paging.
var pagingKeys = map[string][]string{
	"number": {"style", "parameter", "items", "pages", "total", "key"},
	"token":  {"style", "parameter", "items", "next", "total", "key"},
	"offset": {"style", "parameter", "size", "items", "key", "total"},
}

// pagingFields has, per style, the keys of x-paging that name a field of the reply, with that field's type.
var pagingFields = map[string][][2]string{
	"number": {{"items", "array"}, {"pages", "integer"}},
	"token":  {{"items", "array"}, {"next", "string"}},
	"offset": {{"items", "array"}},
}

func (l *linter) paging(op spec.Operation) {
	hasQuery := func(names ...string) bool {
		return slices.ContainsFunc(op.Parameters, func(p *spec.Node) bool {
			return p.Get("in").Text() == "query" && slices.Contains(names, p.Get("name").Text())
		})
	}
	paging := op.Get("x-paging")
	if paging == nil {
		if hasQuery("page_number", "page_num", "next_page_token", "page_size", "limit") {
			l.fault(op.Node, "add x-paging with style, parameter and the reply's fields", "the operation pages, but x-paging is missing")
		}
		return
	}
	l.oneOf(paging, "style", "number", "token", "offset")
	style := paging.Get("style").Text()
	_, reply := l.ReplySchema(op)

	parameters := []string{"parameter"}
	if style == "offset" {
		parameters = append(parameters, "size")
	}
	if key := paging.Get("key"); key != nil || style == "offset" {
		id := l.FieldAt(l.Keyword(l.FieldAt(reply, paging.Get("items").Text()), "items"), key.Text())
		if l.Type(id) != "integer" && (l.Type(id) != "string" || l.Keyword(id, "format") != nil) {
			l.fault(paging, "set key to the items' id, which is an integer or plain text", "key names no such field")
		}
	}
	for _, key := range parameters {
		if !hasQuery(paging.Get(key).Text()) {
			l.fault(paging, "set "+key+" to one of the operation's query parameters", "%s names no query parameter", key)
		}
	}

	fields := pagingFields[style]
	if paging.Get("total") != nil {
		fields = append(slices.Clip(fields), [2]string{"total", "integer"})
	}
	for _, field := range fields {
		if key, kind := field[0], field[1]; l.Type(l.FieldAt(reply, paging.Get(key).Text())) != kind {
			l.fault(paging, "set "+key+" to a field of the reply that has type "+kind, "%s names no such field", key)
		}
	}
	if known := pagingKeys[style]; known != nil {
		l.keys(paging, known...)
	}
}
