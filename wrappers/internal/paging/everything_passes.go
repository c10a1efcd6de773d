package paging

import (
	"iter"
	"maps"
	"net/url"
	"slices"
	"time"

	"github.com/partnerbill/partnerbill/wire"
)

const (
	firstYear = 2010 // before Zoom was founded
	// yearsAhead is how far an open range reaches past today. An order can take effect at the end of a term of several years.
	yearsAhead = 10
	// overlapDays makes windows share two days, since Zoom does not say whether a range includes its ends.
	overlapDays = 1
)

// pass is one of the queries that [Everything] makes: a window of dates, with a value for each filter.
type pass struct {
	query    url.Values
	switches map[string]string // to try beside the query
}

// passes yields the queries that together show all that the caller's query asks for. It asks for today anew at each window.
func passes(whole *wire.Whole, asked url.Values, today func() time.Time) iter.Seq[pass] {
	return func(yield func(pass) bool) {
		for query := range windows(whole.Windows, asked, today) {
			all := []pass{{query: query}}
			for _, filter := range whole.Filters {
				all = widen(all, filter)
			}
			for _, p := range all {
				if !yield(p) {
					return
				}
			}
		}
	}
}

// widen combines each pass with each of the filter's. Where the caller has set the filter, those come to the same and count once.
func widen(narrow []pass, filter wire.Filter) []pass {
	var wide []pass
	for _, p := range narrow {
		if contradicts(p.query, filter.Switch) {
			wide = append(wide, p)
			continue
		}
		switches := map[string]string{}
		maps.Copy(switches, p.switches)
		maps.Copy(switches, filter.Switch)
		for _, values := range filter.Passes {
			query := withDefaults(p.query, values)
			if !slices.ContainsFunc(wide, func(other pass) bool { return sameQuery(other.query, query) }) {
				wide = append(wide, pass{query, switches})
			}
		}
	}
	return wide
}

// windows yields the query with each piece of its range of dates, oldest first.
func windows(w *wire.Windows, asked url.Values, today func() time.Time) iter.Seq[url.Values] {
	return func(yield func(url.Values) bool) {
		if w == nil {
			yield(asked)
			return
		}
		query := asked
		from, hasFrom := dateIn(asked, w.From)
		to, hasTo := dateIn(asked, w.To)
		if !hasFrom && !hasTo {
			query = withDefaults(asked, w.Undated)
		}
		if !hasFrom {
			from = time.Date(firstYear, time.January, 1, 0, 0, 0, 0, time.UTC)
			if hasTo && to.Before(from) {
				from = to
			}
		}
		for start := from; ; {
			end := start.AddDate(0, 0, w.Days)
			if hasTo && end.After(to) {
				end = to
			}
			window := withDefaults(query, nil)
			window.Set(w.From, start.Format(time.DateOnly))
			window.Set(w.To, end.Format(time.DateOnly))
			if !yield(window) {
				return
			}
			if !hasTo {
				to = later(from, today()).AddDate(yearsAhead, 0, 0)
			}
			if !end.Before(to) {
				return
			}
			start = end.AddDate(0, 0, -overlapDays)
		}
	}
}

func dateIn(query url.Values, name string) (time.Time, bool) {
	date, err := time.Parse(time.DateOnly, query.Get(name))
	return date, err == nil
}

func later(a, b time.Time) time.Time {
	if a.After(b) {
		return a
	}
	return b
}

// withDefaults returns a copy of query, with values for the parameters that it lacks.
func withDefaults(query url.Values, values map[string]string) url.Values {
	filled := url.Values{}
	for name, value := range values {
		filled.Set(name, value)
	}
	maps.Copy(filled, query)
	return filled
}

func contradicts(query url.Values, values map[string]string) bool {
	for name, value := range values {
		if query.Has(name) && query.Get(name) != value {
			return true
		}
	}
	return false
}

func sameQuery(a, b url.Values) bool { return maps.EqualFunc(a, b, slices.Equal) }
