// Package paging walks a list as its operation's x-paging says, and fails rather than end early or go round for ever.
package paging

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"maps"
	"net/url"
	"reflect"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
	"github.com/partnerbill/partnerbill/wrappers/internal/settings"
)

// page is what every style needs to know of a reply.
type page struct {
	reply   reflect.Value
	size    int
	repeats bool // it has the same items as the page before
}

// cursor is one paging style's place in a list.
type cursor interface {
	// advance reads a page, and returns the paging parameter's next value, or "" at the end.
	advance(page) (next string, err error)
}

// All yields the items of every page from the one that first asks for. It fetches a page only when its items are wanted.
// An error is the last thing that it yields. Each range starts afresh.
func All[Page, Item any](ctx context.Context, c *pipeline.Client, first *wire.Request, opts []api.CallOption) iter.Seq2[Item, error] {
	paging := first.Operation.Paging
	return func(yield func(Item, error) bool) {
		var none Item
		var previous []Item
		request := *first
		request.Query = url.Values{}
		maps.Copy(request.Query, first.Query)
		if settings.CallOf(opts).Query.Has(paging.Parameter) { // it would go with every page, and the list would never advance
			request.Err = cmp.Or(request.Err, fmt.Errorf("%s turns the pages, so it cannot be an extra query parameter", paging.Parameter))
		}
		cursor := newCursor(paging, request.Query)
		for {
			reply, err := pipeline.JSON[Page](ctx, c, &request, opts)
			if err != nil {
				yield(none, err)
				return
			}
			value := reflect.ValueOf(reply).Elem()
			items := decode.Field(value, paging.Items).Interface().([]Item)
			p := page{reply: value, size: len(items), repeats: len(items) > 0 && reflect.DeepEqual(items, previous)}
			next, err := cursor.advance(p)

			previous = items
			if byOffset, ok := cursor.(*offsetCursor); ok {
				items = unseen(items, byOffset.fresh)
			} else if p.repeats {
				items = nil
			}
			for _, item := range items {
				if !yield(item, nil) {
					return
				}
			}
			if err != nil {
				yield(none, c.Failure(request.Operation, pipeline.Refusal{Class: api.ErrBadResponse, Message: "the list is not whole: " + err.Error()}))
			}
			if err != nil || next == "" {
				return
			}
			request.Query.Set(paging.Parameter, next)
		}
	}
}

func unseen[Item any](items []Item, fresh []int) []Item {
	kept := make([]Item, len(fresh))
	for i, index := range fresh {
		kept[i] = items[index]
	}
	return kept
}
