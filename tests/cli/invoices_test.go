package cli

import (
	"bytes"
	"encoding/csv"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
)

func TestStatementNeedsOnlyCommerceAndKeepsItsTotalsWhenAnInvoiceFails(t *testing.T) {
	t.Parallel()
	sb := sandbox.Start(t, sandbox.WithScopes("zoom_commerce:read:admin"))
	env, args := environmentFor(t, sb), []string{"invoices", "--from", "2020-01-01"}
	want := []string{"EUR|5760.00", "USD|40824.00"}
	assert.Equal(t, want, project(env.report(t, 0, args...).Totals, "currency", "cost"))

	sb.Inject(sandbox.Fault{Operation: commerce.OpGetInvoice, Times: 1})
	d := env.report(t, 3, args...)
	assert.Equal(t, want, project(d.Totals, "currency", "cost"))
	assert.Len(t, d.Failures, 1)
}

func TestStatementWithoutCommerceSaysWhatToDo(t *testing.T) {
	t.Parallel()
	env := environmentFor(t, sandbox.Start(t, sandbox.WithScopes("billing:master")))
	stdout, stderr := env.run(t, 1, "invoices")
	assert.Empty(t, stdout)
	assert.Contains(t, stderr, "add --billing")

	_, stderr = env.without("ZOOM").run(t, 2, "invoices")
	assert.Contains(t, stderr, "reads only Zoom")
}

func TestSecondRunWithMasterBillingComesFromTheCache(t *testing.T) {
	t.Parallel()
	sb := sandbox.Start(t, sandbox.WithRateLimits(), sandbox.WithScopes("billing:master", "account:master"))
	env := environmentFor(t, sb)
	args := []string{"invoices", "--billing", "--markup", "10", "--from", sb.Now().AddDate(0, -11, 0).Format(time.DateOnly)}
	first, second := env.report(t, 0, args...), env.report(t, 0, args...)
	assert.NotEmpty(t, first.Totals)
	assert.Equal(t, first.Totals, second.Totals)
	assert.Contains(t, strings.Join(first.Notes, " "), "Zoom Commerce is left out")
	assert.NotContains(t, strings.Join(first.Notes, " "), "from the cache")
	assert.Contains(t, strings.Join(second.Notes, " "), "from the cache")
}

func TestSheetOfContractsBecomesXerosImportFile(t *testing.T) {
	t.Parallel()
	contracts := writeFile(t, "customer,product,markup,monthly_price\nHarbor Dental,,12.5,\nHarbor Dental,Rooms,40,\n*,Workplace Pro,,14.99\n")
	statement, _ := environment{}.run(t, 0, "invoices", "--sandbox", "--markups", contracts, "--format", "json")
	xero := exec.CommandContext(t.Context(), "go", "run", "../../examples/xero")
	xero.Stdin = strings.NewReader(statement)
	out, err := xero.Output()
	require.NoError(t, err)
	rows, err := csv.NewReader(bytes.NewReader(out)).ReadAll()
	require.NoError(t, err)

	var got []string
	for _, row := range rows[1:] {
		got = append(got, row[0]+" "+row[slices.Index(rows[0], "*UnitAmount")]+" "+row[slices.Index(rows[0], "Currency")])
	}
	assert.Equal(t, []string{"Harbor Dental 2673.00 USD", "Harbor Dental 1260.00 USD", "Harbor Dental -97.31 USD", "Lindqvist Bygg 1259.16 EUR"}, got)
	assert.NotRegexp(t, `2376|900\.00|86\.50|1008`, string(out), "these are the costs")
}
