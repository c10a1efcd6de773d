package markup

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/input"
)

// read returns each rate as "id|customer|product|markup|monthly price".
func read(text string) (rows, warnings []string, err error) {
	rates, err := Read(input.Files{Stdin: strings.NewReader(text), Warn: func(w string) { warnings = append(warnings, w) }}, "-")
	for _, r := range rates {
		rows = append(rows, strings.Join([]string{r.CustomerID, r.Customer, r.Product, r.Markup.String(), r.MonthlyPrice.String()}, "|"))
	}
	return rows, warnings, err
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

func TestFileGivesEachRowItsRate(t *testing.T) {
	for text, want := range map[string]string{
		"customer,markup\nBäckerei Öhl,\"12,5\"\n\"Bolt, Inc.\",-5\n":                       "|Bäckerei Öhl||12.5| |Bolt, Inc.||-5|",
		"\ufeffRates for 2026\r\n\r\nMarkup (%);Note;Name\r\n12,5 %;x;Acme\r\n−5;;Bolt\r\n": "|Acme||12.5| |Bolt||-5|",
		"| customer_id | customer | markup |\n| --- | --- | --- |\n| A1 | Acme | 12.5% |\n": "A1|Acme||12.5|",
		"A1;12,5\n\"Bolt, Inc.\";(5.0%)\n":                                                  "|A1||12.5| |Bolt, Inc.||-5.0|",
		"Markup\nCustomer Name,Markup\nAcme,(5)%\n":                                         "|Acme||-5|",
		"customer,product,markup,monthly_price\nAcme,Rooms,40,\n*,Pro,,14.99\n":             "|Acme|Rooms|40| |*|Pro||14.99",
		"Customer;Product Name;Monthly Price\nAcme;Pro;14,99\n":                             "|Acme|Pro||14.99",
		"customer,product,price_list,markup\nAcme,,PRL-1,4\nAcme,Pro,PRL-2,5\n":             "|Acme|PRL-1|4| |Acme|PRL-2|5|",
	} {
		rows, warnings, err := read(text)
		require.NoError(t, err, text)
		assert.Empty(t, warnings, text)
		assert.Equal(t, want, strings.Join(rows, " "), text)
	}
}

func TestMonthlyPriceIsReadAsPeopleWriteItOrRefused(t *testing.T) {
	for text, want := range map[string]struct{ price, said string }{
		"1250": {price: "1250"}, "0,125": {price: "0.125"}, "1,250.50": {price: "1250.50"}, "1.250,50": {price: "1250.50"},
		"1\u00a0250,5": {price: "1250.5"}, "1'250": {price: "1250"}, "１２．５": {price: "12.5"}, "0": {price: "0"},
		"$14.99": {"14.99", "currency"}, "14,99 €": {"14.99", "currency"}, "CHF 15": {"15", "currency"}, "1.250": {"1.250", "write 1250"},
		"1,250": {said: "write 1250 or 1.250"}, "15%": {said: "no price"}, "-3": {said: "no price"}, "1e3": {said: "no price"},
		"12 5": {said: "no price"}, "15/year": {said: "no price"}, "1.2.3": {said: "no price"},
	} {
		rows, warnings, err := read("customer\tmonthly_price\nAcme\t" + text + "\n")
		if want.price == "" {
			require.ErrorContains(t, err, want.said, text)
			continue
		}
		assert.Equal(t, []string{"|Acme|||" + want.price}, rows, "%s: %v", text, err)
		assert.Contains(t, strings.Join(warnings, ""), want.said, text)
		assert.Equal(t, want.said == "", len(warnings) == 0, text)
	}
}

func TestFileThatCouldGiveAWrongRateIsRefusedWithItsLine(t *testing.T) {
	for text, want := range map[string]string{
		"customer,markup\nA1,12,5\n":         "line 2: it has more cells",
		"A1,12,5\n":                          "line 1: it is unclear",
		"customer,markup\nA1,TRUE\n":         `line 2: "TRUE" is no percentage`,
		"customer,markup €\nA1,10,5\n":       `(line 1 has "customer", "markup €")`,
		"customer,markup\nA1,high\n":         `line 2: "high" is no percentage`,
		"name,markup,monthly_price\nA,1,2\n": "line 2: it has both",
		"client,markup\nA1,10\n":             `the column customer or customer_id or name (line 1 has "client", "markup")`,
		"customer,markup\n":                  "no customer with a markup",
		"":                                   "no customer with a markup",
	} {
		_, _, err := read(text)
		assert.ErrorContains(t, err, want)
	}
}

func TestRowsInDoubtAreWarnings(t *testing.T) {
	_, warnings, err := read("customer,markup\nA1,0.15\nA2,\n,0.5%\n")
	require.NoError(t, err)
	assert.Equal(t, []string{
		"standard input: line 2: 0.15 is read as 0.15%: for 15%, write 15",
		"standard input: line 3: skipped, as it has no markup and no monthly price",
		"standard input: line 4: skipped, as it has no customer: write * for everyone",
	}, warnings)
}

func TestRateThatMayBeMeantOtherwiseIsAWarning(t *testing.T) {
	for text, want := range map[string]string{
		"customer,markup,notes\nA1,12,5\n":                 "line 2: 12,5 is read as 12, with 5 in the next column",
		"customer,markup\nA1,1\nA2,1.125\n":                "look like factors, but 1.125 is read as 1.125%: for cost × 1.125, write 12.5",
		"customer,Plan,markup\nA1,Rooms,40\n":              `line 2: its rate prices every product, and not only "Rooms"`,
		"customer,Prodcut,markup\nA1,Rooms,40\n":           `the column "Prodcut" is not read: if it is meant as product`,
		"customer;Produkt;markup\nA1;Rooms;40\n":           `the column "Produkt" is not read`,
		"customer,project,customer no,markup\nA1,x,y,40\n": "",
		"customer,sku,product,markup\nA1,Z-1,Rooms,40\n":   "",
		"customer,markup\nA1,15\nA2,1.5\n":                 "",
		"customer,markup\nA1,1.5%\n":                       "",
		"customer,markup,seats\nA1,12.0,5\n":               "",
	} {
		_, warnings, err := read(text)
		require.NoError(t, err)
		assert.Contains(t, strings.Join(warnings, ""), want)
		assert.Equal(t, want == "", len(warnings) == 0, text)
	}
}

func TestMoreRatesThanTheLimitAreRefused(t *testing.T) {
	_, _, err := read("customer,markup\n" + strings.Repeat("A,5\n", 100_001))
	require.ErrorContains(t, err, "line 100002: there are over 100000 rates")
}
