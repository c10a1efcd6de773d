package markup

import (
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/command/invoices/statement"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/input"
)

var (
	bakery = statement.Customer{ID: "A1", ZoomNumber: "701", Name: "Bäckerei Öhl"}
	bolt   = statement.Customer{ID: "A2", ZoomNumber: "702", Name: "Bolt, Inc."}
)

func read(text string) (t Table, warnings []string, err error) {
	t, err = Read(input.Files{Stdin: strings.NewReader(text), Warn: func(w string) { warnings = append(warnings, w) }}, "-")
	return t, warnings, err
}

func TestRateIsReadAsPeopleWriteIt(t *testing.T) {
	for _, text := range []string{"12.5", "12,5", "12.5 %", "12,50\u00a0%", " +12.5% ", "%12,5", "1.25E+01", "１２．５％", "١٢٫٥"} {
		rate, err := ParseRate(text)
		require.NoError(t, err, text)
		assert.Equal(t, "12.5", rate.String(), text)
	}
	for _, text := range []string{"", "%", "ten", "1,000.5", "1500", "-101", "1e3", "12 5", "15%%", "$15", "(-7)", "(7", "(7)5"} {
		_, err := ParseRate(text)
		assert.ErrorContains(t, err, "no percentage", text)
	}
}

func TestFileGivesEachCustomerItsRate(t *testing.T) {
	for _, text := range []string{
		"customer,markup\nBäckerei Öhl,\"12,5\"\n\"Bolt, Inc.\",-5\n",
		"\ufeffRates for 2026\r\n\r\nMarkup (%);Note;Name\r\n12,5 %;x;  BA\u0308CKEREI  ÖHL\r\n−5;;bolt, inc.\r\n",
		"| customer_id | customer | markup |\n| --- | --- | --- |\n| A1 | Its old name | 12.5% |\n| | Bolt, Inc. | -5 |\n",
		"A1;12,5\n\"Bolt, Inc.\";(5.0%)\n",
		"Markup\nCustomer Name,Markup\nBäckerei Öhl,12.5\n\"Bolt, Inc.\",(5)%\n",
		"Customer ID,Customer,Markup\nC-1,Bäckerei Öhl,12.5\nC-2,\"Bolt, Inc.\",-5\n",
		"701\t12.5\nA2\t-5\nA2\t-5.0\n",
		"customer;markup\nBäckerei Öhl;99\nA1;12,5\n702;-5\n",
	} {
		table, warnings, err := read(text)
		require.NoError(t, err, text)
		assert.Empty(t, append(warnings, table.Match([]statement.Customer{bakery, bolt})...), text)
		rate := func(c statement.Customer) string { return table.Rate(c, decimal.NewFromInt(7)).String() }
		assert.Equal(t, []string{"12.5", "-5", "7"}, []string{rate(bakery), rate(bolt), rate(statement.Customer{ID: "A3"})}, text)
	}
}

func TestFileThatCouldGiveAWrongRateIsRefusedWithItsLine(t *testing.T) {
	for text, want := range map[string]string{
		"customer,markup\nA1,12,5\n":        "line 2: it has more cells",
		"A1,12,5\n":                         "line 1: it is unclear",
		"customer,markup\nA1,TRUE\n":        `line 2: "TRUE" is no percentage`,
		"customer,markup €\nA1,10,5\n":      `(line 1 has "customer", "markup €")`,
		"customer,markup\nA1,high\n":        `line 2: "high" is no percentage`,
		"customer,markup\nA1,10\n\na1,12\n": "line 4: \"a1\" has 12% here, and 10% further up",
		"client,markup\nA1,10\n":            `the column customer or customer_id or name (line 1 has "client", "markup")`,
		"customer,markup\n":                 "no customer with a markup",
		"":                                  "no customer with a markup",
	} {
		_, _, err := read(text)
		assert.ErrorContains(t, err, want)
	}
}

func TestRowsInDoubtAreWarnings(t *testing.T) {
	table, warnings, err := read("customer,markup\nA1,0.15\nA2,\nBolt,0.5%\n")
	require.NoError(t, err)
	assert.Equal(t, []string{
		"standard input: line 2: 0.15 is read as 0.15%: for 15%, write 15",
		"standard input: line 3: skipped, as it has no customer or no markup",
		`standard input: line 4: "Bolt" matches no customer's whole name, id or Zoom account number`,
	}, append(warnings, table.Match([]statement.Customer{bakery, bolt})...))
}

func TestRateThatMayBeMeantOtherwiseIsAWarning(t *testing.T) {
	for text, want := range map[string]string{
		"customer,markup,notes\nA1,12,5\n":   "line 2: 12,5 is read as 12, with 5 in the next column",
		"customer,markup\nA1,1\nA2,1.125\n":  "look like factors, but 1.125 is read as 1.125%: for cost × 1.125, write 12.5",
		"customer,markup\nA1,15\nA2,1.5\n":   "",
		"customer,markup\nA1,1.5%\n":         "",
		"customer,markup,seats\nA1,12.0,5\n": "",
	} {
		_, warnings, err := read(text)
		require.NoError(t, err)
		assert.Contains(t, strings.Join(warnings, ""), want)
		assert.Equal(t, want == "", len(warnings) == 0, text)
	}
}

func TestNameBesideAKnownIDPricesNoNamesake(t *testing.T) {
	namesake := statement.Customer{ID: "A3", Name: bakery.Name}
	table, _, err := read("customer_id,customer,markup\nA1,Bäckerei Öhl,20\n")
	require.NoError(t, err)
	assert.Empty(t, table.Match([]statement.Customer{bakery, namesake}))
	assert.Equal(t, "7", table.Rate(namesake, decimal.NewFromInt(7)).String())
}
