package cli

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/testkit/spec"
	"github.com/partnerbill/partnerbill/sandbox"
)

var binary string

func TestMain(m *testing.M) {
	if err := buildAndRun(m); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func buildAndRun(m *testing.M) error {
	dir, err := os.MkdirTemp("", "partnerbill")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	binary = filepath.Join(dir, "partnerbill.exe") // Windows needs the suffix, and the others do not mind it
	build := exec.CommandContext(context.Background(), "go", "build", "-o", binary, "-ldflags", "-s -X main.version=v9.8.7", "../../cmd/partnerbill")
	if out, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("building the command: %w\n%s", err, out)
	}
	m.Run()
	return nil
}

// environment is all that the command inherits, so that no real credential or host can reach it.
type environment map[string]string

// environmentFor leads to sb. The test fails if an exchange breaks the spec.
func environmentFor(t *testing.T, sb *sandbox.Sandbox) environment {
	t.Helper()
	server := httptest.NewServer(spec.Handler(t, sb))
	t.Cleanup(server.Close)
	env := environment{
		"HOME": t.TempDir(), "ZOOM_TIER": "business", "ZOHO_RATE": "6000",
		"ZOOM_BASE_URL": server.URL + "/v2", "ZOOM_TOKEN_URL": server.URL + "/oauth/token",
		"ZOHO_BASE_URL": server.URL, "ZOHO_TOKEN_URL": server.URL + "/oauth/v2/token",
	}
	env["ZOOM_ACCOUNT_ID"], env["ZOOM_CLIENT_ID"], env["ZOOM_CLIENT_SECRET"] = sb.ZoomCredentials()
	env["ZOHO_CLIENT_ID"], env["ZOHO_CLIENT_SECRET"], env["ZOHO_REFRESH_TOKEN"] = sb.ZohoCredentials()
	return env
}

func (e environment) without(prefix string) environment {
	rest := environment{}
	for name, value := range e {
		if !strings.HasPrefix(name, prefix) {
			rest[name] = value
		}
	}
	return rest
}

func (e environment) command(t *testing.T, args ...string) *exec.Cmd {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), binary, args...)
	cmd.Env = []string{}
	for name, value := range e {
		cmd.Env = append(cmd.Env, name+"="+value)
	}
	return cmd
}

// run requires the command to exit with status.
func (e environment) run(t *testing.T, status int, args ...string) (stdout, stderr string) {
	t.Helper()
	var out, errOut bytes.Buffer
	cmd := e.command(t, args...)
	cmd.Stdout, cmd.Stderr = &out, &errOut
	err := cmd.Run()
	require.Equal(t, status, cmd.ProcessState.ExitCode(), "%v: %v\n%s", args, err, &errOut)
	return out.String(), errOut.String()
}

// document is either report in JSON.
type document struct {
	Licenses, Renewals, Totals, Failures []record

	Complete bool
	Notes    []string
}

// record keeps each value as it is written, so that a test sees null, and every digit.
type record map[string]json.RawMessage

func (e environment) report(t *testing.T, status int, args ...string) document {
	t.Helper()
	stdout, _ := e.run(t, status, append(args, "--format", "json")...)
	var d document
	require.NoError(t, json.Unmarshal([]byte(stdout), &d))
	return d
}

// project returns the named fields of each record, between bars.
func project(records []record, fields ...string) []string {
	var lines []string
	for _, r := range records {
		var values []string
		for _, field := range fields {
			values = append(values, strings.Trim(string(r[field]), `"`))
		}
		lines = append(lines, strings.Join(values, "|"))
	}
	return lines
}

func writeFile(t *testing.T, content string) string {
	t.Helper()
	return writeNamed(t, "orgs.csv", content)
}

func writeNamed(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func orgsOf(t *testing.T, sb *sandbox.Sandbox) string {
	t.Helper()
	var ids strings.Builder
	for _, c := range sb.Customers() {
		if c.Zoho != nil {
			fmt.Fprintln(&ids, c.Zoho.ID)
		}
	}
	return writeFile(t, ids.String())
}
