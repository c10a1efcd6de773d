package reseller

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
)

// collector builds a report from many goroutines. A failure is part of a report, and loses nothing else.
type collector[Row any] struct {
	Vendors
	selection

	progress *tracker

	mu       sync.Mutex
	rows     []Row
	failures []Failure
	// unsearched has the lists of customers that the app may not read. They are failures only if a customer is not found.
	unsearched []Failure
	notes      []string
	remarks    map[string][]string // customers, by what is said about them
	answered   bool                // false while nothing at all has been read, so that having no rows means nothing
}

func newCollector[Row any](v Vendors, customers []string, progress func(Progress)) *collector[Row] {
	return &collector[Row]{
		Vendors: v, selection: selection{customers, &directory{}, &directory{}},
		progress: &tracker{tell: progress}, remarks: map[string][]string{},
	}
}

// collect runs the function of each vendor that is set, side by side.
func (c *collector[Row]) collect(ctx context.Context, fromZoom, fromZoho func(context.Context, *collector[Row])) {
	var vendors sync.WaitGroup
	if c.Zoom != nil {
		vendors.Go(func() { fromZoom(ctx, c) })
	}
	if c.Zoho != nil {
		vendors.Go(func() { fromZoho(ctx, c) })
	}
	vendors.Wait()
	if c.Zoho != nil && c.turnToUnlistedOrgs() {
		fromZoho(ctx, c)
	}
}

// finish puts the failures and the notes in order, and returns the report's error. Call it once, when all has been read.
func (c *collector[Row]) finish(ctx context.Context) error {
	if len(c.unmatched()) > 0 {
		c.failures = append(c.failures, c.unsearched...)
	}
	slices.SortStableFunc(c.failures, func(a, b Failure) int { return a.Customer.compare(b.Customer) })
	slices.Sort(c.notes)
	c.notes = append(slices.Compact(c.notes), c.ambiguities()...)
	if c.allAre(byID, byNumber) {
		delete(c.remarks, notCompared)
	}
	for _, remark := range slices.Sorted(maps.Keys(c.remarks)) {
		c.notes = append(c.notes, remark+": "+abridge(c.remarks[remark])+".")
	}

	if len(c.failures) > 0 {
		err := error(&reportError{slices.Clone(c.failures), c.answered})
		if ctx.Err() != nil && !errors.Is(err, ctx.Err()) {
			err = fmt.Errorf("%w: %w", ctx.Err(), err)
		}
		return err
	}
	if keys := c.unmatched(); len(keys) > 0 {
		return noSuchCustomerError(keys)
	}
	return nil
}

func abridge(names []string) string {
	const most = 3
	names = slices.Compact(slices.Sorted(slices.Values(names)))
	if len(names) <= most {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
}

// add records an answer, even one without rows.
func (c *collector[Row]) add(rows ...Row) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.rows, c.answered = append(c.rows, rows...), true
}

func (c *collector[Row]) fail(who Customer, err error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.failures = append(c.failures, Failure{who, err})
}

// failSource records err, unless it is nil, as a failure of all that is still missing from source.
func (c *collector[Row]) failSource(source Source, err error) {
	if err != nil {
		c.fail(Customer{Source: source}, err)
	}
}

func (c *collector[Row]) note(text string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.notes = append(c.notes, text)
}

// noteIfAny adds a note if it applies to one of the rows.
func (c *collector[Row]) noteIfAny(applies func(Row) bool, text string) {
	if slices.ContainsFunc(c.rows, applies) {
		c.note(text)
	}
}

// remark adds a customer to the one note that lists all of whom text is said.
func (c *collector[Row]) remark(who Customer, text string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.remarks[text] = append(c.remarks[text], who.Label())
}
