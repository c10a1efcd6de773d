// Package render writes reports as a table, CSV or JSON. The CSV columns and JSON names are promises to scripts.
package render

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/report"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
)

// Format is the value of the flag --format.
type Format string

// The formats.
const (
	Table Format = "table"
	CSV   Format = "csv"
	JSON  Format = "json"
)

// Set implements pflag.Value.
func (f *Format) Set(text string) error {
	format := Format(strings.ToLower(text))
	if format != Table && format != CSV && format != JSON {
		return errors.New("use table, csv or json")
	}
	*f = format
	return nil
}

// String implements pflag.Value.
func (f *Format) String() string { return string(*f) }

// Type implements pflag.Value.
func (*Format) Type() string { return "format" }

// Output is where a report goes, and how.
type Output struct {
	terminal.Stream

	Format Format
}

// customerJSON is how every row and failure begins. Ids are strings, since Zoho's do not survive a float.
type customerJSON struct {
	Source     report.Source `json:"source"`
	CustomerID *string       `json:"customer_id"`
	Customer   *string       `json:"customer"`
}

func customerOf(c report.Customer) customerJSON {
	return customerJSON{c.Source, known(c.ID), known(c.Name)}
}

type failureJSON struct {
	customerJSON

	Error   string     `json:"error"`
	RetryAt *time.Time `json:"retry_at"`
}

// outcomeJSON is how every report ends.
type outcomeJSON struct {
	Complete bool          `json:"complete"`
	Failures []failureJSON `json:"failures"`
	Notes    []string      `json:"notes"`
}

func outcomeOf[Row any](r report.Report[Row]) outcomeJSON {
	failures := each(r.Failures, func(f report.Failure) failureJSON {
		return failureJSON{customerOf(f.Customer), f.Err.Error(), known(f.RetryAt().UTC().Truncate(time.Second))}
	})
	return outcomeJSON{len(failures) == 0, failures, append([]string{}, r.Notes...)}
}

// known turns the zero value into JSON's null.
func known[T comparable](value T) *T {
	var unknown T
	if value == unknown {
		return nil
	}
	return &value
}

// each never returns nil, which JSON would show as null.
func each[From, To any](items []From, convert func(From) To) []To {
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

func writeJSON[Document any](w io.Writer, document Document) error {
	var data bytes.Buffer
	encoder := json.NewEncoder(&data)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(document); err != nil {
		return fmt.Errorf("encoding the report: %w", err)
	}
	_, err := io.WriteString(w, terminal.EscapeJSON(data.String()))
	return err
}

func writeCSV(w io.Writer, header []string, rows [][]string) error {
	return csv.NewWriter(w).WriteAll(append([][]string{header}, rows...))
}
