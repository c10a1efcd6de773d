//go:build integration && unix

package cli

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/internal/pgtest"
	"github.com/partnerbill/partnerbill/internal/redistest"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/pgstore"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func TestTheCommandListsAndSettlesAServicesWriteOnPostgres(t *testing.T) {
	t.Parallel()
	sb, server := sandbox.Start(t, sandbox.Empty()), pgtest.Start(t)
	customer := sb.AddCustomer(sandbox.Customer{Name: "Harbor Dental", Plans: []sandbox.Plan{{Key: "plan_base", Type: "yearly", Bought: 6}}})
	service, err := zoom.New(zoom.ServerToServer(sb.ZoomCredentials()), append(sb.ZoomOptions(), api.WithJournal(pgstore.NewJournal(server.DB())))...)
	require.NoError(t, err)
	buy := func() error {
		return service.Billing.Plans.UpdateBase(t.Context(), customer.SubAccountID,
			billing.BasePlanUpdate{Type: "yearly", IncreasingHosts: new(2)}, api.IdempotencyKey("cart-1"))
	}
	sb.Inject(sandbox.Fault{Operation: billing.OpUpdateBasePlan, Kind: sandbox.Drop})
	require.ErrorIs(t, buy(), api.ErrOutcomeUnknown)
	require.ErrorIs(t, buy(), api.ErrOutcomeUnknown)

	operator := environment{"HOME": t.TempDir(), "PARTNERBILL_JOURNAL_URL": server.URL()}
	listed, _ := operator.run(t, 0, "journal", "--format", "csv")
	_, row, _ := strings.Cut(listed, "\n")
	require.Regexp(t, "updateBasePlan.*cart-1", row)
	id, _, _ := strings.Cut(row, ",")
	operator.run(t, 0, "journal", "settle", id, "did-not-happen")

	require.NoError(t, buy())
	require.NoError(t, buy())
	assert.Len(t, sb.Ledger(), 1)
}

func TestWithoutPostgresNothingIsSentAndNoMessageHasThePassword(t *testing.T) {
	t.Parallel()
	sb, server := sandbox.Start(t), pgtest.Start(t)
	env, buy := environmentFor(t, sb).without("ZOHO"), buyHosts(t, sb, "--debug")
	fails := func(url, cause string) {
		broken := env.plus("PARTNERBILL_JOURNAL_URL", url)
		for _, args := range [][]string{buy, {"journal"}, {"doctor"}} {
			stdout, stderr := broken.run(t, 1, args...)
			assert.NotContains(t, stdout+stderr, pgtest.Password)
			if args[0] == "doctor" {
				assert.Contains(t, stdout, "FAIL  journal: on PostgreSQL")
				assert.NotContains(t, stdout, server.Addr())
			} else {
				assert.Contains(t, unwrapped(stderr), cause)
			}
		}
	}

	fails(server.URL()+"&user=nobody", "password authentication failed")
	fails("postgres://"+server.Addr()+"/missing?user=postgres&password="+pgtest.Password, "does not exist")
	server.Kill()
	fails(server.URL(), "PostgreSQL at "+server.Addr())
	assert.Empty(t, sb.Ledger())

	server.Restart()
	env["PARTNERBILL_JOURNAL_URL"] = server.URL()
	report, _ := env.run(t, 0, "doctor")
	assert.Contains(t, report, "journal: on PostgreSQL; safe")
	report, _ = env.plus("PARTNERBILL_JOURNAL_URL", server.URL()+"&default_transaction_read_only=on").run(t, 1, "doctor")
	assert.Regexp(t, `(?m)^\s+the server is a replica, or the session is read-only`, report, "the doctor cuts the cause out of pgstore's text")
	env.run(t, 0, buy...)
	assert.Len(t, sb.Ledger(), 1)
}

func TestAWriteAndDoctorNameTheRedisSettingThatLosesKeysUntilPostgresTakesOver(t *testing.T) {
	t.Parallel()
	sb, redis := sandbox.Start(t), redistest.Start(t)
	env := environmentFor(t, sb).without("ZOHO").plus("PARTNERBILL_REDIS_URL", "redis://"+redis.Addr())
	buy := buyHosts(t, sb, "--key", "on Redis")

	_, stderr := env.run(t, 0, buy...)
	assert.Equal(t, 1, strings.Count(stderr, "appendonly"), stderr)
	report, _ := env.run(t, 3, "doctor")
	assert.Regexp(t, "journal: on Redis, and not safe\n.*appendonly yes", report)

	env["PARTNERBILL_JOURNAL_URL"] = pgtest.Start(t).URL()
	env.run(t, 0, buy...)
	assert.Len(t, sb.Ledger(), 1, "the key on Redis still counts")
	buy = buyHosts(t, sb, "--key", "on PostgreSQL")
	_, stderr = env.run(t, 0, buy...)
	assert.NotContains(t, stderr, "appendonly")
	env.run(t, 0, "doctor")
	redis.Kill()
	env.run(t, 0, buy...)
	assert.Len(t, sb.Ledger(), 2)
}
