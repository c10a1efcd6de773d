package main

import (
	"bytes"
	"context"
	"fmt"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/command"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/sandbox"
)

// countWrites leads the command to sb, but counts and refuses each write on its way there.
func countWrites(t *testing.T, sb *sandbox.Sandbox) *atomic.Int64 {
	t.Helper()
	var writes atomic.Int64
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Method == http.MethodGet || strings.HasPrefix(r.URL.Path, "/oauth/") || strings.Contains(r.URL.Path, "preview") {
			sb.ServeHTTP(w, r)
			return
		}
		writes.Add(1)
		w.WriteHeader(http.StatusForbidden)
	}))
	t.Cleanup(server.Close)
	home := t.TempDir()
	env := map[string]string{
		"HOME": home, "XDG_STATE_HOME": home, "XDG_CACHE_HOME": home, "LocalAppData": home, "ZOHO_RATE": "60000",
		"PARTNERBILL_REDIS_URL": "", "PARTNERBILL_JOURNAL_URL": "", "PARTNERBILL_JOURNAL_DIR": "",
		"ZOOM_BASE_URL": server.URL + "/v2", "ZOOM_TOKEN_URL": server.URL + "/oauth/token",
		"ZOHO_BASE_URL": server.URL, "ZOHO_TOKEN_URL": server.URL + "/oauth/v2/token",
	}
	env["ZOOM_ACCOUNT_ID"], env["ZOOM_CLIENT_ID"], env["ZOOM_CLIENT_SECRET"] = sb.ZoomCredentials()
	env["ZOHO_CLIENT_ID"], env["ZOHO_CLIENT_SECRET"], env["ZOHO_REFRESH_TOKEN"] = sb.ZohoCredentials()
	for name, value := range env {
		t.Setenv(name, value)
	}
	return &writes
}

func run(t *testing.T, line ...string) (status exit.Status, output string) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute) // should a mistake start the sandbox's server
	defer cancel()
	var out bytes.Buffer
	root := newRootCommand()
	for _, other := range slices.Clone(root.Commands()) { // which only cost time
		if other.Name() != line[0] {
			root.RemoveCommand(other)
		}
	}
	root.SetIn(strings.NewReader(""))
	root.SetOut(&out)
	root.SetErr(&out)
	return command.Run(ctx, root, line...), out.String()
}

func allCommands(cmd *cobra.Command) (all []*cobra.Command) {
	for _, child := range cmd.Commands() {
		all = append(append(all, child), allCommands(child)...)
	}
	return all
}

// spellings returns every flag of cmd as a word, in its long form and in its short one.
func spellings(cmd *cobra.Command) []string {
	words := []string{"--env-file", "--encoding"}
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if words = append(words, "--"+flag.Name); flag.Shorthand != "" {
			words = append(words, "-"+flag.Shorthand)
		}
	})
	return words
}

func fileOf(t *testing.T, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "input")
	require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

// argumentsOf returns what cmd needs after its name to do its work, as far as its usage tells.
func argumentsOf(t *testing.T, cmd *cobra.Command, name []string) (args []string) {
	t.Helper()
	for range strings.Fields(cmd.Use)[1:] {
		args = append(args, "1")
	}
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		switch {
		case flag.Name == "example":
			_, body := run(t, append(name, "--example")...)
			args = append(args, "--body", fileOf(t, body))
		case flag.Name == "file":
			args = append(args, "--file", fileOf(t, "%PDF-1.7"))
		case strings.HasSuffix(flag.Usage, "(required)"):
			args = append(args, "--"+flag.Name, "1")
		}
	})
	return args
}

func TestNoCommandLineWritesThatHasDryRunAsAWord(t *testing.T) {
	sb := sandbox.Start(t, sandbox.Empty())
	customer := sb.AddCustomer(sandbox.Customer{Name: "Harbor Dental", Plans: []sandbox.Plan{{Key: "plan_base", Type: "yearly", Bought: 6}}})
	writes := countWrites(t, sb)
	t.Chdir(t.TempDir())
	_, subscription := run(t, "commerce", "subscriptions", "list", "--everything", "--jq", ".[0].subscription_number")
	ownArguments := map[string][]string{ // of the writes whose usage does not tell enough
		"api":                {"zoom", "POST", "/new"},
		"seats account":      {customer.SubAccountID, "--from", "6", "--to", "8"},
		"seats subscription": {strings.TrimSpace(subscription), "--from", "6", "--to", "8"},
		"seats apply":        {fileOf(t, "customer_id,from,to\n"+customer.SubAccountID+",6,8\n"), "--key", "sheet"},
	}
	random := rand.New(rand.NewPCG(1, 2))

	for _, cmd := range allCommands(newRootCommand()) {
		name := slices.Clip(strings.Fields(cmd.CommandPath())[1:])
		args, ok := ownArguments[strings.Join(name, " ")]
		if !ok {
			args = argumentsOf(t, cmd, name)
		}
		var lines [][]string
		canWrite := cmd.Flag("dry-run") != nil
		if canWrite {
			args = append(args, "--yes")
			_, output := run(t, slices.Concat(name, args)...)
			require.Positive(t, writes.Swap(0), "%q must write, or the test proves nothing of it: add to ownArguments\n%s", name, output)
			lines = append(drawLines(random, args, spellings(cmd)), append(slices.Clip(args), "--dry-run", "--dry-run=false"))
		}
		for _, flag := range spellings(cmd) {
			lines = append(lines, append(slices.Clip(args), flag, "--dry-run"))
		}
		for _, line := range lines {
			line = slices.Concat(name, line)
			status, output := run(t, line...)
			require.Zero(t, writes.Load(), "%q\n%s", line, output)
			if !canWrite && !strings.Contains(output, "Usage:") { // it may still write a file, or the journal
				require.Equal(t, exit.Usage, status, "%q\n%s", line, output)
			}
		}
	}
	files, err := os.ReadDir(".")
	require.NoError(t, err)
	assert.Empty(t, files)
}

// drawLines puts --dry-run among args, with a few of flags and of the words that could undo it. No "--" comes before it.
func drawLines(random *rand.Rand, args, flags []string) (lines [][]string) {
	for range 15 {
		flag := func() string { return flags[random.IntN(len(flags))] }
		line := slices.Insert(slices.Clone(args), random.IntN(len(args)+1), "--dry-run")
		for range 1 + random.IntN(3) {
			words := [][]string{
				{flag()}, {flag(), "1"}, {flag(), ""}, {flag() + "=false"}, {"-yq"}, {"--key"}, {"--"},
				{fmt.Sprint("--dry-run=", []string{"false", "0", "F", ""}[random.IntN(4)])},
			}[random.IntN(8)]
			dryRun := slices.Index(line, "--dry-run")
			at := []int{dryRun, dryRun + 1, random.IntN(len(line) + 1), len(line)}[random.IntN(4)]
			if words[0] == "--" {
				at = max(at, dryRun+1)
			}
			line = slices.Insert(line, at, words...)
		}
		lines = append(lines, line)
	}
	return lines
}
