package fake

import (
	"encoding/base64"
	"encoding/binary"
	"math"
	"slices"
	"sort"
	"time"
)

// cursorLife is how long Zoom honours a next_page_token.
const cursorLife = 15 * time.Minute

// Page returns a page of items and the count of pages. Pages count from 1, and a lower number means the first.
// The size must be positive. The page shares memory with items.
func Page[T any](items []T, number, size int) (page []T, pages int) {
	pages = (len(items) + size - 1) / size
	if number = max(number, 1); number > pages {
		return nil, pages
	}
	start := (number - 1) * size
	return items[start:min(start+size, len(items))], pages
}

// Rank is a record's place in a list: by its first number, and then by its second. No two records of a list tie.
type Rank [2]int64

// Compare orders two ranks, as [cmp.Compare] does.
func (r Rank) Compare(other Rank) int { return slices.Compare(r[:], other[:]) }

// Reversed returns the rank in the opposite order.
func (r Rank) Reversed() Rank { return Rank{-r[0], -r[1]} }

// PageAt returns the size items at token that keep accepts, and the token of the next page, which is "" after the last.
// The items must be in the order of their ranks. It looks no further than the next page's first item.
// It reports false if the token is malformed or has expired.
func PageAt[T any](items []T, rank func(T) Rank, keep func(T) bool, token string, size int, now time.Time) (page []T, next string, ok bool) {
	after, ok := ParseCursor(token, now)
	if !ok {
		return nil, "", false
	}
	for _, item := range items[Skip(items, rank, after):] {
		if !keep(item) {
			continue
		}
		if len(page) == size {
			return page, Cursor(rank(page[size-1]), now), true
		}
		page = append(page, item)
	}
	return page, "", true
}

// Skip returns how many of the items, which are in the order of their ranks, come no later than last.
func Skip[T any](items []T, rank func(T) Rank, last Rank) int {
	return sort.Search(len(items), func(i int) bool { return rank(items[i]).Compare(last) > 0 })
}

// cursor is a page token. It holds a rank and not an index, so that a record which comes or goes between pages makes
// no other repeat or go missing. It carries its own expiry, so the sandbox keeps no record of it.
type cursor struct {
	Last   Rank
	Expiry int64
}

// Cursor returns the token of the page that follows the record with the rank last.
func Cursor(last Rank, now time.Time) string {
	token, _ := binary.Append(nil, binary.BigEndian, cursor{last, now.Add(cursorLife).Unix()}) // a fixed size cannot fail
	return base64.RawURLEncoding.EncodeToString(token)
}

// ParseCursor returns the rank in a token from [Cursor], and one before all others for an empty token.
// It reports false if the token is malformed or has expired.
func ParseCursor(token string, now time.Time) (last Rank, ok bool) {
	if token == "" {
		return Rank{math.MinInt64}, true
	}
	var c cursor
	raw, err := base64.RawURLEncoding.DecodeString(token)
	if err != nil || len(raw) != binary.Size(c) {
		return Rank{}, false
	}
	_, err = binary.Decode(raw, binary.BigEndian, &c)
	return c.Last, err == nil && now.Unix() < c.Expiry
}
