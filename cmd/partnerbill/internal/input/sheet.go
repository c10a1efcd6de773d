package input

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// A shared string or a merged cell is stored once, so these count it wherever it shows.
const (
	maxCells = 2_000_000
	maxText  = 20 * megabyte
)

// sheet is one tab of a workbook, without its empty cells.
type sheet struct {
	name   string
	texts  string
	rows   []sheetRow
	cells  []sheetCell
	merges []merge    // by their first row
	hidden [][2]int32 // runs of columns
}

type sheetRow struct {
	number int32
	end    int // of its cells, which follow those of the row before
	hidden bool
}

type sheetCell struct {
	text           span
	column         int32
	kind           Kind
	hidden, merged bool
}

// merge is a cell that also stands in the rows beneath it: in rows[from:to].
type merge struct {
	cell     sheetCell
	from, to int
}

// sheetParser holds what is known of the row and the cell that are being read.
type sheetParser struct {
	*sheet

	book   *workbook
	row    sheetRow
	column int32
	stored storedCell
	inline richText
}

// storedCell is a cell as the XML has it.
type storedCell struct {
	kind, style, value   string
	hasValue, hasFormula bool
}

func (b *workbook) sheet(t tab) (*sheet, error) {
	p := sheetParser{sheet: &sheet{name: t.name}, book: b}
	if part := b.parts[t.part]; part != nil { // growing to the limit would take five times the memory
		p.cells = make([]sheetCell, 0, min(part.UncompressedSize64/uint64(len("<c><v>1</v></c>")), maxCells+1))
	}
	if err := b.parts.walk(t.part, p.visit); err != nil {
		return nil, err
	}
	p.texts = b.texts.String()
	slices.SortFunc(p.merges, func(a, b merge) int { return a.from - b.from })
	return p.sheet, nil
}

func (p *sheetParser) visit(t tag) (err error) {
	switch p.inline.visit(t); {
	case t.starts("c"):
		p.stored, p.inline = storedCell{kind: t.get("t"), style: t.get("s")}, richText{text: p.inline.text[:0]}
		p.column, err = next(p.column, strings.TrimRight(t.get("r"), "0123456789"), excelize.ColumnNameToNumber, maxColumns)
	case t.ends("v"):
		p.stored.value, p.stored.hasValue = t.text, true
	case t.ends("is"):
		p.stored.kind, p.stored.value, p.stored.hasValue = "str", string(p.inline.text), true
	case t.starts("f"):
		p.stored.hasFormula = true
	case t.ends("c"):
		err = p.addCell()
	case t.starts("row"):
		p.column, p.row.hidden = 0, t.isSet("hidden")
		p.row.number, err = next(p.row.number, t.get("r"), strconv.Atoi, excelize.TotalRows)
	case t.ends("row") && len(p.cells) > p.row.end:
		p.row.end = len(p.cells)
		p.rows = append(p.rows, p.row)
	case t.starts("col") && (t.isSet("hidden") || t.get("width") == "0"):
		err = p.hide(t.get("min"), t.get("max"))
	case t.starts("mergeCell"):
		err = p.addMerge(t.get("ref"))
	}
	return err
}

// next returns the number of a row or a column, which is the one after the last unless it is stated.
func next(last int32, stated string, parse func(string) (int, error), limit int) (int32, error) {
	n, err := int(last)+1, error(nil)
	if stated != "" {
		n, err = parse(stated)
	}
	if err != nil || n <= int(last) || n > limit {
		return 0, fmt.Errorf("the row or column %.20q is out of place", stated)
	}
	return int32(n), nil //nolint:gosec // it is within the limit
}

func (p *sheetParser) hide(first, last string) error {
	from, err := strconv.ParseInt(first, 10, 16)
	to, toErr := strconv.ParseInt(last, 10, 16)
	p.hidden = append(p.hidden, [2]int32{int32(from), int32(to)})
	return cmp.Or(err, toErr)
}

// isHidden relies on the runs of columns being in order, as a spreadsheet needs them.
func (s *sheet) isHidden(column int32) bool {
	i, _ := slices.BinarySearchFunc(s.hidden, column, func(run [2]int32, column int32) int { return int(run[1] - column) })
	return i < len(s.hidden) && s.hidden[i][0] <= column
}

func (p *sheetParser) addCell() (err error) {
	if p.row.number == 0 || p.column == 0 {
		return errors.New("a cell stands outside the rows")
	}
	c, value := sheetCell{column: p.column, hidden: p.isHidden(p.column)}, strings.TrimSpace(p.stored.value)
	switch kind := p.stored.kind; {
	case p.isUncalculated(value):
		c.kind, value = uncalculated, "="
	case value == "":
	case kind == "s":
		c.text, err = p.book.sharedString(value)
		value = ""
	case kind == "b":
		c.kind, value = Boolean, spellBoolean(value != "0" && value != "false")
	case kind == "d":
		c.kind = Date
		value, _, _ = strings.Cut(value, "T")
	case kind == "" || kind == "n":
		c.kind, value = p.book.format(p.stored.style).read(value, p.book.from1904)
	default: // text, or an error such as #N/A
		value = cellText(value)
	}
	if value != "" {
		c.text = p.book.keep(value)
	}
	if c.text.start < c.text.end && len(p.cells) <= maxCells { // one too many is enough to refuse the sheet
		p.cells = append(p.cells, c)
	}
	p.stored = storedCell{}
	return err
}

// isUncalculated knows what libraries store for a formula: nothing, or 0 with a request to calculate.
// A spreadsheet stores an empty result only as text.
func (p *sheetParser) isUncalculated(value string) bool {
	s := p.stored
	return s.hasFormula && (!s.hasValue || value == "" && s.kind != "str" || p.book.recalculates && (value == "" || value == "0" && s.kind != "s"))
}

// addMerge notes a merged cell for the rows that have anything else. Across columns, it belongs to the first alone.
func (p *sheetParser) addMerge(ref string) error {
	first, last, isRange := strings.Cut(ref, ":")
	if !isRange {
		return nil
	}
	column, top, err := excelize.CellNameToCoordinates(first)
	_, bottom, lastErr := excelize.CellNameToCoordinates(last)
	if err != nil || lastErr != nil {
		return fmt.Errorf("the merged cells %.20q are out of place", ref)
	}
	byNumber := func(r sheetRow, number int) int { return int(r.number) - number }
	from, found := slices.BinarySearchFunc(p.rows, top, byNumber)
	to, _ := slices.BinarySearchFunc(p.rows, bottom+1, byNumber)
	if !found || to <= from+1 {
		return nil
	}
	cells := p.cellsOf(from)
	if i, filled := slices.BinarySearchFunc(cells, column, func(c sheetCell, column int) int { return int(c.column) - column }); filled {
		if cells[i].merged {
			return fmt.Errorf("the merged cells %.20q overlap others", ref)
		}
		cells[i].merged = true
		p.merges = append(p.merges, merge{cells[i], from + 1, to})
	}
	return nil
}

func (s *sheet) cellsOf(row int) []sheetCell {
	if row == 0 {
		return s.cells[:s.rows[0].end]
	}
	return s.cells[s.rows[row-1].end:s.rows[row].end]
}

// room counts what a workbook's sheets would show, before any of it is spelled out.
type room struct{ cells, text int64 }

func (r *room) take(s *sheet) error {
	count := func(c sheetCell, times int) {
		r.cells += int64(times)
		r.text += int64(times) * int64(c.text.end-c.text.start)
	}
	for _, c := range s.cells {
		count(c, 1)
	}
	for _, m := range s.merges {
		count(m.cell, m.to-m.from)
	}
	if r.cells > maxCells || r.text > maxText || len(s.texts) > maxText {
		return fmt.Errorf("the workbook has over %d million cells or %d MB of text, which is the limit: save only the list's sheet",
			maxCells/1_000_000, maxText/megabyte)
	}
	return nil
}

func (s *sheet) grid() grid {
	return grid{sheet: s.name, records: func(yield func(record, error) bool) {
		var fields []field
		var covering []merge
		add := func(c sheetCell) {
			fields = append(fields, field{text: s.texts[c.text.start:c.text.end], column: c.column, kind: c.kind, hidden: c.hidden})
		}
		waiting := s.merges
		for i, row := range s.rows {
			for ; len(waiting) > 0 && waiting[0].from == i; waiting = waiting[1:] {
				covering = append(covering, waiting[0])
			}
			covering, fields = slices.DeleteFunc(covering, func(m merge) bool { return m.to == i }), fields[:0]
			for _, m := range covering {
				add(m.cell)
			}
			for _, c := range s.cellsOf(i) {
				add(c)
			}
			if len(covering) > 0 { // a merged cell wins over what it hides
				slices.SortStableFunc(fields, func(a, b field) int { return int(a.column - b.column) })
				fields = slices.CompactFunc(fields, func(a, b field) bool { return a.column == b.column })
			}
			if !yield(record{number: row.number, fields: fields, hidden: row.hidden}, nil) {
				return
			}
		}
	}}
}
