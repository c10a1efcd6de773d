package journal

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/wait"
)

// History is the writes that have lately taken effect on one target, under any key or none.
//
// A write enters it before its own record stops being pending. So whoever lists the pending records, and then reads the
// history, meets every write to the target in one or the other.
type History struct {
	// Writes has the oldest first. A write stays for its settling time, and the last one to each line for its retention.
	Writes []Past
	stored []byte
}

// Past is a write that took effect.
type Past struct {
	Sender    string        `json:"sender"`
	Operation string        `json:"operation"`
	Server    string        `json:"server"`
	Time      time.Time     `json:"time"`
	Effect    Effect        `json:"effect,omitzero"`
	Reference string        `json:"reference,omitzero"`
	Held      bool          `json:"held,omitzero"`
	Settling  time.Duration `json:"settling_ns,omitzero"`
	// Age goes by the storage's clock. What is stored is the age at the time of storing.
	Age time.Duration `json:"age_ns"`
}

// Past gives e's write as a history holds it.
func (e Entry) Past() Past {
	return Past{
		Sender: e.Sender, Operation: e.Operation, Server: e.Server, Time: e.Time, Effect: e.Effect,
		Reference: e.Reference, Held: e.Held, Settling: e.Settling, Age: e.Age,
	}
}

type storedHistory struct {
	Version int    `json:"version"`
	Writes  []Past `json:"writes"`
}

// History reads the slot of a target. One that is damaged counts as a write of which nothing is known, from when it was stored.
func (s Slot) History(ctx context.Context) (History, error) {
	stored, age, err := s.read(ctx)
	if err == nil && stored == nil {
		return History{}, nil
	}
	var h storedHistory
	if err == nil && (json.Unmarshal(stored, &h) != nil || len(h.Writes) == 0) {
		err = ErrDamaged
	}
	switch {
	case h.Version > version:
		err = newerFormat(h.Version)
	case errors.Is(err, ErrDamaged):
		h.Writes, err = []Past{{Operation: "unknown", Settling: briefly}}, nil
	}
	if err != nil {
		return History{}, fmt.Errorf("%w: reading the history %s: %w", ErrFailed, s.ID, err)
	}
	for i := range h.Writes {
		h.Writes[i].Age += max(age, 0)
	}
	return History{h.Writes, stored}, nil
}

// Equal reports whether nothing was stored between the two readings.
func (h History) Equal(other History) bool { return bytes.Equal(h.stored, other.stored) }

// with returns the writes that are worth keeping, among them p, which replaces what was known of its sender.
func (h History) with(p Past) []Past {
	writes := slices.Clone(h.Writes)
	if i := slices.IndexFunc(writes, func(known Past) bool { return known.Sender == p.Sender }); i >= 0 {
		p.Age = writes[i].Age
		writes[i] = p
	} else {
		writes = append(writes, p)
	}
	slices.SortStableFunc(writes, func(a, b Past) int { return cmp.Compare(b.Age, a.Age) })
	var kept []Past
	for i, w := range writes {
		if w.Age < w.Settling || !slices.ContainsFunc(writes[i+1:], func(later Past) bool { return later.Effect.Line == w.Effect.Line }) {
			kept = append(kept, w)
		}
	}
	return kept
}

// remember adds a write that took effect to the history of each of its targets, even if ctx has ended.
func remember(ctx context.Context, storage Storage, e Entry) error {
	ctx, cancel := detached(ctx)
	defer cancel()
	for _, id := range e.Targets {
		err := wait.Poll(ctx, pollBackoff.After, func() (stored bool, err error) { // again if another write to the target came between
			h, err := Slot{storage, id}.History(ctx)
			if err != nil {
				return false, err
			}
			value, err := json.Marshal(storedHistory{version, h.with(e.Past())})
			if err != nil {
				return false, err
			}
			return storage.Swap(ctx, id, h.stored, value, max(e.Retention, e.Settling, briefly))
		})
		if errors.Is(err, ErrFailed) {
			return err
		} else if err != nil {
			return fmt.Errorf("%w: writing the history %s: %w", ErrFailed, id, err)
		}
	}
	return nil
}
