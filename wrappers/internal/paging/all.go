// Package paging walks a list as its operation's x-paging says, and fails rather than end early or go round for ever.
// [All] reads the pages of one query, and reads them again if they overlap. [Everything] does so for several queries, its passes.
package paging

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"net/url"
	"reflect"
	"slices"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
	"github.com/partnerbill/partnerbill/wrappers/internal/settings"
)

const (
	// maxReadings bounds the search for the records that overlapping pages have displaced.
	maxReadings = 6
	// remembered keeps the memory of [All] flat. An unstable order repeats a record long before so many others have passed.
	remembered = 5000
)

// errLeft ends a walk whose caller has broken off.
var errLeft = errors.New("the caller has left the loop")

// All yields the items of every page from the one that first asks for. It fetches a page only when its items are wanted.
// An error is the last thing that it yields. Each range starts afresh.
func All[Page, Item any](ctx context.Context, c *pipeline.Client, first *wire.Request, opts []api.CallOption) iter.Seq2[Item, error] {
	return func(yield func(Item, error) bool) {
		l := newList[Page](c, first, opts, yield)
		if l.keepTwins = l.paging.Style != wire.PageByOffset; l.keepTwins { // Zoho's list ends only where it repeats itself
			l.records.most = remembered
		}
		if err := l.pass(ctx, first.Query); err != nil && !errors.Is(err, errLeft) {
			var none Item
			yield(none, err)
		}
	}
}

// list is one range over a list. It yields each record once, however many pages show it.
type list[Page, Item any] struct {
	client *pipeline.Client
	asked  wire.Request
	paging *wire.Paging
	opts   []api.CallOption
	yield  func(Item, error) bool

	records   *records
	keepTwins bool // yield both of two records that one page shows under one key: no turn of a page explains those
	items     int  // on all pages so far

	// For [api.CaptureItems]: where the caller wants them, and those of the latest page.
	captured *[]json.RawMessage
	written  []json.RawMessage
}

func newList[Page, Item any](c *pipeline.Client, asked *wire.Request, opts []api.CallOption, yield func(Item, error) bool) *list[Page, Item] {
	paging, options := asked.Operation.Paging, settings.CallOf(opts)
	l := &list[Page, Item]{client: c, asked: *asked, paging: paging, opts: opts, yield: yield, records: newRecords(paging, 0), captured: options.Items}
	if options.Query.Has(paging.Parameter) { // it would go with every page, and the list would never advance
		l.asked.Err = cmp.Or(l.asked.Err, fmt.Errorf("%s turns the pages, so it cannot be an extra query parameter", paging.Parameter))
	}
	if l.captured != nil {
		l.opts = append(slices.Clip(opts), api.CaptureItems(&l.written))
	}
	return l
}

// tally is what the readings of one query have shown.
type tally struct {
	firstPage  int
	found, due int // distinct records, and how many there must be
}

// pass reads one query's pages. A record that two pages show may have taken another's place, as when the vendor orders ties
// anew for each page. So it reads them again, until it has as many distinct records as the vendor counts, or its pages hold.
func (l *list[Page, Item]) pass(ctx context.Context, query url.Values) error {
	t := tally{firstPage: l.records.page + 1}
	for readings := 1; ; readings++ {
		overlap, err := l.read(ctx, query, &t)
		switch {
		case err != nil || t.found >= t.due:
			return err
		case !overlap:
			return l.notWhole(fmt.Errorf("it ended after %d of %d records", t.found, t.due))
		case readings == maxReadings || l.records.forgot:
			return l.notWhole(fmt.Errorf("its pages overlap, and show only %d distinct records of %d; larger pages may help", t.found, t.due))
		}
	}
}

// read goes through the pages once, yields what is new, and reports whether two pages showed the same record.
func (l *list[Page, Item]) read(ctx context.Context, query url.Values, t *tally) (overlap bool, err error) {
	request := l.asked
	request.Query = withDefaults(query, nil)
	cursor := newCursor(l.paging, request.Query)
	firstPage, distinct, displaced, total := l.records.page+1, 0, 0, 0
	for {
		l.written = nil
		reply, err := pipeline.JSON[Page](ctx, l.client, &request, l.opts)
		if err != nil {
			return false, err
		}
		p := page{reply: reflect.ValueOf(reply).Elem()}
		items := decode.Field(p.reply, l.paging.Items)
		fresh := l.sift(items, &p, firstPage, t)
		next, broken := cursor.advance(&p)
		if errors.Is(broken, errNoKey) {
			return false, l.notWhole(broken)
		}
		if err := l.give(items.Interface().([]Item), fresh); err != nil {
			return false, err
		}
		if broken != nil {
			return false, l.notWhole(broken)
		}
		distinct, displaced = distinct+p.added, displaced+p.repeats
		if l.paging.Total != "" && query.Get(l.paging.Parameter) == "" { // a total also counts the pages that were skipped
			total = cmp.Or(int(decode.Field(p.reply, l.paging.Total).Int()), total)
		}
		if next == "" || l.records.forgot && displaced > remembered { // or else it might go round for ever
			if total < distinct { // it gives none, or counts something else
				total = distinct + displaced
			}
			t.due = max(t.due, total)
			return displaced > 0, nil
		}
		request.Query.Set(l.paging.Parameter, next)
	}
}

// sift counts a page's items, and returns the indexes of those to yield. firstPage is that of the reading.
func (l *list[Page, Item]) sift(items reflect.Value, p *page, firstPage int, t *tally) (fresh []int) {
	l.records.turnPage()
	p.size = items.Len()
	l.items += p.size
	for i := range p.size {
		before := l.records.see(items.Index(i))
		isTwin := before == l.records.page
		if before == 0 || isTwin && l.keepTwins && firstPage == t.firstPage {
			fresh = append(fresh, i)
		}
		if before < t.firstPage {
			t.found++
		}
		if before < firstPage {
			p.added++
		} else if !isTwin {
			p.repeats++
		}
	}
	return fresh
}

func (l *list[Page, Item]) give(items []Item, indexes []int) error {
	if l.captured != nil && len(l.written) != len(items) {
		return l.notWhole(fmt.Errorf("a page has %s twice", l.paging.Items))
	}
	for _, i := range indexes {
		if l.captured != nil {
			*l.captured = append(*l.captured, l.written[i])
		}
		if !l.yield(items[i], nil) {
			return errLeft
		}
	}
	return nil
}

func (l *list[Page, Item]) notWhole(why error) error {
	return l.client.Failure(l.asked.Operation, pipeline.Refusal{Class: api.ErrBadResponse, Message: "the list is not whole: " + why.Error()})
}
