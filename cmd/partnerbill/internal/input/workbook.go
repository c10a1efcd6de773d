package input

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"
	"github.com/xuri/excelize/v2"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/digits"
)

const (
	maxUnpacked = 50 * megabyte
	// maxCells counts the empty cells before a row's last one too, which take memory and no room in the file.
	maxCells = 5_000_000
	// keptDigits is how many significant digits a spreadsheet keeps of a number.
	keptDigits = 15
)

func isWorkbook(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// isOldWorkbook is true of .xls, and of an .xlsx with a password, which is wrapped in the same container.
func isOldWorkbook(data []byte) bool { return bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")) }

// sheet is one tab of a workbook, with its cells as they are stored.
type sheet struct {
	book *excelize.File
	name string
	rows [][]string
}

// workbookList reads the first visible sheet that has the header, or else the first that has anything.
func workbookList(src source, layout Layout) (List, error) {
	if err := checkArchive(src.data); err != nil {
		return List{}, err
	}
	book, err := excelize.OpenReader(bytes.NewReader(src.data), excelize.Options{UnzipSizeLimit: maxUnpacked, UnzipXMLSizeLimit: maxUnpacked})
	if err != nil {
		return List{}, damaged(err)
	}
	defer book.Close()
	sheets, err := visibleSheets(book)
	if err != nil || len(sheets) == 0 {
		return List{Headless: true}, err
	}
	lacksHeader := func(s sheet) bool {
		return !slices.ContainsFunc(s.rows, func(cells []string) bool { return columnOf(cells, layout.Columns[0]) >= 0 })
	}
	headed := slices.DeleteFunc(slices.Clone(sheets), lacksHeader)
	if len(headed) > 0 {
		sheets = headed
	}
	for _, other := range sheets[1:] {
		src.warn("only the sheet %q was read, and not %q", sheets[0].name, other.name)
	}
	if len(headed) == 0 {
		return sheets[0].headless()
	}
	return sheets[0].list(layout)
}

// checkArchive finds what excelize would not: it takes a part that is damaged for one that ends there.
func checkArchive(data []byte) error {
	if isOldWorkbook(data) {
		return errors.New("this workbook is an .xls or has a password: save the sheet as CSV, or as .xlsx without one")
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return damaged(err)
	}
	var unpacked uint64
	for _, part := range archive.File { // archive/zip holds each part to the size that it states
		if unpacked += min(part.UncompressedSize64, maxUnpacked+1); unpacked > maxUnpacked {
			return fmt.Errorf("the workbook unpacks to over %d MB, which is the limit: save only the list's sheet", maxUnpacked/megabyte)
		}
	}
	if !slices.ContainsFunc(archive.File, func(part *zip.File) bool { return strings.HasSuffix(part.Name, "workbook.xml") }) {
		return errors.New("this is an archive or a workbook of another kind: save the sheet as CSV or .xlsx")
	}
	for _, part := range archive.File {
		if path.Ext(part.Name) == ".xml" {
			if err := checkXML(part); err != nil {
				return damaged(err)
			}
		}
	}
	return nil
}

func checkXML(part *zip.File) error {
	r, err := part.Open()
	if err != nil {
		return err
	}
	defer r.Close()
	decoder := xml.NewDecoder(r)
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	for err == nil {
		_, err = decoder.Token()
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

func damaged(err error) error {
	return fmt.Errorf("the workbook is damaged (%w): save it again, or save the sheet as CSV", err)
}

// visibleSheets leaves out those that are empty.
func visibleSheets(book *excelize.File) (sheets []sheet, err error) {
	room := maxCells
	for _, name := range book.GetSheetList() {
		if visible, _ := book.GetSheetVisible(name); !visible {
			continue
		}
		s := sheet{book: book, name: name}
		if err := s.load(&room); err != nil {
			return nil, err
		}
		if slices.ContainsFunc(s.rows, hasText) {
			sheets = append(sheets, s)
		}
	}
	return sheets, nil
}

// load does not use GetRows, which stops at an error and returns none.
func (s *sheet) load(room *int) error {
	rows, err := s.book.Rows(s.name)
	if err != nil {
		return damaged(err)
	}
	for rows.Next() {
		cells, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return damaged(err)
		}
		if *room -= max(len(cells), 1); *room < 0 {
			return fmt.Errorf("the workbook has over %d million cells, which is the limit: save only the list's sheet", maxCells/1_000_000)
		}
		for i := range cells {
			cells[i] = strings.TrimSpace(invisible.Replace(cells[i]))
		}
		s.rows = append(s.rows, cells)
	}
	if err := rows.Close(); err != nil {
		return damaged(err)
	}
	return nil
}

func (s sheet) place(row int) string { return fmt.Sprintf("row %d of %s", row+1, s.name) }

func (s sheet) list(layout Layout) (list List, err error) {
	_, err = layout.belowHeader(slices.All(s.rows), s.place, func(n int, _ []string, h header) error {
		row, err := s.row(n, h.columns)
		list.Rows = append(list.Rows, row)
		return err
	})
	return list, err
}

func (s sheet) headless() (List, error) {
	list := List{Headless: true}
	for n, cells := range s.rows {
		var filled []int
		for column, cell := range cells {
			if cell != "" {
				filled = append(filled, column)
			}
		}
		row, err := s.row(n, filled)
		if err != nil {
			return List{}, err
		}
		if len(filled) > 0 {
			list.Rows = append(list.Rows, row)
		}
	}
	return list, nil
}

func (s sheet) row(n int, columns []int) (Row, error) {
	row := Row{Place: s.place(n)}
	for _, column := range columns {
		cell := Cell{Text: cellAt(s.rows[n], column), Place: row.Place}
		if at, err := excelize.CoordinatesToCellName(column+1, n+1); err == nil { // or the column is missing
			cell.Place = "cell " + s.name + "!" + at
			if err := s.readNumber(at, &cell); err != nil {
				return Row{}, damaged(err)
			}
		}
		row.Cells = append(row.Cells, cell)
	}
	return row, nil
}

// readNumber gives a cell that holds a number the digits that a spreadsheet shows: 0.07 is stored as 7.0000000000000007E-2.
func (s sheet) readNumber(at string, cell *Cell) error {
	stored, notNumber := strconv.ParseFloat(cell.Text, 64)
	if notNumber != nil {
		return nil //nolint:nilerr // it is text
	}
	kind, err := s.book.GetCellType(s.name, at)
	if err != nil || kind != excelize.CellTypeUnset && kind != excelize.CellTypeNumber {
		return err
	}
	number, err := decimal.NewFromString(strconv.FormatFloat(stored, 'g', keptDigits, 64))
	shown, showErr := s.book.GetCellValue(s.name, at)
	cell.Text, cell.Rounded = digits.Shortest(number), math.Abs(stored) >= math.Pow10(keptDigits)
	if err = cmp.Or(err, showErr); err != nil || !strings.Contains(shown, "%") {
		return err
	}
	isFraction, err := s.storesFraction(at)
	if isFraction {
		cell.Text = digits.Shortest(number.Shift(2))
	}
	cell.Text += "%"
	return err
}

// literalInFormat matches the parts of a number format that are only shown.
var literalInFormat = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*\]`)

// storesFraction tells the two kinds of cell that show 15%. With the format 0% it holds 0.15, and with 0"%" it holds 15.
func (s sheet) storesFraction(at string) (bool, error) {
	id, err := s.book.GetCellStyle(s.name, at)
	if err != nil {
		return false, err
	}
	style, err := s.book.GetStyle(id)
	if err != nil {
		return false, err
	}
	return style.CustomNumFmt == nil || strings.Contains(literalInFormat.ReplaceAllString(*style.CustomNumFmt, ""), "%"), nil
}
