package reseller

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/damage"
)

// looksTrue matches the cases that leave a reply which Zoom could have sent in truth: an empty list with no total.
var looksTrue = regexp.MustCompile(`^(invoice|credit_memo): in its place \{\}$`)

func TestDamagedReplyLeavesAStatementRightOrNotComplete(t *testing.T) {
	good := oneInvoice("170", "20", item{tax: "20"}, item{customer: bolt, subscription: "S-2", amount: "50"}).
		with("invoice", documents(listed("I-1", "invoice", "2026-11-05", "170", `"Acme"`, `"Acme", "Bolt"`))).
		with("credit_memo", documents(listed("CM-1", "credit_memo", "2026-11-06", "30.5"))).
		with("active", subscriptionList(summary("S-1", acme, "active", "2027-06-30"))).
		with("expired", subscriptionList(summary("S-2", bolt, "expired", "2026-10-31")))
	costs := func(totals []StatementTotal) []string {
		return mapped(totals, func(t StatementTotal) string {
			return identity(t.Customer) + " " + t.Cost.Decimal().String() + " " + t.Currency
		})
	}
	truth := good.statement(t)
	require.Equal(t, []string{"C-1 89.5 USD", "C-2 50 USD"}, costs(truth.CustomerTotals))
	require.Equal(t, []string{"billed_after_end I-1 50"}, findingsOf(truth.Findings))
	require.Empty(t, truth.Failures)

	for key, body := range good {
		t.Run(key, func(t *testing.T) {
			t.Parallel()
			for _, c := range damage.Throughout([]byte(body)) {
				name, got := key+": "+c.Name, good.with(key, string(c.Body)).statement(t)
				if c.Kind == damage.Harmless {
					assert.Equal(t, linesOf(truth), linesOf(got), name)
					assert.Empty(t, got.Failures, name)
				}
				if len(got.Failures) > 0 || looksTrue.MatchString(name) {
					continue
				}
				assert.Equal(t, costs(truth.Totals), costs(got.Totals), name)
				// An amount that cannot be given to one customer stands apart, under the names of all.
				if !slices.ContainsFunc(got.Rows, func(l Line) bool { return l.Customer.Several }) {
					assert.Equal(t, costs(truth.CustomerTotals), costs(got.CustomerTotals), name)
				}
				flagged := strings.Join(findingsOf(append(got.Findings, got.Unchecked...)), "\n")
				assert.Contains(t, flagged, " I-1 50", "%s: the charge after the end is neither found nor unchecked", name)
			}
		})
	}
}
