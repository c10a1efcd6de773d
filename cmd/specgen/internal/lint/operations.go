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
	l.keys(op.Node, "operationId", "summary", "description", "tags", "externalDocs", "servers", "security", "parameters", "requestBody",
		"responses", "deprecated", "x-deprecated-reason", "x-effect", "x-rate-label", "x-error-codes", "x-paging", "x-proof", "x-method",
		"x-quotas", "x-doctor", "x-targets", "x-whole", "x-deviation")
	l.servers(op.Node)
	l.scopes(op)
	l.oneOf(op.Node, "x-rate-label", "light", "medium", "heavy", "phone-light", "phone-medium", "phone-heavy")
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
	l.whole(op)
	l.proof(op)
	l.quotas(op)
	l.targets(op)
	l.parameters(op)
	l.outcome(op)
	l.request(op)
	l.replies(op)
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

func (l *linter) scopes(op spec.Operation) {
	const fix = "give security one entry per scope that is enough on its own"
	if len(op.Scopes()) == 0 {
		l.fault(op.Node, fix, "there is no scope")
	}
	for _, requirement := range op.Get("security").Items() {
		for scheme, scopes := range requirement.Entries() {
			if len(scopes.Items()) > 1 {
				l.fault(scopes, fix, "OpenAPI reads this as all of these scopes, and the client as any one")
			}
			for _, scope := range scopes.Items() {
				if !l.declares(scheme, scope.Text()) {
					l.fault(scope, "check the spelling, or add it under securitySchemes", "the scheme %s has no scope %q", scheme, scope.Text())
				}
			}
		}
	}
}

// declares reports whether a scheme allows a scope. Only one of type oauth2 has a list.
func (l *linter) declares(name, scope string) bool {
	scheme := l.Root.Get("components", "securitySchemes", name)
	for _, flow := range scheme.Get("flows").Entries() {
		if flow.Get("scopes", scope) != nil {
			return true
		}
	}
	return scheme != nil && scheme.Get("type").Text() != "oauth2"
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
		l.keys(code, keys...)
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
