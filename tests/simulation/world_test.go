package simulation

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"net/http"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// forever ends a call that has no deadline and would not end by itself.
const forever = 3 * time.Hour

// world is one run of a scenario.
type world struct {
	scenario

	began    time.Time
	customer sandbox.Customer
	vendor   *faultyVendor
	journal  *faultyJournal
	clients  [outsider + 1]clients
	running  sync.WaitGroup

	mu         sync.Mutex // guards all that a run changes, and is never held while time passes
	calls      []*call
	steps      []step
	violations []string

	tracing bool
	traceMu sync.Mutex
	trace   []string
}

// run plays a scenario, lets all come to rest, and judges it.
func run(t *testing.T, s scenario, tracing bool) *world {
	t.Helper()
	w := &world{scenario: s, tracing: tracing}
	synctest.Test(t, func(t *testing.T) {
		w.build(t)
		defer w.vendor.sandbox.Close()
		for _, a := range s.attempts {
			c := w.newCall(a)
			w.running.Go(func() {
				time.Sleep(a.at + upTo(c.dice, time.Millisecond))
				c.run(t.Context())
			})
		}
		for _, at := range s.visits {
			w.after(at, func() { w.settle(t.Context()) })
		}
		w.running.Wait()
		w.clearUp(t.Context())
		w.judge(t.Context())
	})
	return w
}

func (w *world) build(t *testing.T) {
	t.Helper()
	sb := sandbox.New(sandbox.Empty(), sandbox.WithLag(sandbox.Lag{Lists: w.listLag}))
	w.began, w.customer, w.vendor = time.Now(), sb.AddCustomer(newCustomer()), &faultyVendor{world: w, sandbox: sb}
	w.journal = &faultyJournal{storage: api.NewMemoryJournal(), senders: map[string]*call{}}
	tokens := api.NewMemoryTokenStore()
	for n := range w.clients {
		options := []api.Option{
			api.WithHTTPClient(&http.Client{Transport: w.vendor}), api.WithLimiter(queue{}), api.WithTokenStore(tokens),
			api.WithTimeout(requestTimeout), api.WithSettlingTime(settlingTime),
		}
		if n != outsider {
			options = append(options, api.WithJournal(w.journal))
		}
		if n != outsider && n != library {
			options = append(options, api.JournalEveryWrite())
		}
		var err error
		w.clients[n].zoom, err = zoom.New(zoom.ServerToServer(sb.ZoomCredentials()), slices.Concat(sb.ZoomOptions(), options)...)
		require.NoError(t, err)
		w.clients[n].zoho, err = zoho.New(zoho.US, zoho.RefreshToken(sb.ZohoCredentials()), slices.Concat(sb.ZohoOptions(), options)...)
		require.NoError(t, err)
	}
}

func (w *world) newCall(a attempt) *call {
	w.mu.Lock()
	defer w.mu.Unlock()
	c := &call{attempt: a, world: w, number: len(w.calls), downUntil: map[bool]time.Time{}}
	c.dice = rand.New(&sharedSource{pcg: rand.NewPCG(w.seed, uint64(c.number)+1)})
	w.calls = append(w.calls, c)
	return c
}

// sharedSource is drawn on by a call and by the timer that renews its record. Simulated time orders their draws.
type sharedSource struct {
	mu  sync.Mutex
	pcg *rand.PCG
}

func (s *sharedSource) Uint64() uint64 {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.pcg.Uint64()
}

func (c *call) run(ctx context.Context) {
	w := c.world
	ctx, c.stop = context.WithTimeout(context.WithValue(ctx, callKey{}, c), cmp.Or(c.deadline, forever))
	defer c.stop()
	w.locked(func() {
		c.checksFrom = time.Now()
		c.intention.from = cmp.Or(c.intention.from, w.shownTotal(c.intention.target))
		w.log("%v begins on client %d", c, c.client)
	})
	var opts []api.CallOption
	if c.key != "" {
		opts = append(opts, api.IdempotencyKey(c.key))
	}
	if c.waits {
		opts = append(opts, zoom.WaitForTotal())
	}
	if c.prompt > 0 {
		opts = append(opts, api.Confirm(c.ask))
	}
	told := c.write(ctx, w.clients[c.client], opts...)
	w.locked(func() {
		c.result, c.ended = told, time.Now()
		w.log("call %d ends: dead %t, reference %q, replayed %t, recovered %t, unproved %t, error: %v",
			c.number, c.dead, told.reference, told.replayed, told.recovered, told.unproved, told.err)
	})
}

// ask is a person who takes their time, and agrees.
func (c *call) ask(ctx context.Context, _ api.Proposal) error {
	err := sleep(ctx, c.prompt)
	c.world.locked(func() { c.checksFrom = time.Now() })
	c.world.log("call %d is agreed to", c.number)
	return err
}

// showsAfter is how long the vendor takes to show a target's new total.
func (w *world) showsAfter(t target) time.Duration {
	if t == subscription {
		return 2 * time.Second // the sandbox's time for an order
	}
	return w.planLag
}

// shownTotal is what a person who looks at the vendor now takes for the total.
func (w *world) shownTotal(t target) int {
	total := firstTotal
	for _, r := range w.vendor.ledger {
		if r.call.intention.target == t && time.Since(r.applied) >= w.showsAfter(t) {
			total = r.call.intention.to
		}
	}
	return total
}

// settle is an operator who follows the manual: a write happened if the vendor shows it, and did not if the settling time
// has passed without that.
func (w *world) settle(ctx context.Context) {
	writes, err := api.WritesInDoubt(ctx, w.journal)
	if err != nil {
		w.violate(unsettled, "the writes in doubt cannot be listed: %v", err)
	}
	for _, write := range writes {
		c := w.journal.senderOf(write)
		outcome := api.DidNotHappen
		switch effect := c.effect(); {
		case write.InFlight:
			continue
		case effect != nil && time.Since(effect.applied) > max(w.listLag, w.showsAfter(c.intention.target)):
			outcome = api.Happened
		case effect != nil || c.ended.IsZero() || time.Since(c.ended) < settlingTime:
			continue
		}
		c.settled = time.Now()
		w.log("the operator settles call %d: %s", c.number, outcome)
		if outcome == api.Happened && c.dice.IntN(2) == 0 {
			err = api.SettleWithReference(ctx, w.journal, write.ID, c.effect().reference)
		} else {
			err = api.Settle(ctx, w.journal, write.ID, outcome)
		}
		if err != nil {
			w.violate(unsettled, "%v: %v", c, err)
		}
	}
}

// clearUp waits, settles what is left, and tries each intention's last attempt that is safe to repeat once more, with no faults.
func (w *world) clearUp(ctx context.Context) {
	time.Sleep(settlingTime + time.Minute)
	w.locked(func() { w.settle(ctx) })
	if writes, err := api.WritesInDoubt(ctx, w.journal); len(writes) > 0 || err != nil {
		w.violate(unsettled, "after all was settled, the journal lists %+v, with the error %v", writes, err)
	}
	time.Sleep(settlingTime)
	repeated := map[*intention]bool{}
	for _, a := range slices.Backward(w.attempts) {
		if !repeated[a.intention] && (a.key != "" || a.method == once || a.method == guarded) {
			repeated[a.intention], a.spared, a.deadline, a.prompt = true, true, 0, 0
			w.newCall(a).run(ctx)
		}
	}
}

func (w *world) locked(f func()) {
	w.mu.Lock()
	defer w.mu.Unlock()
	f()
}

// after runs f under the lock when d has passed.
func (w *world) after(d time.Duration, f func()) {
	w.running.Go(func() {
		time.Sleep(d)
		w.locked(f)
	})
}

func (w *world) log(format string, args ...any) {
	if w.tracing {
		w.traceMu.Lock()
		defer w.traceMu.Unlock()
		w.trace = append(w.trace, fmt.Sprintf("%14.9f ", time.Since(w.began).Seconds())+fmt.Sprintf(format, args...))
	}
}
