// Package write answers "may this write be sent?" for every write that is journalled. [decide] has the rules, as one pure
// function, and [Run] is the loop around it. A keyed write, an order under its purchase order number and a guarded change
// differ only in the [Write] that they give it.
//
// A record carries three names. Its key guards against the caller's own retry, its digests against a retry that adds or drops
// the key, and its targets against another change that races it. Six rules hold throughout:
//
//  1. "Could not look" is not "nothing there". If a check cannot read the journal or the vendor, nothing is sent.
//  2. A guarded change sees every journalled write to its target: in doubt, in flight, or done but perhaps not shown yet.
//     That check is the last thing before sending.
//  3. Evidence that contradicts itself is doubt, and frees no key.
//  4. Found is not proved. What the vendor shows stands for a lost write only if nothing else explains it.
//  5. A replay claims no more than the first run knew.
//  6. Once a write has taken effect, nothing that fails later may say otherwise.
package write

import (
	"context"
	"log/slog"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/journal"
)

// Write is what a caller intends.
type Write struct {
	journal.Slot
	// Pending lists the pending records of the slot's journal.
	Pending func(context.Context) ([]string, error)
	// Write has the names that are known before the request is built.
	journal.Write

	// Digests has every digest by which a record of the same intention may be known.
	Digests []string
	// Twins is set if the same request in doubt under another name holds it back. Namesake is then the id of the slot where such
	// a record is most likely, which is read even if it is not pending.
	Twins    bool
	Namesake string
	// Guards has the ids of the targets that it must not be sent past another write to. It is nil unless it is a guarded change.
	Guards []string
	// TargetsAt gives the ids of the targets that a write to a path may have, for a record that does not name its own.
	TargetsAt func(path string) []string

	// Waited is set if another call with the same key has just had its turn.
	Waited   bool
	ReadOnly bool
	Logger   *slog.Logger

	// Build checks the target and makes the request. It is given the writes that the vendor may not show yet.
	Build func(context.Context, []Recent) (Request, error)
	// Approve, if set, is called once for each request that Build makes. It reports whether it has waited for somebody.
	Approve func(context.Context) (paused bool, err error)
	// Look, if set, asks the vendor about the write that a record describes. It returns nil if the vendor has nothing.
	Look func(context.Context, Earlier, []Recent) (*Found, error)
	// Verify, if set, fails unless the vendor comes to show the total of a write that it has accepted.
	Verify func(context.Context, journal.Record) error
}

// Request is a write that is ready to go.
type Request struct {
	Digest  string
	Targets []string
	Effect  journal.Effect
	// Send makes the attempts. Just before each, it must call check, and give up if that fails.
	Send func(ctx context.Context, check func(context.Context) error) Outcome
}

// Recent is a write that has taken effect on a guarded target.
type Recent struct {
	journal.Past

	// Unsettled is how much longer the vendor may take to show it. It is 0 once the vendor has had its time.
	Unsettled time.Duration
}

// Earlier is what the journal has under the write's own name, or a record of the same change under another.
type Earlier struct {
	journal.Entry

	// Same is set if it is the same request, to the same server.
	Same bool
	// Settled is set if the vendor has had time to carry it out and show it.
	Settled bool
}

// Found is what a look at the vendor has found.
type Found struct {
	journal.Result

	// Proved is set if it is the earlier write. Otherwise it is something else that rules this one out.
	Proved bool
	// Err is set if it is no use to the caller.
	Err error
}
