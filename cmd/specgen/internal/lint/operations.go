package lint

import (
	"go/token"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

func (l *linter) operation(op spec.Operation) {
	l.operationNames(op)
	for _, key := range []string{"operationId", "summary"} {
		if op.Get(key).Text() == "" {
			l.fault(op.Node, "add "+key, "%s is missing", key)
		}
	}
	if strings.Contains(op.Get("summary").Text(), "\n") {
		l.fault(op.Get("summary"), "keep it to one line, and move the rest to description", "the summary has a line break")
	}
	if len(op.Scopes()) == 0 {
		l.fault(op.Node, "add security, with one entry per scope that allows the operation", "there is no scope")
	}
	l.extensions(op.Node, "x-effect", "x-rate-label", "x-error-codes", "x-paging", "x-deviation")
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
	l.bodies(op)
}

func (l *linter) operationNames(op spec.Operation) {
	const fix = "give it an operationId of its own"
	name := spec.GoName(op.ID)
	if token.IsExported(op.ID) { // oapi-codegen would keep it as it is, and GoName may not
		l.fault(op.Get("operationId"), "start it with a small letter, as in getOrder", "the operationId starts with a capital")
	}
	l.claim(l.names, "Op"+name, op.Node, fix)
	l.claim(l.names, "New"+name+"Request", op.Node, fix)
	if slices.ContainsFunc(op.Parameters, func(p *spec.Node) bool { return p.Get("in").Text() != "path" }) {
		l.claim(l.names, name+"Params", op.Node, fix)
	}
}

func (l *linter) bodies(op spec.Operation) {
	l.content(l.Resolve(op.Get("requestBody")))
	if schema := l.RequestSchema(op); schema != nil && (spec.RefName(schema) == "" || l.Type(schema) != "object") {
		l.fault(schema, "name an object under components/schemas, and use $ref", "a JSON request body must be a $ref to an object")
	}
	succeeds := false
	for status, response := range op.Get("responses").Entries() {
		l.content(l.Resolve(response))
		succeeds = succeeds || strings.HasPrefix(status, "2")
	}
	if !succeeds {
		l.fault(op.Node, "add a 2xx response", "the operation has no success")
	}
}

// errorReply asks for the type that the stubs refuse with.
func (l *linter) errorReply() {
	if !l.UsedSchemas()["ErrorReply"] {
		l.fault(l.Root, "name the vendor's error body ErrorReply, and make it each operation's default response", "no operation has an ErrorReply")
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
		if kind := l.Type(parameter.Get("schema")); kind == "object" || kind == "array" && parameter.Get("in").Text() != "query" {
			l.fault(parameter, "make it a string, a number or a boolean; a query can also have an array", "the client cannot send an %s here", kind)
		}
	}
}

func (l *linter) content(body *spec.Node) {
	for _, media := range body.Get("content").Entries() {
		l.extensions(media, "x-deviation")
	}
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

// routes refuses methods that nothing would be generated for, and paths that the stubs' router would panic on.
func (l *linter) routes() {
	for _, item := range l.Root.Get("paths").Entries() {
		for key, value := range item.Entries() {
			if !slices.Contains(spec.Methods, key) && !slices.Contains([]string{"parameters", "summary", "description"}, key) {
				l.fault(value, "use parameters, or one of: "+strings.Join(spec.Methods, ", "), "specgen does not read %q on a path", key)
			}
		}
	}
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
