package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spectest"
)

const repository = "../.."

type outcome struct {
	status         int
	stdout, stderr string
}

func specgen(t *testing.T, dir string, args ...string) outcome {
	t.Helper()
	var stdout, stderr strings.Builder
	status := run(t.Context(), append([]string{"-C", dir}, args...), &stdout, &stderr)
	return outcome{status, stdout.String(), stderr.String()}
}

// newProject returns a project in which every API is the small test spec, and nothing is generated.
func newProject(t *testing.T) string {
	t.Helper()
	dir := t.TempDir()
	for name, file := range spectest.Project(t) {
		for _, api := range apiNames() {
			write(t, dir, filepath.Join("specs", api, filepath.Base(name)), string(file.Data))
		}
	}
	return dir
}

func write(t *testing.T, dir, file, text string) string {
	t.Helper()
	file = filepath.Join(dir, file)
	require.NoError(t, os.MkdirAll(filepath.Dir(file), 0o700))
	require.NoError(t, os.WriteFile(file, []byte(text), 0o600))
	return file
}

func TestCommittedFilesAreCurrent(t *testing.T) {
	assert.Equal(t, outcome{}, specgen(t, repository, "check"))
}

func TestCheckNamesWhatGenerateThenMends(t *testing.T) {
	dir := newProject(t)
	require.Equal(t, outcome{}, specgen(t, dir, "generate"), "without gen/")
	require.Equal(t, outcome{}, specgen(t, dir, "check"))

	write(t, dir, "gen/billing/types.gen.go", "this is not Go")
	require.NoError(t, os.Remove(filepath.Join(dir, "docs/operations.md")))
	write(t, dir, "gen/retired/types.gen.go", "package retired")
	assert.Equal(t, outcome{status: 1, stderr: `docs/operations.md is stale or missing
gen/billing/types.gen.go is stale or missing
gen/retired/types.gen.go is left over
	fix: run make generate
`}, specgen(t, dir, "check"))

	require.Equal(t, outcome{}, specgen(t, dir, "generate"))
	assert.Equal(t, outcome{}, specgen(t, dir, "check"))
}

func TestFaultySpecFailsEveryCommandAndTouchesNothing(t *testing.T) {
	dir := newProject(t)
	write(t, dir, "specs/zoho-mail/extra.yaml", "components: { schemas: { Extra: { type: string } } }")
	leftOver := write(t, dir, "gen/retired/types.gen.go", "package retired")
	for _, command := range []string{"lint", "generate", "check"} {
		got := specgen(t, dir, command)
		assert.Equal(t, 1, got.status, command)
		assert.Contains(t, got.stderr, "specs/zoho-mail/extra.yaml:1: components.schemas.Extra: there is no description", command)
	}
	assert.FileExists(t, leftOver)
	assert.NoDirExists(t, filepath.Join(dir, "gen/commerce"))
}

func TestUnknownFolderOfSpecsIsRefused(t *testing.T) {
	dir := newProject(t)
	write(t, dir, "specs/zoom-phone/openapi.yaml", "openapi: 3.1.0")
	got := specgen(t, dir, "lint")
	assert.Equal(t, 1, got.status)
	assert.Contains(t, got.stderr, "specs/zoom-phone: no package is generated from this folder\n\tfix: ")
}

func TestGeneratorImportsNothingGenerated(t *testing.T) {
	imports, err := exec.CommandContext(t.Context(), "go", "list", "-deps", "-test", "./...", repository).Output()
	require.NoError(t, err)
	assert.Contains(t, string(imports), "/cmd/specgen/internal/generate\n")
	assert.NotContains(t, string(imports), "partnerbill/gen/")
}
