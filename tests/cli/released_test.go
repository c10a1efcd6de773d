package cli

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/sandbox"
)

// releasedRuns are writes without a key. The command of the release 29989fa lost the request of each, and left the journal
// that is in testdata/29989fa/NAME. No later code can write those files, so they must never change.
func releasedRuns(t *testing.T) map[string][]string {
	t.Helper()
	body := writeNamed(t, "body.json", `{"type": "business_yearly", "increasing_hosts": 2, "x": {"b": 2, "a": 1.50}}`)
	return map[string][]string{
		"operation": {"billing", "plans", "update-base", "sub-00001", "--body", body, "--yes"},
		"api":       {"api", "zoom", "PUT", "/accounts/sub-00001/plans/base", "--body", body, "--yes"},
	}
}

func TestAWriteThatTheReleasedCommandLeftInDoubtIsStillRefused(t *testing.T) {
	t.Parallel()
	for name, args := range releasedRuns(t) {
		sb := sandbox.Start(t)
		env := environmentFor(t, sb)
		env["PARTNERBILL_JOURNAL_DIR"] = t.TempDir()
		require.NoError(t, os.CopyFS(env["PARTNERBILL_JOURNAL_DIR"], os.DirFS(filepath.Join("testdata", "29989fa", name))))

		env.run(t, 4, args...)
		env.run(t, 4, slices.Concat(args, []string{"--key", "an afterthought"})...)
		assert.Empty(t, sb.Ledger(), name)
	}
}
