package paging

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"net/http"
	"slices"
	"time"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
	"github.com/partnerbill/partnerbill/wrappers/internal/settings"
)

// Everything yields each item once from all the passes that the operation's x-whole declares.
// A pass that fails does not stop the others. An error is the last thing that it yields. Each range starts afresh.
func Everything[Page, Item any](ctx context.Context, c *pipeline.Client, asked *wire.Request, opts []api.CallOption) iter.Seq2[Item, error] {
	paging := asked.Operation.Paging
	if page := asked.Query.Get(paging.Parameter); page != "" && page != "1" {
		refused := *asked
		refused.Err = fmt.Errorf("%s is set, but a whole list is read from its start: leave it unset, or use All", paging.Parameter)
		asked = &refused
	}
	if asked.Err != nil {
		return All[Page, Item](ctx, c, asked, opts) // which refuses it
	}
	return func(yield func(Item, error) bool) {
		w := &walk[Page, Item]{list: newList[Page](c, asked, opts, yield), today: time.Now()}
		w.opts = append(slices.Clip(w.opts), settings.WatchHeader(w.readClock))
		for p := range passes(paging.Whole, asked.Query, func() time.Time { return w.today }) {
			err := w.makePass(ctx, p)
			if errors.Is(err, errLeft) {
				return
			}
			w.outcome.answered = w.outcome.answered || w.items > 0
			if w.outcome.note(ctx, p.query, err); w.outcome.hopeless {
				break
			}
		}
		if err := w.outcome.err(); err != nil {
			var none Item
			yield(none, err)
		}
	}
}

// walk is one range over [Everything].
type walk[Page, Item any] struct {
	*list[Page, Item]

	today   time.Time // by our clock or the vendor's, whichever is ahead
	outcome outcome
}

func (w *walk[Page, Item]) readClock(header http.Header) {
	if date, err := http.ParseTime(header.Get("Date")); err == nil {
		w.today = later(w.today, date)
	}
}

func (w *walk[Page, Item]) makePass(ctx context.Context, p pass) error {
	switched := withDefaults(p.query, p.switches)
	before := w.items
	err := w.pass(ctx, switched)
	if w.items == before && errors.Is(err, api.ErrInvalid) && !sameQuery(switched, p.query) {
		return w.pass(ctx, p.query)
	}
	return err
}
