package config

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"log/slog"
	"slices"
	"sync"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/api"
)

// withEarlier returns current, which also answers for the records in the journals that were in use before it.
func withEarlier(current Journal, earlier []Journal, log *slog.Logger) Journal {
	if len(earlier) == 0 {
		return current
	}
	whole := current
	whole.Journal, whole.others = &layers{current: current, earlier: earlier, log: log}, earlier
	whole.Close = func() {
		current.Close()
		for _, j := range earlier {
			j.Close()
		}
	}
	return whole
}

// layers is a journal with earlier ones beneath it. A write that is pending in one of those stays there until it has ended.
// Every other record is stored in the current one, and hides theirs, unless it only says that a try had no effect.
type layers struct {
	current Journal
	earlier []Journal
	log     *slog.Logger

	surveyed sync.Once
	read     []Journal // those of earlier that count
}

// beneath returns the earlier journals to read. The first call warns of their writes in doubt, which other machines cannot see.
func (l *layers) beneath(ctx context.Context) []Journal {
	l.surveyed.Do(func() {
		alone := l.current.Kind == JournalFolder
		for _, j := range l.earlier {
			ids, err := j.Pending(ctx)
			// The journal may have left Redis so that an outage there stops no write.
			skip := alone || err != nil && ctx.Err() == nil && j.Kind == JournalRedis
			switch {
			case err != nil && skip:
				l.log.WarnContext(ctx, "the earlier journal in "+j.Place+" cannot be read, so a write that only it knows could be sent again", "error", err)
			case len(ids) > 0 && skip:
				l.log.WarnContext(ctx, "a write is in doubt in "+j.Place+", and this run could send it again: "+
					"unset PARTNERBILL_JOURNAL_DIR, and see 'partnerbill journal'")
			case len(ids) > 0:
				l.log.WarnContext(ctx, "a write is in doubt in the earlier journal in "+j.Place+", where others who use "+
					l.current.Place+" may not see it: settle it with 'partnerbill journal'")
			}
			if !skip {
				l.read = append(l.read, j)
			}
		}
	})
	return l.read
}

// record is the value that counts for an id.
type record struct {
	value []byte
	age   time.Duration
	// home takes the id's next value, and now holds stored.
	home   api.Journal
	stored []byte
}

// find returns the home of a record that an earlier journal cannot read, with the error.
func (l *layers) find(ctx context.Context, id string) (record, error) {
	value, age, err := l.current.Load(ctx, id)
	if err != nil {
		return record{}, err
	}
	found := record{value, age, l.current, value}
	for _, j := range l.beneath(ctx) {
		var pending []string
		value, age, err := j.Load(ctx, id)
		if err == nil && value != nil {
			pending, err = j.Pending(ctx)
		}
		switch {
		case err != nil:
			return record{home: j}, fmt.Errorf("the earlier journal in %s: %w", j.Place, err)
		case slices.Contains(pending, id):
			return record{value, age, j, value}, nil
		case found.value == nil, value != nil && isFree(found.value) && !isFree(value):
			found.value, found.age = value, age
		}
	}
	return found, nil
}

// isFree reads the one member of the journal's format that the layers need.
func isFree(value []byte) bool {
	var stored struct {
		State string `json:"state"`
	}
	return json.Unmarshal(value, &stored) == nil && stored.State == "free"
}

func (l *layers) Load(ctx context.Context, id string) ([]byte, time.Duration, error) {
	found, err := l.find(ctx, id)
	return found.value, found.age, err
}

func (l *layers) Swap(ctx context.Context, id string, old, value []byte, keep time.Duration) (bool, error) {
	// A write that has been sent stores its outcome, whatever has become of the earlier journals.
	if old != nil {
		if swapped, err := l.current.Swap(ctx, id, old, value, keep); swapped || err != nil {
			return swapped, err
		}
	}
	found, err := l.find(ctx, id)
	switch {
	case err != nil && found.home != nil && old != nil: // it may be damaged, and is then settled where it lies
		if swapped, swapErr := found.home.Swap(ctx, id, old, value, keep); swapped || swapErr != nil {
			return swapped, swapErr
		}
		return false, err
	case err != nil || !bytes.Equal(found.value, old):
		return false, err
	}
	return found.home.Swap(ctx, id, found.stored, value, keep)
}

func (l *layers) Pending(ctx context.Context) ([]string, error) {
	ids, err := l.current.Pending(ctx)
	if err != nil {
		return nil, err
	}
	for _, j := range l.beneath(ctx) {
		more, err := j.Pending(ctx)
		if err != nil {
			return nil, fmt.Errorf("the earlier journal in %s: %w", j.Place, err)
		}
		ids = append(ids, more...)
	}
	slices.Sort(ids)
	return slices.Compact(ids), nil
}

// onceEach returns a logger that drops a message that it has had, since one run may open the journal several times.
func onceEach(log *slog.Logger) *slog.Logger {
	return slog.New(unrepeated{log.Handler(), new(sync.Map)})
}

type unrepeated struct {
	slog.Handler

	seen *sync.Map
}

func (h unrepeated) Handle(ctx context.Context, r slog.Record) error {
	if _, again := h.seen.LoadOrStore(r.Message, true); again {
		return nil
	}
	return h.Handler.Handle(ctx, r)
}
