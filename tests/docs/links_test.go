package docs

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var snippet = regexp.MustCompile("(?ms)^```go\n(.*?)^```")

// pageTexts returns the text of the README and the manual, by path.
func pageTexts(t *testing.T) map[string]string {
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

func TestEveryLinkLeadsToAFileAndTheREADMEListsEveryPage(t *testing.T) {
	link := regexp.MustCompile(`\]\(([\w./-]+)(#[\w-]+)?\)`)
	texts := pageTexts(t)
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
