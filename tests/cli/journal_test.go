//go:build unix

package cli

import (
	"maps"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/alicebob/miniredis/v2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/sandbox"
)

func (e environment) plus(name, value string) environment {
	more := maps.Clone(e)
	more[name] = value
	return more
}

// unwrapped is a message on one line.
func unwrapped(text string) string { return strings.Join(strings.Fields(text), " ") }

func TestAddingRedisForgetsNoWriteInTheDefaultFolder(t *testing.T) {
	t.Parallel()
	sb := sandbox.Start(t, sandbox.Empty())
	env, done, lost := environmentFor(t, sb), buyHosts(t, sb, "--key", "done"), buyHosts(t, sb, "--key", "lost")
	folder := filepath.Join("partnerbill", "journal")
	env.run(t, 0, done...)
	sb.Inject(sandbox.Fault{Operation: billing.OpUpdateBasePlan, Kind: sandbox.Drop})
	env.run(t, 4, lost...)

	_, stderr := env.plus("PARTNERBILL_JOURNAL_DIR", t.TempDir()).run(t, 0, "journal")
	assert.Regexp(t, `a write is in doubt in \S+`+folder, unwrapped(stderr))

	env["PARTNERBILL_REDIS_URL"] = "redis://" + miniredis.RunT(t).Addr()
	env.run(t, 0, done...)
	_, stderr = env.run(t, 4, lost...)
	assert.Equal(t, 1, strings.Count(stderr, folder), stderr)
	assert.Len(t, sb.Ledger(), 1)
	report, _ := env.without("ZOHO").run(t, 3, "doctor")
	assert.Contains(t, report, "an earlier journal in the default folder has a write in doubt")

	env.run(t, 0, settleCommand(t, stderr, "did-not-happen")...)
	_, stderr = env.run(t, 0, lost...)
	assert.NotContains(t, stderr, folder)
	env.plus("HOME", t.TempDir()).run(t, 0, lost...) // another machine finds the new record
	assert.Len(t, sb.Ledger(), 2)
}

func TestJournalDaysSayHowLongAKeyLasts(t *testing.T) {
	t.Parallel()
	const day = 24 * time.Hour
	sb, redis := sandbox.Start(t, sandbox.Empty()), miniredis.RunT(t)
	env, buy := environmentFor(t, sb).plus("PARTNERBILL_REDIS_URL", "redis://"+redis.Addr()), buyHosts(t, sb, "--key", "k")
	for _, wrong := range []string{"0", "-1", "90d"} {
		_, stderr := env.plus("PARTNERBILL_JOURNAL_DAYS", wrong).run(t, 2, buy...)
		assert.Contains(t, stderr, "PARTNERBILL_JOURNAL_DAYS")
	}

	env.plus("PARTNERBILL_JOURNAL_DAYS", "400").run(t, 0, buy...)
	redis.FastForward(399 * day)
	env.run(t, 0, buy...)
	assert.Len(t, sb.Ledger(), 1)
	redis.FastForward(2 * day)
	env.run(t, 0, buy...)
	assert.Len(t, sb.Ledger(), 2)
}

// The key is replayed, so the vendor is not asked whether it knows the new id.
func TestJournalAccountKeepsTheKeysOfAnOldID(t *testing.T) {
	t.Parallel()
	sb := sandbox.Start(t)
	env := environmentFor(t, sb)
	for vendor, id := range map[string]string{"ZOOM": "ZOOM_ACCOUNT_ID", "ZOHO": "ZOHO_CLIENT_ID"} {
		write := buyHosts(t, sb, "--key", "k")
		if vendor == "ZOHO" {
			body, _ := env.run(t, 0, "zoho", "organizations", "create", "--example")
			write = []string{"zoho", "organizations", "create", "--body", writeFile(t, body), "--yes", "--key", "k"}
		}
		env.run(t, 0, write...)

		_, stderr := env.plus(id, "new").plus(vendor+"_JOURNAL_ACCOUNT", env[id]).run(t, 0, write...)
		assert.Contains(t, stderr, "nothing was sent")
	}
}

func TestTwoJournalsAreWrongUsage(t *testing.T) {
	t.Parallel()
	env := environment{"HOME": t.TempDir(), "PARTNERBILL_JOURNAL_DIR": t.TempDir(), "PARTNERBILL_JOURNAL_URL": "postgres://127.0.0.1/shop"}
	_, stderr := env.run(t, 2, "journal")
	require.Contains(t, unwrapped(stderr), "both set")
}
