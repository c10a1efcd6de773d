package cli

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestLibraryNamesNoFlagAndTheCommandNoOption(t *testing.T) {
	files, err := filepath.Glob("../../../../reseller/*.go")
	require.NoError(t, err)
	var sentences []string
	for _, file := range files {
		source, err := os.ReadFile(file)
		require.NoError(t, err)
		if !strings.HasSuffix(file, "_test.go") {
			sentences = append(sentences, regexp.MustCompile(`"(\\.|[^"\\\n])*"`).FindAllString(string(source), -1)...)
		}
	}
	require.Contains(t, strings.Join(sentences, "\n"), "LicenseOptions.Commerce")
	for _, sentence := range sentences {
		assert.NotRegexp(t, `--[a-z]|ZOHO_|ZOOM_`, sentence)
		assert.NotRegexp(t, `(Options|Vendors)\.[A-Z]`, inFlags.Replace(sentence))
	}
}
