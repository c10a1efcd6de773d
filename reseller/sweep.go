package reseller

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"sync"
	"sync/atomic"
	"time"

	"github.com/partnerbill/partnerbill/internal/transient"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// pace is how a sweep reads a vendor. The clients keep to the rate limits: workers only keep enough requests waiting that
// latency never leaves a turn unused.
type pace struct {
	workers int
	each    time.Duration // what an item usually takes of the rate limit, for [Progress.Left]
}

// Zoom allows 40 accounts a second, and an account's three calls may take a second each.
var zoomPace = pace{workers: 128, each: time.Second / 40}

const (
	// listAhead lets a list be read to its end while the visits go on, since its page tokens expire.
	listAhead = 1 << 16
	// outage is how many customers in a row must find the vendor down or throttled before the rest are spared.
	outage = 20
)

// sweep visits every item of list, several at a time. A visit that fails is a failure of the customer that it returns,
// unless the rest would fail too: then the sweep stops, and that is one failure of the source.
//
// It returns the list's own error, after visiting the items that came before it.
func sweep[Row, Item any](
	ctx context.Context, c *collector[Row], p pace, list iter.Seq2[Item, error], visit func(context.Context, Item) (Customer, error),
) (listErr error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var (
		stopped         atomic.Pointer[Failure]
		visited, streak atomic.Int64
		succeeded       atomic.Bool
		running         sync.WaitGroup
	)
	work := func(item Item) {
		who, err := visit(ctx, item)
		// Until the token has worked for one customer, a 401 that names no cause may be about the token.
		mayBeOutage := transient.Is(err) || errors.Is(err, api.ErrUnauthorized) && !succeeded.Load()
		if !mayBeOutage {
			streak.Store(0)
		}
		switch {
		case err == nil:
			visited.Add(1)
			succeeded.Store(true)
		case ctx.Err() != nil:
		case concernsAll(err), mayBeOutage && streak.Add(1) >= outage:
			stopped.CompareAndSwap(nil, &Failure{who, err})
			cancel()
		default:
			visited.Add(1)
			c.fail(who, err)
		}
	}

	advance := c.progress.start()
	queue := make(chan *Item, listAhead)
	worker := func() {
		for item := range queue {
			if ctx.Err() == nil {
				work(*item)
			}
			advance(func(s *sweepProgress) { s.done++ })
		}
	}
	var listed int64
	for item, err := range list {
		if listErr = err; err != nil {
			break
		}
		if listed++; listed <= int64(p.workers) {
			running.Go(worker)
		}
		advance(func(s *sweepProgress) { s.found++ })
		queue <- &item
	}
	close(queue)
	advance(func(s *sweepProgress) { s.each = p.each })
	running.Wait()

	if cause := stopped.Load(); cause != nil {
		c.failSource(cause.Customer.Source, stopError(cause, listed-visited.Load(), listErr == nil))
		return nil
	}
	if listed == 0 && listErr == nil {
		c.add()
	}
	return cmp.Or(listErr, ctx.Err())
}

func stopError(cause *Failure, unread int64, listedAll bool) error {
	how := "stopped with "
	if !listedAll {
		how += "at least "
	}
	how += fmt.Sprint(unread, " unread")
	return fmt.Errorf("%s%s: %w", how, whenToRerun(cause.RetryAt()), cause.Err)
}

// whenToRerun returns advice to append to a failure, or "" if the wait is short or not known.
func whenToRerun(at time.Time) string {
	if time.Until(at) <= time.Minute {
		return ""
	}
	return "; run it again after " + localMinute(at.Add(time.Minute-1))
}

func localMinute(t time.Time) string { return t.Local().Format("2006-01-02 15:04 MST") }
