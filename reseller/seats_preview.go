package reseller

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// SeatSheet is some changes of seats, each with where it stands. It is not safe for concurrent use.
type SeatSheet struct {
	// Rows are in the order given. They are for reading: to change the sheet, preview it again.
	Rows []SeatResult
	// Notes are sentences for people: what was skipped, what could not be checked, and what holds rows back.
	Notes []string

	zoom    *zoom.Client
	options SeatOptions
	changes []*seatChange
}

// PreviewSeats finds the line of each row, makes every check that its change would, and gets Zoom's price. It sends no change:
// [SeatSheet.Apply] does. Give the client an [api.Journal] that lasts, or a second run cannot tell what the first has made.
//
// If a row is invalid, names no single line, or names the same as another, the error is [api.ErrInvalid], and has a line of text
// for each such row. What Zoom refuses or fails to show is no error, but that row's outcome.
//
// A row that an earlier run sent under the same key is looked for, and waited for, as [zoom.WaitForTotal] describes.
func PreviewSeats(ctx context.Context, v Vendors, rows []SeatRow, o SeatOptions) (*SeatSheet, error) {
	switch {
	case v.Zoom == nil:
		return nil, invalidf("Vendors has no Zoom client")
	case o.Key != "" && strings.TrimSpace(o.Key) == "":
		return nil, invalidf("the Key is blank")
	}
	s := &SeatSheet{zoom: v.Zoom, options: o}
	for i, row := range rows {
		row.Origin, row.Subscription = cmp.Or(row.Origin, fmt.Sprint("row ", i+1)), strings.TrimSpace(row.Subscription)
		if row.From != row.To || row.From == 0 || row.Unreadable != nil {
			s.changes = append(s.changes, &seatChange{SeatResult: SeatResult{SeatRow: row}})
		}
	}
	if skipped := len(rows) - len(s.changes); skipped > 0 {
		s.Notes = append(s.Notes, fmt.Sprintf("Rows skipped, as their two totals are the same: %d.", skipped))
	}

	if err := s.previewAll(ctx); err != nil {
		return nil, err
	}
	s.noteMovedOn(ctx)
	_, held := s.held(commerceLine)
	s.holdBack(held)
	_, held = s.held(addon)
	s.holdBack(held, addon)
	s.publish()
	return s, nil
}

func (s *SeatSheet) previewAll(ctx context.Context) error {
	var reading sync.WaitGroup
	defer reading.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	finder, done := newLineFinder(ctx, s.zoom), s.options.counter(2*len(s.changes))

	// The use has a rate limit to itself, so it is read beside both of the other steps.
	var cuts []SeatRow
	for _, c := range s.changes {
		if c.To < c.From && c.check() == nil && c.Subscription == "" {
			cuts = append(cuts, c.SeatRow)
		}
	}
	reading.Go(func() {
		sideBySide(zoomPace.workers, cuts, func(row SeatRow) {
			if line, err := finder.find(row); err == nil {
				_, _ = finder.use(line) // noteUse gets the same answer, with its error
			}
		})
	})

	sideBySide(zoomPace.workers, s.changes, func(c *seatChange) {
		defer done()
		if err := c.check(); err != nil {
			c.Err = misfitError{err}
		} else if c.line, c.Err = finder.find(c.SeatRow); c.Err == nil {
			c.Customer, c.Subscription, c.Product, c.Plan, c.Line = c.line.Customer, c.line.Subscription, c.line.Product, c.line.Plan, c.line.Line
		}
		c.Outcome = SeatOutcomeOf(c.Err)
	})
	if err := cmp.Or(ctx.Err(), s.misfits()); err != nil {
		return err
	}
	found := slices.DeleteFunc(slices.Clone(s.changes), func(c *seatChange) bool { return c.Err != nil })
	eachTarget(found, func(group []*seatChange) {
		for _, c := range group {
			s.preview(ctx, c)
			done()
		}
		// A row in doubt holds back the others of its target, until its own preview has found it.
		for i, c := range group {
			if errors.Is(c.Err, api.ErrConflict) && slices.ContainsFunc(group[i+1:], func(later *seatChange) bool { return later.Earlier }) {
				s.preview(ctx, c)
			}
		}
	})
	reading.Wait()
	s.noteUse(finder)
	return ctx.Err()
}

// misfits names every row that is not understood.
func (s *SeatSheet) misfits() error {
	type place struct {
		seatTarget

		name string
	}
	var faults []error
	first := map[place]*seatChange{}
	for _, c := range s.changes {
		at := place{c.line.seatTarget, c.line.name}
		switch _, isMisfit := errors.AsType[misfitError](c.Err); {
		case isMisfit:
			faults = append(faults, rowError{c.Origin, c.Err})
		case c.Err != nil:
		case first[at] != nil:
			faults = append(faults, rowError{c.Origin, fmt.Errorf("it changes %q of %s, as %s does: keep one", c.Product, c.Customer.Label(), first[at].Origin)})
		default:
			first[at] = c
		}
	}
	if len(faults) == 0 {
		return nil
	}
	return misfitError{fmt.Errorf("nothing was sent, as the sheet has rows that are not understood:\n%w", errors.Join(faults...))}
}

// rowError is one line of text, so that a customer's name cannot pass for another row's fault.
type rowError struct {
	origin string
	cause  error
}

func (e rowError) Error() string {
	return e.origin + ": " + strings.NewReplacer("\r", " ", "\n", " ").Replace(e.cause.Error())
}

func (e rowError) Unwrap() error { return e.cause }

var errPreviewed = errors.New("only a preview")

func (s *SeatSheet) preview(ctx context.Context, c *seatChange) {
	c.Earlier = s.set(ctx, c, api.Confirm(func(_ context.Context, p api.Proposal) error {
		c.Preview = p
		return errPreviewed
	})) || c.Earlier
	switch {
	case errors.Is(c.Err, errPreviewed):
		c.Outcome, c.Err = SeatReady, nil
	case c.Outcome == SeatRefused && errors.Is(c.Err, api.ErrConflict) && !c.line.has(c.From):
		c.Outcome = SeatStale
	}
}

func (l seatLine) has(seats int) bool { return l.Bought.Decimal().Equal(count(&seats).Decimal()) }

func (s *SeatSheet) noteUse(finder *lineFinder) {
	unknown := 0
	for _, c := range s.changes {
		if c.To > c.From || c.line.kind == unknownKind {
			continue
		}
		used, err := finder.use(c.line)
		switch c.Used = cmp.Or(used, c.Used); {
		case c.Outcome != SeatReady:
		case err != nil:
			c.Preview.Warnings = append(c.Preview.Warnings, "The licences in use could not be read: "+err.Error())
		case !c.Used.IsSet():
			unknown++
		}
	}
	if unknown > 0 {
		s.Notes = append(s.Notes, fmt.Sprintf("Cuts that may go below the licences in use, as Zoom does not show those: %d.", unknown))
	}
}

// noteMovedOn tells of a key that may have been given to a second round, whose rows would else pass for made.
func (s *SeatSheet) noteMovedOn(ctx context.Context) {
	fresh := newLineFinder(ctx, s.zoom) // the change may have shown only while the preview waited for it
	for _, c := range s.changes {
		if c.Outcome != SeatMade || c.line.has(c.To) {
			continue
		}
		switch line, err := fresh.find(c.SeatRow); {
		case err != nil:
			s.Notes = append(s.Notes, fmt.Sprintf("%s was made earlier under this key, but its total could not be read again: %v", c.Origin, err))
		case !line.has(c.To):
			s.Notes = append(s.Notes, fmt.Sprintf("%s (%s) was made earlier under this key, but now has %s. Only a new key makes it again.",
				c.Origin, c.Customer.Label(), line.Bought))
		}
	}
}

func (s *SeatSheet) publish() {
	s.Rows = make([]SeatResult, len(s.changes))
	for i, c := range s.changes {
		s.Rows[i] = c.SeatResult
	}
}
