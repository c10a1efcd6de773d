package input

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// heading is one of the headings of a declared column. A lower rank wins.
type heading struct{ column, rank int }

// header is where the declared columns stand in a file.
type header struct {
	// at has each declared column's heading, with the column 0 if it is missing.
	at []field
	// twice has the declared columns whose heading stands in two places.
	twice []int
	found int
	width int32
}

// appendKey appends what counts of a heading.
func appendKey(key []byte, text string) []byte {
	const longestHeading = 100
	if len(text) > longestHeading {
		return key
	}
	if strings.ContainsFunc(text, isBeyondASCII) {
		text = norm.NFKC.String(text)
	}
	for _, r := range text {
		if !isPunctuation(r) && !unicode.IsSpace(r) {
			key = utf8.AppendRune(key, unicode.ToLower(r))
		}
	}
	return key
}

// isPunctuation leaves out the signs that change a heading's meaning, as in "Markup €" or "Customer #".
func isPunctuation(r rune) bool { return r < 'a' && strings.ContainsRune("_-*`'\":.%()[]", r) }

// keyOf returns what counts of a heading, until the next call.
func (t *table) keyOf(text string) []byte {
	t.key = appendKey(t.key[:0], text)
	return t.key
}

// headingsIn finds the declared columns among a record's cells. The result is valid until the next call.
func (t *table) headingsIn(r record) header {
	h := header{at: t.candidates, width: r.width}
	for _, f := range r.fields {
		match, ok := t.headings[string(t.keyOf(f.text))]
		if !ok {
			continue
		}
		if h.found == 0 {
			clear(h.at)
		}
		switch i := match.column; {
		case h.at[i].column == 0:
			h.at[i], t.ranks[i] = f, match.rank
			h.found++
		case match.rank < t.ranks[i]:
			h.at[i], t.ranks[i] = f, match.rank
		case match.rank == t.ranks[i] && !slices.Contains(h.twice, i):
			h.twice = append(h.twice, i)
		}
	}
	return h
}

func (h header) hasAny(columns []int) bool {
	return h.found > 0 && slices.ContainsFunc(columns, func(i int) bool { return h.at[i].column != 0 })
}

func (t *table) isComplete(h header) bool {
	return !slices.ContainsFunc(t.required, func(group []int) bool { return !h.hasAny(group) })
}

// survey is what a first pass finds in a grid.
type survey struct {
	grid

	// first is the first header, at the row start. Both are zero if there is none.
	first header
	start int32
	// columns is the most declared columns that any header has.
	columns int
	// rows counts the records, and split those of several cells.
	rows, split int
	// nearest is the row that looks most like a header, and incomplete is true if it is surely meant as one.
	nearest    record
	incomplete bool
}

// survey stops at a record that cannot be read, since another separator may read it. If none does, [table.read] says so.
func (t *table) survey(g grid) survey {
	const titleRows = 10
	s, nearestFound := survey{grid: g}, 0
	for r, err := range g.records {
		if err != nil {
			break
		}
		if s.rows++; len(r.fields) > 1 || r.width > 1 {
			s.split++
		}
		h := t.headingsIn(r)
		if t.isComplete(h) {
			if s.columns = max(s.columns, h.found); s.start == 0 {
				h.at = slices.Clone(h.at)
				s.first, s.start = h, r.number
			}
			continue
		}
		if len(r.fields) == 1 {
			h.found = 0 // a title
		}
		s.incomplete = s.incomplete || h.hasAny(t.required[0])
		if h.found > nearestFound || nearestFound == 0 && s.rows <= titleRows && len(r.fields) > len(s.nearest.fields) {
			s.nearest, nearestFound = record{number: r.number, fields: slices.Clone(r.fields)}, h.found
		}
	}
	return s
}

// noHeader says which headings are wanted, and which the file has.
func (t *table) noHeader(s survey) string {
	const shownHeadings = 12
	var wanted, found []string
	for _, group := range t.layout.Required {
		wanted = append(wanted, strings.Join(group, " or "))
	}
	advice := "add a header that names the column " + strings.Join(wanted, ", and the column ")
	if len(s.nearest.fields) == 0 {
		return advice
	}
	for i, f := range s.nearest.fields {
		if i == shownHeadings {
			found = append(found, "…")
			break
		}
		found = append(found, fmt.Sprintf("%.30q", f.text))
	}
	return fmt.Sprintf("%s (%s has %s)", advice, Place{sheet: s.sheet, row: s.nearest.number}, strings.Join(found, ", "))
}

// doubtSlips warns of a heading that is one slip away from a column that the header lacks, since a row may mean something else
// without that column. Short names are too close to other words.
func (t *table) doubtSlips(r record, h header) {
	const shortestName = 6
	sorted := func(text string) string { return string(slices.Sorted(slices.Values([]byte(text)))) }
	for i, c := range t.layout.Columns {
		if h.at[i].column != 0 || len(c.Name) < shortestName {
			continue
		}
		name := string(t.keyOf(c.Name))
		for _, f := range r.fields {
			key := string(t.keyOf(f.text))
			if _, known := t.headings[key]; known || len(key) < len(name)-1 || len(key) > len(name)+1 {
				continue
			}
			if distance(key, name) == 1 || sorted(key) == sorted(name) {
				t.warnings.Add(t.place(r, f.column), "the column %q is not read: if it is meant as %s, name it so", f.text, c.Name)
			}
		}
	}
}
