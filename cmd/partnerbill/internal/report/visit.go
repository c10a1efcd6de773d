package report

import (
	"context"
	"iter"
)

// Visit is the sweep of Zoom for a report that builds its rows afterwards. It visits every item of list, several at a time,
// and returns the visits that failed, and the list's own error. progress may be nil.
//
// If the rest would fail too, it stops visiting, and still reads the list to its end.
func Visit[Item any](
	ctx context.Context, progress func(done, found int), list iter.Seq2[Item, error], visit func(context.Context, Item) (Customer, error),
) ([]Failure, error) {
	c := &collector[struct{}]{Vendors: Vendors{Progress: progress}}
	err := sweep(ctx, c, zoomWorkers, list, visit)
	return c.report.Failures, err
}
