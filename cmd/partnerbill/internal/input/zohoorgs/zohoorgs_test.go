package zohoorgs

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/input"
)

func read(file string) (orgs []Org, warnings []string, err error) {
	warn := func(message string) { warnings = append(warnings, strings.TrimPrefix(message, "standard input: ")) }
	orgs, err = Read(input.Files{Stdin: strings.NewReader(file), Warn: warn}, "-")
	return orgs, warnings, err
}

func TestOddSpellingsGiveTheSameOrganisations(t *testing.T) {
	for name, file := range map[string]string{
		"spaces around quotes":  "zoid , name\n \"60012345678\" , \"Café, Ltd\" \n7, Bo\n",
		"a separator hint":      "sep=;\nName;ZOID\nCafé, Ltd;60012345678\nBo;7\n",
		"ids kept as text":      "zoid;name\n=\"60012345678\";Café, Ltd\n'7;Bo\n",
		"a number format":       "zoid;name\n60.012.345.678;Café, Ltd\n7,00;Bo\n",
		"a cell of two lines":   "zoid,name,address\n60012345678,\"Café,\nLtd\",\"Pier 4\n90210\"\n7,Bo,\n",
		"two files joined":      "\ufeffzoid\tname\n60012345678\tCafé, Ltd\n\ufeffzoid\tname\n7\tBo\n",
		"a name only on repeat": "zoid;name\n60012345678\n7;Bo\n60012345678;Café, Ltd\n",
		"a decomposed accent":   "zoid;name\n60012345678;Cafe\u0301,\u00a0Ltd\n7;Bo",
		"other digits":          "ＺＯＩＤ;name\n６００１２３４５６７８;Café, Ltd\n٧;Bo\n",
		"between fences":        "```csv\nzoid;name\n60012345678;Café, Ltd\n7;Bo\n```\n",
		"a Markdown table":      "# Ours\n\n| **zoid** | name |\n|--:|:--|\n| `60012345678` | Café, Ltd |\n| 7 | Bo |\n",
	} {
		t.Run(name, func(t *testing.T) {
			orgs, warnings, err := read(file)
			require.NoError(t, err)
			assert.Equal(t, []Org{{60012345678, "Café, Ltd"}, {7, "Bo"}}, orgs)
			assert.Empty(t, warnings)
		})
	}
}

func TestRefusalNamesTheLineAndTheCause(t *testing.T) {
	for file, want := range map[string]string{
		"Title\r\rzoid;name\r6,00123E+11;A":     "line 4: a spreadsheet turned the id into 6,00123E+11",
		"6,00123E+11\n":                         "line 1: a spreadsheet turned",
		"12\n6001x\n":                           `line 2: "6001x" is no zoid`,
		"zoid\n99999999999999999999\n":          "line 2: \"99999999999999999999\" is no zoid",
		"zoid\n123.000\n":                       "is no zoid",
		"zoid,name\n1,\"Open\n2,Next\n":         "line 2: a quotation mark is not closed",
		"zoid,name\n1,\"Open\n2\n":              "line 2: a quotation mark is not closed",
		"Acme,60012345678\n60012345679\n":       "line 1: it is unclear which number is the id",
		"Customers, 2026\n":                     `add a header that names the column zoid (line 1 has "Customers", "2026")`,
		"zoid,ZOID\n1,2\n":                      "line 1: two columns",
		"1,60012345678\n":                       "line 1: it is unclear which number is the id",
		"name,id\nAcme,60012345678\n":           "add a header that names the column zoid",
		"PK\x03\x04":                            "save the sheet as CSV",
		"zoid\n" + strings.Repeat("1\n", 6<<20): "over 10 MB",
	} {
		_, _, err := read(file)
		assert.ErrorContains(t, err, want)
	}
}

func TestNoLineIsSkippedInSilence(t *testing.T) {
	_, warnings, err := read("#REF!\n7100000000000000000\n")
	require.NoError(t, err)
	assert.Equal(t, []string{
		"line 1: skipped, as it has no zoid",
		"line 2: a spreadsheet may have rounded the id 7100000000000000000 to 15 digits",
	}, warnings)
}

func TestDamagedNameIsAWarningThatCostsNoOtherName(t *testing.T) {
	orgs, warnings, err := read("zoid,name\n1,Köln\n2,Caf\xe9\n3,Acme, Ltd\n")
	require.NoError(t, err)
	assert.Equal(t, "Köln", orgs[0].Name)
	require.Len(t, warnings, 2)
	assert.Contains(t, warnings[0], "line 3 has a character that cannot be read")
	assert.Contains(t, warnings[1], "line 4: it has more cells than the header")
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"zoid,name\n1,\"a\"\n", "T\r\nName;ZOID\r\nb;2.00", "1\n2\n", "\xff\xfe1\x00\n\x002\x00", "6.1E+11", "zoid\t\xe9\n3"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		orgs, _, err := read(string(data))
		if err != nil {
			return
		}
		var ids []Org
		saved := "zoid\n"
		for _, org := range orgs {
			require.True(t, utf8.ValidString(org.Name))
			ids, saved = append(ids, Org{ID: org.ID}), saved+fmt.Sprintln(org.ID)
		}
		again, _, err := read(saved)
		require.NoError(t, err)
		require.Equal(t, ids, again, "the ids are valid and distinct")
	})
}
