package input

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"
)

// workbook is an .xlsx that is being read.
//
// excelize, which writes ours, cannot stand in for this: it tells a cell's type, formula and format only of a sheet that it
// holds whole, with every empty cell before a row's last, so that a file of 16 kB takes gigabytes.
type workbook struct {
	parts archive
	tabs  []tab
	// texts holds the text of every cell, end to end.
	texts   strings.Builder
	shared  []uint32 // where each shared string ends in texts
	formats []numberFormat
	// recalculates is true if the writer asks for the formulas to be calculated, as one does that cannot calculate.
	recalculates, from1904 bool
}

type tab struct {
	name, part string
	hidden     bool
}

// findInWorkbook takes the first visible sheet that has the header, or else the first that has anything.
func (t *table) findInWorkbook(src source) (survey, error) {
	book, err := openWorkbook(src.data)
	if err != nil {
		return survey{}, err
	}
	best := survey{grid: new(sheet).grid()}
	var others []string
	var left room
	for _, tab := range book.tabs {
		if tab.hidden {
			continue
		}
		s, err := book.sheet(tab)
		if err == nil {
			err = left.take(s)
		}
		if err != nil {
			return survey{}, err
		}
		switch found := t.survey(s.grid()); {
		case found.rows == 0:
		case best.rows == 0 || best.start == 0 && (found.start != 0 || found.incomplete && !best.incomplete):
			best, others = found, nil
		case best.start == 0 || found.start != 0:
			others = append(others, tab.name)
		}
	}
	for _, other := range others {
		src.warn("only the sheet %q was read, and not %q", best.sheet, other)
	}
	for _, tab := range book.tabs {
		if tab.hidden && best.start == 0 {
			src.warn("the sheet %q is hidden, and was not read", tab.name)
		}
	}
	return best, nil
}

func openWorkbook(data []byte) (*workbook, error) {
	parts, err := openArchive(data)
	if err != nil {
		return nil, err
	}
	var main string
	if parts["/_rels/.rels"] != nil {
		err = parts.relations("/", func(_, kind, part string) {
			if kind == "officeDocument" {
				main = part
			}
		})
	}
	if err != nil {
		return nil, err
	}
	if !strings.HasSuffix(main, ".xml") || !strings.Contains(main, "workbook") {
		return nil, errors.New("this is an archive or a workbook of another kind: save the sheet as CSV or .xlsx")
	}
	book := &workbook{parts: parts}
	return book, book.load(main)
}

// load reads all but the sheets. It opens no other part, such as a query's or a chart's, so none of those can be in the way.
func (b *workbook) load(main string) error {
	var styles, shared string
	sheets := map[string]string{} // by id; a chart has no part here
	err := b.parts.relations(main, func(id, kind, part string) {
		switch kind {
		case "worksheet":
			sheets[id] = part
		case "chartsheet", "dialogsheet", "xlMacrosheet", "xlIntlMacrosheet":
			sheets[id] = ""
		case "styles":
			styles = part
		case "sharedStrings":
			shared = part
		}
	})
	if err == nil {
		err = b.parts.walk(main, func(t tag) error { return b.visitMain(t, sheets) })
	}
	if err == nil && b.parts[styles] != nil {
		b.formats, err = readFormats(b.parts, styles)
	}
	if err == nil && b.parts[shared] != nil {
		err = b.readShared(shared)
	}
	return err
}

func (b *workbook) visitMain(t tag, sheets map[string]string) error {
	switch {
	case t.starts("workbookPr"):
		b.from1904 = b.from1904 || t.isSet("date1904")
	case t.starts("calcPr"):
		b.recalculates = t.isSet("fullCalcOnLoad")
	case t.starts("sheet"):
		part, ok := sheets[t.get("id")]
		name := fmt.Sprintf("%.100s", t.get("name"))
		if !ok || name == "" {
			return fmt.Errorf("the sheet %q is missing", name)
		}
		if delete(sheets, t.get("id")); part != "" {
			b.tabs = append(b.tabs, tab{name, part, t.get("state") == "hidden" || t.get("state") == "veryHidden"})
		}
	}
	return nil
}

func (b *workbook) readShared(part string) error {
	var s richText
	return b.parts.walk(part, func(t tag) error {
		if s.visit(t); t.ends("si") {
			b.shared = append(b.shared, b.keep(s.take()).end)
		}
		return nil
	})
}

// span is a piece of a workbook's texts.
type span struct{ start, end uint32 }

//nolint:gosec // the texts come from at most 50 MB
func (b *workbook) keep(text string) span {
	start := b.texts.Len()
	if start <= maxText { // beyond that, the workbook is refused
		b.texts.WriteString(text)
	}
	return span{uint32(start), uint32(b.texts.Len())}
}

func (b *workbook) sharedString(index string) (span, error) {
	i, err := strconv.Atoi(index)
	switch {
	case err != nil || i < 0 || i >= len(b.shared):
		return span{}, fmt.Errorf("the text numbered %.20q is missing", index)
	case i == 0:
		return span{0, b.shared[0]}, nil
	}
	return span{b.shared[i-1], b.shared[i]}, nil
}

// richText joins the runs of a string, without the reading aids that Japanese Excel adds.
type richText struct {
	text     []byte
	phonetic bool
}

func (s *richText) visit(t tag) {
	if t.name == "rPh" {
		s.phonetic = !t.isEnd
	} else if t.ends("t") && !s.phonetic {
		s.text = append(s.text, t.text...)
	}
}

func (s *richText) take() string {
	text := cellText(string(s.text))
	s.text = s.text[:0]
	return text
}

// characterCodes is how a workbook spells what XML cannot, such as _x000D_.
var characterCodes = regexp.MustCompile(`(_x[[:xdigit:]]{4}_)+`)

func cellText(stored string) string {
	if strings.Contains(stored, "_x") {
		stored = characterCodes.ReplaceAllStringFunc(stored, func(codes string) string {
			var units []uint16
			for ; codes != ""; codes = codes[len("_x0000_"):] {
				unit, _ := strconv.ParseUint(codes[2:6], 16, 16) // the pattern has checked it
				units = append(units, uint16(unit))
			}
			return string(utf16.Decode(units))
		})
	}
	if strings.ContainsFunc(stored, isBeyondASCII) {
		stored = invisible.Replace(stored)
	}
	return strings.TrimSpace(stored)
}
