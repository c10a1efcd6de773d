package seats_test

import (
	"context"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/command"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/command/seats"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
)

const subscription = "subscription A-S0000001 "

// desk has a sandbox whose one customer has six seats and six hosts, and the settings that lead to it.
type desk struct {
	*sandbox.Sandbox

	t       *testing.T
	account string
	// interruptWrite presses Ctrl-C as soon as a write has reached the sandbox.
	interruptWrite atomic.Bool
	interrupt      atomic.Pointer[context.CancelFunc]
}

func newDesk(t *testing.T) *desk {
	t.Helper()
	d := &desk{t: t, Sandbox: sandbox.New(sandbox.Empty(), sandbox.WithClock(time.Date(2026, time.March, 10, 9, 0, 0, 0, time.UTC)))}
	customer := d.AddCustomer(sandbox.Customer{Name: "Harbor\x1b[2J Dental", Plans: []sandbox.Plan{{Key: "plan_base", Type: "yearly", Bought: 6, Used: 3}}})
	d.account = "account " + customer.SubAccountID + " "
	server := httptest.NewServer(http.HandlerFunc(d.serve))
	t.Cleanup(server.Close)
	t.Cleanup(d.Close)

	account, id, secret := d.ZoomCredentials()
	for _, name := range []string{"HOME", "XDG_CACHE_HOME", "XDG_STATE_HOME", "AppData", "LocalAppData"} {
		t.Setenv(name, t.TempDir())
	}
	for name, value := range map[string]string{
		"ZOOM_ACCOUNT_ID": account, "ZOOM_CLIENT_ID": id, "ZOOM_CLIENT_SECRET": secret,
		"ZOOM_BASE_URL": server.URL + "/v2", "ZOOM_TOKEN_URL": server.URL + "/oauth/token", "PARTNERBILL_REDIS_URL": "", "COLUMNS": "80",
	} {
		t.Setenv(name, value)
	}
	return d
}

func (d *desk) serve(w http.ResponseWriter, r *http.Request) {
	if strings.Contains(r.URL.Path, "/orders/") {
		d.Advance(time.Minute)
	}
	if r.Method == http.MethodPut && d.interruptWrite.Load() {
		d.ServeHTTP(httptest.NewRecorder(), r)
		(*d.interrupt.Load())()
		<-r.Context().Done()
		return
	}
	d.ServeHTTP(w, r)
}

// run returns all that the command wrote.
func (d *desk) run(want exit.Status, args string) string {
	d.t.Helper()
	ctx, cancel := context.WithCancel(d.t.Context())
	defer cancel()
	d.interrupt.Store(&cancel)
	var out strings.Builder
	cmd := seats.NewCommand()
	cmd.SetIn(strings.NewReader("y\n"))
	cmd.SetOut(&out)
	cmd.SetErr(&out)
	require.Equal(d.t, want, command.Run(ctx, cmd, strings.Fields(args)...), "%s\n%s", args, &out)
	assert.NotContains(d.t, out.String(), "\x1b")
	return out.String()
}

func TestSeatsShowsTheChangeBuysItOnceAndWaits(t *testing.T) {
	d := newDesk(t)
	out := d.run(exit.Complete, subscription+"--from 6 --to 9 --yes --key T-1 --po-number PO-7")
	for _, want := range []string{"Before   6 seats in all", "After    9 seats in all (3 more)", "432.00 USD", "Done: order OR-"} {
		assert.Contains(t, out, want)
	}
	assert.Contains(t, d.run(exit.Complete, subscription), "9 seats")

	d.Advance(24 * time.Hour)
	assert.Contains(t, d.run(exit.Complete, subscription+"--from 6 --to 9 --yes --key T-1 --po-number PO-7"), "Nothing was sent")
	assert.Contains(t, d.run(exit.Failed, subscription+"--from 6 --to 9 --yes"), "has 9 seats, not 6")
	require.Len(t, d.Ledger(), 1)
	assert.Equal(t, "PO-7", d.Ledger()[0].PONumber)
}

func TestHostsAreSetOnceEvenIfTheReplyIsLost(t *testing.T) {
	d := newDesk(t)
	d.Inject(sandbox.Fault{Operation: billing.OpUpdateBasePlan, Kind: sandbox.ApplyThenDrop})
	out := d.run(exit.Complete, d.account+"--from 6 --to 5 --yes --key T-2")
	for _, want := range []string{"5 hosts in all (1 fewer)", "no preview", "reply was lost", "Done: the account has 5 hosts"} {
		assert.Contains(t, out, want)
	}
	assert.Contains(t, d.run(exit.Complete, d.account+"--from 6 --to 5 --yes --key T-2"), "Nothing was sent")
	assert.Contains(t, d.run(exit.Complete, d.account), "5 hosts")
	assert.Len(t, d.Ledger(), 1)
}

func TestNothingIsSentWithoutTwoTotalsAndConsent(t *testing.T) {
	d := newDesk(t)
	for _, target := range []string{subscription, d.account} {
		for args, want := range map[string]string{
			"--to 5 --yes":            "give both",
			"--yes":                   "give both",
			"5 --yes":                 "--from and --to",
			"--from 6 --to +5 --yes":  "it is a total",
			"--from 6 --to -1 --yes":  "it is a total",
			"--from 6 --to 0 --yes":   "1 or more",
			"--from 6 --to 7.5 --yes": "whole number",
			"--from 6 --to 6 --yes":   "nothing would change",
			"--from 6 --to 9":         "no terminal",
		} {
			assert.Contains(t, d.run(exit.Usage, target+args), want)
		}
		assert.Regexp(t, `(?s)"(quantity|hosts)": 10\b.*\(4 more\).*dry run`, d.run(exit.Complete, target+"--from 6 --to 010 --dry-run --yes"))
	}
	assert.Contains(t, d.run(exit.Usage, subscription+"--from 6 --to 9 --line Rooms --yes"), "SPL-1")
	d.Inject(sandbox.Fault{Operation: commerce.OpPreviewOrder})
	d.run(exit.Failed, subscription+"--from 6 --to 9 --yes")
	assert.Empty(t, d.Ledger())
}

func TestCutAtTheEndOfTheTermSaysWhatIsInferred(t *testing.T) {
	d := newDesk(t)
	out := d.run(exit.Complete, subscription+"--from 6 --to 4 --at-term-end --yes")
	assert.Contains(t, out, "2027-03-09, the term's end date")
	assert.Contains(t, out, "inferred")
	for line := range strings.Lines(out) {
		assert.LessOrEqual(t, len(line), 81, line)
	}
	assert.Contains(t, d.run(exit.Failed, subscription+"--from 4 --to 8 --yes"), "changes to 4 seats on 2027-03-09")
}

func TestUnknownOutcomeIsStatus4UntilZoomShowsTheChange(t *testing.T) {
	d := newDesk(t)
	d.SetLag(sandbox.Lag{Writes: 5 * time.Minute})
	d.Inject(sandbox.Fault{Operation: billing.OpUpdateBasePlan, Kind: sandbox.ServerErrorThenApply})
	d.interruptWrite.Store(true)
	assert.Contains(t, d.run(exit.Unknown, d.account+"--from 6 --to 9 --yes"), "journal settle")

	d.run(exit.Unknown, d.account+"--from 6 --to 9 --yes")
	d.run(exit.Unknown, d.account+"--from 6 --to 9 --yes --key added")
	d.run(exit.Failed, d.account+"--from 6 --to 7 --yes")
	d.Advance(6 * time.Minute)
	assert.Contains(t, d.run(exit.Complete, d.account+"--from 6 --to 9 --yes"), "an earlier run made this change")
	assert.Len(t, d.Ledger(), 1)
}

func TestReadThatZoomRefusesIsNotWrongUsage(t *testing.T) {
	d := newDesk(t)
	d.Inject(sandbox.Fault{Operation: commerce.OpListOrders, Times: -1})
	assert.NotContains(t, d.run(exit.Failed, subscription+"--from 6 --to 9 --yes"), "--help")
	assert.Empty(t, d.Ledger())
}

func TestMissingWordIsNamed(t *testing.T) {
	d := newDesk(t)
	assert.Contains(t, d.run(exit.Usage, "A-S0000001"), "seats subscription NUMBER")
	assert.Contains(t, d.run(exit.Usage, "A-S0000001 --from 6 --to 9"), "seats subscription NUMBER")
	assert.Contains(t, d.run(exit.Usage, "subscription A-S0000002 --sandbox --from 4 --to 6"), "as --line")
}
