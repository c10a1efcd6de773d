package output

import (
	"encoding/csv"
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// namesOf is a report with a row for each name.
func namesOf(names ...string) Document {
	columns := []Column[string]{Text("name", func(name string) string { return name })}
	return Document{Sheets: []Sheet{NewSheet("names", names, columns)}}
}

func written(t *testing.T, out Printer, d Document) string {
	t.Helper()
	var b strings.Builder
	out.Writer = &b
	require.NoError(t, out.Print(d))
	return b.String()
}

func TestNameCannotSteerATerminal(t *testing.T) {
	const name = "a\x1b[2J\u009b\u202e\x7f\r\ab"
	r := namesOf(name)
	r.Notes, r.Summary, r.Failures = []string{name}, []string{name}, []Failure{{Customer: name, Error: name}}
	for _, format := range []Format{Table, CSV, JSON} {
		assert.NotRegexp(t, "[\x1b\u009b\u202e\x7f\r\a]", written(t, Printer{Format: format}, r), format)
	}

	var document struct{ Names []struct{ Name string } }
	require.NoError(t, json.Unmarshal([]byte(written(t, Printer{Format: JSON}, namesOf(name))), &document))
	assert.Equal(t, name, document.Names[0].Name, "JSON keeps the name exact")
}

func TestNameCannotBecomeAFormula(t *testing.T) {
	r := namesOf("=1+1", "\t+1", " -1", "@SUM(A1)", "a;=1", "Smith-Jones")
	records, err := csv.NewReader(strings.NewReader(written(t, Printer{Format: CSV}, r))).ReadAll()
	require.NoError(t, err)
	names := each(records[1:], func(record []string) string { return record[0] })
	assert.Equal(t, []string{"'=1+1", "'+1", "'-1", "'@SUM(A1)", "a;'=1", "Smith-Jones"}, names)
}
