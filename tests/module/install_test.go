//go:build integration

package module_test

import (
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// This installs what is committed, the way the README says. The dependencies come from the module cache alone.
func TestLibraryAndCommandInstallFromAGitURL(t *testing.T) {
	dir := t.TempDir()
	cache := strings.TrimSpace(run(t, root, nil, "go", "env", "GOMODCACHE"))
	run(t, root, nil, "go", "mod", "download")
	run(t, dir, nil, "git", "init", "--quiet", "--bare", "origin")
	run(t, root, nil, "git", "push", "--quiet", filepath.Join(dir, "origin"), "HEAD:refs/heads/main")
	run(t, filepath.Join(dir, "origin"), nil, "git", "symbolic-ref", "HEAD", "refs/heads/main")
	env := []string{
		"GOPRIVATE=" + modulePath, "GOPROXY=file://" + filepath.ToSlash(cache) + "/cache/download", "GOSUMDB=off",
		"GOMODCACHE=" + filepath.Join(dir, "modules"), "GOFLAGS=-modcacherw -trimpath", "GOBIN=" + dir,
		"GIT_ALLOW_PROTOCOL=file", "GIT_CONFIG_COUNT=1",
		"GIT_CONFIG_KEY_0=url.file://" + filepath.ToSlash(dir) + "/origin.insteadOf", "GIT_CONFIG_VALUE_0=https://" + modulePath,
	}

	run(t, dir, env, "go", "install", modulePath+"/cmd/partnerbill@main")
	assertRunsTheReports(t, filepath.Join(dir, "partnerbill"))

	program := filepath.Join(dir, "program")
	readme, err := os.ReadFile(filepath.Join(root, "README.md"))
	require.NoError(t, err)
	first := regexp.MustCompile("(?ms)^```go\n(.*?)^```").FindSubmatch(readme)
	require.NoError(t, os.Mkdir(program, 0o700))
	require.NoError(t, os.WriteFile(filepath.Join(program, "main.go"), first[1], 0o600))
	run(t, program, env, "go", "mod", "init", "example.com/program")
	run(t, program, env, "go", "get", modulePath+"/sandbox@main", modulePath+"/wrappers/zoom@main")
	assert.Contains(t, run(t, program, env, "go", "run", "."), "USD")
}

func TestArchiveRunsTheReportsAndKnowsItsVersion(t *testing.T) {
	dir := t.TempDir()
	run(t, root, nil, "make", "dist", "VERSION=v9.8.7", "DIST="+dir, "PLATFORMS="+runtime.GOOS+"/"+runtime.GOARCH)
	run(t, dir, nil, "shasum", "-a", "256", "-c", "checksums.txt")
	name := "partnerbill_v9.8.7_" + runtime.GOOS + "_" + runtime.GOARCH
	run(t, dir, nil, "tar", "-xzf", name+".tar.gz")

	command := filepath.Join(dir, name, "partnerbill")
	assert.Contains(t, run(t, dir, nil, command, "--version"), "v9.8.7")
	assertRunsTheReports(t, command)
}

func assertRunsTheReports(t *testing.T, command string) {
	t.Helper()
	for report, want := range map[string]string{"licenses": "Alderwick Freight", "renewals": "USD", "invoices": "USD"} {
		assert.Contains(t, run(t, t.TempDir(), nil, command, report, "--sandbox", "--format", "csv"), want, report)
	}
}
