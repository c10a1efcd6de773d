package paging

import (
	"errors"
	"fmt"
	"net/url"
	"reflect"
	"strconv"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
)

var (
	errStuck = errors.New("the vendor sent the same page again, or pages that add nothing")
	errNoKey = errors.New("an item has no")
)

// page is what every style needs to know of a reply.
type page struct {
	reply   reflect.Value
	size    int
	added   int // distinct items that no earlier page of the reading had
	repeats int // items that one had, each of which may have displaced another
}

// cursor is one paging style's place in a list.
type cursor interface {
	// advance reads a page, and returns the paging parameter's next value, or "" at the end.
	advance(*page) (next string, err error)
}

// idle counts the pages with nothing but repeats, since the last that added an item.
type idle int

// isStuck allows for an unstable order, which can fill a page or two with repeats.
func (n *idle) isStuck(p *page) bool {
	const most = 3
	if p.added > 0 {
		*n = 0
	} else if p.size > 0 {
		*n++
	}
	return *n >= most
}

func newCursor(paging *wire.Paging, query url.Values) cursor {
	start := query.Get(paging.Parameter)
	position, _ := strconv.Atoi(start)
	switch paging.Style {
	case wire.PageByNumber:
		return &numberCursor{Paging: paging, number: max(position, 1)}
	case wire.PageByOffset:
		limit, _ := strconv.Atoi(query.Get(paging.Size))
		return &offsetCursor{Paging: paging, offset: position, limit: limit}
	default:
		c := &tokenCursor{Paging: paging, seen: map[id]struct{}{}}
		c.isNew(start)
		return c
	}
}

// numberCursor counts pages from 1 to the reply's page count or, without one, to the first empty page.
type numberCursor struct {
	*wire.Paging

	number, pages int
	idle          idle
}

func (c *numberCursor) advance(p *page) (string, error) {
	promised := c.pages
	if pages := int(decode.Field(p.reply, c.Pages).Int()); pages > 0 {
		c.pages = pages
	}
	switch {
	case c.idle.isStuck(p):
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

// tokenCursor follows the reply's token.
type tokenCursor struct {
	*wire.Paging

	empty, tokens int
	idle          idle
	seen          map[id]struct{}
}

func (c *tokenCursor) advance(p *page) (string, error) {
	if c.empty++; p.size > 0 {
		c.empty = 0
	}
	next := decode.Field(p.reply, c.Next).String()
	switch {
	case c.idle.isStuck(p):
		return "", errStuck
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
	key := hash(token)
	_, seen := c.seen[key]
	if c.tokens++; c.tokens < rememberAll || c.tokens&(c.tokens-1) == 0 {
		c.seen[key] = struct{}{}
	}
	return !seen
}

// offsetCursor is for Zoho, which gives no total and does not say whether it counts from 0 or 1.
// It ends when a page adds nothing.
type offsetCursor struct {
	*wire.Paging

	offset, limit int
	pages         int
	stalled       bool
}

func (c *offsetCursor) advance(p *page) (string, error) {
	items := decode.Field(p.reply, c.Items)
	for i := range p.size {
		if decode.Field(items.Index(i), c.Key).IsZero() {
			return "", fmt.Errorf("%w %s", errNoKey, c.Key)
		}
	}
	// These repeats displace nothing: the one that comes of counting from 1, and those beyond the end.
	if c.pages++; c.pages == 2 && p.repeats == 1 || p.added == 0 {
		p.repeats = 0
	}
	// A full page of repeats is no sign of the end. One can come of counting from 1; a second means that start is ignored.
	switch stalled := p.added == 0; {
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
