package sandbox

import (
	"slices"
	"time"

	"github.com/partnerbill/partnerbill/wire"
)

// LedgerEntry is a write that the sandbox applied, whether or not its reply reached the caller.
type LedgerEntry struct {
	// Operation is the write, such as commerce.OpCreateOrder.
	Operation *wire.Operation
	// Time is when it was applied, by the sandbox's clock.
	Time time.Time
	// Reference is the id of what it created or changed. For a change of plans, that is the sub account.
	Reference string
	// PONumber is the purchase order number in the request, if it has one.
	PONumber string
}

// Ledger returns the writes that were applied, in order. Refused writes and previews are not in it.
func (s *Sandbox) Ledger() []LedgerEntry {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.applyLateCalls()
	return slices.Clone(s.ledger)
}

func (s *Sandbox) record(reference, poNumber string) {
	s.ledger = append(s.ledger, LedgerEntry{Operation: s.serving, Time: s.stateTime(), Reference: reference, PONumber: poNumber})
}
