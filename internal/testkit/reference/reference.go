// Package reference reads the vendors' own examples, which are not ours to publish and so lie outside the repository.
package reference

import (
	"encoding/json"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/testkit/jsontree"
)

const variable = "PARTNERBILL_REFERENCE"

// Example is what a vendor shows for one operation. A body is nil where it shows none in JSON.
type Example struct {
	Method, Path string
	Params       map[string]any
	Request      []byte
	Status       int
	Reply        []byte
}

// Examples returns an example for each operation of the documents in openapi/. It skips the test if they are not at hand.
func Examples(tb testing.TB) []Example {
	tb.Helper()
	var examples []Example
	for _, data := range Files(tb, "openapi") {
		var document struct {
			Paths map[string]map[string]operation
		}
		require.NoError(tb, jsontree.Decode(data, &document))
		for path, operations := range document.Paths {
			for method, op := range operations {
				example := op.example(tb)
				example.Method, example.Path = strings.ToUpper(method), path
				examples = append(examples, example)
			}
		}
	}
	slices.SortFunc(examples, func(a, b Example) int { return strings.Compare(a.Path+a.Method, b.Path+b.Method) })
	return examples
}

// Files returns the JSON files of one folder by name. It skips the test if they are not at hand.
func Files(tb testing.TB, folder string) map[string][]byte {
	tb.Helper()
	root := os.Getenv(variable)
	if root == "" {
		tb.Skipf("the vendors' examples are not in the repository: set %s to the absolute path of their folder", variable)
	}
	dir := os.DirFS(filepath.Join(root, folder))
	names, err := fs.Glob(dir, "*.json")
	require.NoError(tb, err)
	require.NotEmpty(tb, names, "%s is %s, which has no %s/*.json", variable, root, folder)
	files := map[string][]byte{}
	for _, name := range names {
		files[name], err = fs.ReadFile(dir, name)
		require.NoError(tb, err)
	}
	return files
}

// The documents are read without kin-openapi, which would turn their numbers into floats. They have no $ref.
type (
	operation struct {
		Parameters  []parameter
		RequestBody body
		Responses   map[string]body
	}
	parameter struct {
		described
		Name string
	}
	body struct {
		Content map[string]described
	}
	// described has an example of its own, or a schema that has some.
	described struct {
		Example any
		Schema  *schema
	}
	schema struct {
		Example    any
		Properties map[string]*schema
		Items      *schema
	}
)

func (op operation) example(tb testing.TB) Example {
	tb.Helper()
	success := slices.Min(slices.Collect(maps.Keys(op.Responses)))
	status, err := strconv.Atoi(success)
	require.NoError(tb, err)
	example := Example{Params: map[string]any{}, Request: op.RequestBody.json(tb), Status: status, Reply: op.Responses[success].json(tb)}
	for _, p := range op.Parameters {
		if value := p.value(); value != nil {
			example.Params[p.Name] = value
		}
	}
	return example
}

func (b body) json(tb testing.TB) []byte {
	tb.Helper()
	value := b.Content["application/json"].value()
	if value == nil {
		return nil
	}
	data, err := json.Marshal(value)
	require.NoError(tb, err)
	return data
}

func (d described) value() any {
	if d.Example != nil {
		return d.Example
	}
	return d.Schema.value()
}

// value puts an example together from those of single fields, which is how master billing gives them.
func (s *schema) value() any {
	if s == nil {
		return nil
	}
	if s.Example != nil {
		return s.Example
	}
	if item := s.Items.value(); item != nil {
		return []any{item}
	}
	object := map[string]any{}
	for name, property := range s.Properties {
		if value := property.value(); value != nil {
			object[name] = value
		}
	}
	if len(object) == 0 {
		return nil
	}
	return object
}
