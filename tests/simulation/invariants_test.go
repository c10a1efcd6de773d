package simulation

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// The ways in which a run can go wrong.
const (
	boughtTwice = "bought twice"
	noEffect    = "a success without its effect"
	denied      = "an effect that was denied"
	overwritten = "a change that raced a write in the journal"
	unsettled   = "a doubt that cannot be settled"
)

func (w *world) violate(invariant, format string, args ...any) {
	w.violations = append(w.violations, invariant+": "+fmt.Sprintf(format, args...))
}

// judge holds the ledger against what the callers were told.
func (w *world) judge(ctx context.Context) {
	ledger := slices.DeleteFunc(slices.Clone(w.vendor.ledger), func(r *request) bool { return w.failedLater(ctx, r) })
	for n, r := range ledger {
		for _, other := range ledger[:n] {
			if r.call.intention == other.call.intention && !w.isNewWrite(other, r) {
				w.violate(boughtTwice, "by %v and %v", other.call, r.call)
			}
		}
		if r.call.method == guarded {
			w.judgeGuard(ledger, n)
		}
	}
	for _, c := range w.calls {
		if !c.dead {
			w.judgeResult(c)
		}
	}
}

// failedLater reports whether the vendor accepted an order, and then could not carry it out. Only one that is dated before
// another change to its line can fail so.
func (w *world) failedLater(ctx context.Context, r *request) bool {
	if r.call.intention.target != subscription || !slices.ContainsFunc(w.attempts, func(a attempt) bool { return a.intention.atTermEnd }) {
		return false
	}
	order, err := w.clients[outsider].zoom.Commerce.Orders.Get(ctx, r.reference)
	return err == nil && order.Header.Status == commerce.OrderStatusFailed
}

// isNewWrite reports whether the manual lets an intention take effect through both requests.
func (w *world) isNewWrite(first, second *request) bool {
	if second.left.Before(first.left) {
		first, second = second, first
	}
	a, b := first.call, second.call
	before := func(t time.Time) bool { return !t.IsZero() && t.Before(second.left) }
	switch {
	case a == b, a.key != "" && a.key == b.key, a.method == once && b.method == once:
		return false
	case a.method == guarded && b.method == guarded: // unless the total came back to what both expected
		return w.timesSet(a.intention.target, a.intention.from) > 1
	case b.sawDamage && b.method != guarded && (b.key != "" || b.method == once): // a key stands on its own record
		return true
	case a.method == guarded || a.method == once: // a look at the vendor can end their doubt
		return before(first.applied)
	}
	// Without one key on both, the same request is a new write once the first is known to have ended.
	return before(first.answered) || before(a.settled) || b.method != a.method && before(first.applied)
}

func (w *world) timesSet(t target, total int) (n int) {
	if total == firstTotal {
		n++
	}
	for _, r := range w.vendor.ledger {
		if r.call.intention.target == t && r.call.intention.to == total {
			n++
		}
	}
	return n
}

// judgeGuard finds the journalled writes that the nth entry of the ledger should have waited for: those that had left
// before its check, and took effect after the total that it expected was set. One of the two has overwritten the other.
// A plain write that left after the check, and any write of the outsider's, cannot be seen.
func (w *world) judgeGuard(ledger []*request, n int) {
	change := ledger[n]
	i, since := change.call.intention, 0
	for k, r := range ledger[:n] {
		if r.call.intention.target == i.target && r.call.intention.to == i.from {
			since = k + 1
		}
	}
	for _, r := range ledger[since:] {
		other := r.call
		earlier := r.left.Before(change.call.checksFrom) || other.method == guarded && r.left.Before(change.left)
		if r != change && other.intention.target == i.target && other.client != outsider && earlier {
			w.violate(overwritten, "%v was sent in spite of %v", change.call, other)
		}
	}
}

// effect returns the call's request that is in the ledger, or nil.
func (c *call) effect() *request {
	for _, r := range c.requests {
		if !r.applied.IsZero() {
			return r
		}
	}
	return nil
}

// tookEffect reports whether the ledger had an entry of the intention by then that is what a caller means.
func (w *world) tookEffect(i *intention, by time.Time, isMeant func(*request) bool) bool {
	return slices.ContainsFunc(w.vendor.ledger, func(r *request) bool { return r.call.intention == i && !r.applied.After(by) && isMeant(r) })
}

func (w *world) judgeResult(c *call) {
	told, effect, i := c.result, c.effect(), c.intention
	isNamed := func(r *request) bool { return told.reference == "" || told.reference == r.reference }
	hasKey := func(r *request) bool { return c.key != "" && r.call.key == c.key }
	// An order that was accepted and then failed is in the ledger too.
	isAccepted := told.err == nil || errors.Is(told.err, api.ErrNotShown) || c.waits && errors.Is(told.err, api.ErrRejected) && effect != nil
	isDone := isAccepted || errors.Is(told.err, api.ErrAlreadyDone)
	switch {
	case isDone && !told.unproved && !w.tookEffect(i, c.ended, isNamed):
		w.violate(noEffect, "%v was told of %q, with the error %v", c, told.reference, told.err)
	case c.waits && told.err == nil && !w.tookEffect(i, c.ended.Add(-w.showsAfter(i.target)), isNamed):
		w.violate(noEffect, "%v was told that the total holds, which the vendor had never shown", c)
	case effect != nil && !effect.answered.IsZero() && !isAccepted:
		w.violate(denied, "%v had the vendor's reply, and was told: %v", c, told.err)
	case effect != nil && (!isDone && !told.inDoubt() || told.unproved):
		w.violate(denied, "%v took effect, and was told of %q, with the error %v", c, told.reference, told.err)
	case errors.Is(told.err, api.ErrConflict) && !told.inDoubt() && len(c.requests) == 0 && w.tookEffect(i, c.lastRead, hasKey):
		w.violate(denied, "the key of %v had taken effect, and it was told: %v", c, told.err)
	case c.ended.Sub(c.checksFrom) >= forever/2:
		w.violate(unsettled, "%v never ended", c)
	case c.number >= len(w.attempts) && (told.inDoubt() || errors.Is(told.err, api.ErrJournal)):
		w.violate(unsettled, "after all was settled, %v was told: %v", c, told.err)
	}
}
