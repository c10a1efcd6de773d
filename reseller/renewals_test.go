package reseller

import (
	"net/http"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var zoomScript = slices.Concat(billingScript, billingRenewalScript, commerceScript)

func unusedBeside(r renewalsRun) map[string]string {
	unused := map[string]string{}
	for _, row := range r.Rows {
		if unused[row.Customer.ID] = "unknown"; row.Licenses != nil {
			unused[row.Customer.ID] = TallyOf(row.Licenses).Unused.String()
		}
	}
	return unused
}

func TestRenewalsHaveTheirCustomersLicencesWhenAsked(t *testing.T) {
	asked := RenewalOptions{WithLicenses: true}
	r := zoomScript.renewals(t, asked)
	assert.Empty(t, r.Failures)
	assert.Equal(t, map[string]string{"a": "4", "C-1": "4", "b": "0", "C-2": "0"}, unusedBeside(r))
	assert.Equal(t, map[string]string{"1": "2"}, unusedBeside(zohoScript.renewals(t, asked)))

	r = commerceScript.renewals(t, asked)
	assert.Empty(t, r.Failures, "a partner that has only Commerce")
	assert.Equal(t, map[string]string{"C-1": "unknown", "C-2": "unknown"}, unusedBeside(r))
	assert.NotEmpty(t, billingRenewalScript.renewals(t, asked).Failures, "no scope for the sub accounts")
}

func TestLicencesAreReadOnlyOfAccountsThatRenewAndNeverShownInPart(t *testing.T) {
	s := zoomScript.with(refuse(`/a/plans$`, http.StatusInternalServerError, ""))
	assert.Empty(t, s.renewals(t, RenewalOptions{}).Failures)
	assert.Empty(t, s.renewals(t, RenewalOptions{WithLicenses: true}, only("Bolt")).Failures)

	r := s.renewals(t, RenewalOptions{WithLicenses: true})
	assert.Equal(t, []string{"Acme"}, failed(r))
	assert.Equal(t, map[string]string{"a": "unknown", "C-1": "unknown", "b": "0", "C-2": "0"}, unusedBeside(r))
}

func TestOnlyWhatIsKnownToBeMonthlyIsLeftOut(t *testing.T) {
	skip := RenewalOptions{SkipMonthly: true}
	r := zoomScript.renewals(t, skip)
	assert.Empty(t, r.Failures)
	assert.Equal(t, map[string]string{"a": "unknown", "C-1": "unknown"}, unusedBeside(r), "a has an annual plan beside its monthly one")

	for _, terms := range []string{
		``, `, "current_term": {"term_period": 1, "period_type": "Year"}`,
		`, "current_term": {"term_period": 1, "period_type": "Month"}, "renewal_term": {"term_period": 12, "period_type": "Month"}`,
	} {
		assert.Len(t, commerceScript.with(ok(`/S-2`, `{"subscription_number": "S-2"`+terms+`}`)).renewals(t, skip).Rows, 2, terms)
	}

	r = commerceScript.with(refuse(`/S-2`, http.StatusNotFound, "")).renewals(t, skip)
	assert.Len(t, r.Rows, 2)
	assert.Equal(t, []string{"Bolt"}, failed(r))
}

func TestLongTermThatIsBilledMonthlyIsNamedWhenLeftOut(t *testing.T) {
	r := script{ok(`/renewals`, `{"results": [{"account_id": "a", "next_renewal_date": "2027-03-30",
		"renewable_subscriptions": [{"billing_cycle": "Monthly", "next_invoice_date": "2027-03-01"}]}]}`)}.renewals(t, RenewalOptions{SkipMonthly: true})
	require.Empty(t, r.Rows)
	assert.Contains(t, r.Notes, "Left out as billed monthly, although the term that ends is longer than a month: a.")
}
