package journal

import (
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"testing"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/command/commandtest"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/filestore"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func run(t *testing.T, status exit.Status, args ...string) (stdout, stderr string) {
	t.Helper()
	return commandtest.Run(t, []*cobra.Command{NewCommand()}, status, "", append([]string{"journal"}, args...)...)
}

// loseWrites gives the command a journal with a write in doubt for each key, and returns its folder.
func loseWrites(t *testing.T, keys ...string) (dir string) {
	t.Helper()
	dir = t.TempDir()
	t.Setenv("PARTNERBILL_JOURNAL_DIR", dir)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusBadGateway) }))
	defer server.Close()
	zc, err := zoom.New(zoom.StaticToken("token"), api.WithBaseURL(server.URL), api.WithJournal(filestore.NewJournal(dir)))
	require.NoError(t, err)
	for _, key := range keys {
		require.ErrorIs(t, zc.Billing.SubAccounts.Disassociate(t.Context(), "A-1", api.IdempotencyKey(key)), api.ErrOutcomeUnknown)
	}
	return dir
}

type listing struct {
	Writes   []struct{ ID, Key, Path string }
	Complete bool
}

func listed(t *testing.T, status exit.Status) (l listing) {
	t.Helper()
	stdout, _ := run(t, status, "--format", "json")
	require.NoError(t, json.Unmarshal([]byte(stdout), &l))
	return l
}

func TestSettlingEndsTheDoubtAboutOneWrite(t *testing.T) {
	loseWrites(t, "first", "second")
	before := listed(t, exit.Complete).Writes
	require.Len(t, before, 2)
	assert.Equal(t, []string{"first", "/accounts/A-1"}, []string{before[0].Key, before[0].Path})

	run(t, exit.Usage, "settle", before[0].ID, "perhaps")
	run(t, exit.Complete, "settle", before[0].ID, "happened")
	_, stderr := run(t, exit.Failed, "settle", before[0].ID, "did-not-happen")

	assert.Regexp(t, `(?s)no write.*settled,\s+or\s+in\s+another\s+journal`, stderr)
	assert.Equal(t, before[1:], listed(t, exit.Complete).Writes)
}

func TestDamagedRecordMakesTheListPartial(t *testing.T) {
	records, err := filepath.Glob(filepath.Join(loseWrites(t, "first", "second"), "*", "*.record"))
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(records[0], []byte("damaged"), 0o600))

	l := listed(t, exit.Partial)

	assert.Len(t, l.Writes, 1)
	assert.False(t, l.Complete)
}

func TestKeyCannotActOnATerminal(t *testing.T) {
	loseWrites(t, "a\x1b[2Jb")

	stdout, _ := run(t, exit.Complete)

	assert.Contains(t, stdout, "[2Jb")
	assert.NotContains(t, stdout, "\x1b")
}
