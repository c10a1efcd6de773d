// Package fake holds what the sandbox's fakes of each API share: their surroundings, refusals, paging and customers.
//
// A fake has no lock of its own. The sandbox holds one around every call of a fake.
package fake

import (
	"time"

	"github.com/partnerbill/partnerbill/wire"
)

// Env is a fake's view of the sandbox around it.
type Env struct {
	// Now reads the sandbox's clock, in UTC.
	Now func() time.Time
	// Emit queues a webhook for what happened at a time, which is sent once the lock is released. The payload is the
	// event's "payload" object, and is encoded as JSON before Emit returns.
	Emit func(event string, at time.Time, payload any)
	// Record enters the write being served in the ledger. Call it once the write has changed the state.
	// The reference is the id of what was created or changed, and poNumber may be empty.
	Record func(reference, poNumber string)
	// Lag says which records the lists show.
	Lag *ListLag
	// Readings are those in force: see [Env.Takes].
	Readings *Readings
	// TaxPercent is the catalog's: see [Env.Tax].
	TaxPercent wire.Decimal
	// MinorUnits is set if amounts follow their currency: see [Env.Places].
	MinorUnits bool
	// Unlocked runs f with the lock released, to read an upload. The state may have changed when it returns.
	// A download needs no such care: a reply's body is read after the lock is released.
	Unlocked func(f func())
}

// Places returns the decimal places of amounts in a currency. In the default catalog they are always two.
func (e Env) Places(currency string) int32 {
	if e.MinorUnits {
		return MinorUnit(currency)
	}
	return 2
}

// PartnerAccountID is the Zoom account that the sandbox's credentials belong to.
const PartnerAccountID = "sandbox-account"
