package journal

import (
	"context"
	"fmt"
)

// Rival is a write to the same thing under another key, whose outcome is not known.
type Rival struct {
	Slot  Slot
	Entry Entry
}

// Rivals returns the writes in doubt that other slots hold for w's path. It waits for those that are in flight.
func (s Slot) Rivals(ctx context.Context, w Write) ([]Rival, error) {
	ids, err := s.Storage.Pending(ctx)
	if err != nil {
		return nil, fmt.Errorf("%w: listing the records: %w", ErrFailed, err)
	}
	var rivals []Rival
	for _, id := range ids {
		other := Slot{s.Storage, id}
		e, err := other.Load(ctx)
		if err != nil || id == s.ID || e.Vendor != w.Vendor || e.Path != w.Path {
			continue // one damaged record must not stop every write
		}
		if e, err = other.Await(ctx, e); err != nil {
			return nil, err
		} else if e.State == InDoubt {
			rivals = append(rivals, Rival{other, e})
		}
	}
	return rivals, nil
}
