package project_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var snippet = regexp.MustCompile("(?ms)^```go\n(.*?)^```")

// pages returns the text of the README and the manual, by path.
func pages(t *testing.T) map[string]string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	require.NoError(t, err)
	texts := map[string]string{}
	for _, path := range append(paths, filepath.Join(root, "README.md")) {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		texts[path] = string(text)
	}
	return texts
}

// Each snippet is a whole file. An overlay makes it a package of this module, without writing to the checkout.
func TestEveryGoSnippetCompiles(t *testing.T) {
	overlay := struct{ Replace map[string]string }{map[string]string{}}
	scratch := t.TempDir()
	args := []string{"list", "-export", "-overlay", filepath.Join(scratch, "overlay.json")}
	for path, text := range pages(t) {
		for i, match := range snippet.FindAllStringSubmatch(text, -1) {
			name := fmt.Sprintf("%s-%d", strings.TrimSuffix(filepath.Base(path), ".md"), i+1)
			file := filepath.Join(scratch, name+".go")
			require.NoError(t, os.WriteFile(file, []byte(match[1]), 0o600))
			overlay.Replace[filepath.Join(root, "snippets", name, "snippet.go")] = file
			args = append(args, "./snippets/"+name)
		}
	}
	require.NotEmpty(t, overlay.Replace)
	data, err := json.Marshal(overlay)
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(filepath.Join(scratch, "overlay.json"), data, 0o600))

	compiled := strings.Fields(run(t, root, nil, "go", args...))
	assert.Len(t, compiled, len(overlay.Replace))
}

func TestEveryLinkLeadsToAFileAndTheREADMEListsEveryPage(t *testing.T) {
	link := regexp.MustCompile(`\]\(([\w./-]+)(#[\w-]+)?\)`)
	texts := pages(t)
	readme := filepath.Join(root, "README.md")
	for path, text := range texts {
		for _, match := range link.FindAllStringSubmatch(snippet.ReplaceAllString(text, ""), -1) {
			_, err := os.Stat(filepath.Join(filepath.Dir(path), match[1]))
			assert.NoError(t, err, "a link in %s", path)
		}
		if path != readme {
			assert.Contains(t, texts[readme], "(docs/"+filepath.Base(path)+")")
		}
	}
}
