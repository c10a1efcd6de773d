package api

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/journal"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/text"
)

// WriteInDoubt is a write that may or may not have taken effect. Find out from the vendor's records whether it did, and then
// [Settle] it.
type WriteInDoubt struct {
	// ID is what [Settle] takes. If the same key is in doubt again later, it has another ID.
	ID string
	// Vendor is "zoom" or "zoho".
	Vendor string
	// Operation is the operation's id in the spec, such as "createOrder".
	Operation string
	// Path is the request's path, with the ids of what it changes.
	Path string
	// Key is the [IdempotencyKey], or the purchase order number given to Orders.CreateOnce.
	// It is empty for a write that only [JournalEveryWrite] recorded. For a change of seats without a key, it says what the change is.
	Key string
	// Keyless is true if the caller gave neither a key nor a number. Once such a write is settled, the same call is a new write.
	Keyless bool
	// Digest is the same for two writes if their requests are, whatever their keys. The request cannot be read from it.
	Digest string
	// Time is when the call began, by its sender's clock.
	Time time.Time
	// InFlight is true if the process that sent it has renewed its record in the last five seconds, and so may yet store the
	// outcome. Such a write cannot be settled.
	InFlight bool
}

// WritesInDoubt lists the writes in j that have no known outcome, oldest first. It needs no credentials.
// If some records cannot be read, it returns the others, and an [ErrJournal] that names each. For one that is
// damaged, that gives an id to settle it by.
func WritesInDoubt(ctx context.Context, j Journal) ([]WriteInDoubt, error) {
	ids, err := j.Pending(ctx)
	if err != nil {
		return nil, fmt.Errorf("%w: listing the records: %w", ErrJournal, err)
	}
	var writes []WriteInDoubt
	var failures []error
	for _, id := range ids {
		if err := ctx.Err(); err != nil {
			return writes, err
		}
		slot := journal.Slot{Storage: j, ID: id}
		e, err := slot.Load(ctx)
		if err != nil {
			failures = append(failures, err)
		} else if e.State == journal.InDoubt || e.State == journal.Sending {
			writes = append(writes, WriteInDoubt{
				ID: slot.Name(e), Vendor: e.Vendor, Operation: e.Operation, Path: e.Path, Key: e.Key,
				Keyless: !e.Kind.IsKeyed(), Digest: e.Digest, Time: e.Time, InFlight: e.InFlight(),
			})
		}
	}
	slices.SortFunc(writes, func(a, b WriteInDoubt) int { return cmp.Or(a.Time.Compare(b.Time), cmp.Compare(a.ID, b.ID)) })
	return writes, errors.Join(failures...)
}

// InDoubtID returns the [WriteInDoubt.ID] of the write that err has left in doubt, or that held the call back.
// It is "" if there is none, or if the write's record could not be stored.
func InDoubtID(err error) string {
	if doubt, ok := errors.AsType[*journal.DoubtError](err); ok {
		return doubt.ID
	}
	return ""
}

// Outcome is what became of a write in doubt.
type Outcome string

// The outcomes that [Settle] takes.
const (
	// Happened keeps the key used: the same request then fails with [ErrAlreadyDone]. See also [SettleWithReference].
	Happened Outcome = "happened"
	// DidNotHappen frees the key: the next call with it is sent.
	DidNotHappen Outcome = "did not happen"
)

var writeID = regexp.MustCompile(`^([a-z0-9-]+)-[0-9a-f]{8}$`)

// Settle records what became of the write with that [WriteInDoubt.ID]. It needs no credentials.
//
// A vendor can carry out a request some time after its sender gave up. Leave time for that before you conclude
// [DidNotHappen]: if that is wrong, the next call buys again.
//
// It fails with [ErrConflict] if the write is in flight, and with [ErrNotFound] if the write is no longer in doubt as it was
// listed: its sender has since stored the outcome, or somebody else has settled it. Then list again.
func Settle(ctx context.Context, j Journal, id string, outcome Outcome) error {
	switch outcome {
	case Happened:
		return settle(ctx, j, id, journal.Done, "")
	case DidNotHappen:
		return settle(ctx, j, id, journal.Free, "")
	}
	return fmt.Errorf("%w: the outcome must be %q or %q, not %q", ErrInvalid, Happened, DidNotHappen, outcome)
}

// SettleWithReference is [Settle] with [Happened], and also records the vendor's id for what the write made, such as an order's
// reference. A repeat of the write then succeeds, so that the job that made it can go on. Its result has only that id.
// To add or correct the reference of a write that was settled as [Happened], call it again with the same id.
//
// For a write whose reply has no body, any text will do. One that returns an account's plans still fails with [ErrAlreadyDone].
func SettleWithReference(ctx context.Context, j Journal, id, reference string) error {
	if reference = strings.TrimSpace(reference); reference == "" || reference != text.Line(reference) {
		return fmt.Errorf("%w: the reference must be one short line of text", ErrInvalid)
	}
	return settle(ctx, j, id, journal.Done, reference)
}

func settle(ctx context.Context, j Journal, id string, state journal.State, reference string) error {
	parts := writeID.FindStringSubmatch(id)
	if parts == nil {
		return fmt.Errorf("%w: %q is not the id of a write in doubt", ErrInvalid, id)
	}
	slot := journal.Slot{Storage: j, ID: parts[1]}
	e, err := slot.Load(ctx)
	damaged := errors.Is(err, journal.ErrDamaged)
	switch {
	case err != nil && !damaged:
		return err
	case e.InFlight():
		return fmt.Errorf("%w: the write %s is in flight, and its sender may yet store the outcome", ErrConflict, id)
	case (damaged || e.State == journal.InDoubt) && slot.Name(e) == id,
		e.State == journal.Done && e.SettledAs == id && e.Reply == nil && reference != "":
		e.SettledAs = id
		if settled, err := slot.Conclude(ctx, e, state, journal.Result{Reference: reference}); settled || err != nil {
			return err
		}
	}
	return fmt.Errorf("%w: no write %s is in doubt; list them again", ErrNotFound, id)
}
