package input

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// saved returns a workbook that another program wrote. testdata/make.py says how.
func saved(tb testing.TB, name string) string {
	tb.Helper()
	data, err := os.ReadFile("testdata/" + name + ".xlsx")
	require.NoError(tb, err)
	return string(data)
}

func TestEveryWritersWorkbookGivesTheSameRows(t *testing.T) {
	for writer, sheet := range map[string]string{"libreoffice": "Rates", "xlsxwriter": "Rates", "openpyxl": "Markups of all customers for 2027"} {
		rows, warnings, err := tableOf(saved(t, writer))
		require.NoError(t, err, writer)
		var want []string
		for i, row := range []string{"Bäckerei Öhl=12.5%", `Smith, "Bob" Ltd=-7%`, "Bolt=15%", "Bolt West=15%", "7000000001=7.5"} {
			want = append(want, fmt.Sprintf("row %d of %s: %s", i+3, sheet, row))
		}
		assert.Equal(t, want, rows, writer)
		assert.Equal(t, []string{"row 8 of " + sheet + `: skipped, as "Total" looks like a total`}, warnings, writer)
	}
}

func TestCellThatIsNoNumberIsRefusedWithWhatItIs(t *testing.T) {
	for name, want := range map[string]string{
		"openpyxl-formula": "its formula was never calculated", "xlsxwriter-formula": "its formula was never calculated",
		"libreoffice-date": "the cell is a date (2026-05-12)", "libreoffice-true": "the cell is TRUE",
	} {
		_, _, err := tableOf(saved(t, name))
		assert.ErrorContains(t, err, "cell Rates!B3: "+want, name)
	}
	rows, _, err := tableOf(saved(t, "libreoffice-formula"))
	require.NoError(t, err)
	assert.Equal(t, []string{"row 3 of Rates: Acme=15"}, rows, "it is calculated once it has been opened and saved")
}

// parts is a workbook's parts by name.
type parts map[string]string

// bookOf returns a workbook with the sheets S1, S2 and so on, each given as what its root element holds.
func bookOf(sheets ...string) parts {
	p, tabs := parts{}, ""
	relations := `<Relationship Id="s" Type="x/sharedStrings" Target="strings.xml"/><Relationship Id="f" Type="x/styles" Target="/xl/styles.xml"/>`
	for i, sheet := range sheets {
		p[fmt.Sprintf("xl/%d.xml", i+1)] = "<worksheet>" + sheet + "</worksheet>"
		tabs += fmt.Sprintf(`<sheet name="S%d" r:id="%[1]d"/>`, i+1)
		relations += fmt.Sprintf(`<Relationship Id="%d" Type="x/worksheet" Target="%[1]d.xml"/>`, i+1)
	}
	p["_rels/.rels"] = `<Relationships><Relationship Type="x/officeDocument" Target="xl/workbook.xml"/></Relationships>`
	p["xl/workbook.xml"] = "<workbook><sheets>" + tabs + "</sheets></workbook>"
	p["xl/_rels/workbook.xml.rels"] = "<Relationships>" + relations + "</Relationships>"
	return p
}

func (p parts) with(name, content string) parts {
	p[name] = content
	return p
}

func (p parts) edit(name, from, to string) parts {
	return p.with(name, strings.Replace(p[name], from, to, 1))
}

func (p parts) zipped(tb testing.TB) string {
	tb.Helper()
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, name := range slices.Sorted(maps.Keys(p)) {
		w, err := archive.Create(name)
		require.NoError(tb, err)
		_, err = io.WriteString(w, p[name])
		require.NoError(tb, err)
	}
	require.NoError(tb, archive.Close())
	return packed.String()
}

// rowOf returns a row of these cells. One that is not XML is text.
func rowOf(cells ...string) string {
	var row strings.Builder
	for _, cell := range cells {
		if !strings.HasPrefix(cell, "<") {
			cell = `<c t="inlineStr"><is><t>` + cell + `</t></is></c>`
		}
		row.WriteString(cell)
	}
	return "<row>" + row.String() + "</row>"
}

var headerRow = rowOf("customer", "markup")

func TestNumberIsReadAsItsFormatShowsIt(t *testing.T) {
	for _, c := range [][3]string{
		{`0%`, "5", "500%"}, {`0.0\ %`, "0.05", "5%"}, {`0.0%;[Red]\-0.0%`, "-7.0000000000000007E-2", "-7%"}, {`0%;-0%;"-"`, "0", "0"},
		{`0.0"%"`, "5", "5%"}, {`0\%`, "5", "5%"}, {`0" %"`, "5", "5%"}, {`0.00_%`, "5", "5"}, {`0%;@`, "-0.05", "-5%"},
		{`General`, "7.0000000000000007E-2", "0.07"}, {`0.00E+00`, "1E-7", "0.0000001"}, {`[$USD] 0 "a day"`, "5", "5"},
		{`0`, "1.23456789012345E+18", "1234567890123450000"}, {`0`, "1E+300", "1e+300"}, {`0%`, "0.999999999999999", "99.9999999999999%"},
		{`[$-409]d\-mmm;@`, "46154", "the cell is a date (2026-05-12)"}, {`"TRUE";"TRUE";"FALSE"`, "1", "the cell is TRUE"},
	} {
		rows, _, err := tableOf(bookOf(headerRow+rowOf("A", `<c s="1"><v>`+c[1]+`</v></c>`)).with("xl/styles.xml",
			`<s><numFmts><numFmt numFmtId="164" formatCode='`+c[0]+`'/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>`+
				`<cellXfs><xf/><xf numFmtId="164"/></cellXfs></s>`).zipped(t))
		if err != nil {
			assert.ErrorContains(t, err, "B2: "+c[2], c[0])
		} else {
			assert.Equal(t, []string{"row 2 of S1: A=" + c[2]}, rows, c[0])
		}
	}
}

func TestWhatRealWorkbooksHoldDoesNoHarm(t *testing.T) {
	plain := headerRow + rowOf("A", "5")
	inUTF16, err := inUTF16LE.codec.NewEncoder().String("\ufeff" + `<?xml version="1.0" encoding="utf-16"?><worksheet>` + plain + "</worksheet>")
	require.NoError(t, err)
	for name, book := range map[string]parts{
		"a query in UTF-16":      bookOf(plain).with("customXml/item1.xml", inUTF16),
		"a sheet in UTF-16":      bookOf("").with("xl/1.xml", inUTF16),
		"a cover without header": bookOf(plain, rowOf("Markup")),
		"a hidden old sheet":     bookOf(plain, plain).edit("xl/workbook.xml", `name="S2"`, `name="S2" state="hidden"`),
		"a chart":                bookOf(plain, "<").edit("xl/_rels/workbook.xml.rels", `worksheet" Target="2`, `chartsheet" Target="2`),
		"far empty cells":        bookOf(plain + strings.Repeat(rowOf(`<c r="XFD1" s="1"/>`), 3000)),
		"a formula elsewhere":    bookOf(headerRow + rowOf("A", "5", "<c><f>1</f></c>")),
		"an empty result":        bookOf(plain + rowOf(`<c t="str"><f>""</f><v></v></c>`)),
		"a result by hand":       bookOf(headerRow+rowOf("A", "<c><f>5</f><v>5</v></c>")).edit("xl/workbook.xml", "</sheets>", `</sheets><calcPr fullCalcOnLoad="1"/>`),
		"runs and reading aids": bookOf(headerRow+rowOf(`<c t="s"><v>1</v></c>`, "5")).with("xl/strings.xml",
			`<sst><si/><si><r><t>_x0041_&#32;</t></r><r><t>_x000D_</t></r><rPh><t>ei</t></rPh></si></sst>`),
	} {
		rows, warnings, err := tableOf(book.zipped(t))
		require.NoError(t, err, name)
		assert.Equal(t, []string{"row 2 of S1: A=5"}, rows, name)
		assert.Empty(t, warnings, name)
	}
}

func TestWhatTheAuthorMayNotSeeIsAWarning(t *testing.T) {
	plain := headerRow + rowOf("A", "5")
	for want, book := range map[string]parts{
		`cell S1!B1: the column "markup" is hidden`:  bookOf(`<cols><col min="2" max="3" hidden="1"/></cols>` + plain),
		"row 2 of S1: the row is hidden":             bookOf(plain).edit("xl/1.xml", "</row><row>", `</row><row hidden="true">`),
		`only the sheet "S2" was read, and not "S3"`: bookOf(rowOf("Cover"), plain, plain),
		`the sheet "S1" is hidden, and was not read`: bookOf(plain).edit("xl/workbook.xml", `name="S1"`, `name="S1" state="hidden"`),
	} {
		_, warnings, err := tableOf(book.zipped(t))
		require.NoError(t, err, want)
		require.Len(t, warnings, 1, want)
		assert.Contains(t, warnings[0], want)
	}
}

func TestWorkbookThatIsDamagedOrTooLargeIsRefused(t *testing.T) {
	plain := headerRow + rowOf("A", "5")
	whole := bookOf(plain).zipped(t)
	var huge bytes.Buffer
	archive := zip.NewWriter(&huge)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", UncompressedSize64: maxUnpacked + 1})
	require.NoError(t, err)
	require.NoError(t, archive.Close())
	var merges strings.Builder
	for row := range 4000 {
		fmt.Fprintf(&merges, `<mergeCell ref="A%d:A9999"/>`, row+2)
	}

	for file, want := range map[string]string{
		bookOf(plain).edit("xl/1.xml", "</worksheet>", "").zipped(t):                         "is damaged (unexpected EOF)",
		bookOf(plain).with("xl/1.xml", "").zipped(t):                                         "is damaged (unexpected EOF)",
		bookOf(plain + rowOf(`<c t="s"><v>7</v></c>`)).zipped(t):                             `the text numbered "7" is missing`,
		bookOf(plain + `<row r="1"/>`).zipped(t):                                             "out of place",
		bookOf(plain, "").edit("xl/_rels/workbook.xml.rels", "2.x", "1.x").zipped(t):         "is used twice",
		bookOf(plain + rowOf("B") + strings.Repeat(`<mergeCell ref="B2:B3"/>`, 2)).zipped(t): "overlap others",
		bookOf(plain + rowOf("\xe9")).zipped(t):                                              "neither UTF-8 nor UTF-16",
		bookOf(plain + strings.Repeat(rowOf("x"), 4000) + merges.String()).zipped(t):         "over 2 million cells",
		bookOf(strings.Repeat(rowOf(`<c t="s"><v>0</v></c>`), 4000)).
			with("xl/strings.xml", "<sst><si><t>"+strings.Repeat("x", 30_000)+"</t></si></sst>").zipped(t): "20 MB of text",
		bookOf(plain).with("xl/strings.xml", "<sst>"+strings.Repeat("<si><t>"+strings.Repeat("x", 30_000)+"</t></si>", 720)+"</sst>").zipped(t): "20 MB of text",
		parts{"content.xml": "<ods/>"}.zipped(t): "of another kind",
		whole[:len(whole)/2]:                     "is damaged",
		huge.String():                            "unpacks to over 50 MB",
		"\xd0\xcf\x11\xe0":                       ".xls or has a password",
	} {
		_, _, err := tableOf(file)
		assert.ErrorContains(t, err, want)
	}
}

// FuzzWorkbook changes the parts, since a change to the archive hardly ever gets past its checksums.
func FuzzWorkbook(f *testing.F) {
	for _, name := range []string{"libreoffice", "xlsxwriter", "openpyxl", "xlsxwriter-formula", "libreoffice-date"} {
		parts, err := openArchive([]byte(saved(f, name)))
		require.NoError(f, err)
		part := func(name string) string {
			if parts[name] == nil {
				return "<none/>"
			}
			r, err := parts[name].Open()
			require.NoError(f, err)
			content, err := io.ReadAll(r)
			require.NoError(f, err)
			return string(content)
		}
		f.Add(part("/xl/worksheets/sheet1.xml"), part("/xl/sharedstrings.xml"), part("/xl/styles.xml"))
	}
	f.Add(`<w><col min="1" max="2" hidden="1"/>`+headerRow+rowOf("A", "<c><v>1</v></c>")+rowOf("B")+`<mergeCell ref="B2:B3"/></w>`, "<s/>", "<s/>")
	f.Fuzz(func(t *testing.T, sheet, shared, styles string) {
		readInOrder(t, bookOf("").with("xl/1.xml", sheet).with("xl/strings.xml", shared).with("xl/styles.xml", styles).zipped(t))
	})
}

func FuzzArchive(f *testing.F) {
	f.Add(saved(f, "xlsxwriter"))
	f.Add(bookOf(headerRow+rowOf("A", "5"), "").zipped(f))
	f.Fuzz(readInOrder)
}

// readInOrder checks that a file is refused, or gives each row once and no formula without a result.
func readInOrder(t *testing.T, file string) {
	var last int32
	_ = Files{Stdin: strings.NewReader(file), Warn: func(string) {}}.Table("-", markups, func(row Row) error {
		require.NotEqual(t, last, row.Place.row)
		require.NotEqual(t, uncalculated, row.Cell("markup").Kind)
		last = row.Place.row
		return nil
	})
}
