package fake

import (
	"encoding/base64"
	"encoding/binary"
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

// PageAt returns the size items at token that keep accepts, and the token of the next page, which is "" after the last.
// It looks no further than the next page's first item. A nil keep accepts all, and an empty token means the start.
// It reports false if the token is malformed or has expired.
//
// A token holds an index, so items may grow at its end between pages. To remove an item, have keep refuse it.
func PageAt[T any](items []T, keep func(T) bool, token string, size int, now time.Time) (page []T, next string, ok bool) {
	start, ok := ParseCursor(token, now)
	if !ok {
		return nil, "", false
	}
	for i := start; i < len(items); i++ {
		if keep != nil && !keep(items[i]) {
			continue
		}
		if len(page) == size {
			return page, Cursor(i, now), true
		}
		page = append(page, items[i])
	}
	return page, "", true
}

// Cursor returns a page token for a position in a list. It carries its own expiry, so the sandbox keeps no record of it.
func Cursor(position int, now time.Time) string {
	token := binary.AppendVarint(nil, int64(position))
	token = binary.AppendVarint(token, now.Add(cursorLife).Unix())
	return base64.RawURLEncoding.EncodeToString(token)
}

// ParseCursor returns the position in a token from [Cursor], and 0 for an empty token.
// It reports false if the token is malformed or has expired.
func ParseCursor(token string, now time.Time) (position int, ok bool) {
	if token == "" {
		return 0, true
	}
	raw, err := base64.RawURLEncoding.DecodeString(token)
	if err != nil {
		return 0, false
	}
	at, n := binary.Varint(raw)
	if n <= 0 || at < 0 {
		return 0, false
	}
	expiry, m := binary.Varint(raw[n:])
	return int(at), m > 0 && n+m == len(raw) && now.Unix() < expiry
}
