package simulation

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/api"
)

// faultyJournal is each call's way to the journal that all share. It does not read the records.
type faultyJournal struct {
	storage api.Journal
	ids     []string         // in the order of their first use, since a map's order would not replay
	senders map[string]*call // who last stored a pending value
}

func (j *faultyJournal) Load(ctx context.Context, id string) (value []byte, age time.Duration, err error) {
	c := callOf(ctx)
	if c == nil {
		return j.storage.Load(ctx, id)
	}
	t := c.begin(journalRead, id)
	if failure := t.take(ctx, 0, func() { value, age, err = j.storage.Load(ctx, id) }); failure != nil {
		return nil, 0, failure
	}
	if t.fault == garbled {
		value = value[:len(value)/2]
		c.world.locked(func() { c.sawDamage = c.sawDamage || value != nil })
	}
	return value, age, err
}

func (j *faultyJournal) Swap(ctx context.Context, id string, old, value []byte, keep time.Duration) (bool, error) {
	c := callOf(ctx)
	if c == nil {
		return j.storage.Swap(ctx, id, old, value, keep)
	}
	var swapped bool
	var err error
	t := c.begin(journalSwap, id)
	if failure := t.take(ctx, upTo(t.dice, 2*silence), func() {
		swapped, err = j.storage.Swap(ctx, id, old, value, keep)
		c.world.log("call %d: swapped %t: %.90s", c.number, swapped, value)
		if swapped && keep == 0 {
			j.senders[id] = c
			if !slices.Contains(j.ids, id) {
				j.ids = append(j.ids, id)
			}
		}
	}); failure != nil {
		return false, failure
	}
	return swapped, err
}

func (j *faultyJournal) Pending(ctx context.Context) (ids []string, err error) {
	list := func() {
		ids, err = j.storage.Pending(ctx)
		slices.SortFunc(ids, func(a, b string) int { return slices.Index(j.ids, a) - slices.Index(j.ids, b) })
	}
	c := callOf(ctx)
	if c == nil {
		list()
		return ids, err
	}
	t := c.begin(journalRead, "pending")
	if t.fault == garbled {
		t.fault = fails
	}
	if failure := t.take(ctx, 0, list); failure != nil {
		return nil, failure
	}
	return ids, err
}

// senderOf returns the call whose write that is.
func (j *faultyJournal) senderOf(write api.WriteInDoubt) *call {
	for id, c := range j.senders {
		if strings.HasPrefix(write.ID, id) {
			return c
		}
	}
	return nil
}
