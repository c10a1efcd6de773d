package reseller

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/partnerbill/partnerbill/wrappers/api"
)

// ErrHeldBack is the error of a row that is not sent because the first change of its kind was not seen to do what was meant.
var ErrHeldBack = errors.New("held back")

// Apply sends the rows that are ready, waits until Zoom shows each, and puts the outcomes in Rows. Every check but the price is made
// again, and with a MaxPrice that too. One row's refusal stops no other.
//
// That Zoom reads a Commerce quantity as a total is inferred. So each run's first such change goes alone, and nothing more is sent
// until it has been read back. If it is not shown or in doubt, it holds back later runs with the same key too. The first change to
// an add-on does the same for the other add-ons. Then different subscriptions and accounts go side by side, within the rate limits.
//
// The error is nil if every row is made. Otherwise it matches each row's error, so check for [api.ErrOutcomeUnknown] first.
// To finish, preview the same rows with the same key, and apply them.
func (s *SeatSheet) Apply(ctx context.Context) error {
	if s.options.Key == "" {
		return invalidf("the sheet was previewed without a Key, so a second run could repeat it")
	}
	done := s.options.counter(len(s.ready()))
	send := func(c *seatChange) {
		if c.Err = ctx.Err(); c.Err != nil {
			c.Outcome = SeatNotSent
		} else {
			s.set(ctx, c)
			c.tried = true
		}
		done()
	}
	s.holdBack(s.prove(commerceLine, send))
	s.holdBack(s.prove(addon, send), addon)
	eachTarget(s.ready(), func(group []*seatChange) {
		for _, c := range group {
			send(c)
		}
	})
	s.publish()

	var unmade []error
	for _, r := range s.Rows {
		if r.Err != nil {
			unmade = append(unmade, fmt.Errorf("%s: %w", r.Origin, r.Err))
		}
	}
	return errors.Join(unmade...)
}

// ready returns the changes that wait to be sent, of some kinds or of all.
func (s *SeatSheet) ready(kinds ...seatKind) []*seatChange {
	return slices.DeleteFunc(slices.Clone(s.changes), func(c *seatChange) bool {
		return c.Outcome != SeatReady || len(kinds) > 0 && !slices.Contains(kinds, c.line.kind)
	})
}

// prove sends the changes of a kind one at a time, until one shows what Zoom does with them. A refusal shows nothing.
func (s *SeatSheet) prove(kind seatKind, send func(*seatChange)) error {
	for {
		ready := s.ready(kind)
		if proved, err := s.held(kind); proved || err != nil || len(ready) == 0 {
			return err
		}
		send(ready[0])
	}
}

// held says what the changes of a kind have shown so far: that Zoom does as meant, or why no more may go, or neither.
//
// What an earlier run made proves nothing, as its total may have been put right by hand. It only excuses the other rows of earlier
// runs, which need not have been the first, unless one shows that Zoom added its number.
func (s *SeatSheet) held(kind seatKind) (proved bool, err error) {
	made := slices.DeleteFunc(slices.Clone(s.changes), func(c *seatChange) bool { return c.line.kind != kind || c.Outcome != SeatMade })
	if slices.ContainsFunc(made, func(c *seatChange) bool { return !c.Earlier }) {
		return true, nil
	}
	what := map[seatKind]string{commerceLine: "the first change in Zoom Commerce", addon: "the first change to an add-on"}[kind]
	waiting := len(s.ready(kind)) > 0
	for _, c := range s.changes {
		isOfKind := c.line.kind == kind
		switch {
		case len(made) > 0 && !c.tried && !c.line.has(c.From+c.To):
		case isOfKind && c.Outcome == SeatNotShown:
			return false, fmt.Errorf("%w: Zoom does not show the total of %s (%s)", ErrHeldBack, what, c.Origin)
		case isOfKind && c.Outcome == SeatInDoubt:
			return false, fmt.Errorf("%w: %s (%s) is in doubt", ErrHeldBack, what, c.Origin)
		case waiting && s.options.Key != "" && c.mayHideEarlier(kind):
			err = fmt.Errorf("%w: %s could not be checked, and may be %s of an earlier run", ErrHeldBack, c.Origin, what)
		}
	}
	return false, err
}

// mayHideEarlier reports whether the journal was not asked about the row, for a cause that an earlier run need not have met.
func (c *seatChange) mayHideEarlier(kind seatKind) bool {
	if c.line.kind != unknownKind {
		return c.line.kind == kind && errors.Is(c.Err, api.ErrJournal)
	}
	if kind == addon {
		return c.Outcome == SeatNotSent && c.Subscription == "" && c.Customer.Source != ZoomCommerce && c.Line != keyBase
	}
	return c.Outcome == SeatNotSent && c.Customer.Source != ZoomBilling
}

func (s *SeatSheet) holdBack(why error, kinds ...seatKind) {
	changes := s.ready(kinds...)
	if why == nil || len(changes) == 0 {
		return
	}
	for _, c := range changes {
		c.Outcome, c.Err = SeatNotSent, why
	}
	s.Notes = append(s.Notes, fmt.Sprintf("%d of the rows are %s.", len(changes), why))
}
