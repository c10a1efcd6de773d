package journal

import (
	"bytes"
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/wait"
)

// Storage is the part of api.Journal that one record needs.
type Storage interface {
	Load(ctx context.Context, id string) (value []byte, age time.Duration, err error)
	Swap(ctx context.Context, id string, old, value []byte, keep time.Duration) (swapped bool, err error)
}

// ErrFailed is api.ErrJournal. Every failure of the storage matches it.
var ErrFailed = errors.New("the journal failed")

var pollBackoff = wait.Backoff{First: 2 * time.Millisecond, Most: 200 * time.Millisecond}

// Slot is the place of one key's record in a storage.
type Slot struct {
	Storage Storage
	ID      string
}

// Entry is a record as it was read. If its sender has fallen silent, its State is what follows from that.
type Entry struct {
	Record

	// Age is how long it has been in its state, by the storage's clock. The clocks of its users need not agree.
	Age time.Duration
	// Abandoned is set if it is Free because its sender fell silent in a queue. That sender can still wake, until it is concluded.
	Abandoned bool
	stored    []byte // nil if the slot is empty
}

// Empty is the entry of a slot that holds nothing.
func Empty() Entry { return Entry{Record: Record{State: Free}} }

// Load reads the slot. With [ErrDamaged] it also returns an entry that can be concluded.
func (s Slot) Load(ctx context.Context) (Entry, error) {
	stored, age, err := s.read(ctx)
	if err == nil && stored == nil {
		return Empty(), nil
	}
	e := Entry{Age: age, stored: stored}
	if err == nil {
		e.Record, err = parseRecord(stored)
	}
	if errors.Is(err, ErrDamaged) {
		return e, fmt.Errorf("%w: reading the record %s: %w, and could be any write: look at the vendor, and settle %s",
			ErrFailed, s.ID, err, s.Name(e))
	} else if err != nil {
		return Entry{}, fmt.Errorf("%w: reading the record %s: %w", ErrFailed, s.ID, err)
	}
	// An age far below zero means that the clock was set back. A sender that lives would have renewed the record since.
	if e.InFlight() && age.Abs() > maxSilence {
		if e.Age -= maxSilence; e.State == Queued {
			e.State, e.Abandoned = Free, true
		} else {
			e.State = InDoubt
		}
	}
	return e, nil
}

// DamageError is how a storage says that its own wrapping of a value is damaged. It must accept Stored as the old value of a swap.
type DamageError struct {
	Place  string
	Stored []byte
	Age    time.Duration
}

func (e *DamageError) Error() string { return e.Place + " is damaged" }

// Is makes it match [ErrDamaged].
func (e *DamageError) Is(target error) bool { return target == ErrDamaged }

// DoubtError adds to an error the [Slot.Name] of the write in doubt that it is about.
type DoubtError struct {
	ID  string
	Err error
}

func (e *DoubtError) Error() string { return e.Err.Error() }
func (e *DoubtError) Unwrap() error { return e.Err }

func (s Slot) read(ctx context.Context) (stored []byte, age time.Duration, err error) {
	stored, age, err = s.Storage.Load(ctx, s.ID)
	if damage, ok := errors.AsType[*DamageError](err); ok {
		return damage.Stored, damage.Age, err
	}
	return stored, age, err
}

// Await reads the slot until e's write is no longer in flight.
func (s Slot) Await(ctx context.Context, e Entry) error {
	sender, known := e.Sender, true // the caller has just read e
	return wait.Poll(ctx, pollBackoff.After, func() (ended bool, err error) {
		if !known {
			e, err = s.Load(ctx)
		}
		known = false
		return !e.InFlight() || e.Sender != sender, err
	})
}

// Replace stores r if the slot still holds old, and reports whether it did. Either way it returns what the slot holds.
// After an error r may have been stored, or may yet be.
func (s Slot) Replace(ctx context.Context, old Entry, r Record) (now Entry, replaced bool, err error) {
	r.Version = version
	value, err := json.Marshal(&r)
	if err == nil {
		replaced, err = s.Storage.Swap(ctx, s.ID, old.stored, value, r.keep())
	}
	if errors.Is(err, ErrDamaged) { // reading it says how to settle it
		if _, loadErr := s.Load(ctx); loadErr != nil {
			return Entry{}, false, loadErr
		}
	}
	if err != nil {
		return Entry{}, false, fmt.Errorf("%w: writing the record %s: %w", ErrFailed, s.ID, err)
	}
	if replaced {
		return Entry{Record: r, stored: value}, true, nil
	}
	if now, err = s.Load(ctx); err != nil {
		return Entry{}, false, err
	}
	if bytes.Equal(now.stored, old.stored) {
		return Entry{}, false, fmt.Errorf("%w: it would not replace the record %s, which has not changed", ErrFailed, s.ID)
	}
	// A database's client may send a swap again when the reply is lost. The second then fails because the first worked.
	return now, bytes.Equal(now.stored, value), nil
}

// Conclude gives e's write the outcome that somebody other than its sender has found, unless the slot has changed.
// Like a sender's outcome, it is stored even if ctx has ended.
func (s Slot) Conclude(ctx context.Context, e Entry, state State, result Result) (concluded bool, err error) {
	if e.State == "" { // it is damaged. If it happened, no request may use its key.
		e.Record = Record{Write: Write{Operation: "unknown", Digest: "unknown", Kind: ByKey, Retention: DefaultRetention}, Sender: rand.Text()}
	}
	if e.Result = result; state == Done {
		if err := remember(ctx, s.Storage, e); err != nil {
			return false, err
		}
	}
	ctx, cancel := detached(ctx)
	defer cancel()
	r := e.Record
	r.Concluded = true
	r.end(state, result)
	_, concluded, err = s.Replace(ctx, e, r)
	return concluded, err
}

// Hold records that the vendor has been seen to show the write of that sender, if the slot still has it.
func (s Slot) Hold(ctx context.Context, sender string) error {
	ctx, cancel := detached(ctx)
	defer cancel()
	e, err := s.Load(ctx)
	if err != nil || e.Sender != sender || e.State != Done {
		return err
	}
	e.Held = true
	if _, _, err := s.Replace(ctx, e, e.Record); err != nil {
		return err
	}
	return remember(ctx, s.Storage, e)
}

// Name tells e from every other record that any slot has held.
func (s Slot) Name(e Entry) string {
	sum := sha256.Sum256(e.stored)
	return s.ID + "-" + hex.EncodeToString(sum[:4])
}
