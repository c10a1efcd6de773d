package write

import (
	"errors"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/journal"
)

// Ending says what became of a write. These are the words of its log record.
type Ending string

// The endings.
const (
	Accepted  Ending = "accepted"
	Partial   Ending = "partial"
	Replayed  Ending = "replayed"  // an earlier call made it
	Recovered Ending = "recovered" // its reply was lost, to this call or an earlier one, and the vendor has since shown it
	Existing  Ending = "existing"  // something else has its number
	Rejected  Ending = "rejected"
	Refused   Ending = "refused"
	NotSent   Ending = "not_sent"
	Unknown   Ending = "unknown"
)

// Outcome is the one result of a write. Every flag that a caller sees, and its log record, follow from it.
type Outcome struct {
	journal.Result

	Ending Ending
	// Sent is set if this call sent the request.
	Sent bool
	Err  error
}

// Ended classes what came of sending a request. The result has a Reply if the vendor answered.
func Ended(result journal.Result, err error) Outcome {
	o := Outcome{Result: result, Ending: Refused, Sent: true, Err: err}
	switch {
	case err == nil:
		o.Ending = Accepted
	case errors.Is(err, api.ErrOutcomeUnknown):
		o.Ending = Unknown
	case errors.Is(err, api.ErrPartialSuccess):
		o.Ending = Partial
	case errors.Is(err, api.ErrRejected):
		o.Ending = Rejected
	case result.Reply == nil:
		o.Ending, o.Sent = NotSent, false
	}
	return o
}

// Unsent is the outcome of a call that ends before it sends.
func Unsent(err error) Outcome {
	if errors.Is(err, api.ErrOutcomeUnknown) {
		return Outcome{Ending: Unknown, Err: err}
	}
	return Outcome{Ending: NotSent, Err: err}
}

// TookEffect reports whether the vendor has taken the intended write, in this call or an earlier one.
func (o Outcome) TookEffect() bool {
	return o.Ending == Accepted || o.Ending == Partial || o.Ending == Replayed || o.Ending == Recovered
}

// stored returns what the record of a write that this call has claimed ends with.
func (o Outcome) stored() (journal.State, journal.Result) {
	switch {
	case o.TookEffect():
		return journal.Done, o.Result
	case o.Ending == Unknown:
		return journal.InDoubt, journal.Result{}
	}
	return journal.Free, journal.Result{}
}
