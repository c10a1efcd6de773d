package fake

import (
	"math/rand/v2"
	"slices"
	"time"
)

// Shuffler orders ties anew each time, and alike in every run. The zero value is ready.
type Shuffler struct{ uses uint64 }

// Shuffled returns a copy of items in which each run of neighbours that tie is in a new order.
func Shuffled[T any](s *Shuffler, items []T, tie func(a, b T) bool) []T {
	s.uses++
	dice := rand.New(rand.NewPCG(s.uses, 1)) //nolint:gosec // it must repeat from run to run
	items = slices.Clone(items)
	for rest := items; len(rest) > 0; {
		n := 1
		for n < len(rest) && tie(rest[0], rest[n]) {
			n++
		}
		dice.Shuffle(n, func(i, j int) { rest[i], rest[j] = rest[j], rest[i] })
		rest = rest[n:]
	}
	return items
}

// ShuffledPageAt is [PageAt] for a list with no stable order: items tie if their ranks begin alike, and a token only
// counts those that were shown.
func ShuffledPageAt[T any](s *Shuffler, items []T, rank func(T) Rank, token string, size int, now time.Time) (page []T, next string, ok bool) {
	shown, ok := ParseCursor(token, now)
	if !ok {
		return nil, "", false
	}
	first := int(min(max(shown[1], 0), int64(len(items))))
	end := min(first+size, len(items))
	if end < len(items) {
		next = Cursor(Rank{0, int64(end)}, now)
	}
	return Shuffled(s, items, func(a, b T) bool { return rank(a)[0] == rank(b)[0] })[first:end], next, true
}
