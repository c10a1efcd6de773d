package lint

import (
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

func (l *linter) operation(op spec.Operation) {
	l.claim(l.names, "Op"+spec.GoName(op.ID), op.Node, "give it an operationId of its own")
	for _, key := range []string{"operationId", "summary"} {
		if op.Get(key).Text() == "" {
			l.fault(op.Node, "add "+key, "%s is missing", key)
		}
	}
	if len(op.Scopes()) == 0 {
		l.fault(op.Node, "add security, with one entry per scope that allows the operation", "there is no scope")
	}
	l.extensions(op.Node, "x-effect", "x-rate-label", "x-error-codes", "x-paging")
	l.oneOf(op.Node, "x-rate-label", "light", "medium", "heavy")
	switch op.Method {
	case http.MethodGet: // net/http replays a GET on its own
		l.oneOf(op.Node, "x-effect", "read")
	case http.MethodPost:
		l.oneOf(op.Node, "x-effect", "read", "write")
	default:
		l.oneOf(op.Node, "x-effect", "write")
	}
	l.errorCodes(op)
	l.paging(op)
	l.parameters(op)
	l.content(l.Resolve(op.Get("requestBody")))
	for _, response := range op.Get("responses").Entries() {
		l.content(l.Resolve(response))
	}
}

func (l *linter) parameters(op spec.Operation) {
	names := map[string]*spec.Node{}
	for _, parameter := range op.Parameters {
		name := parameter.Get("name").Text()
		l.claim(names, spec.FieldName(name, parameter), parameter, "give the parameter an x-go-name")
		l.described(parameter)
		l.extensions(parameter, "x-deviation", "x-go-name", "x-deprecated-reason")
		l.oneOf(parameter, "in", "path", "query", "header")
		if parameter.Get("required").IsTrue() && parameter.Get("example") == nil {
			l.fault(parameter, "add an example", "a required parameter has no example")
		}
		l.schemaOf(name, parameter)
	}
}

func (l *linter) content(body *spec.Node) {
	media := body.Get("content", spec.JSON)
	if media == nil {
		return
	}
	if media.Get("example") == nil {
		l.fault(media, "add an example of our own", "the body has no example")
	}
	l.schemaOf("", media)
}

func (l *linter) schemaOf(name string, holder *spec.Node) {
	if schema := holder.Get("schema"); schema != nil {
		l.value(name, schema)
	} else {
		l.fault(holder, "add a schema", "there is no schema")
	}
}

func (l *linter) errorCodes(op spec.Operation) {
	if !op.Get("x-error-codes").IsList() {
		l.fault(op.Node, "list the vendor's codes, or write x-error-codes: []", "x-error-codes is missing")
	}
	var seen []string
	for _, code := range op.Get("x-error-codes").Items() {
		keys := []string{"code", "status", "class", "name", "meaning"}
		for _, key := range keys {
			if code.Get(key).Text() == "" {
				l.fault(code, "give each entry "+strings.Join(keys, ", "), "%s is missing", key)
			}
		}
		for key, value := range code.Entries() {
			if !slices.Contains(keys, key) {
				l.fault(value, "quote text that has a comma", "the key %q is not known", key)
			}
		}
		if status, err := strconv.Atoi(code.Get("status").Text()); code.Get("status") != nil && (err != nil || http.StatusText(status) == "") {
			l.fault(code, "give the HTTP status that the code comes with", "status is no HTTP status")
		}
		l.oneOf(code, "class", "invalid", "not_found", "conflict", "forbidden", "unauthorized", "rate_limited", "server")
		l.claim(l.names, spec.SentinelName(op, code), code, "give the entry a name of its own")
		if slices.Contains(seen, code.Get("code").Text()) {
			l.fault(code, "merge the two entries", "code %s is listed twice", code.Get("code").Text())
		}
		seen = append(seen, code.Get("code").Text())
	}
}

// routes refuses paths that the stubs' router would panic on.
func (l *linter) routes() {
	mux := http.NewServeMux()
	for _, op := range l.Operations() {
		func() {
			defer func() {
				if problem := recover(); problem != nil {
					l.fault(op.Node, "make the path more or less specific than the other", "http.ServeMux cannot route it: %v", problem)
				}
			}()
			mux.Handle(op.Method+" "+op.Path, http.NotFoundHandler())
		}()
	}
}
