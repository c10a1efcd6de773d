package write

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/journal"
)

// errAgain ends a pass whose knowledge is out of date.
var errAgain = errors.New("the journal has changed")

// run is one call. Each pass of it starts from what the journal holds then.
type run struct {
	*Write

	own       journal.Entry
	ownIsNew  bool // own need not be read for the next pass
	seen      survey
	sight     sight
	approved  string // the digest of the request that Approve has passed
	proposals int    // how often it has called Approve
	clashes   int    // how often it has given way to another write
}

// Run takes a write through the protocol: load, decide, check the target, build, claim, send, look, conclude.
func Run(ctx context.Context, w *Write) Outcome {
	// Most keys are new, so reading first would waste a round trip. A claim that fails tells what the slot holds.
	r := &run{Write: w, own: journal.Empty(), ownIsNew: !w.surveys() && w.Approve == nil}
	for {
		outcome, err := r.pass(ctx)
		switch {
		case err == nil:
			return r.verify(ctx, outcome)
		case !errors.Is(err, errAgain):
			return Unsent(notSent(err))
		}
	}
}

// pass returns an error if it has sent nothing and has no result.
func (r *run) pass(ctx context.Context) (Outcome, error) {
	if err := r.load(ctx); err != nil {
		return Outcome{}, r.besideDoubt(err)
	}
	var found *Found
	for {
		switch next, about := r.next(); next {
		case stepSend:
			return r.send(ctx)
		case stepWait:
			return Outcome{}, r.await(ctx, about)
		case stepReplay:
			return Outcome{Ending: Replayed, Result: r.own.Result}, nil
		case stepExisting:
			return Outcome{Ending: Existing, Result: found.Result, Err: notSent(found.Err)}, nil
		case stepConflict, stepInDoubt:
			return Outcome{}, r.refusal(next, about)
		case stepLook:
			var err error
			switch found, err = r.lookAgain(ctx, about); {
			case err != nil:
				return Outcome{}, r.besideDoubt(fmt.Errorf("the look-up failed: %w", err))
			case found == nil:
				r.sight = absent
			case found.Proved:
				return r.proved(ctx, about, found)
			default:
				r.sight = taken
			}
		}
	}
}

// load reads the write's own record, and the others unless that one is enough to decide.
func (r *run) load(ctx context.Context) (err error) {
	if !r.ownIsNew {
		if r.own, err = r.Load(ctx); err != nil {
			return err
		}
	}
	r.ownIsNew, r.sight, r.seen = false, unlooked, survey{}
	if next := decide(r.facts(r.ownRecord())); next == stepSend || next == stepLook {
		r.seen, err = r.survey(ctx)
	}
	return err
}

func (r *run) ownRecord() record { return record{r.own, r.Slot, own} }

// next returns the first step that stands in the way of sending, and the record that calls for it.
// What an earlier call under the same name has left comes first.
func (r *run) next() (step, record) {
	next := decide(r.facts(r.ownRecord()))
	if next == stepSend || next == stepLook && r.own.State == journal.Free {
		if objection, about := r.objection(r.seen); objection != stepSend {
			return objection, about
		}
	}
	return next, r.ownRecord()
}

func (r *run) objection(s survey) (step, record) {
	for _, other := range s.others {
		if next := decide(r.facts(other)); next != stepSend {
			return next, other
		}
	}
	return stepSend, record{}
}

func (r *run) facts(e record) facts {
	key := noKey
	if e.Kind.IsKeyed() {
		if key = otherKey; e.Key == r.Key {
			key = sameKey
		}
	}
	return facts{
		kind: r.Kind, canLook: r.Look != nil, sight: r.sight,
		relation: e.relation, state: e.State, key: key, same: r.isSame(e.Entry), sameServer: e.Server == r.Server,
		settled: r.unsettled(e) == 0, lost: e.IsLost(),
	}
}

// unsettled is how much longer the vendor may take to carry out e's write and show it.
func (r *run) unsettled(e record) time.Duration {
	if e.InFlight() {
		return max(r.Settling, time.Second)
	}
	return max(r.Settling-e.Age, r.leftToLook(e), 0)
}

func (r *run) await(ctx context.Context, e record) error {
	r.Waited = r.Waited || e.relation == own
	err := e.slot.Await(ctx, e.Entry)
	switch {
	case err == nil:
		return errAgain
	case r.isSame(e.Entry) || r.Kind == journal.ByNumber:
		return fmt.Errorf("waiting for another call with the same key: %w: %w", err, api.ErrOutcomeUnknown)
	}
	return fmt.Errorf("waiting for another write to the same target: %w", err)
}

// verify ends a write that took effect. A replay is verified too, unless an earlier call has seen it hold.
func (r *run) verify(ctx context.Context, o Outcome) Outcome {
	if r.Verify != nil && o.TookEffect() && !o.Held {
		written := r.own.Record
		written.Result = o.Result
		if o.Err = r.Verify(ctx, written); o.Err == nil {
			o.Held = true
			r.logUnstored(ctx, o.Ending, r.Hold(ctx, written.Sender))
		}
	}
	if o.Ending == Replayed && o.IsLost() && !o.Held {
		o.Err = errors.Join(api.ErrAlreadyDone, o.Err)
	}
	return o
}

// logUnstored is all that comes of failing to store an outcome: the caller must still learn what happened at the vendor.
func (r *run) logUnstored(ctx context.Context, ending Ending, err error) {
	if err != nil {
		r.Logger.ErrorContext(ctx, "the outcome of a write was not stored",
			"vendor", r.Vendor, "operation", r.Operation, "outcome", string(ending), "error", err.Error())
	}
}
