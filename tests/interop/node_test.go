//go:build integration

package interop_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

const specs = "../../specs"

// tool returns a command for one of the pinned tools, with its telemetry and update check off. It ends with the test.
func tool(t *testing.T, name string, args ...string) *exec.Cmd {
	t.Helper()
	path := filepath.Join("node_modules", ".bin", name)
	require.FileExists(t, path, `run "npm ci" in tests/interop, or "make test-integration"`)
	cmd := exec.CommandContext(t.Context(), path, args...)
	cmd.Env = append(os.Environ(),
		"REDOCLY_TELEMETRY=off", "REDOCLY_SUPPRESS_UPDATE_NOTICE=true",
		"SCARF_ANALYTICS=false", "DO_NOT_TRACK=1", "NO_UPDATE_NOTIFIER=1", "NO_COLOR=1",
	)
	return cmd
}

func root(specs, api string) string { return filepath.Join(specs, api, "openapi.yaml") }

// planted returns a copy of the specs with a fault in one file.
func planted(t *testing.T, file, sound, faulty string) string {
	t.Helper()
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(dir, os.DirFS(specs)))
	path := filepath.Join(dir, file)
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	require.Contains(t, string(text), sound)
	require.NoError(t, os.WriteFile(path, []byte(strings.Replace(string(text), sound, faulty, 1)), 0o600))
	return dir
}
