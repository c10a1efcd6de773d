package simulation

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"
)

// call is one attempt as it runs. The journal and the vendor find it in their context.
type call struct {
	attempt

	world  *world
	number int
	dice   *rand.Rand
	stop   context.CancelFunc

	steps      int
	downUntil  map[bool]time.Time // by whether it is the journal that is down
	unreadable []string           // ids of records
	dead       bool
	// checksFrom is when the call began or its prompt was answered. Its last look at the journal must come after that.
	checksFrom time.Time
	lastRead   time.Time // of the vendor
	sawDamage  bool      // in a record
	ended      time.Time
	result     result
	requests   []*request
	settled    time.Time // when the operator began to settle its record
}

type callKey struct{}

// callOf returns nil for the operator and the judge, for whom nothing fails and no time passes.
func callOf(ctx context.Context) *call {
	c, _ := ctx.Value(callKey{}).(*call)
	return c
}

func (c *call) String() string {
	return fmt.Sprintf("call %d (%s, key %q)", c.number, c.intention.describe(c.method), c.key)
}

// turn is one step under way.
type turn struct {
	*call

	fault     fault
	out, back time.Duration // how long each way takes
	dice      *rand.Rand    // for the fault's details
}

// begin draws the next step's fault. A call that has died, or whose link is down, fails at once.
func (c *call) begin(kind stepKind, what string) turn {
	w := c.world
	w.mu.Lock()
	defer w.mu.Unlock()
	s := step{c.number, c.steps, kind}
	c.steps++
	t := turn{call: c, out: upTo(c.dice, 20*time.Millisecond), back: upTo(c.dice, 20*time.Millisecond), dice: c.dice}
	isJournal := kind == journalRead || kind == journalSwap
	switch {
	case c.dead:
		t.fault = callerDies
		return t
	case kind != waitsForTurn && time.Now().Before(c.downUntil[isJournal]), kind == journalRead && slices.Contains(c.unreadable, what):
		t.fault = fails
	case !c.spared:
		w.steps = append(w.steps, s)
		t.fault = w.faults(s, c.dice)
	}
	stall := pick(c.dice, silence, silence, 2*time.Second, 2*requestTimeout)
	switch t.fault { //nolint:exhaustive // the others act at the step itself
	case stalls:
		t.out += stall
	case stallsAfter:
		t.back += stall
	case unreadable:
		t.fault, c.unreadable = fails, append(c.unreadable, what)
	case outage:
		t.fault, c.downUntil[isJournal] = fails, time.Now().Add(silence)
	}
	if kind != waitsForTurn || t.fault != "" {
		w.log("call %d step %d: %s %s %s", c.number, s.n, kind, what, t.fault)
	}
	return t
}

// take carries a step out by its fault. It runs act at most once, which can be after it has returned an error.
func (t turn) take(ctx context.Context, lateness time.Duration, act func()) error {
	if t.fault == callerDies {
		t.die()
		return errFault
	}
	if err := sleep(ctx, t.out); err != nil {
		return err
	}
	switch t.fault { //nolint:exhaustive // the others change only the timing or the answer
	case fails:
		return errFault
	case failsThenActs:
		t.world.after(lateness, act)
		return errFault
	}
	t.world.locked(act)
	if t.fault == callerDiesNext {
		t.die()
	}
	if err := sleep(ctx, t.back); err != nil {
		return err
	}
	if t.fault == actsAndFails || t.fault == callerDiesNext {
		return errFault
	}
	return nil
}

// die is how the others see a process end: nothing more of the call reaches the journal or the vendor, and nobody hears its result.
func (c *call) die() {
	c.world.locked(func() { c.dead = true })
	c.stop()
}

// queue is a rate limit, at which a call now and then waits for long.
type queue struct{}

func (queue) Wait(ctx context.Context, _ string, _ time.Duration, _ int) error {
	if c := callOf(ctx); c != nil {
		return sleep(ctx, c.begin(waitsForTurn, "").out)
	}
	return nil
}

func (queue) Pause(context.Context, string, time.Duration) {}
