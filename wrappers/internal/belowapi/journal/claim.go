package journal

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/wait"
)

const (
	// heartbeat is how often a sender renews its record, to show that it lives.
	heartbeat = time.Second
	// maxSilence is how long a record goes without renewal before its sender is taken for dead.
	// That can be wrong, so it never frees a write that may have left.
	maxSilence = 5 * time.Second
	// patience is how long a sender tries to store a record where its caller's context must not limit that.
	patience = 5 * time.Second
)

var (
	storeBackoff = wait.Backoff{First: 50 * time.Millisecond, Most: time.Second}

	errTakenOver = fmt.Errorf("%w: this call was silent for so long that its key was settled or taken over", ErrFailed)
)

// Claim is the right to send a write. It lasts until [Claim.End].
type Claim struct {
	slot  Slot
	timer *time.Timer

	busy      chan struct{} // a mutex for the fields below; testing/synctest cannot wait on a sync.Mutex
	record    Record
	last      Entry     // what the slot held when it was last seen
	renewedAt time.Time // when storing last began; zero if it is not known how a later try ended
	mayBeSent bool
	ended     bool
}

// Claim stores the intent to send w, if the slot still holds old. If not, it returns no claim, and what the slot holds.
func (s Slot) Claim(ctx context.Context, old Entry, w Write) (*Claim, Entry, error) {
	if err := ctx.Err(); err != nil {
		return nil, Entry{}, err
	}
	began := time.Now()
	c := &Claim{slot: s, last: old, record: Record{State: Sending, Write: w, Time: began.UTC(), Sender: rand.Text()}}
	now, claimed, err := s.Replace(ctx, old, c.record)
	if err != nil {
		// The intent may have been stored all the same, and would leave in doubt a write that never left.
		_ = c.storeDetached(ctx, Free)
		return nil, Entry{}, err
	}
	if !claimed {
		return nil, now, nil
	}
	c.last, c.renewedAt, c.busy = now, began, make(chan struct{}, 1)
	defer c.lock()()
	c.timer = time.AfterFunc(heartbeat, func() { c.renew(ctx) })
	return c, now, nil
}

func (c *Claim) lock() (unlock func()) {
	c.busy <- struct{}{}
	return func() { <-c.busy }
}

// renew also notes that the write has not left yet, so that a sender that dies in a long queue leaves no doubt.
func (c *Claim) renew(ctx context.Context) {
	defer c.lock()()
	if c.ended {
		return
	}
	state := Queued
	if c.mayBeSent {
		state = Sending
	}
	if err := c.storeDetached(ctx, state); !errors.Is(err, errTakenOver) {
		c.timer.Reset(heartbeat)
	}
}

// Confirm must succeed just before each attempt to send. It stops a sender that stalled and lost its key meanwhile.
// As a rule the record is fresh, and the storage is not asked.
func (c *Claim) Confirm(ctx context.Context) error {
	defer c.lock()()
	// Only the wall clock runs on while a machine is suspended.
	silence := max(time.Since(c.renewedAt), time.Since(c.renewedAt.Round(0)))
	if c.last.State != Sending || silence > maxSilence/2 {
		if err := c.store(ctx, Sending); err != nil {
			return err
		}
	}
	c.mayBeSent = true
	return nil
}

// Record returns the write as it was claimed.
func (c *Claim) Record() Record {
	defer c.lock()()
	return c.record
}

// Name is [Slot.Name] for the record that was last stored.
func (c *Claim) Name() string {
	defer c.lock()()
	return c.slot.Name(c.last)
}

// End stores the outcome. It tries once even if ctx has ended, and otherwise for some seconds.
// If it fails, the record falls silent, and the write will be in doubt.
func (c *Claim) End(ctx context.Context, outcome State, result Result) error {
	defer c.lock()()
	c.timer.Stop()
	c.ended = true
	done := Entry{Record: c.record}
	done.Result = result
	c.record.end(outcome, result)
	for tries, began := 0, time.Now(); ; tries++ {
		var err error
		if outcome == Done {
			err = remember(ctx, c.slot.Storage, done)
		}
		if err == nil {
			err = c.storeDetached(ctx, c.record.State)
		}
		if err == nil || errors.Is(err, errTakenOver) || time.Since(began) >= patience || wait.Sleep(ctx, storeBackoff.After(tries)) != nil {
			return err
		}
	}
}

// detached bounds a step that must be taken even if the caller has given up.
func detached(ctx context.Context) (context.Context, context.CancelFunc) {
	return context.WithTimeout(context.WithoutCancel(ctx), patience)
}

func (c *Claim) storeDetached(ctx context.Context, state State) error {
	ctx, cancel := detached(ctx)
	defer cancel()
	return c.store(ctx, state)
}

func (c *Claim) store(ctx context.Context, state State) error {
	c.record.State = state
	c.record.Revision++
	began := time.Now()
	c.renewedAt = time.Time{}
	for {
		now, replaced, err := c.slot.Replace(ctx, c.last, c.record)
		switch {
		case err != nil:
			return err
		case replaced:
			c.last, c.renewedAt = now, began
			return nil
		case !c.mayOverwrite(now, state):
			return errTakenOver
		}
		c.last = now
	}
}

// mayOverwrite reports whether a record that the claim did not expect should give way to state.
func (c *Claim) mayOverwrite(found Entry, state State) bool {
	own := found.Sender == c.record.Sender
	switch {
	case found.stored == nil: // the storage has lost the record
		return true
	case own && !found.Concluded: // an earlier try was stored, although it seemed to fail
		return true
	case found.State == Free: // what the sender knows outranks "did not happen"
		return state == Done || state == InDoubt
	}
	return own && state == Done
}
