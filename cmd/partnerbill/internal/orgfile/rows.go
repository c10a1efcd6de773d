package orgfile

import (
	"encoding/csv"
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"
)

const separators = ",;\t"

// row is a line that is not blank, cut down to the cells that matter.
type row struct {
	line     int
	id, name string
}

// split returns the rows below the header. The separator is the one that sets a cell "zoid" apart.
func split(text string) ([]row, error) {
	for _, separator := range separators {
		if rows, found, err := splitTable(text, separator); found {
			return rows, err
		}
	}
	return splitBare(text)
}

func splitTable(text string, separator rune) (rows []row, found bool, err error) {
	idColumn, nameColumn, unpaired := -1, -1, strings.Count(text, `"`)%2 == 1
	for line, cells := range records(text, separator) {
		switch {
		case idColumn < 0: // a title, or the header
			idColumn, nameColumn = column(cells, "zoid"), column(cells, "name")
			if idColumn >= 0 && column(cells[idColumn+1:], "zoid") >= 0 {
				return nil, true, fmt.Errorf("line %d: two columns are named zoid: keep one", line)
			}
		case swallowsRow(cells, separator, idColumn, unpaired):
			return nil, true, fmt.Errorf("line %d: a quotation mark is not closed", line)
		case strings.Join(cells, "") != "" && column(cells, "zoid") != idColumn: // neither blank nor the header again
			rows = append(rows, row{line, cell(cells, idColumn), cell(cells, nameColumn)})
		}
	}
	return rows, idColumn >= 0, nil
}

// records yields the trimmed cells of each record, with the line on which it starts.
func records(text string, separator rune) iter.Seq2[int, []string] {
	// encoding/csv takes a space beside a quoted cell for part of it.
	edge := "(^|$|" + string(separator) + ")"
	text = regexp.MustCompile(`(?m)`+edge+`\p{Zs}+"`).ReplaceAllString(text, `$1"`)
	text = regexp.MustCompile(`(?m)"\p{Zs}+`+edge).ReplaceAllString(text, `"$1`)

	return func(yield func(int, []string) bool) {
		r := csv.NewReader(strings.NewReader(text))
		r.Comma, r.FieldsPerRecord, r.LazyQuotes = separator, -1, true
		for {
			cells, err := r.Read()
			if err != nil { // so lenient a reader fails only at the end
				return
			}
			for i := range cells {
				cells[i] = strings.TrimSpace(cells[i])
			}
			if line, _ := r.FieldPos(0); !yield(line, cells) {
				return
			}
		}
	}
}

// swallowsRow reports whether a cell of several lines holds what was meant as a row of its own. A short line may be a
// postcode, and counts only if the file has an unpaired quotation mark.
func swallowsRow(cells []string, separator rune, idColumn int, unpaired bool) bool {
	for _, c := range cells {
		_, rest, _ := strings.Cut(c, "\n")
		for line := range strings.Lines(rest) {
			inner := strings.Split(line, string(separator))
			if _, err := parseID(strings.Trim(cell(inner, idColumn), "\" \n")); err == nil && (unpaired || len(inner) >= len(cells)) {
				return true
			}
		}
	}
	return false
}

func column(cells []string, name string) int {
	return slices.IndexFunc(cells, func(c string) bool { return strings.EqualFold(c, name) })
}

func cell(cells []string, i int) string {
	if i < 0 || i >= len(cells) {
		return ""
	}
	return cells[i]
}

// splitBare reads a file without a header, whose ids stand first on their lines.
func splitBare(text string) ([]row, error) {
	var rows []row
	line, begun := 0, false
	for content := range strings.Lines(text) {
		line++
		cells := bareCells(content)
		switch {
		case len(cells) == 0:
		case !begun && !resemblesID(cells[0]) && !slices.ContainsFunc(cells[1:], isLongID): // a title, or a damaged id: the warning lets the user tell
			rows = append(rows, row{line: line})
		case slices.ContainsFunc(cells[1:], resemblesID):
			return nil, fmt.Errorf("line %d: it is unclear which number is the id: add a header that names its column zoid", line)
		default:
			rows, begun = append(rows, row{line: line, id: cells[0]}), true
		}
	}
	return rows, nil
}

func bareCells(line string) []string {
	trim := func(s string) string { return strings.TrimSpace(strings.Trim(strings.TrimSpace(s), `"`)) }
	whole := trim(strings.TrimRight(line, separators+" \n"))
	if scientific.MatchString(whole) || grouped.MatchString(whole) { // its commas are part of the number
		return []string{whole}
	}
	var cells []string
	for c := range strings.FieldsFuncSeq(line, func(r rune) bool { return strings.ContainsRune(separators, r) }) {
		if c = trim(c); c != "" {
			cells = append(cells, c)
		}
	}
	return cells
}
