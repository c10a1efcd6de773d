//go:build integration

package interop_test

import (
	"bufio"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// fromGuide returns the code block of the guide to testing that has a text.
func fromGuide(t *testing.T, text string) string {
	t.Helper()
	guide, err := os.ReadFile("../../docs/testing.md")
	require.NoError(t, err)
	for _, block := range regexp.MustCompile("(?ms)^```\\w*\n(.*?)^```").FindAllStringSubmatch(string(guide), -1) {
		if strings.Contains(block[1], text) {
			return block[1]
		}
	}
	require.FailNow(t, "the guide has no block with "+text)
	return ""
}

// serve runs the command's sandbox with the guide's seed until the test ends, and returns the settings that it prints.
func serve(t *testing.T, command string) (env []string) {
	t.Helper()
	server := exec.CommandContext(t.Context(), command, "sandbox", "--listen", "127.0.0.1:0", "--seed", "-", "--clock", "2027-03-10", "--stopped-clock")
	server.Env, server.Stdin, server.Stderr = []string{}, strings.NewReader(fromGuide(t, "price_list_id:")), t.Output()
	stdout, err := server.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, server.Start())
	t.Cleanup(func() { _ = server.Wait() })
	for lines := bufio.NewScanner(stdout); lines.Scan(); {
		env = append(env, lines.Text())
		if url, ok := strings.CutPrefix(lines.Text(), "ZOHO_BASE_URL="); ok {
			return append(env, "SANDBOX_URL="+url)
		}
	}
	require.FailNow(t, "the sandbox printed no settings")
	return nil
}

func TestOtherLanguagesSeedOrderReceiveAndReset(t *testing.T) {
	command := filepath.Join(t.TempDir(), "partnerbill.exe")
	output, err := exec.CommandContext(t.Context(), "go", "build", "-o", command, "../../cmd/partnerbill").CombinedOutput()
	require.NoError(t, err, "%s", output)

	t.Run("Rivet gets the same results after a reset and from a second server", func(t *testing.T) {
		first, err := node(t, "reset.mjs", serve(t, command)...)
		require.NoError(t, err)
		second, err := node(t, "reset.mjs", serve(t, command)...)
		require.NoError(t, err)
		assert.Contains(t, first, "commerce.order_status_changed")
		assert.Equal(t, first, second)
	})

	t.Run("the guide's script with curl can run twice", func(t *testing.T) {
		events := make(chan string, 10)
		receiver := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
			body, _ := io.ReadAll(r.Body)
			events <- string(body)
		}))
		defer receiver.Close()
		env := append(serve(t, command), "PATH="+os.Getenv("PATH"), "RECEIVER="+receiver.URL)
		for range 2 {
			script := exec.CommandContext(t.Context(), "bash", "-eu", "-o", "pipefail", "-c", fromGuide(t, "/sandbox/reset"))
			script.Env = env
			output, err := script.CombinedOutput()
			require.NoError(t, err, "%s", output)
			assert.Contains(t, string(output), `"status":200`)
		}
		require.Len(t, events, 2)
		first, second := <-events, <-events
		assert.Contains(t, first, `"status":"completed"`)
		assert.Equal(t, first, second)
	})
}
