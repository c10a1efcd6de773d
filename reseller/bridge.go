package reseller

import (
	"context"
	"iter"
)

// Key is fold for the statement, until that is part of this package.
func Key(text string) string { return fold(text) }

// Visit is the sweep of Zoom for the statement, until that is part of this package.
func Visit[Item any](
	ctx context.Context, progress func(Progress), list iter.Seq2[Item, error], visit func(context.Context, Item) (Customer, error),
) ([]Failure, error) {
	c := newCollector[struct{}](Vendors{}, nil, progress)
	err := sweep(ctx, c, zoomPace, list, visit)
	return c.failures, err
}
