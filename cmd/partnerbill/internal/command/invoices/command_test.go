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
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/command/invoices/statement"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/report"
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
		cmd.SetArgs(append(args, "--sandbox"))
		cmd.SetIn(strings.NewReader(stdin))
		cmd.SetOut(&out)
		cmd.SetErr(&messages)
		require.Equal(t, want, command.Run(t.Context(), cmd), &messages)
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
		totals = append(totals, string(total["currency"])+" "+string(total["cost"])+" "+string(total["price"]))
	}
	assert.Equal(t, []string{`"EUR" 1008.00 1159.20`, `"USD" 3189.50 3588.19`}, totals)
	assert.Equal(t, []json.RawMessage{}, got.Findings)
	assert.True(t, got.Complete)
	assert.Contains(t, strings.Join(got.Notes, " "), "invoice report")
	assert.Contains(t, stderr, `"Nobody" matches no customer`)
	assert.NotContains(t, stderr, "Alderwick", "it is a customer, although it has no invoice this month")
}

func TestBuiltInDataHasAStatementOnAnyDay(t *testing.T) {
	for _, today := range []string{"2027-01-01", "2027-03-31", "2028-02-29", "2028-03-01"} {
		stdout, _ := runOn(t, today, exit.Complete, "", "--customer", "Harbor Dental")
		assert.Contains(t, stdout, "Total in USD: cost 3189.50, price 3189.50\nThe checks found nothing wrong.\n", today)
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
		"--customer Harbor":                 "no customer has",
		"--zoho-customers":                  "unknown flag",
	} {
		stdout, stderr := runOn(t, "2026-12-21", exit.Usage, "", strings.Fields(args)...)
		assert.Contains(t, stderr, cause)
		assert.Empty(t, stdout)
	}
}

func TestFindingsReachTheReaderOfATableAndOfCSV(t *testing.T) {
	s := statement.Statement{Findings: []finding{{
		Document: "I-2", Customer: statement.Customer{Name: "Acme"}, Currency: "JPY", Amount: wire.MustDecimal("1200.00"), Text: "Twice.",
	}}}
	s.Rows = []line{{}}
	assert.Equal(t, []string{"Finding: I-2, Acme, 1200 JPY. Twice."}, summary(&s, nil, report.Period{})[1:])
	assert.Equal(t, []string{"Findings: 1. Not checked: 0. Every format but CSV lists them."}, notesOn(&s, report.Period{}, time.Now()))
}

func TestTableOfAPartialStatementSaysSoUnderItsTotals(t *testing.T) {
	var s statement.Statement
	s.Failures = []report.Failure{{}}
	assert.Equal(t, []string{"This statement is not complete, so its totals may be wrong. Failures: 1."}, summary(&s, nil, report.Period{})[1:])
}
