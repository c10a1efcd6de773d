package output

import (
	"archive/zip"
	"io/fs"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"

	"github.com/partnerbill/partnerbill/wire"
)

type charge struct{ id, name, amount string }

func charges(rows ...charge) Document {
	return Document{Sheets: []Sheet{NewSheet("charges", rows, []Column[charge]{
		Text("id", func(c charge) string { return c.id }),
		Text("name", func(c charge) string { return c.name }),
		Money("amount", func(c charge) (amount wire.Decimal) {
			_ = amount.Bind(c.amount)
			return amount
		}),
		Date("day", func(charge) time.Time { return time.Date(2027, time.March, 1, 23, 0, 0, 0, time.UTC) }),
		Bool("paid", func(charge) *bool { return new(true) }),
	})}}
}

func opened(t *testing.T, d Document) (book *excelize.File, firstSheet string) {
	t.Helper()
	file := written(t, Printer{Format: XLSX}, d)
	book, err := excelize.OpenReader(strings.NewReader(file))
	require.NoError(t, err)
	archive, err := zip.NewReader(strings.NewReader(file), int64(len(file)))
	require.NoError(t, err)
	xml, err := fs.ReadFile(archive, "xl/worksheets/sheet1.xml")
	require.NoError(t, err)
	return book, string(xml)
}

func TestWorkbookKeepsEveryDigitAndHasNoFormula(t *testing.T) {
	book, xml := opened(t, charges(
		charge{"7100000000000000123", "Bäckerei Öhl", "1234.5"},
		charge{"007", "=1+1", "-0.205"},
		charge{"1", "a\x1b_x0041_", "9007199254740993.1"},
		charge{"2", "", ""},
	))
	rows, err := book.GetRows("charges")
	require.NoError(t, err)
	assert.Equal(t, [][]string{
		{"id", "name", "amount", "day", "paid"},
		{"7100000000000000123", "Bäckerei Öhl", "1,234.50", "2027-03-01", "TRUE"},
		{"007", "=1+1", "-0.205", "2027-03-01", "TRUE"},
		{"1", "a _x0041_", "9007199254740993.1", "2027-03-01", "TRUE"},
		{"2", "", "", "2027-03-01", "TRUE"},
	}, rows)

	for _, stored := range []string{
		`r="A2" s="\d+" t="s"`, `r="C2" s="\d+"><v>1234.5<`, `r="C4" s="\d+" t="s"`, `r="D2" s="\d+"><v>46447<`,
		`<pane [^>]*state="frozen"`, `<autoFilter ref="\$A\$1:\$E\$5"`,
	} {
		assert.Regexp(t, stored, xml)
	}
	assert.NotContains(t, xml, "<f>")
}

func TestWorkbookTellsOnASheetOfItsOwnWhatItLacks(t *testing.T) {
	d := charges()
	d.Sheets = append(d.Sheets, namesOf("x").Sheets...)
	d.Facts, d.Notes = []Fact{{"month", "2027-03"}}, []string{"Zoho gives no amount."}
	d.Failures = []Failure{{Source: "zoho-mail", CustomerID: "7100000000000000123", Error: "refused"}}
	book, _ := opened(t, d)

	assert.Equal(t, []string{"charges", "names", "notes"}, book.GetSheetList())
	rows, err := book.GetRows("notes")
	require.NoError(t, err)
	assert.Equal(t, [][]string{
		{"complete", "no"}, {"month", "2027-03"}, {"failure", "refused", "zoho-mail", "7100000000000000123"}, {"note", "Zoho gives no amount."},
	}, rows[1:])
}

func TestWorkbookIsFitToReadAndToPrint(t *testing.T) {
	var rate wire.Decimal
	require.NoError(t, rate.Bind("12.5"))
	book, xml := opened(t, Document{Sheets: []Sheet{NewSheet("rates", []string{"Acme"}, []Column[string]{
		Text("name", func(name string) string { return name }), Percent("markup", func(string) wire.Decimal { return rate }),
	})}})
	shown, err := book.GetCellValue("rates", "B2")
	require.NoError(t, err)
	assert.Equal(t, "12.5%", shown)
	assert.Contains(t, xml, "<v>12.5</v>")

	for cell, want := range map[string]string{"A1": "left", "A2": "left", "B1": "right", "B2": "right"} {
		id, err := book.GetCellStyle("rates", cell)
		require.NoError(t, err)
		style, err := book.GetStyle(id)
		require.NoError(t, err)
		assert.Equal(t, want, style.Alignment.Horizontal, cell)
		assert.Equal(t, want == "left", style.Alignment.Indent > 0, "LibreOffice keeps only an indent on the left")
	}
	assert.Contains(t, book.GetDefinedName(), excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: "'rates'!$1:$1", Scope: "rates"})
}
