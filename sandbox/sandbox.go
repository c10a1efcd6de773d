// Package sandbox is a stateful fake of Zoom Commerce, Zoom master billing and Zoho Mail, for testing programs that use them.
//
//	sb := sandbox.Start(t)
//	zc, err := zoom.New(zoom.ServerToServer(sb.ZoomCredentials()), sb.ZoomOptions()...)
//
// What a program buys stays bought, what the vendor would refuse is refused, and a repeated order is a second order.
// A test brings its data in a [Seed], moves the clock with [Sandbox.Advance], breaks calls with [Sandbox.Inject], and reads
// what was really applied from [Sandbox.Ledger]. The manual's reference on the sandbox says which behaviour the vendors document, and which is inferred.
package sandbox

import (
	"context"
	"net/http"
	"sync"
	"sync/atomic"

	"github.com/partnerbill/partnerbill/sandbox/internal/billingfake"
	"github.com/partnerbill/partnerbill/sandbox/internal/commercefake"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/sandbox/internal/host"
	"github.com/partnerbill/partnerbill/sandbox/internal/zohofake"
	"github.com/partnerbill/partnerbill/wire"
)

// Sandbox is one fake of both vendors. It is safe for concurrent use, and shares nothing with another.
type Sandbox struct {
	config config
	routes http.Handler
	host   *host.Host
	clock  *clock
	open   context.Context //nolint:containedctx // the sandbox's own lifetime, which ends hangs and deliveries
	stop   context.CancelFunc

	tokens   tokens
	limits   limits
	faults   faults
	webhooks webhooks
	alarm    alarm
	requests atomic.Int64

	mu        sync.Mutex // guards the fields below
	commerce  *commercefake.Fake
	billing   *billingfake.Fake
	zoho      *zohofake.Fake
	customers []fake.Customer
	ledger    []LedgerEntry
	listLag   fake.ListLag
	readings  fake.Readings
	late      lateCalls
	serving   *wire.Operation // the operation that holds mu, if one does
}

// TB is the part of [testing.TB] that [Start] uses.
type TB interface {
	Helper()
	Cleanup(f func())
	Fatalf(format string, args ...any)
}

// Start returns a sandbox that listens on a loopback port until the test ends.
func Start(t TB, opts ...Option) *Sandbox {
	t.Helper()
	s := build(opts)
	var err error
	if s.host, err = host.Loopback(s); err != nil {
		t.Fatalf("sandbox: %v", err)
	}
	t.Cleanup(s.Close)
	return s
}

// New returns a sandbox without a listener. Its clients reach it in memory, so it works inside [testing/synctest].
// It is also an [http.Handler], to serve wherever you like.
func New(opts ...Option) *Sandbox {
	s := build(opts)
	s.host = host.InMemory(s)
	return s
}

func build(opts []Option) *Sandbox {
	s := &Sandbox{config: config{seed: sown{catalog: Catalog{}.internal()}}}
	for _, opt := range opts {
		opt(&s.config)
	}
	s.config.lag.mustBeValid()
	s.clock = newClock(s.config)
	s.open, s.stop = context.WithCancel(context.Background())
	s.faults.reset()
	s.webhooks.clock, s.webhooks.turn = s.clock, make(chan struct{}, 1)

	seed := s.config.seed
	env := fake.Env{
		Now: s.stateTime, Lag: &s.listLag, Readings: &s.readings, TaxPercent: seed.taxPercent, MinorUnits: seed.minorUnits,
		Emit: s.emit, Record: s.record, Unlocked: s.unlocked,
	}
	s.commerce, s.billing, s.zoho = commercefake.New(env, seed.catalog), billingfake.New(env), zohofake.New(env)
	s.routes = s.newRoutes()
	s.sow()
	return s
}

// URL returns the sandbox's root. Zoom is under /v2 and /oauth/token, and Zoho under /api and /oauth/v2/token.
// The URL of a sandbox from [New] works only with [Sandbox.HTTPClient].
func (s *Sandbox) URL() string { return s.host.URL }

// HTTPClient returns the client that reaches the sandbox.
func (s *Sandbox) HTTPClient() *http.Client { return s.host.Client }

// Close ends the requests in progress, and waits for the sandbox's goroutines. It may be called more than once.
func (s *Sandbox) Close() {
	s.stop()
	s.host.Close()
	s.webhooks.close()
	s.alarm.close()
	s.mu.Lock()
	defer s.mu.Unlock()
	s.commerce.Close()
}

// update runs f on the state as of now, and then waits until its webhooks are delivered.
func (s *Sandbox) update(f func()) {
	defer s.setAlarm()
	defer s.webhooks.deliver(s.open)
	s.mu.Lock()
	defer s.mu.Unlock()
	s.tick()
	f()
}

// tick does all that has fallen due.
func (s *Sandbox) tick() {
	s.applyLateCalls()
	s.tickFakes()
}

func (s *Sandbox) tickFakes() {
	s.commerce.Tick()
	s.billing.Tick()
}

// unlocked lets other requests in while an operation reads an upload.
func (s *Sandbox) unlocked(f func()) {
	if !s.late.acting.IsZero() {
		f() // A late upload is in memory, and no other request may see the state at its time.
		return
	}
	op := s.serving
	s.serving = nil
	s.mu.Unlock()
	defer func() {
		s.mu.Lock()
		s.serving = op
	}()
	f()
}
