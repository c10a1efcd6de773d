package input

import (
	"encoding/csv"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var markups = Layout{
	Columns:  []Column{{Name: "markup", Holds: Decimals}, {Name: "customer", Also: []string{"customer id", "customer name"}}},
	Required: [][]string{{"markup"}, {"customer"}},
}

// tableOf returns each row as "place: customer=markup".
func tableOf(file string) (rows, warnings []string, err error) {
	files := Files{Stdin: strings.NewReader(file), Warn: func(w string) { warnings = append(warnings, strings.TrimPrefix(w, "standard input: ")) }}
	err = files.Table("-", markups, func(row Row) error {
		rows = append(rows, fmt.Sprintf("%s: %s=%s", row.Place, row.Cell("customer").Text, row.Cell("markup").Text))
		return nil
	})
	return rows, warnings, err
}

func TestEveryDialectGivesTheSameCells(t *testing.T) {
	for name, file := range map[string]string{
		"commas":              "Title\n\nCustomer ID,Markup (%)\nA|B,15\n",
		"fenced":              "```\n\nmarkup;customer-id\n15;A|B\n```",
		"Markdown":            "~~~\n| **Markup** | customer\\_id |\n|--:|---|\n| `15` | A\\|B |\n~~~\n",
		"no edges":            "\nmarkup | customer_id\n--- | ---\n15 | A\\|B\n",
		"a title Markup":      "Markup\n\nCustomer Name;Markup\nA|B;15\n",
		"a wrapped heading":   "\ncustomer,\"Markup\n[%]\"\nA|B,15\n",
		"the better heading":  "\n\nCustomer Name,customer,markup\nX,A|B,15\n",
		"another order later": "customer,markup\n\nmarkup,customer\n15,A|B\n",
	} {
		rows, warnings, err := tableOf(file)
		require.NoError(t, err, name)
		assert.Equal(t, []string{"line 4: A|B=15"}, rows, name)
		assert.Empty(t, warnings, name)
	}
}

func TestQuotedCellIsReadAsRFC4180Says(t *testing.T) {
	for cell, want := range map[string]string{
		`"Smith, ""Bob"" Ltd"`:       `Smith, "Bob" Ltd`,
		`"a"" , ""b"`:                `a" , "b`,
		"\"Pier 4, Cork\nUnit, 12\"": "Pier 4, Cork\nUnit, 12",
		"\"a\n```\nb\n```\nc\"":      "a\n```\nb\n```\nc",
		"\"a\nmarkup;customer\nb\"":  "a\nmarkup;customer\nb",
		"~~~ Acme":                   "~~~ Acme",
		// The rest is not valid, and has only one meaning.
		` "Acme, Ltd" `:      "Acme, Ltd",
		`"Bob" Ltd`:          `"Bob" Ltd`,
		`"Smith, "Bob" Ltd"`: `Smith, "Bob" Ltd`,
		`27" Screens`:        `27" Screens`,
	} {
		rows, warnings, err := tableOf("customer,markup\n" + cell + ",5\nZed,7")
		require.NoError(t, err, cell)
		assert.Equal(t, []string{"line 2: " + want + "=5", fmt.Sprintf("line %d: Zed=7", 3+strings.Count(cell, "\n"))}, rows)
		assert.Empty(t, warnings, cell)
	}
}

func TestWhatIsSkippedOrInDoubtIsSaidAloud(t *testing.T) {
	for file, want := range map[string]struct {
		rows    int
		warning string
	}{
		"```csv\ncustomer,markup\nA,15\n```\nHope that helps, 20 too.\n": {1, "skipped, from line 5 on"},
		"customer,markup\nA,15\nTotal:,2\n":                              {1, `line 3: skipped, as "Total:" looks like a total`},
		"customer,markup\nA,15\nTOTAL,2\nPrinted on Monday\n":            {2, `line 3: skipped, as "TOTAL" looks like a total`},
		"customer,markup\nTotal,2\nZed,15\n":                             {2, `line 2: "Total" is read as a name`},
		"Acme,5\ncustomer,markup\nZed,15\n":                              {1, "line 1: skipped, as it stands above the header"},
		"customer,markup,notes\nAcme,12,5\n":                             {1, "line 2: 12,5 is read as 12, with 5 in the next column"},
		"customer,markup,notes\nAcme,12,5 %,\n":                          {1, "line 2: 12,5 % is read as 12"},
		"markup,customer,notes\n12,5,Acme\n":                             {1, "line 2: 12,5 is read as 12"},
		"customer,markup,Customer\nA,1,B\n":                              {1, "two columns are named customer, and the first is read"},
	} {
		rows, warnings, err := tableOf(file)
		require.NoError(t, err, file)
		assert.Len(t, rows, want.rows, file)
		require.Len(t, warnings, 1, file)
		assert.Contains(t, warnings[0], want.warning)
	}
}

func TestRefusalNamesTheCauseOnce(t *testing.T) {
	for file, want := range map[string]string{
		"customer,markup\nA,12,5\n":                       "line 2: it has more cells than the header",
		"customer,markup\n\"A,1\nB,2\n":                   "line 2: a quotation mark is not closed",
		"customer,markup\n\"A,1\n\"B\",2\n\"C,3\n":        "line 2: a quotation mark is not closed",
		"customer,markup,Markup %\nA,1,2\n":               "line 1: two columns are named markup",
		"Rates\nClient;Margin;Notes\nA;1,5;\nB;2,5;\n":    `names the column markup, and the column customer (line 2 has "Client", "Margin", "Notes")`,
		"customer,markup\n" + strings.Repeat("a,", 20000): "line 2: it has over 16384 cells",
	} {
		_, warnings, err := tableOf(file)
		assert.ErrorContains(t, err, want)
		assert.Empty(t, warnings)
	}
}

func TestManyWarningsOfOneKindAreCountedAndBuryNoOther(t *testing.T) {
	_, warnings, err := tableOf("customer,markup,notes\n" + strings.Repeat("A,12,5\n", 1000) + "Total,2\n")
	require.NoError(t, err)
	require.Len(t, warnings, shownAlike+1)
	assert.Contains(t, warnings[shownAlike-1], "(and 995 more like it)")
	assert.Contains(t, warnings[shownAlike], "looks like a total")
}

// FuzzText checks that no text crashes the reader, and that what encoding/csv takes for valid is split as it splits it.
func FuzzText(f *testing.F) {
	for _, seed := range []string{
		"customer,markup\n\"a \"\"b\"\", c\",5\n", "\"a\nb\",,\"\"\n\n c ,d", "```\n|markup|customer|\n|-|-|\n|1|a\\|b|\n```", "a;\"b\" c;\"d",
		"customer\tmarkup\nTotal\t1\nb\t2\nSum\t3", "\xff\xfea\x00,\x00", "customer,markup,x\na,1,5\nmarkup,customer\n",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		_, _, _ = tableOf(text) // any error will do

		text = lineEnds.Replace(text)
		peer := csv.NewReader(strings.NewReader(text))
		peer.FieldsPerRecord = -1
		records, err := peer.ReadAll()
		if err != nil || len(text) > maxColumns {
			return
		}
		var want, got []string
		for _, cells := range records {
			for i, cell := range cells {
				if cell = strings.TrimSpace(cell); cell != "" {
					want = append(want, fmt.Sprint(i+1, ":", cell))
				}
			}
		}
		for r, err := range csvRecords(text, ",") {
			require.NoError(t, err)
			for _, f := range r.fields {
				got = append(got, fmt.Sprint(f.column, ":", f.text))
			}
		}
		require.Equal(t, want, got)
	})
}
