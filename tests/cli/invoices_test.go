package cli

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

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
