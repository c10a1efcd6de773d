package write

import (
	"errors"
	"fmt"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/journal"
)

// refusal words a conflict or a doubt. The step alone decides what the error matches.
func (r *run) refusal(why step, e record) error {
	when, left := e.Time.Format(time.RFC3339), r.unsettled(e).Round(time.Second)
	var cause string
	switch {
	case e.relation == own && r.Kind == journal.ByKey && !r.isSame(e.Entry):
		cause = fmt.Sprintf("the idempotency key %q was used for another request (%s, at %s)", r.Key, e.Operation, when)
	case e.relation == own && e.State == journal.Done:
		cause = fmt.Sprintf("the idempotency key %q took effect at another base URL, at %s; "+
			"if that is another environment, give each a journal of its own", r.Key, when)
	case e.InFlight():
		cause = fmt.Sprintf("the same request from %s is being sent under another key, or none", when)
	case r.Kind == journal.ByNumber:
		cause = fmt.Sprintf("the order from %s has not shown in the list, and is not sent again for %v", when, left)
	case r.Guards == nil:
		cause = fmt.Sprintf("the same request from %s is in doubt until it is settled", when)
	case e.relation == own && r.Kind == journal.ByKey:
		cause = fmt.Sprintf("the same change from %s is in doubt until Zoom shows it or you settle it", when)
	default:
		cause = fmt.Sprintf("the write %s from %s is in doubt, and Zoom may yet carry it out: repeat that one to look for it, settle it, or wait %v",
			describe(e), when, left)
	}
	err := fmt.Errorf("%s: %w", cause, api.ErrOutcomeUnknown)
	if why == stepConflict {
		err = fmt.Errorf("%w: %s", api.ErrConflict, cause)
	}
	if e.State == journal.InDoubt {
		return withID(err, e.slot.Name(e.Entry))
	}
	return err
}

// withID lets [api.InDoubtID] find the id in err. A vendor's refusal keeps its type.
func withID(err error, id string) error {
	if refusal, ok := err.(*api.Error); ok { //nolint:errorlint // only the error itself is meant
		refusal.Causes = append(refusal.Causes, &journal.DoubtError{ID: id, Err: api.ErrOutcomeUnknown})
		return refusal
	}
	return &journal.DoubtError{ID: id, Err: err}
}

func describe(e record) string {
	if e.Key == "" {
		return e.Operation
	}
	return fmt.Sprintf("%q", e.Key)
}

// besideDoubt keeps a failure to check from hiding that an earlier call is in doubt.
func (r *run) besideDoubt(err error) error {
	if r.own.State != journal.InDoubt || !r.isSame(r.own) && r.Kind != journal.ByNumber {
		return err
	}
	return withID(fmt.Errorf("%w; an earlier call is in doubt: %w", err, api.ErrOutcomeUnknown), r.Name(r.own))
}

// notSent warns that a journal which has failed may hold an earlier call. "Not sent" alone invites a second purchase.
func notSent(err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, api.ErrJournal):
		return fmt.Errorf("not sent: %w; an earlier call may have taken effect, so try again with the same key", err)
	}
	return fmt.Errorf("not sent: %w", err)
}
