//go:build integration && unix

package soak

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

var count = flag.Int("purchases", 0, "how many purchases to make; without any, the soak is skipped")

const (
	basePlan = "yearly"
	// lot is the most purchases in one round. Each guarded change reads every record in doubt, so an operator cannot let them pile up.
	lot         = 500
	spareRounds = 60
	// quiet is how long the sandbox must have had no request before its ledger is taken as final.
	quiet = time.Second
	tick  = 50 * time.Millisecond
)

var lag = sandbox.Lag{Lists: 300 * time.Millisecond, Writes: 200 * time.Millisecond}

// faults add up to 30% of requests. Hangs are rare and 429s absent, since either would set the pace of the whole run.
var faults = []struct {
	kind  sandbox.FaultKind
	share float64
}{
	{sandbox.Refuse, 0.05}, {sandbox.ServerError, 0.04}, {sandbox.Drop, 0.04}, {sandbox.Hang, 0.001},
	{sandbox.ApplyThenDrop, 0.05}, {sandbox.ApplyThenServerError, 0.05},
	{sandbox.DropThenApply, 0.034}, {sandbox.ServerErrorThenApply, 0.034}, {sandbox.HangThenApply, 0.001},
}

func TestProcessesThatShareAJournalBuyEachPurchaseOnce(t *testing.T) {
	for _, name := range slices.Sorted(maps.Keys(backends)) {
		t.Run(name, func(t *testing.T) {
			s := newSoak(t, *count)
			place, crash := backends[name].start(t)
			s.job.Backend, s.job.Place = name, place
			passedMidway := false
			s.buyAll(func() {
				crash()
				passedMidway = true
			})
			assert.True(t, passedMidway)
		})
	}
}

func TestProcessesWithoutKeysBuyDuplicates(t *testing.T) {
	s := newSoak(t, *count)
	s.round(s.open(), 1, nil)

	duplicates := duplicatesIn(s.ledger())
	t.Logf("%d purchases, %d duplicates", len(s.told), duplicates)
	assert.Positive(t, duplicates)
}

// soak is the sandbox, and what the workers have been told.
type soak struct {
	t       *testing.T
	sandbox *sandbox.Sandbox
	job     job

	requests, serving, kills atomic.Int64

	mu   sync.Mutex
	told [][]string // by purchase, the reference that came with each success
}

func newSoak(t *testing.T, purchases int) *soak {
	t.Helper()
	if purchases <= 0 {
		t.Skip("run make soak")
	}
	s := &soak{t: t, sandbox: sandbox.New(sandbox.Empty(), sandbox.WithLag(lag)), told: make([][]string, purchases)}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		s.requests.Add(1)
		s.serving.Add(1)
		defer s.serving.Add(-1)
		s.sandbox.ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)
	t.Cleanup(s.sandbox.Close)

	s.job.URL, s.job.OrderDate = server.URL, wire.DateOf(s.sandbox.Now().AddDate(0, 0, 1)) // the run may pass midnight
	s.job.AccountID, s.job.ClientID, s.job.Secret = s.sandbox.ZoomCredentials()
	for i := range (purchases + perCustomer - 1) / perCustomer {
		c := s.sandbox.AddCustomer(sandbox.Customer{
			Name: fmt.Sprint("Customer ", i), Plans: []sandbox.Plan{{Key: "plan_base", Type: basePlan, Bought: 1}},
		})
		subscription := fmt.Sprintf("A-S%07d", i+1) // the sandbox numbers them in order
		s.job.Customers = append(s.job.Customers, customer{c.SubAccountID, subscription, c.CRMAccountNumber, c.CRMContactNumber})
	}
	spared := 1.0
	for _, fault := range faults { // each draws only for the requests that those before it have spared
		s.sandbox.Inject(sandbox.Fault{Kind: fault.kind, Times: -1, Rate: fault.share / spared})
		spared -= fault.share
	}
	return s
}

func (s *soak) hear(r report) {
	assert.Empty(s.t, r.Failure, r.Purchase.key())
	s.mu.Lock()
	defer s.mu.Unlock()
	if r.Bought {
		s.told[r.Purchase] = append(s.told[r.Purchase], r.Reference)
	}
}

// open returns the purchases that no worker has seen succeed.
func (s *soak) open() []purchase {
	var open []purchase
	for p, references := range s.told {
		if references == nil {
			open = append(open, purchase(p))
		}
	}
	return open
}

// buyAll goes round until every purchase has succeeded and none is in doubt. Between rounds it does an operator's work.
func (s *soak) buyAll(midway func()) {
	journal, err := s.job.journal()
	require.NoError(s.t, err)
	began, settled, rounds := time.Now(), map[api.Outcome]int{}, 0
	for open := s.open(); len(open) > 0; rounds++ {
		require.Less(s.t, rounds, spareRounds+2*len(s.told)/lot, "%d purchases never succeed, or stay in doubt", len(open))
		kills, crash := 0, (func())(nil)
		if len(open) >= min(lot, len(s.told)) {
			kills = 1
		}
		if len(open) <= len(s.told)/2+lot {
			crash, midway = midway, nil
		}
		s.round(open[:min(len(open), lot)], kills, crash)
		// One worker can find an order in the list while the worker that sent it leaves it in doubt.
		open = slices.Compact(slices.Sorted(slices.Values(append(s.settle(journal, settled), s.open()...))))
		s.t.Logf("after %v, %d purchases are open", time.Since(began).Round(time.Second), len(open))
	}
	ledger := s.ledger()
	duplicates, unbought, lacking := duplicatesIn(ledger), s.successesWithoutPurchase(ledger), s.purchasesThatTheJournalLacks(ledger)
	s.t.Logf("%d purchases in %v: %d rounds, %d requests, %d processes killed; settled by hand: %v",
		len(s.told), time.Since(began).Round(time.Second), rounds, s.requests.Load(), s.kills.Load(), settled)
	s.t.Logf("%d duplicates, %d successes without a purchase, %d purchases that the journal lacks", duplicates, unbought, lacking)
	assert.Zero(s.t, duplicates+unbought+lacking)
	assert.Positive(s.t, s.kills.Load())
	assert.Len(s.t, settled, 2, "the faults left no doubt of each kind")
}

// settle looks up each write in doubt in the ledger. It returns those that it leaves: the ones in flight, and those
// of CreateOnce, which must find out by itself.
func (s *soak) settle(journal api.Journal, settled map[api.Outcome]int) (left []purchase) {
	ledger := s.ledger()
	writes, err := api.WritesInDoubt(s.t.Context(), journal)
	require.NoError(s.t, err)
	for _, write := range writes {
		var p purchase
		_, err := fmt.Sscanf(write.Key, "PO-%d", &p)
		require.NoError(s.t, err)
		if write.InFlight || p.kind() == createOnce {
			left = append(left, p)
			continue
		}
		outcome := api.DidNotHappen
		if ledger[p] != nil {
			outcome = api.Happened
		}
		require.NoError(s.t, api.Settle(s.t.Context(), journal, write.ID, outcome))
		settled[outcome]++
	}
	return left
}

// ledger waits for the writes that are on their way, and returns the references of what was bought, by purchase.
func (s *soak) ledger() map[purchase][]string {
	for requests, since := s.requests.Load(), time.Now(); time.Since(since) < quiet; time.Sleep(tick) {
		if now := s.requests.Load(); now != requests || s.serving.Load() > 0 {
			requests, since = now, time.Now()
		}
	}
	hostChanges := map[string]purchase{}
	for i, c := range s.job.Customers {
		hostChanges[c.SubAccount] = purchase(i*perCustomer + setHosts)
	}
	bought := map[purchase][]string{}
	for _, entry := range s.sandbox.Ledger() {
		p, isHostChange := hostChanges[entry.Reference]
		if !isHostChange {
			_, err := fmt.Sscanf(entry.PONumber, "PO-%d", &p)
			require.NoError(s.t, err)
		}
		bought[p] = append(bought[p], entry.Reference)
	}
	return bought
}

func duplicatesIn(ledger map[purchase][]string) (n int) {
	for _, references := range ledger {
		n += len(references) - 1
	}
	return n
}

func (s *soak) successesWithoutPurchase(ledger map[purchase][]string) (n int) {
	for p, references := range s.told {
		for _, reference := range references {
			if bought := ledger[purchase(p)]; bought == nil || reference != "" && !slices.Contains(bought, reference) {
				n++
			}
		}
	}
	return n
}

// purchasesThatTheJournalLacks makes each purchase again, where only the journal can answer.
func (s *soak) purchasesThatTheJournalLacks(ledger map[purchase][]string) (n int) {
	zc, err := s.job.client(forgetfulZoom{})
	require.NoError(s.t, err)
	for p := range ledger {
		if _, err := s.job.buy(zc, p); err != nil && !errors.Is(err, api.ErrAlreadyDone) {
			s.t.Log(p.key(), err)
			n++
		}
	}
	return n
}

// forgetfulZoom gives tokens and an empty list of orders, and refuses all else.
type forgetfulZoom struct{}

func (forgetfulZoom) RoundTrip(r *http.Request) (*http.Response, error) {
	status, body := http.StatusNotFound, ""
	switch {
	case strings.HasSuffix(r.URL.Path, "/token"):
		return http.DefaultTransport.RoundTrip(r)
	case strings.HasSuffix(r.URL.Path, commerce.OpListOrders.Path):
		status, body = http.StatusOK, `{"page_count":0,"order_list":[]}`
	}
	return &http.Response{StatusCode: status, Body: io.NopCloser(strings.NewReader(body)), Request: r}, nil
}
