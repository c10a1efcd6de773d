package paging

import (
	"errors"
	"fmt"
	"hash/maphash"
	"net/url"
	"strconv"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
)

var errStuck = errors.New("the vendor sent the same page again")

func newCursor(paging *wire.Paging, query url.Values) cursor {
	start := query.Get(paging.Parameter)
	position, _ := strconv.Atoi(start)
	switch paging.Style {
	case wire.PageByNumber:
		return &numberCursor{Paging: paging, number: max(position, 1)}
	case wire.PageByOffset:
		limit, _ := strconv.Atoi(query.Get(paging.Size))
		return &offsetCursor{Paging: paging, offset: position, limit: limit, seen: map[int64]struct{}{}}
	default:
		c := &tokenCursor{Paging: paging, partial: start != "", seed: maphash.MakeSeed(), seen: map[uint64]struct{}{}}
		c.isNew(start)
		return c
	}
}

// numberCursor counts pages from 1 to the reply's page count or, without one, to the first empty page.
type numberCursor struct {
	*wire.Paging

	number, pages int
}

func (c *numberCursor) advance(p page) (string, error) {
	promised := c.pages
	if pages := int(decode.Field(p.reply, c.Pages).Int()); pages > 0 {
		c.pages = pages
	}
	switch {
	case p.repeats:
		return "", errStuck
	case p.size == 0 && (c.number <= promised || c.number < c.pages):
		return "", fmt.Errorf("page %d of %d is empty", c.number, max(promised, c.pages))
	case p.size == 0 || c.pages > 0 && c.number >= c.pages:
		return "", nil
	}
	c.number++
	return strconv.Itoa(c.number), nil
}

// maxEmptyPages allows for a vendor that filters after it pages.
const maxEmptyPages = 100

// tokenCursor follows the reply's token, and holds the items against the reply's total where there is one.
type tokenCursor struct {
	*wire.Paging

	partial             bool // it did not start at the first page
	items, total, empty int
	tokens              int
	seed                maphash.Seed
	seen                map[uint64]struct{}
}

func (c *tokenCursor) advance(p page) (string, error) {
	if c.items, c.empty = c.items+p.size, c.empty+1; p.size > 0 {
		c.empty = 0
	}
	if c.Total != "" && !c.partial {
		if total := int(decode.Field(p.reply, c.Total).Int()); total > 0 {
			c.total = total
		}
	}
	next := decode.Field(p.reply, c.Next).String()
	switch {
	case p.repeats:
		return "", errStuck
	case next == "" && c.items < c.total:
		return "", fmt.Errorf("it ended after %d of %d records", c.items, c.total)
	case next != "" && !c.isNew(next):
		return "", errors.New("the vendor sent a page token that it had sent before")
	case next != "" && c.empty >= maxEmptyPages:
		return "", fmt.Errorf("the vendor sent %d empty pages in a row", c.empty)
	}
	return next, nil
}

// isNew remembers a hash, since the token itself would keep its whole page in memory. After the first pages it remembers
// only each 2^n-th, which still finds any cycle, a round or two late.
func (c *tokenCursor) isNew(token string) bool {
	const rememberAll = 128
	hash := maphash.String(c.seed, token)
	_, seen := c.seen[hash]
	if c.tokens++; c.tokens < rememberAll || c.tokens&(c.tokens-1) == 0 {
		c.seen[hash] = struct{}{}
	}
	return !seen
}

// offsetCursor is for Zoho, which gives no total and does not say whether it counts from 0 or 1.
// It drops repeats by key, and ends when a page adds nothing.
type offsetCursor struct {
	*wire.Paging

	offset, limit int
	seen          map[int64]struct{}
	fresh         []int // the indexes of the last page's new items
	stalled       bool
}

func (c *offsetCursor) advance(p page) (string, error) {
	items := decode.Field(p.reply, c.Items)
	c.fresh = c.fresh[:0]
	for i := range p.size {
		key := decode.Field(items.Index(i), c.Key).Int()
		if key == 0 {
			return "", fmt.Errorf("an item has no %s", c.Key)
		}
		if _, seen := c.seen[key]; !seen {
			c.seen[key] = struct{}{}
			c.fresh = append(c.fresh, i)
		}
	}
	// A full page of repeats is no sign of the end. One can come of counting from 1; a second means that start is ignored.
	switch stalled := len(c.fresh) == 0; {
	case stalled && (p.size == 0 || p.size != c.limit):
		return "", nil
	case stalled && c.stalled:
		return "", errStuck
	default:
		c.stalled = stalled
	}
	c.offset += p.size
	return strconv.Itoa(c.offset), nil
}
