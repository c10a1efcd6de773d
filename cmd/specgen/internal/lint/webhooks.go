package lint

import (
	"net/http"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

// webhooks checks the requests that the vendor makes. No code is generated for them, so they have no policy.
func (l *linter) webhooks() {
	for _, item := range l.Root.Get("webhooks").Entries() {
		l.keys(item, "post")
		op := spec.Operation{Node: item.Get("post"), Method: http.MethodPost}
		if l.RequestSchema(op) == nil {
			l.fault(item, "give it a post whose requestBody is "+spec.JSON, "the webhook has no event")
			continue
		}
		l.keys(op.Node, "operationId", "summary", "description", "security", "parameters", "requestBody", "responses", "x-deviation")
		for _, parameter := range op.Get("parameters").Items() {
			l.component(parameter, "parameters")
		}
		l.request(op)
		l.replies(op)
	}
}
