package docs

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var (
	link        = regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]+))?\)`) // no colon: other sites are not checked
	heading     = regexp.MustCompile(`(?m)^#+ (.*)$`)
	punctuation = regexp.MustCompile(`[^\pL\pN _-]`)
)

func TestEveryLinkLeadsToAFileAndItsHeading(t *testing.T) {
	paths, err := pagePaths()
	require.NoError(t, err)
	for _, path := range paths {
		for _, found := range link.FindAllStringSubmatch(proseOf(t, path), -1) {
			target := path
			if found[1] != "" {
				target = filepath.Join(filepath.Dir(path), found[1])
			}
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s links to %s: %v", filepath.Base(path), found[1], err)
			} else if found[2] != "" && !anchorsOf(proseOf(t, target))[found[2]] {
				t.Errorf("%s links to %s#%s, which is no heading", filepath.Base(path), found[1], found[2])
			}
		}
	}
}

func TestReadmeLinksToEveryPage(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	require.NoError(t, err)
	readme := proseOf(t, filepath.Join(root, "README.md"))
	for _, path := range paths {
		assert.Contains(t, readme, "(docs/"+filepath.Base(path)+")")
	}
}

// proseOf returns a page without its code blocks.
func proseOf(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	return fence.ReplaceAllString(string(text), "")
}

// anchorsOf names the headings as GitHub does.
func anchorsOf(prose string) map[string]bool {
	anchors := map[string]bool{}
	for _, found := range heading.FindAllStringSubmatch(prose, -1) {
		anchors[strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(found[1]), ""), " ", "-")] = true
	}
	return anchors
}
