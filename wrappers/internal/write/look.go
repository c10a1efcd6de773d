package write

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/journal"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/wait"
)

// LookTime is how long a call keeps asking the vendor for something that it should come to show.
const LookTime = 30 * time.Second

var lookPauses = wait.Backoff{First: 500 * time.Millisecond, Most: 4 * time.Second}

// LookUntil calls seen until it reports true. It fails when limit has passed or ctx has ended.
// One call may take half of the limit, so that a request that hangs does not use up all of it.
func LookUntil(ctx context.Context, limit time.Duration, seen func(context.Context) bool) error {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	return wait.Poll(ctx, lookPauses.After, func() (bool, error) {
		if err := ctx.Err(); err != nil {
			return false, err
		}
		bounded, stop := context.WithTimeout(ctx, limit/2)
		defer stop()
		return seen(bounded), nil
	})
}

var errUnclear = errors.New("another write to the same target took effect meanwhile")

// look asks the vendor about e once, with what seen says of the other writes.
func (r *run) look(ctx context.Context, e record, seen survey) (*Found, error) {
	settled := r.unsettled(e) == 0
	recent := r.recent(seen, r.own)
	found, err := r.Look(ctx, Earlier{e.Entry, r.isSame(e.Entry) && e.Server == r.Server, settled}, recent)
	if err != nil || found == nil || !found.Proved || r.Guards == nil {
		return found, err
	}
	// A later write may have caused what the vendor shows, while this one is still on its way.
	now, err := r.survey(ctx)
	switch {
	case err != nil:
		return nil, err
	case !now.hasSameHistory(seen):
		return nil, errUnclear
	case settled:
	case slices.ContainsFunc(recent, func(other Recent) bool { return other.Sender != e.Sender && !slices.Contains(e.After, other.Sender) }),
		slices.ContainsFunc(now.others, func(other record) bool {
			return other.Sender != e.Sender && other.State != journal.Free && r.unsettled(other) > 0
		}):
		return nil, nil
	}
	return found, nil
}

// lookAgain looks for a write of an earlier call.
func (r *run) lookAgain(ctx context.Context, e record) (*Found, error) {
	found, err := r.look(ctx, e, r.seen)
	if errors.Is(err, errUnclear) {
		return nil, errAgain
	}
	if left := r.leftToLook(e); err == nil && found == nil && left > 0 {
		found = r.keepLooking(ctx, e, left)
	}
	return found, err
}

// leftToLook is not 0 if the call has waited for another, which has just lost its reply and may have given up without looking.
func (r *run) leftToLook(e record) time.Duration {
	if !r.Waited || e.relation != own || e.State != journal.InDoubt {
		return 0
	}
	return max(LookTime-e.Age, 0)
}

// keepLooking returns nil unless the write is proved within the limit. A look that fails proves nothing either way.
func (r *run) keepLooking(ctx context.Context, e record, limit time.Duration) (proved *Found) {
	_ = LookUntil(ctx, limit, func(ctx context.Context) bool {
		var seen survey
		var found *Found
		var err error
		if r.Guards != nil {
			seen, err = r.survey(ctx)
		}
		if err == nil {
			found, err = r.look(ctx, e, seen)
		}
		if err == nil && found != nil && found.Proved {
			proved = found
		}
		return proved != nil
	})
	return proved
}

// recover looks for a write whose reply this call has lost.
func (r *run) recover(ctx context.Context, lost Outcome) Outcome {
	r.own.State = journal.InDoubt
	found := r.keepLooking(ctx, r.ownRecord(), LookTime)
	if found == nil {
		return lost
	}
	stored, err := r.Load(ctx)
	if err == nil && stored.Sender == r.own.Sender && stored.State == journal.InDoubt {
		_, err = r.Conclude(ctx, stored, journal.Done, found.Result)
	}
	r.logUnstored(ctx, Recovered, err)
	return Outcome{Ending: Recovered, Sent: true, Result: found.Result}
}

// proved ends the doubt about an earlier call's write. If that is not this call's own, this one starts over.
func (r *run) proved(ctx context.Context, e record, found *Found) (Outcome, error) {
	var err error
	if e.State == journal.InDoubt || e.IsLost() {
		_, err = e.slot.Conclude(ctx, e.Entry, journal.Done, found.Result)
	}
	switch {
	case e.relation != own && err != nil:
		return Outcome{}, err
	case e.relation != own:
		return Outcome{}, errAgain
	case e.State == journal.Done:
		r.logUnstored(ctx, Replayed, err)
		return Outcome{Ending: Replayed, Result: found.Result}, nil
	}
	r.logUnstored(ctx, Recovered, err)
	return Outcome{Ending: Recovered, Result: found.Result}, nil
}
