package docs

import (
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/alicebob/miniredis/v2"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/sandbox"
)

// reader has a page, a sandbox, and a folder with the files that the page says to save.
type reader struct {
	t       *testing.T
	page    page
	sandbox *sandbox.Sandbox
	dir     string
	env     []string
	// serve answers each request. A test may wrap it before it runs a command.
	serve http.HandlerFunc
}

func newReader(t *testing.T, pageName string) *reader {
	t.Helper()
	if _, err := exec.LookPath("bash"); err != nil {
		t.Skip("the manual's commands need bash")
	}
	require.NoError(t, build())
	i := slices.IndexFunc(pages, func(p page) bool { return p.name == pageName })
	require.NotEqual(t, -1, i, "there is no page %s", pageName)

	// From midnight, the clock can be moved on without reaching a day that the samples' own clock has not.
	sb := sandbox.New(sandbox.WithClock(time.Now().UTC().Truncate(24 * time.Hour)))
	t.Cleanup(sb.Close)
	r := &reader{t: t, page: pages[i], sandbox: sb, dir: t.TempDir()}
	r.serve = func(w http.ResponseWriter, request *http.Request) {
		sb.Advance(3 * time.Second) // so that no sample waits for an order
		if strings.Contains(request.URL.Path, "/invoice_reports/") {
			sb.Advance(time.Minute) // or for a report
		}
		sb.ServeHTTP(w, request)
	}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, request *http.Request) {
		if request.Method == http.MethodConnect { // it is the samples' proxy too, so that none can reach a vendor
			t.Errorf("a sample tried to reach %s", request.Host)
			w.WriteHeader(http.StatusForbidden)
			return
		}
		r.serve(w, request)
	}))
	t.Cleanup(server.Close)

	settings := settingsOf(sb, server.URL)
	r.save("sandbox.env", strings.Join(settings, "\n")+"\n")
	r.save(".env", strings.Join(settings, "\n")+"\n")
	r.env = slices.Concat(settings, []string{
		"PATH=" + bin + string(os.PathListSeparator) + os.Getenv("PATH"), "HOME=" + t.TempDir(), "TZ=UTC", "COLUMNS=80", "HTTPS_PROXY=" + server.URL,
		"PARTNERBILL_JOURNAL_DIR=" + t.TempDir(), "REDIS_ADDR=" + miniredis.RunT(t).Addr(),
	})
	require.NoError(t, os.Symlink(filepath.Join(root, "examples"), filepath.Join(r.dir, "examples")))
	for n, b := range r.page.blocks {
		if b.language == "go" && b.file != "" {
			r.save(b.file, sampleName(r.page, n)) // which is all that "go run" needs here
		} else if b.file != "" {
			r.save(b.file, b.text)
		}
	}
	return r
}

// settingsOf returns what "partnerbill sandbox" prints.
func settingsOf(sb *sandbox.Sandbox, url string) []string {
	accountID, zoomID, zoomSecret := sb.ZoomCredentials()
	zohoID, zohoSecret, refreshToken := sb.ZohoCredentials()
	return []string{
		"ZOOM_ACCOUNT_ID=" + accountID, "ZOOM_CLIENT_ID=" + zoomID, "ZOOM_CLIENT_SECRET=" + zoomSecret,
		"ZOOM_BASE_URL=" + url + "/v2", "ZOOM_TOKEN_URL=" + url + "/oauth/token", "ZOOM_TIER=business",
		"ZOHO_REGION=US", "ZOHO_CLIENT_ID=" + zohoID, "ZOHO_CLIENT_SECRET=" + zohoSecret, "ZOHO_REFRESH_TOKEN=" + refreshToken,
		"ZOHO_BASE_URL=" + url, "ZOHO_TOKEN_URL=" + url + "/oauth/v2/token", "ZOHO_RATE=6000",
	}
}

func (r *reader) save(name, text string) {
	r.t.Helper()
	require.NoError(r.t, os.WriteFile(filepath.Join(r.dir, name), []byte(text), 0o700))
}

func (r *reader) read(name string) string {
	r.t.Helper()
	text, err := os.ReadFile(filepath.Join(r.dir, name))
	require.NoError(r.t, err)
	return string(text)
}

// goRun stands in for the go command: the samples are built already.
const goRun = `go() {
	case "$1 $2" in
	"run ./examples/"*) samples "${2#./}" "${@:3}" ;;
	"run "*) samples "$(cat "$2")" "${@:3}" ;;
	*) echo "only 'go run' is run here"; return 1 ;;
	esac
}
`

func (r *reader) shell(script string) *exec.Cmd {
	cmd := exec.CommandContext(r.t.Context(), "bash", "-c", goRun+script)
	cmd.Dir, cmd.Env = r.dir, r.env
	return cmd
}

// result is what a command printed, on either stream, and its exit status.
type result struct {
	output string
	status int
}

// run runs the lines in one shell, and goes on after one that fails.
func (r *reader) run(lines ...string) (results []result) {
	r.t.Helper()
	var script strings.Builder
	for _, line := range lines {
		fmt.Fprintf(&script, "%s\nlast=$?; printf '\\036%%d\\036' $last; (exit $last)\n", line)
	}
	out, err := r.shell(script.String()).CombinedOutput()
	if _, exited := errors.AsType[*exec.ExitError](err); !exited {
		require.NoError(r.t, err)
	}
	parts := strings.Split(string(out), "\036")
	require.Len(r.t, parts, 2*len(lines)+1, "the shell ended early:\n%s", out)
	for i := range lines {
		status, err := strconv.Atoi(parts[2*i+1])
		require.NoError(r.t, err)
		results = append(results, result{parts[2*i], status})
	}
	return results
}

// succeeds requires line to exit with status 0 and to print text.
func (r *reader) succeeds(line, text string) {
	r.t.Helper()
	got := r.run(line)[0]
	require.Zero(r.t, got.status, got.output)
	require.Contains(r.t, got.output, text)
}

// fails requires line to exit with another status than 0 and to print text.
func (r *reader) fails(line, text string) {
	r.t.Helper()
	got := r.run(line)[0]
	require.NotZero(r.t, got.status, got.output)
	require.Contains(r.t, got.output, text)
}

// writes returns the operations that the sandbox has applied, in order.
func (r *reader) writes() (operations []string) {
	for _, entry := range r.sandbox.Ledger() {
		operations = append(operations, entry.Operation.ID)
	}
	return operations
}
