package proof

import (
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/internal/request"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
)

// maxDepth bounds the search of unknown members, where each level is read once more. What lies deeper counts against the reply.
const maxDepth = 10

// echo is a request, in which to look up what a reply merely repeats: a postal_code that was sent is no error code.
type echo struct {
	*wire.Request

	body string
}

func echoOf(r *wire.Request) echo {
	return echo{r, string(request.Content(r))}
}

// has reports whether the request has that value under that name: in its query, its form or its JSON.
func (e echo) has(name, text string) bool {
	value := decode.Scalar(text)
	return slices.Contains(e.Query[name], value) ||
		strings.Contains(e.body, `name="`+name+"\"\r\n\r\n"+value+"\r\n") ||
		contains("", e.body, name, value)
}

// contains searches text, which stands under key. An element stands under the name of its array.
func contains(key, text, name, value string) bool {
	for childKey, child := range decode.Children(text) {
		if childKey == "" {
			childKey = key
		}
		if childKey == name && decode.Scalar(child) == value || contains(childKey, child, name, value) {
			return true
		}
	}
	return false
}

// holdsList reports whether a value is, or holds at any depth, a list with entries that the request did not have.
func (e echo) holdsList(name, text string, depth int) bool {
	for key, child := range decode.Children(text) {
		if text[0] == '[' && !e.has(name, child) || text[0] == '{' && (depth == maxDepth || e.holdsList(key, child, depth+1)) {
			return true
		}
	}
	return false
}
