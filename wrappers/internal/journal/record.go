// Package journal keeps track of writes, so that none is sent twice. It has all the rules; a [Storage] has none.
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

// Write describes a write, without its body.
type Write struct {
	Vendor    string `json:"vendor"`
	Operation string `json:"operation"`
	Path      string `json:"path"`
	Key       string `json:"key,omitzero"`
	Digest    string `json:"digest"`
	// Server is a digest of the base URL. A test environment can have the same account, keys and requests as production.
	Server string `json:"server"`
	// Retention is how long the record is kept once it is Done.
	Retention time.Duration `json:"retention_ns"`
}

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
	// Reply is nil unless the write is Done, and also if it was settled by hand.
	Reply *Reply `json:"reply,omitzero"`
}

var errDamaged = errors.New("it is damaged")

func parseRecord(data []byte) (Record, error) {
	var r Record
	err := json.Unmarshal(data, &r)
	switch {
	case r.Version > version:
		return Record{}, fmt.Errorf("it has format %d, so a newer release of partnerbill wrote it", r.Version)
	case err != nil, r.Version < 1, r.Digest == "", r.Sender == "", r.Retention <= 0,
		!slices.Contains([]State{Free, Queued, Sending, InDoubt, Done}, r.State):
		return Record{}, errDamaged // err could quote it
	}
	return r, nil
}

// keep is how long the storage must keep r, or 0 for ever.
func (r *Record) keep() time.Duration {
	switch r.State {
	case Sending, InDoubt:
		return 0
	case Done:
		return r.Retention
	}
	return briefly
}

// InFlight reports whether the write's sender is still at work on it.
func (r *Record) InFlight() bool { return r.State == Queued || r.State == Sending }
