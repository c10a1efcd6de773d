package invoices

import (
	"bytes"
	"encoding/json"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/command"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/reseller"
	"github.com/partnerbill/partnerbill/wire"
)

// runOn runs the command on the built-in data, at noon of a day.
func runOn(t *testing.T, today string, want exit.Status, stdin string, args ...string) (stdout, stderr string) {
	t.Helper()
	var out, messages bytes.Buffer
	synctest.Test(t, func(t *testing.T) {
		day, err := time.Parse(time.DateOnly, today)
		require.NoError(t, err)
		time.Sleep(time.Until(day.Add(12 * time.Hour))) // on the fake clock
		cmd := NewCommand()
		cmd.SetIn(strings.NewReader(stdin))
		cmd.SetOut(&out)
		cmd.SetErr(&messages)
		require.Equal(t, want, command.Run(t.Context(), cmd, append(args, "--sandbox")...), &messages)
	})
	return out.String(), messages.String()
}

func TestJSONHasLinesTotalsAndFindings(t *testing.T) {
	stdout, stderr := runOn(t, "2026-12-21", exit.Complete, "customer;markup\nharbor dental;12,5 %\nAlderwick Freight;9\nNobody;3\n",
		"--markup", "15", "--markups", "-", "--format", "json")
	var got struct {
		From, To            string
		Lines, Customers    []struct{ Customer string }
		Totals              []map[string]json.RawMessage
		Findings, Unchecked []json.RawMessage
		Complete            bool
		Notes               []string
	}
	require.NoError(t, json.Unmarshal([]byte(stdout), &got))
	assert.Equal(t, "2026-11-01 2026-11-30", got.From+" "+got.To)
	assert.Len(t, got.Lines, 4)
	assert.Len(t, got.Customers, 2)
	var totals []string
	for _, total := range got.Totals {
		totals = append(totals, string(total["currency"])+" "+string(total["cost"])+" "+string(total["price"])+" "+string(total["margin"]))
	}
	assert.Equal(t, []string{`"EUR" 1008.00 1159.20 151.20`, `"USD" 3189.50 3588.19 398.69`}, totals)
	assert.Equal(t, []json.RawMessage{}, got.Findings)
	assert.True(t, got.Complete)
	assert.Equal(t, []string{
		"No rate covers these customers, so they have the default markup of 15%: Lindqvist Bygg.",
		"These rates priced nothing: Alderwick Freight (standard input: line 3).",
		`standard input: line 4: "Nobody" matches no customer's whole name, id or Zoom account number, so its rate priced nothing.`,
	}, got.Notes)
	assert.Contains(t, stderr, `"Nobody" matches no customer`)
}

func TestBuiltInDataHasAStatementOnAnyDay(t *testing.T) {
	for _, today := range []string{"2027-01-01", "2027-03-31", "2028-02-29", "2028-03-01"} {
		stdout, _ := runOn(t, today, exit.Complete, "", "--customer", "Harbor Dental")
		assert.Contains(t, stdout, "Total in USD: cost 3189.50, price 3189.50, margin 0.00\nThe checks found nothing wrong.\n", today)
	}
}

func TestWorkbookHasASheetForEachPart(t *testing.T) {
	stdout, _ := runOn(t, "2026-12-21", exit.Complete, "", "--format", "xlsx")
	book, err := excelize.OpenReader(strings.NewReader(stdout))
	require.NoError(t, err)
	defer book.Close()
	assert.Equal(t, []string{"lines", "customers", "totals", "findings", "unchecked", "notes"}, book.GetSheetList())
	cost, err := book.GetCellValue("totals", "B3", excelize.Options{RawCellValue: true})
	require.NoError(t, err)
	assert.Equal(t, "3189.5", wire.MustDecimal(cost).Decimal().String())
}

func TestEmptyMonthSaysThatNothingWasChecked(t *testing.T) {
	stdout, _ := runOn(t, "2026-12-21", exit.Complete, "", "--month", "2020-2")
	assert.Equal(t, "Invoices and memos from 2020-02-01 to 2020-02-29: 0\n"+
		"Not checked: No invoice or memo was found for the period, so nothing was checked.\n", stdout)
}

func TestPeriodThatIsNotOverHasANote(t *testing.T) {
	stdout, stderr := runOn(t, "2026-12-21", exit.Complete, "", "--from", "2020-01-01")
	assert.Contains(t, stdout, "from 2020-01-01 to 2026-12-21: 8\n")
	assert.Contains(t, stderr, "The period is not over")
}

func TestWrongFlagsAreRefusedWithTheCause(t *testing.T) {
	for args, cause := range map[string]string{
		"--month 2026-13":                   "written as 2026-11",
		"--month=":                          "written as 2026-11",
		"--month 0026-11":                   "of this century",
		"--month 2026-11 --to 2026-11-30":   "either --month",
		"--to 2026-11-30":                   "--to needs --from",
		"--from 01/11/2026":                 "written as 2026-11-01",
		"--from 2026-11-01 --to 2026-11-31": "--to is",
		"--from 2026-11-02 --to 2026-11-01": "--from is after",
		"--markup lots":                     "no percentage",
		"--markups -":                       "no customer with a markup",
		"--billing --from 2025-01-01":       "at most a year",
		"--customer Harbor":                 "no customer has",
		"--zoho-customers":                  "unknown flag",
	} {
		stdout, stderr := runOn(t, "2026-12-21", exit.Usage, "", strings.Fields(args)...)
		assert.Contains(t, stderr, cause)
		assert.Empty(t, stdout)
	}
}

func TestFindingsReachTheReaderOfATableAndOfCSV(t *testing.T) {
	s := reseller.Statement{Findings: []finding{{
		Document: "I-2", Customer: reseller.Customer{Name: "Acme"}, Currency: "JPY", Amount: wire.MustDecimal("1200.00"), Detail: "Twice.",
	}}}
	s.Rows = []line{{}}
	assert.Equal(t, []string{"Finding: I-2, Acme, 1200 JPY. Twice."}, summary(&s)[1:])
	assert.Equal(t, []string{"Findings: 1. Not checked: 0. Every format but CSV lists them."}, findingsNote(&s))
}

func TestTableOfAPartialStatementSaysSoUnderItsTotals(t *testing.T) {
	var s reseller.Statement
	s.Failures = []reseller.Failure{{}}
	assert.Equal(t, []string{"This statement is not complete, so its totals may be wrong. Failures: 1."}, summary(&s)[1:])
}

func TestRowsSayWhichRatePricedThemInNewLastColumns(t *testing.T) {
	const rates = "customer,product,markup,monthly_price\nHarbor Dental,Rooms,40,\n*,Workplace Business,,19.5\n"
	stdout, _ := runOn(t, "2026-12-21", exit.Complete, rates, "--markups", "-", "--format", "csv", "--customer", "Harbor Dental")
	assert.Contains(t, stdout, ",currency,cost,tax,markup,price,monthly_price,rate,credits")
	assert.Contains(t, stdout, `,2376.00,0.00,,2808.00,19.5,"`)
	assert.Contains(t, stdout, `,900.00,0.00,40,1260.00,,"Harbor Dental, Rooms (standard input: line 2)",`)

	stdout, _ = runOn(t, "2026-12-21", exit.Complete, rates, "--markups", "-")
	assert.Regexp(t, `19.50/mo +2808.00 +USD\n.* 40% +1260.00`, stdout)
	assert.Contains(t, stdout, "Not checked: CM0000001")

	_, stderr := runOn(t, "2026-12-21", exit.Usage, "customer,markup\nA1,10\n\na1,12\n", "--markups", "-")
	assert.Contains(t, stderr, `standard input: line 4: "a1" has 12% here, and 10% further up`)
}

func TestPlainRunHasNoNotes(t *testing.T) {
	_, stderr := runOn(t, "2026-12-21", exit.Complete, "", "--markup", "15")
	assert.Empty(t, stderr)
}

func TestTableTellsASubAccountsTotalFromThatInCommerce(t *testing.T) {
	stdout, stderr := runOn(t, "2026-12-21", exit.Complete, "customer,product,markup\n*,Workplace Pro,20\n",
		"--billing", "--markups", "-", "--customer", "Lindqvist Bygg")
	assert.Regexp(t, `\nLindqvist Bygg \(sub account\) +1260.00 .*\nLindqvist Bygg +1008.00 `, stdout)
	assert.Contains(t, stderr, "default markup of 0%: Lindqvist Bygg in Zoom billing.")
}
