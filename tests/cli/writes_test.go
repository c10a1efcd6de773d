//go:build unix

package cli

import (
	"bytes"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/alicebob/miniredis/v2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
)

// buyHosts returns the command line of a write that buys two hosts each time that it is sent.
func buyHosts(t *testing.T, sb *sandbox.Sandbox, flags ...string) []string {
	t.Helper()
	customer := sb.AddCustomer(sandbox.Customer{Name: "Harbor Dental", Plans: []sandbox.Plan{{Key: "plan_base", Type: "yearly", Bought: 6}}})
	body := writeFile(t, `{"type": "yearly", "increasing_hosts": 2}`)
	return slices.Clip(append([]string{"billing", "plans", "update-base", customer.SubAccountID, "--body", body, "--yes"}, flags...))
}

// settleCommand returns the command that a message gives for an outcome.
func settleCommand(t *testing.T, message, outcome string) []string {
	t.Helper()
	command := regexp.MustCompile(`journal settle \S+ ` + outcome).FindString(message)
	require.NotEmpty(t, command, message)
	return strings.Fields(command)
}

func TestWriteInDoubtIsRefusedUntilItIsSettled(t *testing.T) {
	t.Parallel()
	for _, store := range []string{"files", "redis"} {
		sb := sandbox.Start(t, sandbox.Empty())
		env, buy := environmentFor(t, sb), buyHosts(t, sb)
		if store == "redis" {
			env["PARTNERBILL_REDIS_URL"] = "redis://" + miniredis.RunT(t).Addr()
		}
		sb.Inject(sandbox.Fault{Operation: billing.OpUpdateBasePlan, Kind: sandbox.Drop})

		_, first := env.run(t, 4, buy...)
		require.NoError(t, os.RemoveAll(filepath.Join(env["HOME"], ".cache")))
		_, again := env.run(t, 4, buy...)
		env.run(t, 4, append(buy, "--key", "an afterthought")...)
		assert.Empty(t, sb.Ledger())
		settle := settleCommand(t, again, "did-not-happen")
		assert.Equal(t, settleCommand(t, first, "did-not-happen"), settle)

		anyone := env.without("ZO")
		listed, _ := anyone.run(t, 0, "journal")
		assert.Regexp(t, settle[2]+" .* updateBasePlan", listed)
		anyone.run(t, 0, settle...)
		anyone.run(t, 1, settle...)
		env.run(t, 0, buy...)
		assert.Len(t, sb.Ledger(), 1)
	}
}

func TestKeyMakesAWriteSafeToRepeat(t *testing.T) {
	t.Parallel()
	sb := sandbox.Start(t, sandbox.Empty())
	env, buy := environmentFor(t, sb), buyHosts(t, sb, "--key", "cart-1")
	env.run(t, 0, buy...)
	_, stderr := env.run(t, 0, buy...)
	assert.Contains(t, stderr, "nothing was sent")
	_, stderr = env.run(t, 1, buyHosts(t, sb, "--key", "cart-1")...)
	assert.Contains(t, stderr, "used for another request")
	assert.Len(t, sb.Ledger(), 1)

	buy = buyHosts(t, sb, "--key", "cart-2")
	sb.Inject(sandbox.Fault{Operation: billing.OpUpdateBasePlan, Kind: sandbox.ApplyThenDrop})
	_, stderr = env.run(t, 4, buy...)
	env.run(t, 4, buy[:len(buy)-2]...)
	env.run(t, 0, settleCommand(t, stderr, "happened")...)
	env.run(t, 3, buy...)
	assert.Len(t, sb.Ledger(), 2)
}

func TestNothingIsSentWithoutAJournal(t *testing.T) {
	t.Parallel()
	sb := sandbox.Start(t, sandbox.Empty())
	env := environmentFor(t, sb)
	env["XDG_STATE_HOME"] = writeFile(t, "not a directory")
	_, stderr := env.run(t, 1, buyHosts(t, sb)...)
	assert.Contains(t, stderr, "The journal is in "+env["XDG_STATE_HOME"])
	assert.Empty(t, sb.Ledger())
}

func TestSandboxFlagTouchesNoJournal(t *testing.T) {
	t.Parallel()
	env := environment{"HOME": t.TempDir()}
	body, _ := env.run(t, 0, "commerce", "accounts", "create", "--example")
	env.run(t, 0, "commerce", "accounts", "create", "--sandbox", "--yes", "--key", "k", "--body", writeFile(t, body))
	files, err := os.ReadDir(env["HOME"])
	require.NoError(t, err)
	assert.Empty(t, files)
}

func TestInterruptDuringAWriteReportsTheUnknownOutcome(t *testing.T) {
	t.Parallel()
	asked := make(chan struct{}, 1)
	silent := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		_, _ = io.Copy(io.Discard, r.Body)
		asked <- struct{}{}
		<-r.Context().Done()
	}))
	t.Cleanup(silent.Close)
	sb := sandbox.Start(t, sandbox.Empty())
	env := environmentFor(t, sb)
	env["ZOOM_BASE_URL"] = silent.URL

	var stderr bytes.Buffer
	cmd := env.command(t, buyHosts(t, sb)...)
	cmd.Stderr = &stderr
	require.NoError(t, cmd.Start())
	<-asked
	require.NoError(t, cmd.Process.Signal(os.Interrupt))
	assert.EqualError(t, cmd.Wait(), "exit status 4")
	assert.Contains(t, stderr.String(), "partnerbill journal")
}

func TestAPICommandReadsFreelyAndGuardsAWrite(t *testing.T) {
	t.Parallel()
	sb := sandbox.Start(t, sandbox.Empty())
	env, buy := environmentFor(t, sb), buyHosts(t, sb)
	write := []string{"api", "zoom", "put", "/accounts/" + buy[3] + "/plans/base", "--body", buy[5]}

	stdout, traffic := env.run(t, 0, "api", "zoom", "GET", "/accounts?page_size=5", "--query", "page_number=1", "--jq", ".accounts[].id", "--debug")
	assert.Equal(t, buy[3]+"\n", stdout)
	assert.Contains(t, traffic, "/accounts?page_number=1&page_size=5")

	env.run(t, 2, write...)
	env.run(t, 2, "api", "zoom", "POST", "/commerce/order", "--read", "--body", buy[5])
	env.run(t, 2, "api", "zoom", "GET", "/../oauth/token")
	shown, _ := environment{}.run(t, 0, append(write, "--dry-run")...)
	assert.Contains(t, shown, "PUT https://api.zoom.us/v2"+write[3])
	assert.Empty(t, sb.Ledger())
	env.run(t, 0, append(write, "--yes")...)
	assert.Len(t, sb.Ledger(), 1)
}

func TestSampleScriptTakesANewCustomerToAnInvoicedOrderOnce(t *testing.T) {
	t.Parallel()
	// From midnight, the clock can be moved on without passing the day on which the script dates its order.
	s := newShell(t, sandbox.Empty(), sandbox.WithClock(time.Now().UTC().Truncate(24*time.Hour)))
	account := writeNamed(t, "account.json", s.do("commerce accounts create", "--example"))
	folder := filepath.Dir(account)
	require.NoError(t, os.Symlink(binary, filepath.Join(folder, "partnerbill")))
	s.env["PATH"] = folder + ":" + os.Getenv("PATH")
	onboard := func(status int) (stdout, stderr string) {
		var out, errOut bytes.Buffer
		script := exec.CommandContext(t.Context(), "../../examples/shell/onboard.sh", folder, "PO-1001", sandbox.PriceListPro, "10", "--yes")
		script.Env, script.Stdout, script.Stderr = s.env.command(t).Env, &out, &errOut
		err := script.Run()
		require.Equal(t, status, script.ProcessState.ExitCode(), "%v\n%s", err, &errOut)
		return strings.TrimSpace(out.String()), errOut.String()
	}

	s.Inject(sandbox.Fault{Operation: commerce.OpCreateAccount, Kind: sandbox.ApplyThenDrop})
	s.Inject(sandbox.Fault{Operation: commerce.OpCreateOrder, Kind: sandbox.ApplyThenDrop})
	_, stderr := onboard(4)
	s.env.run(t, 0, settleCommand(t, stderr, "happened")...)
	s.env["ACCOUNT"] = s.do("commerce accounts list", "--jq", ".[].crm_account_number")
	made, _ := onboard(0)
	again, _ := onboard(0)

	assert.Equal(t, made, again)
	assert.Len(t, s.Ledger(), 2, "one account and one order")
	subscription := s.do("commerce subscriptions list", "--jq", ".[].subscription_number")
	order := s.do("commerce orders list", "--jq", `.[] | "\(.order_number), with the reference \(.order_reference_id)"`)
	assert.Equal(t, "account "+s.env["ACCOUNT"]+"\nsubscription "+subscription+"\norder "+order, made)
	assert.Equal(t, "completed", s.do("commerce orders list", "--jq", ".[].status"))
	assert.Contains(t, s.do("commerce billing-documents list", "--everything"), "1440.00")
}

func TestWriteToAPathWithAnotherInDoubtIsAWarning(t *testing.T) {
	t.Parallel()
	sb := sandbox.Start(t, sandbox.Empty())
	env, buy := environmentFor(t, sb), buyHosts(t, sb)
	sb.Inject(sandbox.Fault{Operation: billing.OpUpdateBasePlan, Kind: sandbox.Drop})
	_, lost := env.run(t, 4, buy...)

	write := []string{"api", "zoom", "PUT", "/accounts/" + buy[3] + "/plans/base", "--body"}
	env.run(t, 4, append(write, writeFile(t, `{"increasing_hosts": 2, "type": "y\u0065arly"}`))...)
	_, stderr := env.run(t, 2, append(write, writeFile(t, `{"increasing_hosts": 3, "type": "yearly"}`))...)
	assert.Regexp(t, "to the same path is in doubt.*"+settleCommand(t, lost, "happened")[2], stderr)
	_, stderr = env.run(t, 0, buyHosts(t, sb)...)
	assert.NotContains(t, stderr, "in doubt")
}

func TestRawWriteInDoubtIsRefusedWhateverTheOrderOfItsMembers(t *testing.T) {
	t.Parallel()
	sb := sandbox.Start(t, sandbox.Empty())
	env := environmentFor(t, sb)
	buy := []string{"api", "zoom", "PUT", "/accounts/" + buyHosts(t, sb)[3] + "/plans/base", "--yes", "--body"}
	sb.Inject(sandbox.Fault{Operation: billing.OpUpdateBasePlan, Kind: sandbox.ApplyThenDrop})

	env.run(t, 4, append(buy, writeFile(t, `{"type": "yearly", "increasing_hosts": 2}`))...)
	env.run(t, 4, append(buy, writeFile(t, `{"increasing_hosts":2,"type":"yearly"}`))...)

	assert.Len(t, sb.Ledger(), 1)
}

func TestWriteWhoseResultCannotBePrintedSaysThatItTookEffect(t *testing.T) {
	t.Parallel()
	sb := sandbox.Start(t, sandbox.Empty())
	env := environmentFor(t, sb)
	account, _ := env.run(t, 0, "commerce", "accounts", "create", "--example")
	reader, closedPipe, err := os.Pipe()
	require.NoError(t, err)
	require.NoError(t, reader.Close())
	defer closedPipe.Close()

	for _, args := range [][]string{
		{"seats", "account", buyHosts(t, sb)[3], "--from", "6", "--to", "8", "--yes"},
		{"commerce", "accounts", "create", "--body", writeFile(t, account), "--yes"},
	} {
		var stderr bytes.Buffer
		cmd := env.command(t, args...)
		cmd.Stdout, cmd.Stderr = closedPipe, &stderr
		assert.EqualError(t, cmd.Run(), "exit status 3")
		assert.Contains(t, stderr.String(), "took effect")
	}
	assert.Len(t, sb.Ledger(), 2)
}

func TestScriptGoesOnAfterItsWriteIsSettledWithAReference(t *testing.T) {
	t.Parallel()
	sb := sandbox.Start(t, sandbox.Empty())
	env := environmentFor(t, sb)
	account, _ := env.run(t, 0, "commerce", "accounts", "create", "--example")
	create := []string{"commerce", "accounts", "create", "--body", writeFile(t, account), "--yes", "--key", "k", "--jq", ".create_reference_id"}
	sb.Inject(sandbox.Fault{Operation: commerce.OpCreateAccount, Kind: sandbox.ApplyThenDrop})
	_, lost := env.run(t, 4, create...)
	reference := sb.Ledger()[0].Reference

	env.run(t, 2, append(settleCommand(t, lost, "did-not-happen"), "--reference", reference)...)
	settled, _ := env.run(t, 0, append(settleCommand(t, lost, "happened"), "--reference", "mistyped")...)
	wholeID := regexp.MustCompile(`zoom-\S+`).FindString(settled)
	env.run(t, 1, "journal", "settle", wholeID, "did-not-happen")
	env.run(t, 0, "journal", "settle", wholeID, "happened", "--reference", reference)

	stdout, _ := env.run(t, 0, create...)
	assert.Equal(t, reference+"\n", stdout)
	assert.Len(t, sb.Ledger(), 1)
}

func TestDamagedRecordHoldsBackAWriteWithoutAKeyUntilItIsSettled(t *testing.T) {
	t.Parallel()
	sb := sandbox.Start(t, sandbox.Empty())
	env, buy := environmentFor(t, sb), buyHosts(t, sb)
	env["PARTNERBILL_JOURNAL_DIR"] = t.TempDir()
	sb.Inject(sandbox.Fault{Operation: billing.OpUpdateBasePlan, Kind: sandbox.Drop})
	env.run(t, 4, append(buy, "--key", "T-1")...)
	records, err := filepath.Glob(filepath.Join(env["PARTNERBILL_JOURNAL_DIR"], "*", "*.record"))
	require.NoError(t, err)
	require.NoError(t, os.Truncate(records[0], 100))

	_, stderr := env.run(t, 1, buy...)
	assert.Empty(t, sb.Ledger())

	env.run(t, 0, "journal", "settle", regexp.MustCompile(`settle\s+(zoom-[\w-]+)`).FindStringSubmatch(stderr)[1], "did-not-happen")
	env.run(t, 0, buy...)
}

func TestTwoRunsOfTheSampleScriptInOneFolderPlaceBothOrders(t *testing.T) {
	t.Parallel()
	s := newShell(t, sandbox.Empty(), sandbox.WithClock(time.Now().UTC().Truncate(24*time.Hour)))
	folder := filepath.Dir(writeNamed(t, "account.json", s.do("commerce accounts create", "--example")))
	require.NoError(t, os.Symlink(binary, filepath.Join(folder, "partnerbill")))
	s.env["PATH"] = folder + ":" + os.Getenv("PATH")

	var runs sync.WaitGroup
	for _, number := range []string{"PO/1", "PO_1"} {
		script := exec.CommandContext(t.Context(), "../../examples/shell/onboard.sh", folder, number, sandbox.PriceListPro, "10", "--yes")
		script.Env = s.env.command(t).Env
		runs.Go(func() {
			output, err := script.CombinedOutput()
			assert.NoError(t, err, "%s", output)
		})
	}
	runs.Wait()

	assert.ElementsMatch(t, []string{"PO/1", "PO_1"}, strings.Fields(s.do("commerce orders list", "--jq", ".[].po_number")))
	assert.Len(t, s.Ledger(), 3, "one account and two orders")
}
