package api

import (
	"context"
	"errors"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/journal"
)

// The errors of the journal. With either, the call has sent nothing.
var (
	// ErrJournal is a journal that cannot be read or written, or a record that is damaged or from a newer release. An earlier call
	// with the same key may have taken effect, so try again with that key, never a new one.
	ErrJournal = journal.ErrFailed
	// ErrAlreadyDone is a write that was settled as [Happened]. It took effect, but there is no reply to return.
	ErrAlreadyDone = errors.New("already done: the write was settled as having happened, and its reply is lost")
)

// Journal stores a record of each write that has an [IdempotencyKey]. Packages filestore, pgstore and redisstore have one each.
//
// It only stores values, and the client decides what they mean, so one table of a database will do. Package journaltest checks
// an implementation. An id is at most 64 lower-case letters, digits and dashes. A value is never empty, and can hold a vendor's
// reply. A Journal is safe for concurrent use, and will gain no methods.
type Journal interface {
	// Load returns the latest value of id, or nil if there is none. It must not read from a replica that lags.
	// The age is the time since the value was stored, to the millisecond, by a clock that all its users share.
	Load(ctx context.Context, id string) (value []byte, age time.Duration, err error)
	// Swap stores value if id still has exactly the value old, or has none and old is nil. That is one atomic step.
	// It reports true only once the value would outlast a crash.
	// The value may be dropped when keep has passed. If keep is 0, it is pending, and must stay until it is replaced.
	Swap(ctx context.Context, id string, old, value []byte, keep time.Duration) (swapped bool, err error)
	// Pending returns the ids of the values that were stored with a keep of 0, in any order.
	Pending(ctx context.Context) (ids []string, err error)
}

// MaxKeyLength is the most characters that an [IdempotencyKey] may have.
const MaxKeyLength = 255

// IdempotencyKey makes a write safe to repeat: of all calls with this key, at most one takes effect.
// The key is any text of 1 to [MaxKeyLength] characters that names what you mean to do, such as the id of a cart.
// It is kept in the client's [Journal], and is not sent to the vendor. What a call does depends on the key's last use:
//
//   - none, or the vendor refused or rejected it, or it never left: the request is sent.
//   - the same request, which took effect: its result is returned again, and [Response.Replayed] is set.
//   - the same request, still in flight: the call waits for it. If ctx ends first, the error is [ErrOutcomeUnknown].
//   - the same request, whose reply was lost or whose sender died: [ErrOutcomeUnknown], until you [Settle] it.
//   - another request, or one that took effect at another base URL: [ErrConflict].
//
// On a call that only reads, a key is [ErrInvalid].
func IdempotencyKey(key string) CallOption { return func(c *callSettings) { c.IdempotencyKey = &key } }

// WithJournal keeps idempotency keys in j, which clients of any vendor can share. For accounts, see [WithJournalAccount].
// By default each client has a [NewMemoryJournal] of its own, which ends with the process.
func WithJournal(j Journal) Option {
	return func(c *clientSettings) {
		if c.Journal.Storage = j; j == nil { // falling back on memory would lose keys in silence
			c.Err = errors.New("the journal is nil")
		}
	}
}

// WithJournalAccount names the account whose keys the client uses. Clients share keys only if the name is the same, so choose
// it before the first write, and never change it: under a new name the earlier records are not found, so a write that is
// repeated with its key is sent again.
//
// By default the name is the account id for zoom.ServerToServer, and the client id for zoho.RefreshToken. Other credentials do
// not identify their account, so all clients that use them count as one account. Give a name if that puts two accounts, or an
// account and its test environment, together in one journal.
func WithJournalAccount(name string) Option {
	return func(c *clientSettings) {
		if c.Journal.Account = strings.TrimSpace(name); c.Journal.Account == "" {
			c.Err = errors.New("the journal's account name is empty")
		}
	}
}

// WithJournalRetention sets how long the journal keeps a write that took effect. After that, a call with its key is sent as a
// new write. The default is 90 days. A write in doubt is kept until it is settled.
func WithJournalRetention(d time.Duration) Option {
	return func(c *clientSettings) { c.Journal.Retention = d }
}

// JournalEveryWrite also records the writes that have no [IdempotencyKey]. While a write is in doubt, the same request
// fails with [ErrOutcomeUnknown] and is not sent, even if its key was added or dropped. Only two different keys make two writes.
// Once a write without a key has ended or been settled, the same request is a new write.
//
// It also lets guarded changes, such as SetSeats, see your other writes to their target. Each write then reads the records that
// are in flight or in doubt, and one without a key is held back while any of those is damaged.
func JournalEveryWrite() Option { return func(c *clientSettings) { c.Journal.EveryWrite = true } }

// WithSettlingTime sets how long Zoom may take to show a write whose reply was lost. Until that time has passed,
// CreateOnce, SetSeats, SetHosts and SetAddon in package zoom only look for the write, and neither send it again nor send
// another change past it. The default is 15 minutes. A write with an [IdempotencyKey] stays in doubt after that too, until Zoom shows it or you
// [Settle] it.
//
// With too short a time, a write that Zoom carries out late is made twice.
func WithSettlingTime(d time.Duration) Option {
	return func(c *clientSettings) { c.Journal.SettlingTime = d }
}
