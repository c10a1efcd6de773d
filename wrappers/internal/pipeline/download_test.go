package pipeline

import (
	"net/http"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

var fileNames = map[string]string{
	`attachment; filename="INV 1.pdf"`:              "INV 1.pdf",
	`attachment; filename*=UTF-8''caf%C3%A9.pdf`:    "café.pdf",
	`attachment; filename="../../prices.csv"`:       "prices.csv",
	`attachment; filename="C:\\reports\\march.zip"`: "march.zip",
	`attachment; filename="at 10:30:00.csv"`:        "at 10-30-00.csv",
	`attachment; filename=".."`:                     "",
	`attachment; filename="reports/."`:              "",
	`attachment; filename*=UTF-8''a%0Ab`:            "",
	`attachment; filename*=UTF-8''a%E2%80%AEfdp.sh`: "",
	`attachment; filename*=UTF-8''a%FF`:             "",
	``:                                              "",
}

func TestFileNameIsOneSafeNameOrNone(t *testing.T) {
	for header, want := range fileNames {
		assert.Equal(t, want, fileName(http.Header{"Content-Disposition": {header}}), header)
	}
}

func FuzzFileName(f *testing.F) {
	for header := range fileNames {
		f.Add(header)
	}
	f.Fuzz(func(t *testing.T, header string) {
		if name := fileName(http.Header{"Content-Disposition": {header}}); name != "" {
			assert.Equal(t, "downloads", filepath.Dir(filepath.Join("downloads", name)))
			assert.False(t, strings.ContainsAny(name, "/\\:\x00\n\x1b"))
		}
	})
}
