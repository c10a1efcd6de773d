//go:build unix

package cli

import (
	"bufio"
	"bytes"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/sandbox"
)

func TestInterruptStopsAReportThatIsWaiting(t *testing.T) {
	t.Parallel()
	asked := make(chan struct{}, 1)
	silent := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		asked <- struct{}{}
		<-r.Context().Done()
	}))
	t.Cleanup(silent.Close)
	env := environmentFor(t, sandbox.Start(t))
	env["ZOOM_BASE_URL"] = silent.URL

	var stdout bytes.Buffer
	cmd := env.command(t, "licenses")
	cmd.Stdout = &stdout
	require.NoError(t, cmd.Start())
	<-asked
	require.NoError(t, cmd.Process.Signal(os.Interrupt))
	assert.EqualError(t, cmd.Wait(), "exit status 130")
	assert.Empty(t, stdout.String())
}

func TestInterruptStopsAReportThatIsStuckOnItsFile(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "pipe")
	require.NoError(t, syscall.Mkfifo(path, 0o600))
	cmd := environment{}.command(t, "licenses", "--sandbox", "--zoho-orgs", path)
	require.NoError(t, cmd.Start())
	pipe, err := os.OpenFile(path, os.O_WRONLY, 0) // returns once the command has opened the other end
	require.NoError(t, err)
	defer pipe.Close()
	require.NoError(t, cmd.Process.Signal(os.Interrupt))
	assert.EqualError(t, cmd.Wait(), "exit status 130")
}

func TestSandboxServesWithThePrintedSettingsAndStopsCleanly(t *testing.T) {
	t.Parallel()
	server := environment{}.command(t, "sandbox", "--listen", ":0")
	stdout, err := server.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, server.Start())
	env := environment{"HOME": t.TempDir()}
	for lines := bufio.NewScanner(stdout); env["ZOHO_RATE"] == "" && lines.Scan(); {
		name, value, _ := strings.Cut(lines.Text(), "=")
		env[name] = value
	}
	for _, name := range []string{"ZOOM_BASE_URL", "ZOOM_TOKEN_URL", "ZOHO_BASE_URL", "ZOHO_TOKEN_URL"} {
		require.Regexp(t, `^http://127\.0\.0\.1:`, env[name])
	}
	post := func(path, body string, status int) {
		r, err := http.NewRequestWithContext(t.Context(), http.MethodPost, env["ZOHO_BASE_URL"]+path, strings.NewReader(body))
		require.NoError(t, err)
		resp, err := http.DefaultClient.Do(r)
		require.NoError(t, err)
		defer resp.Body.Close()
		require.Equal(t, status, resp.StatusCode)
	}
	assert.Contains(t, project(env.report(t, 0, "renewals").Renewals, "customer"), "霧ノ森デザイン")

	post("/sandbox/clock/advance", `{"duration": "360h"}`, http.StatusOK)
	assert.NotContains(t, project(env.report(t, 0, "renewals").Renewals, "customer"), "霧ノ森デザイン", "it has renewed")

	post("/sandbox/faults", `{"kind": "refuse", "operation": "listRenewals"}`, http.StatusNoContent)
	env.run(t, 3, "renewals")

	require.NoError(t, server.Process.Signal(syscall.SIGTERM))
	assert.NoError(t, server.Wait())
}
