package output

import (
	"errors"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
)

// Format is the value of the flag --format.
type Format string

// The formats.
const (
	Table Format = "table"
	CSV   Format = "csv"
	JSON  Format = "json"
	XLSX  Format = "xlsx"
)

// Formats lists them all.
func Formats() []string { return []string{string(Table), string(CSV), string(JSON), string(XLSX)} }

// Set implements pflag.Value.
func (f *Format) Set(text string) error {
	if text = strings.ToLower(text); !slices.Contains(Formats(), text) {
		return errors.New("use table, csv or json, or xlsx for a workbook")
	}
	*f = Format(text)
	return nil
}

// String implements pflag.Value.
func (f *Format) String() string { return string(*f) }

// Type implements pflag.Value.
func (*Format) Type() string { return "format" }

// Printer is where a report goes, and how.
type Printer struct {
	terminal.Stream

	Format Format
	// BOM starts CSV with a byte-order mark, without which Excel does not take it for UTF-8.
	BOM bool
}

// Print writes d, which has at least one sheet.
func (out Printer) Print(d Document) error {
	switch out.Format {
	case CSV:
		return writeCSV(out, d.Sheets[0], out.BOM)
	case JSON:
		return writeJSON(out, d)
	case XLSX:
		return writeWorkbook(out, d)
	default:
		return writeTables(out.Stream, d)
	}
}
