//go:build unix

package cli

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"os"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func TestSmallSheetEndsWithEachChangeOnceDespiteAKill(t *testing.T) {
	t.Parallel()
	sheetTrial{customers: 3, kills: 1, faults: []sandbox.FaultKind{sandbox.RateLimit, sandbox.ApplyThenDrop}, failing: 0.1}.run(t)
}

// sheetTrial takes a sheet from 'licenses' to its end. Every third customer has one change in Commerce, and the others have one
// to the base plan or to an add-on.
type sheetTrial struct {
	customers, kills int
	faults           []sandbox.FaultKind
	failing          float64 // the share of the requests
}

func (trial sheetTrial) run(t *testing.T) {
	t.Helper()
	sb, dice := sandbox.Start(t, sandbox.Empty()), rand.New(rand.NewPCG(1, 2))
	for i := range trial.customers {
		sb.AddCustomer(sandbox.Customer{Name: fmt.Sprint("Customer ", i), Plans: []sandbox.Plan{
			{Key: "plan_base", Type: "yearly", Bought: 8, Used: 2}, {Key: "plan_zoom_rooms", Type: "zroom_yearly", Bought: 8, Used: 2},
		}})
	}
	env := environmentFor(t, sb).without("ZOHO")
	header, rows := withTo(licensesOfBothAPIs(t, env, sb), sb, dice)
	require.Len(t, rows, trial.customers)

	// The process is killed as a write arrives, just before or after the sandbox has it.
	var victim atomic.Pointer[os.Process]
	var writesLeft atomic.Int64
	var serving sync.RWMutex
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		serving.RLock()
		defer serving.RUnlock()
		if (r.Method == http.MethodPut || strings.HasSuffix(r.URL.Path, "/order")) && writesLeft.Add(-1) == 0 {
			process := victim.Load()
			defer func() { _ = process.Kill() }()
			if process.Pid%2 == 0 {
				sb.ServeHTTP(httptest.NewRecorder(), r)
			}
			return
		}
		sb.ServeHTTP(w, r)
	}))
	defer server.Close()
	faulty := env.plus("ZOOM_BASE_URL", server.URL+"/v2")
	for i, kind := range trial.faults { // each sees only what those before it let through
		share := trial.failing / float64(len(trial.faults))
		sb.Inject(sandbox.Fault{Kind: kind, Times: -1, Rate: share / (1 - float64(i)*share)})
	}

	killed := 0
	for round, status := 1, -1; status != 0; round++ {
		require.Less(t, round, 40, "it does not end")
		dice.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
		var sheet, stderr bytes.Buffer
		require.NoError(t, csv.NewWriter(&sheet).WriteAll(append([][]string{header}, rows...)))
		cmd := faulty.command(t, "seats", "apply", writeNamed(t, "sheet.csv", sheet.String()), "--key", "round", "--yes")
		cmd.Stderr = &stderr
		writesLeft.Store(0)
		require.NoError(t, cmd.Start())
		if victim.Store(cmd.Process); killed < trial.kills {
			writesLeft.Store(1 + dice.Int64N(int64(trial.customers/(trial.kills+1)+1)))
		}
		_ = cmd.Wait() // the status tells
		if status = cmd.ProcessState.ExitCode(); status == -1 {
			killed++
		}
		require.Contains(t, []int{-1, 0, 1, 3, 4}, status, stderr.String())
		serving.Lock()   // until the last request of a killed process has ended
		serving.Unlock() //nolint:staticcheck // see above
		t.Logf("round %d: status %d, %d in the ledger, %d settled", round, status, len(sb.Ledger()), settleByLedger(t, env, sb))
	}
	assert.Equal(t, trial.kills, killed)

	sb.ClearFaults()
	assert.Len(t, sb.Ledger(), trial.customers)
	after := licensesOfBothAPIs(t, env, sb)
	identity := func(row []string) string { return fmt.Sprint(cellsOf(header, row, "customer_id", "plan", "line")) }
	for _, row := range rows {
		i := slices.IndexFunc(after, func(other []string) bool { return identity(other) == identity(row) })
		assert.Equal(t, cellsOf(header, row, "to"), cellsOf(header, after[i], "bought"), identity(row))
	}
}

func cellsOf(header, row []string, columns ...string) (cells []string) {
	for _, column := range columns {
		cells = append(cells, row[slices.Index(header, column)])
	}
	return cells
}

// licensesOfBothAPIs runs the report twice, since it shows a customer's Commerce lines only where it finds no sub account.
func licensesOfBothAPIs(t *testing.T, env environment, sb *sandbox.Sandbox) (records [][]string) {
	t.Helper()
	commerceOnly := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/v2/accounts" {
			http.Error(w, `{"code": 4711, "message": "Invalid access token, does not contain scopes."}`, http.StatusBadRequest)
			return
		}
		sb.ServeHTTP(w, r)
	}))
	defer commerceOnly.Close()
	for _, env := range []environment{env, env.plus("ZOOM_BASE_URL", commerceOnly.URL+"/v2")} {
		stdout, _ := env.run(t, 0, "licenses", "--format", "csv")
		more, err := csv.NewReader(strings.NewReader(stdout)).ReadAll()
		require.NoError(t, err)
		records = append(records, more...)
	}
	return records
}

func withTo(records [][]string, sb *sandbox.Sandbox, dice *rand.Rand) (header []string, rows [][]string) {
	header = slices.Concat(records[0], []string{"to"})
	for i, customer := range sb.Customers() {
		want := []string{customer.Name, []string{sandbox.PriceListPro, "yearly", "zroom_yearly"}[i%3]}
		row := records[slices.IndexFunc(records, func(row []string) bool { return slices.Equal(want, cellsOf(header, row, "customer", "plan")) })]
		rows = append(rows, slices.Concat(row, []string{strconv.Itoa([]int{3, 5, 7, 9}[dice.IntN(4)])}))
	}
	return header, rows
}

// settleByLedger answers for each write in doubt as somebody would who has looked at Zoom. It returns how many there were.
func settleByLedger(t *testing.T, env environment, sb *sandbox.Sandbox) int {
	t.Helper()
	var list struct {
		Writes []struct{ ID, Key string }
	}
	for waiting := true; waiting; { // the journal takes some seconds to give up on a sender
		stdout, _ := env.run(t, 0, "journal", "list", "--format", "json")
		require.NoError(t, json.Unmarshal([]byte(stdout), &list))
		if waiting = strings.Contains(stdout, `"in_flight": true`); waiting {
			time.Sleep(time.Second)
		}
	}
	for _, write := range list.Writes {
		target, outcome := strings.Split(write.Key, "/")[1], "did-not-happen"
		if slices.ContainsFunc(sb.Ledger(), func(e sandbox.LedgerEntry) bool { return e.Reference == target }) || isAmended(t, sb, target) {
			outcome = "happened"
		}
		env.run(t, 0, "journal", "settle", write.ID, outcome)
	}
	return len(list.Writes)
}

// isAmended reports whether a subscription has an order beside its first.
func isAmended(t *testing.T, sb *sandbox.Sandbox, number string) bool {
	t.Helper()
	if !strings.HasPrefix(number, "A-S") {
		return false
	}
	zc, err := zoom.New(zoom.ServerToServer(sb.ZoomCredentials()), append(sb.ZoomOptions(), api.WithRetries(20))...)
	require.NoError(t, err)
	orders := 0
	for _, err := range zc.Commerce.Orders.Everything(t.Context(), commerce.ListOrdersParams{SubscriptionNumber: number}) {
		require.NoError(t, err)
		orders++
	}
	return orders > 1
}
