package input

import (
	"archive/zip"
	"bytes"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"
)

var markups = Layout{Columns: []string{"markup", "customer_id"}}

func cellsOf(list List) (cells []string) {
	for _, row := range list.Rows {
		for _, cell := range row.Cells {
			cells = append(cells, cell.Place+": "+cell.Text)
		}
	}
	return cells
}

func TestEveryDialectGivesTheSameCells(t *testing.T) {
	for name, file := range map[string]string{
		"commas":   "Title\n\nCustomer ID,Markup (%)\nA|B,15\n",
		"fenced":   "```\n\nmarkup;customer-id\n15;A|B\n```",
		"Markdown": "~~~\n| **Markup** | customer\\_id |\n|--:|---|\n| `15` | A\\|B |\n~~~\n",
		"no edges": "\nmarkup | customer_id\n--- | ---\n15 | A\\|B\n",
	} {
		files, warnings := reading(file)
		list, err := files.List("-", markups)
		require.NoError(t, err, name)
		assert.Equal(t, []string{"line 4: 15", "line 4: A|B"}, cellsOf(list), name)
		assert.Empty(t, *warnings, name)
	}
}

func TestTextAroundTheFencesIsSkippedAloud(t *testing.T) {
	files, warnings := reading("```csv\nmarkup\n15\n```\nHope that helps, 20 too.\n")
	list, err := files.List("-", markups)
	require.NoError(t, err)
	assert.Len(t, list.Rows, 1)
	assert.Regexp(t, "skipped, from line 5 on", *warnings)
}

func TestDecimalCommaWithoutQuotesShowsAsOverflow(t *testing.T) {
	files, _ := reading("customer_id,markup\nA,12,5\nB,12,\n")
	list, err := files.List("-", markups)
	require.NoError(t, err)
	assert.Equal(t, []bool{true, false}, []bool{list.Rows[0].Overflows, list.Rows[1].Overflows})
}

// workbook returns an .xlsx with a cover sheet, and then these rows on the sheet Ours.
func workbook(t *testing.T, change func(*excelize.File), rows ...[]any) string {
	t.Helper()
	book := excelize.NewFile()
	require.NoError(t, book.SetCellStr("Sheet1", "A1", "Cover"))
	_, err := book.NewSheet("Ours")
	require.NoError(t, err)
	for i, row := range rows {
		require.NoError(t, book.SetSheetRow("Ours", "B"+string(rune('2'+i)), &row))
	}
	change(book)
	data, err := book.WriteToBuffer()
	require.NoError(t, err)
	return data.String()
}

func TestWorkbookGivesNumbersAsShownAndTellsOfRounding(t *testing.T) {
	files, warnings := reading(workbook(t, func(book *excelize.File) {
		percent, err := book.NewStyle(&excelize.Style{NumFmt: 9})
		require.NoError(t, err)
		require.NoError(t, book.SetCellStyle("Ours", "C4", "C4", percent))
		require.NoError(t, book.SetCellDefault("Ours", "C3", "7.0000000000000007E-2"))
	}, []any{"Customer id", "Markup"}, []any{"7100000000000000123"}, []any{60012345678, 0.125}, []any{}, []any{1234567890123450}))
	list, err := files.List("-", markups)
	require.NoError(t, err)
	assert.Equal(t, []string{
		"cell Ours!C3: 0.07", "cell Ours!B3: 7100000000000000123", "cell Ours!C4: 12.5%", "cell Ours!B4: 60012345678",
		"cell Ours!C6: ", "cell Ours!B6: 1234567890123450",
	}, cellsOf(list))
	assert.Equal(t, []bool{false, false, true}, []bool{list.Rows[0].Cells[1].Rounded, list.Rows[1].Cells[1].Rounded, list.Rows[2].Cells[1].Rounded})
	assert.Empty(t, *warnings)
}

func TestSecondSheetWithTheHeaderIsNotSkippedInSilence(t *testing.T) {
	files, warnings := reading(workbook(t, func(book *excelize.File) {
		require.NoError(t, book.SetCellStr("Sheet1", "A2", "markup"))
	}, []any{"markup"}, []any{15}))
	_, err := files.List("-", markups)
	require.NoError(t, err)
	assert.Regexp(t, `only the sheet "Sheet1" was read, and not "Ours"`, *warnings)
}

// repacked returns a workbook whose sheet Ours has been changed.
func repacked(t *testing.T, file string, change func(xml string) string) string {
	t.Helper()
	old, err := zip.NewReader(strings.NewReader(file), int64(len(file)))
	require.NoError(t, err)
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, part := range old.File {
		r, err := part.Open()
		require.NoError(t, err)
		content, err := io.ReadAll(r)
		require.NoError(t, err)
		if part.Name == "xl/worksheets/sheet2.xml" {
			content = []byte(change(string(content)))
		}
		w, err := archive.Create(part.Name)
		require.NoError(t, err)
		_, err = w.Write(content)
		require.NoError(t, err)
	}
	require.NoError(t, archive.Close())
	return packed.String()
}

func TestWorkbookThatIsDamagedOrTooLargeIsRefused(t *testing.T) {
	whole := workbook(t, func(*excelize.File) {}, []any{"markup"}, []any{"a"}, []any{"b"})
	var huge bytes.Buffer
	archive := zip.NewWriter(&huge)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", UncompressedSize64: maxUnpacked + 1})
	require.NoError(t, err)
	require.NoError(t, archive.Close())

	for file, want := range map[string]string{
		repacked(t, whole, func(xml string) string { return strings.Split(xml, `<row r="4"`)[0] }): "is damaged",
		whole[:len(whole)/2]: "is damaged",
		huge.String():        "unpacks to over 50 MB",
		"\xd0\xcf\x11\xe0":   ".xls or has a password",
	} {
		files, _ := reading(file)
		_, err := files.List("-", markups)
		assert.ErrorContains(t, err, want)
	}
}

func TestOnlyAFormatThatMultipliesMakesAWorkbooksNumberAPercentage(t *testing.T) {
	for format, want := range map[string]string{
		`0%`: "500%", `0.0\ %`: "500%", `0.0%;[Red]\-0.0%`: "500%", `0.0"%"`: "5%", `0\%`: "5%", `0" %"`: "5%", `0.00_%`: "5", `0.00`: "5",
	} {
		files, _ := reading(workbook(t, func(book *excelize.File) {
			style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &format})
			require.NoError(t, err)
			require.NoError(t, book.SetCellStyle("Ours", "B3", "B3", style))
		}, []any{"Markup"}, []any{5}))
		list, err := files.List("-", markups)
		require.NoError(t, err)
		assert.Equal(t, want, list.Rows[0].Cells[0].Text, format)
	}
}
