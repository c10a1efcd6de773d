package output

import (
	"encoding/csv"
	"io"
	"regexp"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
)

// formula finds where a cell would start to calculate. Some spreadsheets also start a cell at each semicolon.
var formula = regexp.MustCompile(`(^|;)([\p{Zs}"]*[=+\-@＝＋－＠])`)

func writeCSV(w io.Writer, s Sheet, bom bool) error {
	if bom {
		if _, err := io.WriteString(w, "\ufeff"); err != nil {
			return err
		}
	}
	records := [][]string{each(s.headings, func(h heading) string { return h.name })}
	for row := range s.rows {
		record := make([]string, len(s.headings))
		for column, h := range s.headings {
			record[column] = s.cell(row, column)
			if h.kind == kindText {
				record[column] = formula.ReplaceAllString(terminal.Line(record[column]), "$1'$2")
			}
		}
		records = append(records, record)
	}
	return csv.NewWriter(w).WriteAll(records)
}
