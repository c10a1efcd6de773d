package write

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/journal"
)

// record is an entry of the journal that bears on the intended write.
type record struct {
	journal.Entry

	slot     journal.Slot
	relation relation
}

// survey is what the journal holds beside the write's own record.
type survey struct {
	others    []record
	histories []journal.History // one for each guarded target
	// alike is a write in doubt to the same path that is not known to be the same request.
	alike *record
}

func (w *Write) surveys() bool { return w.Twins || w.Guards != nil }

// survey lists the pending records before it reads the histories: see [journal.History].
func (w *Write) survey(ctx context.Context) (s survey, err error) {
	if !w.surveys() {
		return s, nil
	}
	ids, err := w.Pending(ctx)
	if err != nil {
		return s, fmt.Errorf("%w: listing the records: %w", journal.ErrFailed, err)
	}
	if w.Namesake != "" {
		ids = append(ids, w.Namesake)
	}
	slices.Sort(ids)
	for _, id := range slices.Compact(ids) {
		if id == w.ID {
			continue
		}
		if err := w.meet(ctx, &s, journal.Slot{Storage: w.Storage, ID: id}); err != nil {
			return s, err
		}
	}
	for _, id := range w.Guards {
		history, err := journal.Slot{Storage: w.Storage, ID: id}.History(ctx)
		if err != nil {
			return s, err
		}
		s.histories = append(s.histories, history)
	}
	return s, nil
}

// meet adds the slot's record to s, if it bears on the write.
func (w *Write) meet(ctx context.Context, s *survey, slot journal.Slot) error {
	e, err := slot.Load(ctx)
	switch {
	case errors.Is(err, journal.ErrDamaged) && w.Guards == nil && w.Kind.IsKeyed() && slot.ID != w.Namesake:
		return nil // a key stands on its own record, so one damaged record need not stop every write
	case err != nil:
		return err
	case e.Vendor != w.Vendor:
	case w.touches(e) && e.Abandoned: // or its sender could wake, and send it after this one
		if stopped, err := slot.Conclude(ctx, e, journal.Free, journal.Result{}); stopped || err != nil {
			return err
		}
		return w.meet(ctx, s, slot)
	case w.touches(e):
		s.others = append(s.others, record{e, slot, rival})
	case w.Twins && w.isSame(e):
		s.others = append(s.others, record{e, slot, twin})
	case e.State == journal.InDoubt && e.Path == w.Path:
		s.alike = &record{Entry: e, slot: slot}
	}
	return nil
}

func (w *Write) isSame(e journal.Entry) bool {
	return slices.Contains(w.Digests, e.Digest) || slices.Contains(w.Digests, e.Request)
}

func (w *Write) touches(e journal.Entry) bool {
	if w.Guards == nil {
		return false
	}
	targets := e.Targets
	if !e.NamesItsTargets() {
		targets = w.TargetsAt(e.Path)
	}
	return slices.ContainsFunc(targets, func(id string) bool { return slices.Contains(w.Guards, id) })
}

func (s survey) hasSameHistory(other survey) bool {
	return slices.EqualFunc(s.histories, other.histories, journal.History.Equal)
}

// recent returns the writes that have taken effect on the guarded targets at this server.
func (w *Write) recent(s survey, ownRecord journal.Entry) (recent []Recent) {
	var all []journal.Past
	if w.Guards != nil && ownRecord.State == journal.Done && !ownRecord.NamesItsTargets() { // no history has it
		all = append(all, ownRecord.Past())
	}
	for _, history := range s.histories {
		all = append(all, history.Writes...)
	}
	for _, past := range all {
		if past.Server == w.Server || past.Server == "" {
			recent = append(recent, Recent{past, max(w.Settling-past.Age, 0)})
		}
	}
	return recent
}
