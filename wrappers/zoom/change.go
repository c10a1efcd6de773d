package zoom

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/journal"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
)

// change is a write that is sent only if Zoom still holds what its caller expects, and whose effect can be read back.
// The journal is asked before Zoom is, so that a retry of a change that was made is no conflict.
type change[Result any] struct {
	pipeline.Intent

	// prepare reads the present state, and builds the request. last is the result of a recent change without a key, or nil.
	prepare func(ctx context.Context, last *Result) (*wire.Request, error)
	send    func(context.Context, *pipeline.Once, journal.Entry) (*Result, error)
	// look returns nil unless Zoom shows the change as made.
	look func(context.Context) *Result

	once                *pipeline.Once
	replayed, recovered bool
}

func (c *change[Result]) run(ctx context.Context, client *pipeline.Client, opts []api.CallOption) (*Result, error) {
	once, leave, err := client.Intend(ctx, c.Intent, opts)
	if err != nil {
		return nil, c.notSent(err)
	}
	defer leave()
	c.once = once
	once.ShowReplay(nil)
	for {
		if result, err := c.try(ctx); !errors.Is(err, pipeline.ErrOvertaken) {
			return result, err
		}
	}
}

// try sends only if the journal is still as it was before Zoom was read.
func (c *change[Result]) try(ctx context.Context) (*Result, error) {
	earlier, err := c.once.Load(ctx)
	for err == nil && earlier.InFlight() {
		if earlier, err = c.once.Await(ctx, earlier); err != nil {
			err = fmt.Errorf("%w: %w", err, api.ErrOutcomeUnknown)
		}
	}
	var result *Result
	if err == nil {
		result, err = c.recall(ctx, earlier)
	}
	if result != nil {
		return result, nil
	}
	if err == nil {
		err = c.checkRivals(ctx)
	}
	var request *wire.Request
	if err == nil {
		request, err = c.prepare(ctx, c.recent(earlier))
	}
	if errors.Is(err, api.ErrConflict) && c.isOvertaken(ctx, earlier) {
		return nil, pipeline.ErrOvertaken
	} else if err != nil {
		return nil, c.notSent(pipeline.Unconsulted(err))
	}

	if result, err = c.send(ctx, c.once.For(request), earlier); !errors.Is(err, api.ErrOutcomeUnknown) {
		return result, err
	}
	if result = lookRepeatedly(ctx, recoveryTime, c.look); result == nil {
		return nil, err
	}
	if lost, err := c.once.Load(ctx); err == nil && lost.State == journal.InDoubt && lost.Digest == c.once.Digest {
		concludeDone(ctx, c.once.Slot, lost, result)
	}
	c.recovered = true
	return result, nil
}

// recall returns the result of an earlier call that made this same change, or nil if this one may be sent.
func (c *change[Result]) recall(ctx context.Context, earlier journal.Entry) (*Result, error) {
	switch keyed := c.once.CallersKey; {
	case earlier.State == journal.Free, earlier.State == journal.Done && !keyed:
		return nil, nil
	case keyed && earlier.Digest != c.once.Digest:
		return nil, fmt.Errorf("%w: the idempotency key %q was used for another request (%s, at %s)",
			api.ErrConflict, c.once.Key, earlier.Operation, earlier.Time.Format(time.RFC3339))
	case earlier.State == journal.InDoubt:
		result, err := c.resolve(ctx, c.once.Slot, earlier)
		if result == nil && keyed {
			err = fmt.Errorf("the same change from %s is in doubt until Zoom shows it or you settle it: %w",
				earlier.Time.Format(time.RFC3339), api.ErrOutcomeUnknown)
		}
		c.recovered = result != nil
		return result, err
	case earlier.Server != c.once.Server:
		return nil, fmt.Errorf("%w: the idempotency key %q took effect at another base URL; if that is another environment, give each a journal of its own",
			api.ErrConflict, c.once.Key)
	case earlier.Reply == nil:
		return nil, api.ErrAlreadyDone
	}
	c.replayed = true
	c.once.ShowReplay(earlier.Reply)
	return resultIn[Result](earlier), nil
}

// isOvertaken reports whether another call has used the key since earlier was read. That call may have caused what Zoom shows.
func (c *change[Result]) isOvertaken(ctx context.Context, earlier journal.Entry) bool {
	now, err := c.once.Load(ctx)
	return err == nil && now.Fingerprint() != earlier.Fingerprint()
}

// recent returns the result of an earlier change that Zoom's lists may still lack, or nil.
func (c *change[Result]) recent(earlier journal.Entry) *Result {
	if earlier.Server != c.once.Server || earlier.Age >= c.once.SettlingTime {
		return nil
	}
	return resultIn[Result](earlier)
}

// checkRivals fails while a write to the same thing under another key may yet be carried out.
func (c *change[Result]) checkRivals(ctx context.Context) error {
	rivals, err := c.once.Rivals(ctx, c.once.Write)
	for _, rival := range rivals {
		if _, err := c.resolve(ctx, rival.Slot, rival.Entry); err != nil {
			return err
		}
	}
	return err
}

// resolve looks for a write in doubt, if it is this very change. It fails while Zoom may yet carry the write out,
// since that would overwrite whatever is sent meanwhile.
func (c *change[Result]) resolve(ctx context.Context, slot journal.Slot, lost journal.Entry) (*Result, error) {
	class := api.ErrConflict
	if lost.Digest == c.once.Digest {
		class = api.ErrOutcomeUnknown
	}
	if lost.Digest == c.once.Digest && lost.Server == c.once.Server {
		if result := c.look(ctx); result != nil {
			concludeDone(ctx, slot, lost, result)
			return result, nil
		}
	}
	if left := c.once.SettlingTime - lost.Age; left > 0 {
		return nil, fmt.Errorf("the write %q from %s is in doubt, and Zoom may yet carry it out: repeat that one to look for it, settle it, or wait %v: %w",
			lost.Key, lost.Time.Format(time.RFC3339), left.Round(time.Second), class)
	}
	return nil, nil
}

func (c *change[Result]) notSent(err error) error {
	return fmt.Errorf("%s: %s: not sent: %w", vendorName, c.Operation.ID, err)
}

// checkTotals refuses numbers that cannot be two different totals.
func checkTotals(from, to int) error {
	switch {
	case from < 1 || to < 1:
		return fmt.Errorf("%w: From is %d and To is %d, but both are totals of at least 1, not numbers to add or remove", api.ErrInvalid, from, to)
	case from == to:
		return fmt.Errorf("%w: From and To are both %d, so nothing would change", api.ErrInvalid, to)
	}
	return nil
}
