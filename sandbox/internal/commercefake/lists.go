package commercefake

import (
	"cmp"
	"net/http"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wire"
)

const (
	defaultPageSize = 20
	// maxRangeMonths is the longest range of dates that a list takes.
	maxRangeMonths = 36
)

// query is the filters and the sort that a caller asked for. With neither, it does not look at the records.
type query[T any] struct {
	conditions []func(T) bool
	order      func(a, b T) int
}

// where adds a condition if the caller asked for it.
func (q *query[T]) where(asked bool, keep func(T) bool) {
	if asked {
		q.conditions = append(q.conditions, keep)
	}
}

// listed keeps the records that the lists have caught up with.
func (q *query[T]) listed(env fake.Env, id func(T) string) {
	now := env.Now()
	q.where(env.Lag.Behind(now), func(record T) bool { return env.Lag.Shows(id(record), now) })
}

// equal keeps the records whose field is want, unless that is empty.
func (q *query[T]) equal(want string, field func(T) string) {
	q.where(want != "", func(record T) bool { return field(record) == want })
}

// containing keeps the records whose field has text in it, unless that is empty.
func (q *query[T]) containing(text string, field func(T) string) {
	q.where(text != "", func(record T) bool { return containsFold(field(record), text) })
}

// sortBy takes a sort such as "status.desc". The spec's enums admit only fields that orders has.
func (q *query[T]) sortBy(sort string, orders map[string]func(a, b T) int) {
	field, direction, _ := strings.Cut(sort, ".")
	ascending := orders[field]
	q.order = ascending
	if direction == "desc" {
		q.order = func(a, b T) int { return ascending(b, a) }
	}
}

func (q *query[T]) keeps(record T) bool {
	return !slices.ContainsFunc(q.conditions, func(keep func(T) bool) bool { return !keep(record) })
}

// run returns the records that q selects, in its order. The result may share memory with records.
func (q *query[T]) run(records []T) []T {
	if len(q.conditions) == 0 && q.order == nil {
		return records
	}
	var kept []T
	for _, record := range records {
		if q.keeps(record) {
			kept = append(kept, record)
		}
	}
	if q.order != nil {
		slices.SortStableFunc(kept, q.order)
	}
	return kept
}

// by returns the ascending order of a key.
func by[T any, K cmp.Ordered](key func(T) K) func(a, b T) int {
	return func(a, b T) int { return cmp.Compare(key(a), key(b)) }
}

func containsFold(text, part string) bool {
	return strings.Contains(strings.ToLower(text), strings.ToLower(part))
}

// checkNameFilters refuses, with an operation's own code, the characters that Zoom does not take in a name filter.
func checkNameFilters(code *wire.ErrorCode, names ...string) error {
	if slices.ContainsFunc(names, func(name string) bool { return strings.ContainsAny(name, "&|") }) {
		return fake.Refuse(code, "")
	}
	return nil
}

// numberedPage returns a page of the records that q selects. Unless q has a sort, the records of one day tie.
func (q *query[T]) numberedPage(f *Fake, records []T, dated func(T) day, number, size int) (page []T, pages int) {
	records = q.run(records)
	if f.env.Takes(fake.TiesReorder) {
		order := q.order
		if order == nil {
			order = by(dated)
		}
		records = fake.Shuffled(&f.shuffler, records, func(a, b T) bool { return order(a, b) == 0 })
	}
	return fake.Page(records, number, cmp.Or(size, defaultPageSize))
}

// ranking is an order of a list that is paged by cursor.
type ranking[T any] func(T) fake.Rank

func (r ranking[T]) compare(a, b T) int { return r(a).Compare(r(b)) }

// rankBy is [query.sortBy] for a list that is paged by cursor. Without a sort, the records are in the standard order.
func (q *query[T]) rankBy(sort string, standard ranking[T], rankings map[string]ranking[T]) ranking[T] {
	if sort == "" {
		return standard
	}
	field, direction, _ := strings.Cut(sort, ".")
	rank := rankings[field]
	if direction == "desc" {
		rank = func(record T) fake.Rank { return rankings[field](record).Reversed() }
	}
	q.order = rank.compare
	return rank
}

func cursorPage[T any](f *Fake, records []T, rank ranking[T], keep func(T) bool, token string, size int) (page []T, next string, err error) {
	size, ok := cmp.Or(size, defaultPageSize), false
	if f.env.Takes(fake.TiesReorder) {
		kept := slices.DeleteFunc(slices.Clone(records), func(record T) bool { return !keep(record) })
		page, next, ok = fake.ShuffledPageAt(&f.shuffler, kept, rank, token, size, f.now())
	} else {
		page, next, ok = fake.PageAt(records, rank, keep, token, size, f.now())
	}
	if !ok {
		return nil, "", fake.RefuseStatus(http.StatusBadRequest, "The next page token is invalid or has expired.")
	}
	return page, next, nil
}
