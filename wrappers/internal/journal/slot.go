package journal

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/internal/wait"
)

// Storage mirrors api.Journal, which this package cannot import.
type Storage interface {
	Load(ctx context.Context, id string) (value []byte, age time.Duration, err error)
	Swap(ctx context.Context, id string, old, value []byte, keep time.Duration) (swapped bool, err error)
	Pending(ctx context.Context) (ids []string, err error)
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
	Age    time.Duration
	stored []byte // nil if the slot is empty
}

// Empty is the entry of a slot that holds nothing.
func Empty() Entry { return Entry{Record: Record{State: Free}} }

// Load reads the slot.
func (s Slot) Load(ctx context.Context) (Entry, error) {
	stored, age, err := s.Storage.Load(ctx, s.ID)
	if err == nil && stored == nil {
		return Empty(), nil
	}
	e := Entry{Age: age, stored: stored}
	if err == nil {
		e.Record, err = parseRecord(stored)
	}
	if err != nil {
		return Entry{}, fmt.Errorf("%w: reading the record %s: %w", ErrFailed, s.ID, err)
	}
	// An age far below zero means that the clock was set back. A sender that lives would have renewed the record since.
	if e.InFlight() && age.Abs() > maxSilence {
		if e.Age -= maxSilence; e.State == Queued {
			e.State = Free
		} else {
			e.State = InDoubt
		}
	}
	return e, nil
}

// Await reads the slot again until e's write is no longer in flight, and returns what the slot holds then.
func (s Slot) Await(ctx context.Context, e Entry) (Entry, error) {
	for polls, sender := 0, e.Sender; e.InFlight() && e.Sender == sender; polls++ {
		err := wait.Sleep(ctx, pollBackoff.After(polls))
		if err == nil {
			e, err = s.Load(ctx)
		}
		if err != nil {
			return Entry{}, fmt.Errorf("waiting for another call with the same key: %w", err)
		}
	}
	return e, nil
}

// Replace stores r if the slot still holds old, and reports whether it did. Either way it returns what the slot holds.
// After an error r may have been stored, or may yet be.
func (s Slot) Replace(ctx context.Context, old Entry, r Record) (now Entry, replaced bool, err error) {
	r.Version = version
	value, err := json.Marshal(&r)
	if err == nil {
		replaced, err = s.Storage.Swap(ctx, s.ID, old.stored, value, r.keep())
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
func (s Slot) Conclude(ctx context.Context, e Entry, state State, reply *Reply) (concluded bool, err error) {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), patience)
	defer cancel()
	r := e.Record
	r.State, r.Reply, r.Concluded = state, reply, true
	_, concluded, err = s.Replace(ctx, e, r)
	return concluded, err
}

// Fingerprint tells e from every other record that its slot has held.
func (e Entry) Fingerprint() string {
	sum := sha256.Sum256(e.stored)
	return hex.EncodeToString(sum[:4])
}
