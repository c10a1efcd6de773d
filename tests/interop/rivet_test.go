//go:build integration

package interop_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/sandbox"
)

// node runs a script of the folder rivet. Its environment has the path and env only, so that it finds no proxy.
func node(t *testing.T, script string, env ...string) (string, error) {
	t.Helper()
	require.DirExists(t, "node_modules/@zoom/rivet", `run "npm ci" in tests/interop, or "make test-integration"`)
	_, err := os.ReadDir("rivet") // so that go test takes no result from its cache when a script has changed
	require.NoError(t, err)
	cmd := exec.CommandContext(t.Context(), "node", "rivet/"+script)
	cmd.Env = append([]string{"PATH=" + os.Getenv("PATH")}, env...)
	output, err := cmd.CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("%w:\n%s", err, output)
	}
	return string(output), nil
}

// travel runs Rivet's journey on sb, and returns the endpoints that it called.
func travel(t *testing.T, sb *sandbox.Sandbox) ([]string, error) {
	t.Helper()
	mux := http.NewServeMux()
	mux.Handle("/", sb)
	mux.HandleFunc("POST /test/wait", func(http.ResponseWriter, *http.Request) { sb.Advance(time.Minute) })
	mux.HandleFunc("POST /test/approve/{deal}", func(_ http.ResponseWriter, r *http.Request) {
		assert.NoError(t, sb.Approve(r.PathValue("deal")))
	})
	mux.HandleFunc("POST /test/return/{deal}", func(_ http.ResponseWriter, r *http.Request) {
		assert.NoError(t, sb.Return(r.PathValue("deal"), "Say which shops."))
	})
	server := httptest.NewServer(mux)
	defer server.Close()

	account, client, secret := sb.ZoomCredentials()
	output, err := node(t, "journey.mjs", "SANDBOX_URL="+server.URL, "ACCOUNT_ID="+account, "CLIENT_ID="+client, "CLIENT_SECRET="+secret,
		"SALES_REP="+sandbox.SalesRep, "TODAY="+sb.Now().Format(time.DateOnly))
	return strings.Fields(output), err
}

func newSandbox(t *testing.T, opts ...sandbox.Option) *sandbox.Sandbox {
	t.Helper()
	morning := time.Date(2026, 3, 10, 9, 0, 0, 0, time.UTC)
	sb := sandbox.New(append(opts, sandbox.WithClock(morning), sandbox.WithStoppedClock())...)
	t.Cleanup(sb.Close)
	return sb
}

func TestRivetCallsEachOfItsCommerceEndpointsOnTheSandbox(t *testing.T) {
	sb := newSandbox(t)

	called, err := travel(t, sb)

	require.NoError(t, err)
	assert.Len(t, called, 22)
	var writes []string
	for _, entry := range sb.Ledger() {
		writes = append(writes, entry.Operation.ID)
	}
	assert.Equal(t, []string{"createAccount", "addAccountContacts", "createDeal", "updateDeal", "createOrder"}, writes)
}

func TestRivetsJourneyFailsOnAWrongReply(t *testing.T) {
	_, err := travel(t, newSandbox(t, sandbox.WithLag(sandbox.Lag{Lists: time.Hour})))

	assert.ErrorContains(t, err, "at openAccount")
}

func TestRivetsProcessReachesNoServerButTheSandbox(t *testing.T) {
	var reached atomic.Bool
	other := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { reached.Store(true) }))
	defer other.Close()

	_, err := node(t, "confine-check.mjs", "SANDBOX_URL="+sandbox.Start(t, sandbox.Empty()).URL(), "OTHER_URL="+other.URL)

	require.NoError(t, err)
	assert.False(t, reached.Load())
}
