package lint

import (
	"net/http"
	"regexp"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

func (l *linter) request(op spec.Operation) {
	body := l.component(op.Get("requestBody"), "requestBodies")
	if body == nil {
		return
	}
	if op.Method == http.MethodGet {
		l.fault(body, "use parameters", "a GET has no body")
	}
	l.keys(body, "description", "required", "content")
	l.keys(body.Get("content"), spec.JSON, "multipart/form-data", "application/octet-stream")
	l.content(body)
	if schema := l.RequestSchema(op); schema != nil && (spec.RefName(schema) == "" || l.Type(schema) != "object") {
		l.fault(schema, "name an object under components/schemas, and use $ref", "a JSON request body must be a $ref to an object")
	}
}

var responseKey = regexp.MustCompile(`^([1-5]\d\d|[3-5]XX|default)$`)

func (l *linter) replies(op spec.Operation) {
	succeeds := false
	for status, written := range op.Get("responses").Entries() {
		if !responseKey.MatchString(status) {
			l.fault(written, "write the three digits, or default", "%q is no HTTP status", status)
		}
		succeeds = succeeds || strings.HasPrefix(status, "2")
		if response := l.component(written, "responses"); response != nil {
			l.reply(response)
		}
	}
	if !succeeds {
		l.fault(op.Node, "add a 2xx response", "the operation has no success")
	}
}

func (l *linter) reply(response *spec.Node) {
	if response.Get("description") == nil {
		l.fault(response, "add a description", "the response has no description")
	}
	l.keys(response, "description", "headers", "links", "content")
	l.content(response)
	for mediaType, media := range response.Get("content").Entries() {
		if mediaType != spec.JSON && (strings.Contains(mediaType, "json") || !isFile(media.Get("schema"))) {
			l.fault(media, "write "+spec.JSON+", or give a file the schema { type: string, format: binary }", "%s is neither JSON nor a file", mediaType)
		}
	}
}

func isFile(schema *spec.Node) bool { return schema.Get("format").Text() == "binary" }

func (l *linter) content(body *spec.Node) {
	for _, media := range body.Get("content").Entries() {
		l.keys(media, "schema", "example", "encoding", "x-deviation")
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
