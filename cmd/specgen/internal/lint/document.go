package lint

import (
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

func (l *linter) document() {
	if !strings.HasPrefix(l.Root.Get("openapi").Text(), "3.1.") {
		l.fault(l.Root, "write openapi: 3.1.0", "the document is not OpenAPI 3.1")
	}
	if len(l.Root.Get("servers").Items()) == 0 {
		l.fault(l.Root, "add servers with the vendor's URL", "the document has no server")
	}
	l.keys(l.Root, "openapi", "info", "externalDocs", "servers", "tags", "paths", "webhooks", "components", "x-omitted", "x-envelope")
	l.keys(l.Root.Get("components"), "schemas", "parameters", "requestBodies", "responses", "headers", "securitySchemes")
	l.servers(l.Root)
	l.omissions()
	l.routes()
	l.webhooks()
	l.errorReply()
}

func (l *linter) servers(holder *spec.Node) {
	for _, server := range holder.Get("servers").Items() {
		text := server.Get("url").Text()
		if address, err := url.Parse(text); err != nil || address.Scheme != "https" || address.Host == "" || strings.Contains(text, "{") {
			l.fault(server, "give it a url such as https://api.example.com/v2, without variables", "the client cannot send to %q", text)
		}
	}
}

var omittedRoute = regexp.MustCompile(`^([A-Z]+ )?/\S*$`)

func (l *linter) omissions() {
	const fix = "write one line for each, as in GET /path: why, or /path: why for all at and below a path"
	omitted := l.Root.Get("x-omitted")
	if omitted.IsList() || omitted.Text() != "" {
		l.fault(omitted, fix, "x-omitted is no mapping")
	}
	for route, reason := range omitted.Entries() {
		l.reasoned(reason, "x-omitted")
		if !omittedRoute.MatchString(route) {
			l.fault(reason, fix, "%q is no method and path", route)
		}
	}
}

// errorReply asks for the type that the stubs refuse with.
func (l *linter) errorReply() {
	if !l.used["ErrorReply"] {
		l.fault(l.Root, "name the vendor's error body ErrorReply, and make it each operation's default response", "no operation has an ErrorReply")
	}
}

// routes refuses methods that nothing would be generated for, and paths that the stubs' router would panic on.
func (l *linter) routes() {
	for _, item := range l.Root.Get("paths").Entries() {
		l.keys(item, slices.Concat(spec.Methods, []string{"parameters", "summary", "description"})...)
		for _, parameter := range item.Get("parameters").Items() {
			l.component(parameter, "parameters")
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
