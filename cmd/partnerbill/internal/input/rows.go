package input

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// table is one reading of a file.
type table struct {
	layout   Layout
	each     func(Row) error
	warnings *Warnings
	headings map[string]heading
	required [][]int // as indexes of the layout's columns

	grid    grid
	header  header
	unknown []string // the header's other headings

	// These are used again for each row.
	key        []byte
	candidates []field
	ranks      []int
	cells      []Cell
}

func newTable(layout Layout, each func(Row) error, warnings *Warnings) *table {
	n := len(layout.Columns)
	t := &table{
		layout: layout, each: each, warnings: warnings, headings: map[string]heading{},
		candidates: make([]field, n), ranks: make([]int, n), cells: make([]Cell, n),
	}
	for i, c := range layout.Columns {
		for rank, name := range append([]string{c.Name}, c.Also...) {
			t.headings[string(t.keyOf(name))] = heading{i, rank}
		}
	}
	for _, names := range layout.Required {
		var group []int
		for _, name := range names {
			group = append(group, layout.index(name))
		}
		t.required = append(t.required, group)
	}
	return t
}

func (t *table) place(r record, column int32) Place { return Place{t.grid.sheet, r.number, column} }

func (t *table) read(s survey) error {
	t.grid, t.header = s.grid, s.first
	if s.start == 0 {
		return t.readHeadless(s)
	}
	return t.withoutTotal(t.isData, func(r record) error {
		if r.number < s.start {
			switch {
			case !t.isData(r):
			case t.layout.RefuseDataAbove:
				return errors.New("it stands above the header: move the header to the top")
			default: // as after sorting a sheet with its header
				t.warnings.Add(t.place(r, 0), "skipped, as it stands above the header")
			}
			return nil
		}
		// A later header counts from there on: two files may have been joined, or the first was a title.
		if h := t.headingsIn(r); t.isComplete(h) && (r.number == s.start || !t.isData(r)) {
			return t.setHeader(r, h)
		}
		return t.readRow(r)
	})
}

// isData reports whether a record has the required cells, with figures where those are due.
func (t *table) isData(r record) bool {
	isFilled := func(i int) bool {
		text := r.at(t.header.at[i].column).text
		return text != "" && (t.layout.Columns[i].Holds == Words || isFigure(text))
	}
	return !slices.ContainsFunc(t.required, func(group []int) bool { return !slices.ContainsFunc(group, isFilled) })
}

var totals = map[string]bool{
	"total": true, "totals": true, "grandtotal": true, "subtotal": true, "sum": true, "count": true, "average": true,
	"summe": true, "gesamt": true, "totaal": true, "totale": true, "итого": true, "合計": true, "合计": true,
}

// withoutTotal calls use for each record but a total that no data follows. Further up, Total may be a customer's name.
func (t *table) withoutTotal(isData func(record) bool, use func(record) error) error {
	var held record
	skipHeld := func() {
		if held.number != 0 {
			t.warnings.Add(t.place(held, 0), "skipped, as %q looks like a total", held.fields[0].text)
		}
	}
	begun := false
	for r, err := range t.grid.records {
		if err != nil {
			return err
		}
		if begun && totals[string(t.keyOf(r.fields[0].text))] && !t.isComplete(t.headingsIn(r)) {
			skipHeld()
			r.fields = append(held.fields[:0], r.fields...)
			held = r
			continue
		}
		if held.number != 0 && isData(r) {
			t.warnings.Add(t.place(held, 0), "%q is read as a name, since more rows follow: remove the row if it is a total", held.fields[0].text)
			if err := t.withPlace(held, use(held)); err != nil {
				return err
			}
			held.number = 0
		}
		if err := t.withPlace(r, use(r)); err != nil {
			return err
		}
		begun = begun || t.header.found == 0 || t.isComplete(t.headingsIn(r))
	}
	skipHeld()
	return nil
}

func (t *table) withPlace(r record, err error) error {
	if err == nil {
		return nil
	}
	if _, placed := errors.AsType[*placedError](err); placed {
		return err
	}
	return &placedError{t.place(r, 0), err}
}

func (t *table) setHeader(r record, h header) error {
	for _, i := range h.twice {
		c := t.layout.Columns[i]
		if c.Holds != Words {
			return fmt.Errorf("two columns are named %s: keep one", c.Name)
		}
		t.warnings.Add(t.place(r, 0), "two columns are named %s, and the first is read", c.Name)
	}
	for _, f := range h.at {
		if f.hidden {
			t.warnings.Add(t.place(r, f.column), "the column %q is hidden, and is read all the same", f.text)
		}
	}
	t.doubtSlips(r, h)
	t.unknown = nil
	for _, f := range r.fields {
		if _, known := t.headings[string(t.keyOf(f.text))]; !known {
			t.unknown = append(t.unknown, f.text)
		}
	}
	h.at = append(t.header.at[:0], h.at...)
	t.header = h
	return nil
}

const extraCells = "it has more cells than the header: put quotation marks around a name or a number that holds the separator"

func (t *table) readRow(r record) error {
	if t.header.width == 1 {
		r = t.rejoined(r)
	}
	if t.header.width > 0 && r.fields[len(r.fields)-1].column > t.header.width {
		if !t.layout.AllowExtraCells {
			return errors.New(extraCells)
		}
		t.warnings.Add(t.place(r, 0), extraCells)
	}
	for i, c := range t.layout.Columns {
		f := r.at(t.header.at[i].column)
		t.cells[i] = Cell{f.text, f.kind, t.place(r, f.column)}
		if c.Holds == Decimals && t.grid.commas {
			t.doubtComma(r, f)
		}
	}
	return t.deliver(r)
}

var (
	beforeComma = regexp.MustCompile(`^[-+−(]?\d{1,3}$`)
	afterComma  = regexp.MustCompile(`^(\d{1,3}\p{Zs}?%?\)?|\d{3}\.\d+)$`)
	// numberWithCommas is a line whose commas separate no cells: 60,012,345,678 or 6,00123E+11.
	numberWithCommas = regexp.MustCompile(`^\d{1,3}(,\d{3}){2,}$|^\d+,\d+[eE][+-]?\d+$`)
)

func (t *table) doubtComma(r record, f field) {
	next := r.at(f.column + 1)
	i := slices.IndexFunc(t.header.at, func(heading field) bool { return heading.column == next.column })
	numberIsDue := i >= 0 && t.layout.Columns[i].Holds != Words
	if next.text != "" && !f.quoted && !next.quoted && !numberIsDue && afterComma.MatchString(next.text) && beforeComma.MatchString(f.text) {
		t.warnings.Add(t.place(r, f.column), `%s,%s is read as %[1]s, with %[2]s in the next column: write "%[1]s,%[2]s" in quotation marks `+
			`if it is one number, or else %[1]s.0`, f.text, next.text)
	}
}

// rejoined makes one cell of a line that is one number with commas.
func (t *table) rejoined(r record) record {
	if !t.grid.commas || len(r.fields) == 1 || !isFigure(r.fields[0].text) {
		return r
	}
	var parts []string
	for _, f := range r.fields {
		parts = append(parts, f.text)
	}
	if whole := strings.Join(parts, ","); numberWithCommas.MatchString(whole) {
		r.fields = []field{{text: whole, column: 1}}
	}
	return r
}

var errUncalculated = errors.New("its formula was never calculated: open the workbook and save it " +
	"(in LibreOffice, press Ctrl+Shift+F9 first)")

// deliver hands over the cells of r, unless one cannot mean what its column is for.
func (t *table) deliver(r record) error {
	for i, c := range t.cells {
		switch forNumbers := t.layout.Columns[i].Holds != Words; {
		case c.Kind == uncalculated:
			return c.Refuse(errUncalculated)
		case c.Kind == Date && forNumbers:
			return c.Refuse(fmt.Errorf("the cell is a date (%s): format it as a number, and enter the %s again", c.Text, t.layout.Columns[i].Name))
		case c.Kind == Boolean && forNumbers:
			return c.Refuse(fmt.Errorf("the cell is %s, and the %s must be a number", c.Text, t.layout.Columns[i].Name))
		}
	}
	if r.hidden {
		t.warnings.Add(t.place(r, 0), "the row is hidden or filtered out, and is read all the same")
	}
	return t.each(Row{t.place(r, 0), t.cells, t})
}

// readHeadless holds back the warnings of titles until a row is read, so that a header in other words gets one message.
func (t *table) readHeadless(s survey) error {
	if t.layout.Headless == nil || s.incomplete || s.rows == 0 {
		for _, err := range s.records {
			if err != nil {
				return err
			}
		}
		if s.rows == 0 {
			return nil
		}
		return errors.New("no header was found: " + t.noHeader(s))
	}
	var cells []Cell
	before, begun := t.warnings.clone(), false
	hasFigure := func(r record) bool {
		return slices.ContainsFunc(r.fields, func(f field) bool { return isFigure(f.text) })
	}
	err := t.withoutTotal(hasFigure, func(r record) error {
		cells = cells[:0]
		for _, f := range t.rejoined(r).fields {
			if cells = append(cells, Cell{f.text, f.kind, t.place(r, f.column)}); f.kind == uncalculated {
				return cells[len(cells)-1].Refuse(errUncalculated)
			}
		}
		ordered, err := t.layout.Headless(cells)
		switch {
		case err != nil:
			return fmt.Errorf("%w: %s", err, t.noHeader(s))
		case len(ordered) == 0:
			t.warnings.Add(t.place(r, 0), "skipped, as it has no %s", t.layout.Required[0][0])
			return nil
		}
		begun = true
		for i := copy(t.cells, ordered); i < len(t.cells); i++ {
			t.cells[i] = Cell{Place: t.place(r, 0)}
		}
		return t.deliver(r)
	})
	if begun {
		return err
	}
	if *t.warnings = before; err != nil {
		return err
	}
	return errors.New("no header was found: " + t.noHeader(s))
}
