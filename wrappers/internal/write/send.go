package write

import (
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/journal"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/wait"
)

// ErrOvertaken is what the check before an attempt returns if another write has come between. Trying again cannot help.
var ErrOvertaken = errors.New("another write has come between")

// maxProposals ends a call whose request is another at each reading of the vendor.
const maxProposals = 5

// send builds the request from what the vendor holds, and sends it if the journal is still as it was before that.
func (r *run) send(ctx context.Context) (Outcome, error) {
	recent := r.recent(r.seen, r.own)
	request, err := r.Build(ctx, recent)
	if err == nil {
		err = r.approve(ctx, request)
	}
	if errors.Is(err, api.ErrConflict) { // from the vendor's state, or from its preview
		err = r.unlessOwnDoing(ctx, err)
	}
	if err != nil {
		return Outcome{}, err
	}

	w := r.Write.Write
	w.Request, w.Targets, w.Effect = request.Digest, request.Targets, request.Effect
	for _, known := range recent {
		w.After = append(w.After, known.Sender)
	}
	claim, now, err := r.Claim(ctx, r.own, w)
	if err != nil {
		return Outcome{}, err
	} else if claim == nil {
		r.own, r.ownIsNew, r.Waited = now, true, true
		return Outcome{}, errAgain
	}
	r.own = journal.Entry{Record: claim.Record()}

	switch outcome := r.sendClaimed(ctx, claim, request); {
	case errors.Is(outcome.Err, ErrOvertaken):
		return Outcome{}, r.giveWay(ctx)
	case outcome.Ending == Unknown && r.Look != nil:
		return r.recover(ctx, outcome), nil
	default:
		return outcome, nil
	}
}

// unlessOwnDoing returns the conflict, unless another call with the same key may have caused what the vendor shows.
func (r *run) unlessOwnDoing(ctx context.Context, conflict error) error {
	now, err := r.Load(ctx)
	switch {
	case err != nil:
		return err
	case r.Name(now) != r.Name(r.own):
		return errAgain
	}
	return conflict
}

// approve starts over after a prompt, since anything may have happened while it waited.
func (r *run) approve(ctx context.Context, request Request) error {
	if alike := r.seen.alike; alike != nil && r.approved == "" {
		r.Logger.WarnContext(ctx, "another write to the same path is in doubt: if this one repeats it, both may take effect",
			"write", alike.slot.Name(alike.Entry))
	}
	var paused bool
	if r.Approve != nil && r.approved != request.Digest {
		if r.proposals++; r.proposals > maxProposals {
			return fmt.Errorf("%w: what the vendor shows has changed the request after each of %d approvals", api.ErrConflict, maxProposals)
		}
		var err error
		if paused, err = r.Approve(ctx); err != nil {
			return err
		}
	}
	switch r.approved = request.Digest; {
	case r.ReadOnly:
		return api.ErrReadOnly
	case paused:
		return errAgain
	}
	return nil
}

func (r *run) sendClaimed(ctx context.Context, claim *journal.Claim, request Request) (outcome Outcome) {
	outcome.Ending = Unknown // which stands if a transport panics
	defer func() {
		state, result := outcome.stored()
		err := claim.End(ctx, state, result)
		if r.logUnstored(ctx, outcome.Ending, err); err == nil && state == journal.InDoubt {
			outcome.Err = withID(outcome.Err, claim.Name())
		}
	}()
	return request.Send(ctx, func(ctx context.Context) error { return notSent(r.check(ctx, claim)) })
}

// check is the last step before a request leaves. The write's own record is pending before it reads the others, so of two
// writes that race, at least one sees the other.
func (r *run) check(ctx context.Context, claim *journal.Claim) error {
	if err := claim.Confirm(ctx); err != nil || !r.surveys() {
		return err
	}
	now, err := r.survey(ctx)
	if err != nil {
		return err
	}
	if objection, _ := r.objection(now); objection != stepSend || !now.hasSameHistory(r.seen) {
		return ErrOvertaken
	}
	return claim.Confirm(ctx) // the survey may have stalled
}

// giveWay pauses for a random time, since the other write may have given way too.
func (r *run) giveWay(ctx context.Context) error {
	const first, doublings = 20 * time.Millisecond, 8
	r.clashes++
	// It is drawn from the clock and the name, so that a run in simulated time repeats exactly.
	dice := rand.New(rand.NewPCG(uint64(time.Now().UnixNano()), uint64(crc32.ChecksumIEEE([]byte(r.ID))))) //nolint:gosec // jitter
	if err := wait.Sleep(ctx, time.Duration(dice.Int64N(int64(first<<min(r.clashes, doublings))))); err != nil {
		return fmt.Errorf("waiting for another write to the same target: %w", err)
	}
	return errAgain
}
