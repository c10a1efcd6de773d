package generate

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"regexp"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

var stubRequest = regexp.MustCompile(`\bserver\.(\w+)RequestObject\b`)

// FakedIn returns the Go names of the operations that the fake in dir implements. It reads the source, since the fake
// does not compile without the generated packages.
func FakedIn(project fs.FS, dir string) (map[string]bool, error) {
	faked := map[string]bool{}
	files, _ := fs.Glob(project, dir+"/[^.]*.go") // it fails only on a malformed pattern
	for _, file := range files {
		source, err := fs.ReadFile(project, file)
		if err != nil {
			return nil, fmt.Errorf("reading the sandbox: %w", err)
		}
		for _, match := range stubRequest.FindAllSubmatch(source, -1) {
			faked[string(match[1])] = true
		}
	}
	return faked, nil
}

// example is the reply with which the sandbox answers an operation that it has no behaviour for.
type example struct {
	Op                        spec.Operation
	Status, ContentType, Body string
}

// Examples returns an example for each operation that is not faked.
func (api API) Examples() []example { //nolint:revive // only the templates call it
	var examples []example
	for _, op := range api.Spec.Operations() {
		if !api.Faked[spec.GoName(op.ID)] {
			examples = append(examples, exampleOf(api.Spec, op))
		}
	}
	return examples
}

// exampleOf returns the success that has JSON or, without one, the first.
func exampleOf(s *spec.Spec, op spec.Operation) example {
	if status, schema := s.ReplySchema(op); schema != nil {
		body := s.Resolve(op.Get("responses", status)).Get("content", spec.JSON, "example").Clone()
		makeOnlyPage(body, op.Get("x-paging"))
		return example{op, status, spec.JSON, jsonText(body)}
	}
	for status, response := range op.Get("responses").Entries() {
		if strings.HasPrefix(status, "2") {
			for mediaType := range s.Resolve(response).Get("content").Entries() {
				return example{op, status, mediaType, "An example file.\n"}
			}
			return example{Op: op, Status: status}
		}
	}
	return example{} // lint refuses an operation without a success
}

// makeOnlyPage keeps an example from promising further pages, which would all be the same.
func makeOnlyPage(page, paging *spec.Node) {
	path := func(key string) []string { return strings.Split(paging.Get(key).Text(), ".") }
	items := page.Get(path("items")...).Items()
	for key, value := range map[string]*spec.Node{"next": spec.String(""), "pages": spec.Int(1), "total": spec.Int(len(items))} {
		if field := page.Get(path(key)...); field != nil {
			*field = *value
		}
	}
}

// jsonText keeps each number as it was written, where a YAML library would pass it through a float64.
func jsonText(n *spec.Node) string {
	var parts []string
	for _, item := range n.Items() {
		parts = append(parts, jsonText(item))
	}
	for key, value := range n.Entries() {
		parts = append(parts, jsonText(spec.String(key))+": "+jsonText(value))
	}
	switch {
	case n.IsList():
		return "[" + strings.Join(parts, ", ") + "]"
	case n.Is("null"):
		return "null"
	case !n.Is("string") && n.Text() == "":
		return "{" + strings.Join(parts, ", ") + "}"
	case !n.Is("string") && json.Valid([]byte(n.Text())):
		return n.Text()
	}
	quoted, _ := json.Marshal(n.Text()) // text always encodes
	return string(quoted)
}
