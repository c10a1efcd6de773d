package paging

import (
	"context"
	"errors"
	"fmt"
	"net/url"

	"github.com/partnerbill/partnerbill/wrappers/api"
)

// outageAfter is how many passes in a row must fail before the vendor counts as down. One bad window or value fails fewer.
const outageAfter = 4

// outcome is how the passes of a walk have gone so far.
type outcome struct {
	answered bool // some part of the list was read
	hopeless bool // no further pass would fare better

	failed, inARow int
	first, last    error
	firstQuery     url.Values
}

func (o *outcome) note(ctx context.Context, query url.Values, err error) {
	if err == nil {
		o.answered, o.inARow = true, 0
		return
	}
	if o.failed++; o.first == nil {
		o.first, o.firstQuery = err, query
	}
	if !errors.Is(err, api.ErrInvalid) { // which is about this query alone, and comes at once
		o.inARow++
	}
	o.last = err
	o.hopeless = ctx.Err() != nil || o.inARow >= outageAfter ||
		errors.Is(err, api.ErrUnauthorized) || errors.Is(err, api.ErrMissingScope) || errors.Is(err, api.ErrRateLimited) ||
		errors.Is(err, api.ErrForbidden) && !o.answered
}

func (o *outcome) err() error {
	switch {
	case o.first == nil:
		return nil
	case !o.answered && o.hopeless:
		return o.last
	case !o.answered:
		return o.first
	}
	err := fmt.Errorf("%w: the pass %s failed: %w", api.ErrIncomplete, o.firstQuery.Encode(), o.first)
	switch {
	case o.failed > 1 && o.hopeless:
		return fmt.Errorf("%w; gave up after %d failed passes: %w", err, o.failed, o.last)
	case o.failed > 1:
		return fmt.Errorf("%w; %d passes failed in all", err, o.failed)
	}
	return err
}
