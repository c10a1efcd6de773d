package paging

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"net/http"
	"net/url"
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
		w := &walk[Page, Item]{client: c, asked: asked, yield: yield, records: newDistinct[Item](paging.Whole), today: time.Now()}
		w.opts = append(slices.Clip(opts), settings.WatchHeader(w.readClock))
		for p := range passes(paging.Whole, asked.Query, func() time.Time { return w.today }) {
			err := w.makePass(ctx, p)
			if w.left {
				return
			}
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
	client *pipeline.Client
	asked  *wire.Request
	opts   []api.CallOption
	yield  func(Item, error) bool

	records *distinct[Item]
	today   time.Time // by our clock or the vendor's, whichever is ahead
	outcome outcome
	left    bool // the caller has broken off
}

func (w *walk[Page, Item]) readClock(header http.Header) {
	if date, err := http.ParseTime(header.Get("Date")); err == nil {
		w.today = later(w.today, date)
	}
}

func (w *walk[Page, Item]) makePass(ctx context.Context, p pass) error {
	switched := withDefaults(p.query, p.switches)
	items, err := w.read(ctx, switched)
	if items == 0 && errors.Is(err, api.ErrInvalid) && !sameQuery(switched, p.query) {
		_, err = w.read(ctx, p.query)
	}
	return err
}

// read yields what is new in one query's pages, and returns how many items they had.
func (w *walk[Page, Item]) read(ctx context.Context, query url.Values) (items int, err error) {
	request := *w.asked
	request.Query = query
	w.records.startPass()
	for item, err := range All[Page, Item](ctx, w.client, &request, w.opts) {
		if err != nil {
			return items, err
		}
		items++
		w.outcome.answered = true
		if w.left = w.records.isNew(&item) && !w.yield(item, nil); w.left {
			break
		}
	}
	return items, nil
}
