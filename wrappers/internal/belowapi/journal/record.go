// Package journal stores what is known of writes: their records, the claim of a write's sender, and the history of each target.
// Package write decides what follows from them.
//
// A key's record moves through these states, each step a compare-and-swap:
//
//	Free ─▶ Sending ─▶ Done, InDoubt or Free
//	          ▲ ▼
//	         Queued
//
// No two records are ever equal, and none is deleted before it expires. So a swap that reaches the storage late, or
// twice, finds another record than it expects, and does nothing.
package journal

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"
)

// version is the format of a record. Records of every released version must stay readable.
const version = 1

// DefaultRetention is how long a record that is Done is kept, unless its sender says otherwise.
const DefaultRetention = 90 * 24 * time.Hour

// briefly is how long a record that blocks nothing is kept. It only has to outlast swaps that are on their way.
const briefly = 24 * time.Hour

// State is what is known of a write.
type State string

// The states of a record.
const (
	// Free is a write that surely had no effect. The key may be used again.
	Free State = "free"
	// Queued is a write that waits for a token or for its turn, and cannot leave before its record says Sending.
	Queued State = "queued"
	// Sending is a write that may have left, and whose sender will store the outcome.
	Sending State = "sending"
	// InDoubt is a write that may have left, and whose outcome nobody will store.
	InDoubt State = "in_doubt"
	// Done is a write that took effect.
	Done State = "done"
)

// Kind says what a record is filed under. Stored records are found by these words, so they never change.
type Kind string

// The kinds of name. Equal names of different kinds do not meet.
const (
	ByKey     Kind = "key"     // the caller's idempotency key
	ByNumber  Kind = "number"  // a purchase order number, which the vendor knows too
	ByRequest Kind = "request" // the digest of a write that has no key
	ByTarget  Kind = "target"  // what a guarded change without a key changes
)

// IsKeyed reports whether the caller has named the write.
func (k Kind) IsKeyed() bool { return k == ByKey || k == ByNumber }

// Write describes a write, without its body. The second release stored only the fields up to Retention, and ignores the others.
type Write struct {
	Vendor    string `json:"vendor"`
	Operation string `json:"operation"`
	Path      string `json:"path"`
	// Key is the caller's key or number. For [ByTarget] it says what the change is.
	Key string `json:"key,omitzero"`
	// Digest stands for what the caller asked for: the request's bytes, or a guarded change's totals.
	Digest string `json:"digest"`
	// Server is a digest of the base URL. A test environment can have the same account, keys and requests as production.
	Server string `json:"server"`
	// Retention is how long the record is kept once it is Done.
	Retention time.Duration `json:"retention_ns"`

	Kind Kind `json:"kind,omitzero"`
	// Request is the digest of the request as sent, whatever the order of its members.
	Request string `json:"request,omitzero"`
	// Targets has the id of the [History] of each thing that the write changes.
	Targets []string `json:"targets,omitempty"`
	Effect  Effect   `json:"effect,omitzero"`
	// After has the senders of the writes to its target that a guarded change knew of when it left.
	After []string `json:"after,omitempty"`
	// Settling is how long its sender allows the vendor to carry it out and show it.
	Settling time.Duration `json:"settling_ns,omitzero"`
}

// Effect is what a write does to a total of licences, as far as its request tells.
type Effect struct {
	// Line is a plan's code, or the id of a subscription's line.
	Line string `json:"line,omitzero"`
	// From is known only for a guarded change.
	From int `json:"from,omitzero"`
	To   int `json:"to,omitzero"`
	// Day is the date that an order gives the change.
	Day string `json:"day,omitzero"`
}

// Result is what is known of a write that took effect.
type Result struct {
	// Reply is nil if the write was settled by hand.
	Reply *Reply `json:"reply,omitzero"`
	// Reference is the vendor's id for what the write made.
	Reference string `json:"reference,omitzero"`
	// Held is set once the vendor has been seen to show the total that a guarded change asked for.
	Held bool `json:"held,omitzero"`
}

// IsLost reports whether there is nothing to give to a caller who repeats the write.
func (r Result) IsLost() bool { return r.Reply == nil && r.Reference == "" }

// Reply is the vendor's reply to a write that took effect.
type Reply struct {
	Status     int    `json:"status"`
	TrackingID string `json:"tracking_id,omitzero"`
	Body       []byte `json:"body,omitzero"`
}

// Record is what is stored under a key.
type Record struct {
	Version int   `json:"version"`
	State   State `json:"state"`
	Write
	// Time is when the write began, by its sender's clock. It is for people: no rule depends on it.
	Time time.Time `json:"time"`
	// Sender is a random name for the call that made the write, and Revision counts that call's records.
	Sender   string `json:"sender"`
	Revision int    `json:"revision"`
	// Concluded is set if the outcome is not the sender's: it was settled by hand, or found in the vendor's list.
	Concluded bool `json:"concluded,omitzero"`
	// SettledAs is the id by which it was settled by hand. Its reference can be corrected by the same id.
	SettledAs string `json:"settled_as,omitzero"`
	Result
}

// ErrDamaged is a record that no release can read.
var ErrDamaged = errors.New("it is damaged")

func newerFormat(version int) error {
	return fmt.Errorf("it has format %d, so a newer release of partnerbill wrote it", version)
}

func parseRecord(data []byte) (Record, error) {
	var r Record
	err := json.Unmarshal(data, &r)
	switch {
	case r.Version > version:
		return Record{}, newerFormat(r.Version)
	case err != nil, r.Version < 1, r.Digest == "", r.Sender == "", r.Retention <= 0,
		!slices.Contains([]State{Free, Queued, Sending, InDoubt, Done}, r.State):
		return Record{}, ErrDamaged // err could quote it
	case r.Kind == "":
		r.upgrade()
	}
	return r, nil
}

// upgrade completes a record of the second release. It takes a number for a key, which no rule tells apart in another's record.
func (r *Record) upgrade() {
	var unit string
	var totals Effect
	_, err := fmt.Sscanf(r.Key, "%s from %d to %d", &unit, &totals.From, &totals.To)
	switch {
	case r.Key == "":
		r.Kind = ByRequest
	case err == nil && (unit == "seats" || unit == "hosts"):
		r.Kind, r.Effect = ByTarget, totals
	default:
		r.Kind = ByKey
	}
	var receipt struct {
		Reference string `json:"order_reference_id"`
	}
	if r.Reply != nil && json.Unmarshal(r.Reply.Body, &receipt) == nil {
		r.Reference = receipt.Reference
	}
}

// NamesItsTargets is false for a record of the second release, of which only the path is known.
func (w *Write) NamesItsTargets() bool { return w.Request != "" }

// end gives r its last state. Without a key, the same request is a new write whether or not this one took effect.
func (r *Record) end(state State, result Result) {
	if r.State, r.Result = state, result; state == Done && r.Kind == ByRequest {
		r.State, r.Result = Free, Result{}
	}
}

// keep is how long the storage must keep r, or 0 for ever.
func (r *Record) keep() time.Duration {
	switch {
	case r.State == Sending, r.State == InDoubt, r.State == Queued && r.Targets != nil: // which a guarded change must see
		return 0
	case r.State == Done:
		return r.Retention
	}
	return briefly
}

// InFlight reports whether the write's sender is still at work on it.
func (r *Record) InFlight() bool { return r.State == Queued || r.State == Sending }
