package purchase

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/write"
)

// ErrPrice is zoom.ErrPrice.
var ErrPrice = errors.New("refused for its price")

// Totals are the two ends of a guarded change.
type Totals struct{ From, To int }

// check refuses numbers that cannot be two different totals.
func (t Totals) check() error {
	switch {
	case t.From < 1 || t.To < 1:
		return fmt.Errorf("%w: From is %d and To is %d, but both are totals of at least 1, not numbers to add or remove", api.ErrInvalid, t.From, t.To)
	case t.From == t.To:
		return fmt.Errorf("%w: From and To are both %d, so nothing would change", api.ErrInvalid, t.To)
	}
	return nil
}

func (t Totals) isCut() bool { return t.To < t.From }

// checkPrice is the rule of zoom.MaxPrice.
func (t Totals) checkPrice(p api.Proposal, most *wire.Decimal) error {
	price := p.Price.Decimal()
	switch {
	case t.isCut() && price.IsPositive() && (most == nil || most.IsSet() && price.GreaterThan(most.Decimal())):
		return fmt.Errorf("%w: Zoom's preview charges %s %s for a cut, so it may read %d as a number to add, and not as the total, "+
			"or show a credit without its sign; if that amount is right, allow it as the highest price", ErrPrice, p.Price, p.Currency, t.To)
	case most == nil:
		return nil
	case !most.IsSet():
		return fmt.Errorf("%w: the amount given to MaxPrice is not set", api.ErrInvalid)
	case !p.Price.IsSet() && !t.isCut():
		return fmt.Errorf("%w: it adds licences, and Zoom gives no price to compare with the highest, %s", ErrPrice, most)
	case p.Price.IsSet() && price.GreaterThan(most.Decimal()):
		return fmt.Errorf("%w: Zoom's preview charges %s %s, and the highest price is %s", ErrPrice, p.Price, p.Currency, most)
	}
	return nil
}

// unexpected says what Zoom shows in place of the new total, and which of our guesses that would disprove.
func (t Totals) unexpected(shown int) error {
	if shown == t.From+t.To {
		return fmt.Errorf("it shows %d in all, not %d, so it may have added that many in place of setting the total", shown, t.To)
	}
	return fmt.Errorf("it shows %d in all, not %d", shown, t.To)
}

// awaitTotal calls check until it passes, since Zoom may take a moment to show what it has accepted.
func awaitTotal(ctx context.Context, check func(context.Context) error) error {
	var last error
	stopped := write.LookUntil(ctx, write.LookTime, func(ctx context.Context) bool {
		if err := check(ctx); err == nil || last == nil || ctx.Err() == nil { // the last look may be cut off, and say less
			last = err
		}
		return last == nil
	})
	switch {
	case stopped == nil:
		return nil
	case last == nil:
		return notShown(stopped)
	}
	return notShown(last)
}

// notShown matches nothing of its cause, such as [api.ErrNotFound], that could pass for a change that was not made.
func notShown(cause error) error { return fmt.Errorf("%w: %s", api.ErrNotShown, cause.Error()) }

// notShownYet refuses a change whose reading of Zoom may be older than a write that has taken effect.
func notShownYet(earlier write.Recent, why string) error {
	return fmt.Errorf("%w: the write %s from %s took effect, and Zoom may not show it yet%s; wait until it does, or for %v",
		api.ErrConflict, earlier.Operation, earlier.Time.Format(time.RFC3339), why, earlier.Unsettled.Round(time.Second))
}
