package operation

import (
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
)

// serveFiles answers a download with a file that is named as its id. That of "cut" breaks off.
func serveFiles(t *testing.T) {
	t.Helper()
	serve(t, func(w http.ResponseWriter, r *http.Request) {
		name := r.URL.Path[strings.LastIndex(r.URL.Path, "/")+1:]
		w.Header().Set("Content-Type", "application/pdf")
		w.Header().Set("Content-Disposition", `attachment; filename="`+name+`"`)
		if name == "cut" {
			w.Header().Set("Content-Length", "99999")
		}
		_, _ = io.WriteString(w, "%PDF-"+strings.Repeat("x", 9000))
	})
}

func sizesIn(t *testing.T, dir string) map[string]int64 {
	t.Helper()
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	sizes := map[string]int64{}
	for _, entry := range entries {
		info, err := entry.Info()
		require.NoError(t, err)
		sizes[entry.Name()] = info.Size()
	}
	return sizes
}

func TestVendorsNameNeverReplacesOrHidesAFile(t *testing.T) {
	serveFiles(t)
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "a.pdf"), []byte("mine"), 0o600))
	run(t, exit.Complete, "", "commerce files download a.pdf -o", dir)
	run(t, exit.Complete, "", "commerce files download .profile -o", dir)
	sizes := sizesIn(t, dir)
	assert.Len(t, sizes, 3)
	assert.Subset(t, sizes, map[string]int64{"a.pdf": 4, "a-2.pdf": 9005})
	assert.NotContains(t, sizes, ".profile")
}

func TestDownloadThatBreaksOffLeavesNoFile(t *testing.T) {
	serveFiles(t)
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "old.pdf"), []byte("mine"), 0o600))
	for _, output := range []string{dir, filepath.Join(dir, "old.pdf"), filepath.Join(dir, "new.pdf"), "-"} {
		run(t, exit.Failed, "", "commerce files download cut -o", output)
	}
	assert.Equal(t, map[string]int64{"old.pdf": 4}, sizesIn(t, dir))
}
