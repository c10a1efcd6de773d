package login

import (
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/command"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/input"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
)

const secret = "s3cret$HOME #1"

// serveZoho points the settings to a token endpoint that knows one code, and calls meanwhile before it answers.
func serveZoho(t *testing.T, meanwhile func()) (requests *atomic.Int32) {
	t.Helper()
	requests = new(atomic.Int32)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		requests.Add(1)
		meanwhile()
		reply := `{"error": "invalid_code"}`
		if r.FormValue("code") == "1000.code" && r.FormValue("client_secret") == secret {
			reply = `{"access_token": "brief", "refresh_token": "1000.lasting"}`
		}
		_, _ = io.WriteString(w, reply)
	}))
	t.Cleanup(server.Close)
	for name, value := range map[string]string{
		"ZOHO_TOKEN_URL": server.URL, "ZOHO_CLIENT_ID": "id", "ZOHO_CLIENT_SECRET": secret, "ZOHO_CODE": "", "ZOHO_REGION": "eu",
		"ZOHO_REFRESH_TOKEN": "stale",
	} {
		t.Setenv(name, value)
	}
	return requests
}

func logIn(t *testing.T, want exit.Status, stdin string, args ...string) (stdout, stderr string) {
	t.Helper()
	var out, errOut strings.Builder
	cmd := NewCommand()
	cmd.SetIn(strings.NewReader(stdin))
	cmd.SetOut(&out)
	cmd.SetErr(&errOut)
	require.Equal(t, want, command.Run(t.Context(), cmd, append([]string{"zoho"}, args...)...), errOut.String())
	assert.NotRegexp(t, `s3cret|1000\.`, errOut.String())
	return out.String(), errOut.String()
}

func TestLoginPrintsOnlyTheToken(t *testing.T) {
	serveZoho(t, func() {})
	stdout, _ := logIn(t, exit.Complete, "\ufeff1000.code\r\n")
	assert.Equal(t, "ZOHO_REFRESH_TOKEN=1000.lasting\n", stdout)

	t.Setenv("ZOHO_CODE", "1000.spent")
	stdout, stderr := logIn(t, exit.Failed, "")
	assert.Empty(t, stdout)
	assert.Contains(t, stderr, "the code has expired, was used before, or belongs to another region than EU")
}

func TestSavingKeepsTheFilesOtherLinesAndMakesItPrivate(t *testing.T) {
	serveZoho(t, func() {})
	path := filepath.Join(t.TempDir(), ".env")
	require.NoError(t, os.WriteFile(path, []byte("# ours\nexport ZOHO_REFRESH_TOKEN='old' # yearly\nZOOM_TIER=pro"), 0o644))

	stdout, stderr := logIn(t, exit.Complete, "1000.code", "--save", path)
	assert.Empty(t, stdout)
	assert.Equal(t, 1, strings.Count(stderr, "warning"))
	assert.Contains(t, stderr, "another ZOHO_REFRESH_TOKEN")
	saved, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, `# ours
export ZOHO_REFRESH_TOKEN=1000.lasting # yearly
ZOOM_TIER=pro
ZOHO_REGION=EU
ZOHO_CLIENT_ID=id
ZOHO_CLIENT_SECRET="s3cret\$HOME #1"
`, string(saved))
	if info, err := os.Stat(path); assert.NoError(t, err) && runtime.GOOS != "windows" {
		assert.Zero(t, info.Mode()&0o077)
	}
}

func TestTokenThatCannotBeSavedIsPrinted(t *testing.T) {
	dir := t.TempDir()
	serveZoho(t, func() { assert.NoError(t, os.Remove(dir)) })
	stdout, _ := logIn(t, exit.Failed, "1000.code", "--save", filepath.Join(dir, ".env"))
	assert.Equal(t, "ZOHO_REFRESH_TOKEN=1000.lasting\n", stdout)
}

func TestMistakeSpendsNoCode(t *testing.T) {
	requests := serveZoho(t, func() {})
	notSettings := filepath.Join(t.TempDir(), "letter.txt")
	require.NoError(t, os.WriteFile(notSettings, []byte("Dear all,"), 0o600))
	logIn(t, exit.Usage, "1000.code", "--save", notSettings)
	logIn(t, exit.Usage, "1000.code", "--save", filepath.Join(t.TempDir(), "missing", ".env"))
	logIn(t, exit.Usage, "1000.code", "--region", "XX")
	_, stderr := logIn(t, exit.Usage, "")
	assert.Contains(t, stderr, "ZohoMail.organization.subscriptions.READ,ZohoMail.partner.organization.READ\n")
	assert.Zero(t, requests.Load())
}

func TestPromptsAskForWhatIsMissingUntilItIsRight(t *testing.T) {
	a := answers{clientID: "set"}
	require.NoError(t, a.ask(t.Context(), terminal.Prompt{In: strings.NewReader("XX\nin\n\n secret \r\ncode"), Out: io.Discard}))
	assert.Equal(t, answers{zoho.IN, "set", "secret", "code"}, a)
}

func TestInstructionsNameTheConsoleOfTheRegion(t *testing.T) {
	for region, console := range map[zoho.Region]string{zoho.CN: "api-console.zoho.com.cn ", zoho.UK: "api-console.zoho.com "} {
		a := answers{region: region}
		assert.ErrorContains(t, a.readCode(input.Files{}), console)
	}
}
