// Package spectest has a small, sound spec for tests to change.
package spectest

import (
	"embed"
	"io/fs"
	"path"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

// API is the spec's folder under specs/.
const API = "shop"

//go:embed specs
var files embed.FS

// Project returns a project that holds the spec. edits are pairs: text that the spec has once, and what replaces it.
func Project(t testing.TB, edits ...string) fstest.MapFS {
	t.Helper()
	names, err := fs.Glob(files, path.Join("specs", API, "*"))
	require.NoError(t, err)
	project := fstest.MapFS{}
	for _, name := range names {
		data, err := files.ReadFile(name)
		require.NoError(t, err)
		project[name] = &fstest.MapFile{Data: data}
	}
	for ; len(edits) > 0; edits = edits[2:] {
		found := 0
		for _, file := range project {
			found += strings.Count(string(file.Data), edits[0])
			file.Data = []byte(strings.ReplaceAll(string(file.Data), edits[0], edits[1]))
		}
		require.Equal(t, 1, found, "how often the spec has %q", edits[0])
	}
	return project
}

// Load returns the spec after edits, which are as for [Project].
func Load(t testing.TB, edits ...string) *spec.Spec {
	t.Helper()
	s, err := spec.Load(Project(t, edits...), API)
	require.NoError(t, err)
	return s
}
