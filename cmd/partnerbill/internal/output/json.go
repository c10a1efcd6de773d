package output

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
)

// writeJSON builds the document from encoded parts, since a map would lose the order of the columns.
func writeJSON(w io.Writer, d Document) error {
	members := each(d.Facts, func(f Fact) string { return member(f.Name, quote(f.Text)) })
	for _, s := range d.Sheets {
		members = append(members, member(s.name, s.json()))
	}
	members = append(members,
		member("complete", strconv.FormatBool(len(d.Failures) == 0)),
		member("failures", failureSheet(d.Failures).json()),
		member("notes", array(each(d.Notes, quote))),
	)
	var indented bytes.Buffer
	if err := json.Indent(&indented, []byte(object(members)), "", "  "); err != nil {
		return fmt.Errorf("encoding the report: %w", err)
	}
	_, err := io.WriteString(w, terminal.EscapeJSON(indented.String())+"\n")
	return err
}

func failureSheet(failures []Failure) Sheet {
	return NewSheet("failures", failures, []Column[Failure]{
		Text("source", func(f Failure) string { return f.Source }),
		Text("customer_id", func(f Failure) string { return f.CustomerID }),
		Text("customer", func(f Failure) string { return f.Customer }),
		Text("error", func(f Failure) string { return f.Error }),
		Text("retry_at", Failure.retryAt),
	})
}

func (s Sheet) json() string {
	rows, members := make([]string, s.rows), make([]string, len(s.headings))
	for row := range rows {
		for column, h := range s.headings {
			members[column] = member(h.name, h.kind.json(s.cell(row, column)))
		}
		rows[row] = object(members)
	}
	return array(rows)
}

func (k kind) json(cell string) string {
	switch {
	case cell == "":
		return "null"
	case k == kindText || k == kindDate:
		return quote(cell)
	}
	return cell
}

func member(name, value string) string { return quote(name) + ":" + value }
func object(members []string) string   { return "{" + strings.Join(members, ",") + "}" }
func array(values []string) string     { return "[" + strings.Join(values, ",") + "]" }

func quote(text string) string {
	var b strings.Builder
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(text) // every string can be encoded
	return b.String()
}
