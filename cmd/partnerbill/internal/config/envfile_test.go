package config

import (
	"io/fs"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEverySettingThatTheCommandNamesIsKnown(t *testing.T) {
	source, setting := os.DirFS("../.."), regexp.MustCompile(`\b(ZOOM|ZOHO|PARTNERBILL)_[A-Z_]+`)
	require.NoError(t, fs.WalkDir(source, ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") || strings.HasSuffix(path, ".gen.go") {
			return err
		}
		text, err := fs.ReadFile(source, path)
		assert.Subset(t, names, setting.FindAllString(string(text), -1), path)
		return err
	}))
}
