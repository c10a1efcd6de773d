package cli

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/partnerbill/partnerbill/sandbox"
)

func TestEveryFormOfTheOrganisationFileGivesTheSameReport(t *testing.T) {
	t.Parallel()
	sb := sandbox.Start(t, sandbox.Empty())
	add := func(name string) int64 {
		org := &sandbox.ZohoOrg{Plans: []sandbox.ZohoPlan{{Name: "Mail Lite", Bought: 9, Used: 4}}}
		return sb.AddCustomer(sandbox.Customer{Name: name, Zoho: org}).Zoho.ID
	}
	a, b := add("Café €"), add("Zed")
	plain := fmt.Sprintf("zoid,name\n%d,Café €\n%d,Zed\n", a, b)
	in := func(e encoding.Encoding) string {
		encoded, err := e.NewEncoder().String(plain)
		require.NoError(t, err)
		return encoded
	}
	env := environmentFor(t, sb).without("ZOOM")
	for name, content := range map[string]string{
		"UTF-8":               plain,
		"UTF-8 with a BOM":    in(unicode.UTF8BOM),
		"UTF-16LE":            in(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE":            in(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"UTF-16 with no BOM":  in(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		"Windows-1252":        in(charmap.Windows1252),
		"semicolons":          strings.ReplaceAll(plain, ",", ";"),
		"tabs":                strings.ReplaceAll(plain, ",", "\t"),
		"CRLF":                strings.ReplaceAll(plain, "\n", "\r\n"),
		"CR":                  strings.ReplaceAll(plain, "\n", "\r"),
		"letter case":         strings.Replace(plain, "zoid,name", "ZOID,Name", 1),
		"stray spaces":        strings.NewReplacer(",", " , ", "\n", " \n ").Replace(plain),
		"blank rows":          strings.ReplaceAll(plain, "\n", "\n,\n\n"),
		"extra columns":       fmt.Sprintf("no,name,zoid,city\n1,Café €,%d,Cork\n2,Zed,%d,\n", a, b),
		"a title row":         "Customers; 2026, by id\n" + plain,
		"repeated ids":        fmt.Sprintf("%s%d,Zed\n", plain, b),
		"bare ids":            fmt.Sprintf("%d\n%d", a, b),
		"bare ids with title": fmt.Sprintf("Our customers\r\n\r\n%d;\r\n%d;\r\n", a, b),
	} {
		t.Run(name, func(t *testing.T) {
			d := env.report(t, 0, "licenses", "--zoho-orgs", writeFile(t, content))
			want := []string{fmt.Sprintf("%d|Café €|5", a), fmt.Sprintf("%d|Zed|5", b)}
			assert.Equal(t, want, project(d.Licenses, "customer_id", "customer", "unused"))
		})
	}
}

func TestBadOrganisationFileIsWrongUsage(t *testing.T) {
	t.Parallel()
	for path, want := range map[string]string{
		writeFile(t, "zoid\n7\n6.00123E+11\n"):           "line 3: a spreadsheet turned the id into 6.00123E+11",
		writeFile(t, strings.Repeat("1234567\n", 2<<20)): "over 10 MB",
		"missing.csv": "missing.csv",
	} {
		stdout, stderr := environment{}.run(t, 2, "licenses", "--sandbox", "--zoho-orgs", path)
		assert.Empty(t, stdout)
		assert.Contains(t, stderr, want)
	}
}

func TestEveryWarningAboutAnInputIsAlsoInTheNotes(t *testing.T) {
	t.Parallel()
	settings := writeFile(t, "ZOOM_CLIENT_ID=a\nZOOM_CLIENT_ID=b\n")
	for _, c := range []struct{ args, warnings []string }{
		{[]string{"licenses", "--zoho-orgs", writeFile(t, "name,zoid\nA,7100000000000000001\nTotal,1\n")}, []string{"looks like a total"}},
		{[]string{"renewals", "--env-file", settings}, []string{"sets a name again"}},
		{
			[]string{"invoices", "--markup", "0.15", "--markups", writeFile(t, "customer,markup\nHarbour Dental,10\nA,\n")},
			[]string{"0.15 is read as", "Harbour Dental", "line 3: skipped"},
		},
	} {
		stdout, stderr := environment{}.run(t, 0, append(c.args, "--sandbox", "--format", "json")...)
		var report struct{ Notes []string }
		require.NoError(t, json.Unmarshal([]byte(stdout), &report))
		for _, warning := range c.warnings {
			assert.Contains(t, strings.Join(report.Notes, "\n"), warning)
			assert.Equal(t, 1, strings.Count(stderr, warning), stderr)
		}
	}
}
