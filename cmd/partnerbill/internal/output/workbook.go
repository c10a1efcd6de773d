package output

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/jedib0t/go-pretty/v6/text"
	"github.com/xuri/excelize/v2"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
)

const (
	// keptDigits is how many significant digits a spreadsheet keeps of a number.
	keptDigits = 15
	textFormat = "@"
	// A column is as wide as its cells, up to widest, beyond which they wrap. Its heading has room for the filter's button.
	widest, buttonWidth, margin = 80, 3, 3
	// headingHeight, in points, puts a heading above the filter's button, which would hide the end of one that is on the right.
	headingHeight = 32
)

// characterCode finds text such as _x0041_, which a spreadsheet reads as "A" unless its underscore is given by code too.
var characterCode = regexp.MustCompile(`_x[[:xdigit:]]{4}`)

// workbook is a file in the making.
type workbook struct {
	*excelize.File

	styles map[look]int
}

// look is what decides a cell's style.
type look struct {
	kind   kind
	format string
}

func writeWorkbook(w io.Writer, d Document) error {
	book := workbook{excelize.NewFile(), map[look]int{}}
	defer book.Close()
	if err := book.SetSheetName(book.GetSheetName(0), d.Sheets[0].name); err != nil {
		return fmt.Errorf("naming the first sheet: %w", err)
	}
	for _, s := range append(slices.Clip(d.Sheets), notesSheet(d)) {
		if err := book.add(s); err != nil {
			return fmt.Errorf("filling the sheet %s: %w", s.name, err)
		}
	}
	return book.Write(w)
}

// notesSheet holds all that is not a row, since a workbook is passed on without what standard error said.
func notesSheet(d Document) Sheet {
	type note struct {
		kind, text string
		about      Failure
	}
	notes := []note{{kind: "complete", text: kindBool.show(strconv.FormatBool(len(d.Failures) == 0))}}
	notes = slices.Concat(notes,
		each(d.Facts, func(f Fact) note { return note{kind: f.Name, text: f.Text} }),
		each(d.Summary, func(line string) note { return note{kind: "summary", text: line} }),
		each(d.Failures, func(f Failure) note { return note{"failure", f.Error, f} }),
		each(d.Notes, func(line string) note { return note{kind: "note", text: line} }),
	)
	return NewSheet("notes", notes, []Column[note]{
		Text("kind", func(n note) string { return n.kind }),
		Text("text", func(n note) string { return n.text }),
		Text("source", func(n note) string { return n.about.Source }),
		Text("customer_id", func(n note) string { return n.about.CustomerID }),
		Text("customer", func(n note) string { return n.about.Customer }),
		Text("retry_at", func(n note) string { return n.about.retryAt() }),
	})
}

func (b workbook) add(s Sheet) error {
	if _, err := b.NewSheet(s.name); err != nil {
		return err
	}
	for column := range s.headings {
		if err := b.fillColumn(s, column); err != nil {
			return err
		}
	}
	last, err := excelize.ColumnNumberToName(len(s.headings))
	if err != nil {
		return err
	}
	return errors.Join(
		b.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: "'" + s.name + "'!$1:$1", Scope: s.name}),
		b.SetRowHeight(s.name, 1, headingHeight),
		b.SetPanes(s.name, &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}),
		b.AutoFilter(s.name, "A1:"+last+strconv.Itoa(s.rows+1), nil),
		b.SetSheetProps(s.name, &excelize.SheetPropsOptions{FitToPage: new(true)}),
		b.SetPageLayout(s.name, &excelize.PageLayoutOptions{Orientation: new("landscape"), FitToHeight: new(0)}),
	)
}

func (b workbook) fillColumn(s Sheet, column int) error {
	letter, err := excelize.ColumnNumberToName(column + 1)
	if err != nil {
		return err
	}
	h := s.headings[column]
	width := len(h.name) + buttonWidth
	for row := range s.rows {
		cell := terminal.Line(s.cell(row, column))
		if cell == "" {
			continue
		}
		if err := b.setCell(s.name, letter+strconv.Itoa(row+2), h.kind, cell); err != nil {
			return err
		}
		shown := text.StringWidth(h.kind.show(cell))
		if h.kind == kindMoney {
			shown += shown / 3 // for the separators of thousands
		}
		width = max(width, shown)
	}
	return errors.Join(
		b.setHeading(s.name, letter+"1", h),
		b.SetColWidth(s.name, letter, letter, float64(min(width, widest)+margin)),
	)
}

func (b workbook) setHeading(sheet, at string, h heading) error {
	style, err := b.NewStyle(&excelize.Style{
		Font: &excelize.Font{Bold: true, Family: "Calibri", Size: 11}, Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"E7ECF2"}},
		Alignment: h.kind.alignment(),
	})
	return errors.Join(err, b.SetCellStr(sheet, at, h.name), b.SetCellStyle(sheet, at, at, style))
}

func (b workbook) setCell(sheet, at string, k kind, cell string) (err error) {
	format := k.numberFormat(cell)
	switch {
	case format == textFormat:
		err = b.SetCellStr(sheet, at, characterCode.ReplaceAllString(cell, "_x005F$0"))
	case k == kindBool:
		err = b.SetCellBool(sheet, at, cell == "true")
	case k == kindDate:
		day, _ := time.Parse(time.DateOnly, cell) // [Day] wrote it
		err = b.SetCellValue(sheet, at, day)
	default:
		err = b.SetCellDefault(sheet, at, cell) // the digits as they are, through no float
	}
	if err != nil {
		return err
	}
	style, known := b.styles[look{k, format}]
	if !known {
		style, err = b.NewStyle(&excelize.Style{CustomNumFmt: &format, Alignment: k.alignment()})
		b.styles[look{k, format}] = style
	}
	return errors.Join(err, b.SetCellStyle(sheet, at, at, style))
}

// alignment indents text, to keep it clear of a figure on its left. A figure cannot be indented: LibreOffice drops that where
// the cell before differs only in its number format.
func (k kind) alignment() *excelize.Alignment {
	if k.isFigure() {
		return &excelize.Alignment{Horizontal: "right", Vertical: "top"}
	}
	return &excelize.Alignment{Horizontal: "left", Vertical: "top", Indent: 1, WrapText: k == kindText}
}

// numberFormat shows every place that a number has. One that a spreadsheet would round is text.
func (k kind) numberFormat(cell string) string {
	switch k {
	case kindText:
		return textFormat
	case kindDate:
		return "yyyy-mm-dd"
	case kindBool:
		return `"TRUE";"TRUE";"FALSE"` // or LibreOffice shows 1 and 0
	}
	whole, fraction, _ := strings.Cut(strings.TrimSuffix(k.show(cell), "%"), ".")
	if len(strings.Trim(whole+fraction, "-0")) > keptDigits {
		return textFormat
	}
	format := strings.TrimSuffix("0."+strings.Repeat("0", len(fraction)), ".")
	switch k {
	case kindMoney:
		return "#,##" + format
	case kindPercent:
		return format + `"%"` // without the quotation marks, 15 would show as 1500%
	}
	return format
}
