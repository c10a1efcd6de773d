package reseller

import (
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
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

// autoRenewing returns s with another auto_renew for what has false.
func autoRenewing(s script, value string) script {
	s = slices.Clone(s)
	for i := range s {
		s[i].body = strings.ReplaceAll(s[i].body, `"auto_renew": false`, `"auto_renew": `+value)
	}
	return s
}

func TestMonthlyPlanThatMayNotRenewIsShown(t *testing.T) {
	for _, value := range []string{"false", "null"} {
		assert.Len(t, autoRenewing(zoomScript, value).renewals(t, RenewalOptions{SkipMonthly: true}).Rows, 4, value)
	}
}

func TestRenewalsCountFromTheDayThatIsNamedAndSayWhereZoomsClockDiffers(t *testing.T) {
	sb := sandbox.Start(t)
	zc, _ := zoomClient(t, sb)
	v, before := Vendors{Zoom: zc}, wire.DateOf(sb.Now().UTC())
	sb.Advance(60 * 24 * time.Hour)
	today := sb.Now().UTC()
	sb.AddCustomer(sandbox.Customer{Name: "Late", Renewal: today.AddDate(0, 0, 50), Plans: []sandbox.Plan{{Key: "plan_base", Type: "yearly", Bought: 1}}})
	late := []string{"Late"}

	r := renewalsOf(t, v, RenewalOptions{Customers: late})
	assert.Empty(t, r.Rows)
	assert.Regexp(t, "By Zoom's clock, today is .* set RenewalOptions.From", r.Notes)

	r = renewalsOf(t, v, RenewalOptions{Customers: late, From: wire.DateOf(today)})
	assert.Len(t, r.Rows, 2)
	assert.Equal(t, wire.DateOf(today.AddDate(0, 0, 60)), r.To)
	assert.NotRegexp(t, "clock|days ahead", r.Notes)

	assert.Regexp(t, "those that ended before .* are missing", renewalsOf(t, v, RenewalOptions{From: before}).Notes)
	assert.Regexp(t, "shows only 90 days ahead", renewalsOf(t, v, RenewalOptions{From: wire.DateOf(today.AddDate(0, 0, 40))}).Notes)
}

func TestCommerceRowTakesNoLicencesByANumberThatTwoAccountsShare(t *testing.T) {
	s := zoomScript.with(ok(`/accounts\?`, `{"accounts": [{"id": "a", "account_number": 7001}, {"id": "b", "account_number": 7001}]}`))
	assert.Equal(t, map[string]string{"a": "4", "C-1": "unknown", "b": "0", "C-2": "unknown"}, unusedBeside(s.renewals(t, RenewalOptions{WithLicenses: true})))
}

func TestOnlyWhatIsKnownToBeMonthlyIsLeftOut(t *testing.T) {
	skip, commerceScript := RenewalOptions{SkipMonthly: true}, autoRenewing(commerceScript, "true")
	r := autoRenewing(zoomScript, "true").renewals(t, skip)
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
	r := script{ok(`/renewals`, `{"results": [{"account_id": "a", "auto_renew": true, "next_renewal_date": "2027-03-30",
		"renewable_subscriptions": [{"billing_cycle": "Monthly", "next_invoice_date": "2027-03-01"}]}]}`)}.renewals(t, RenewalOptions{SkipMonthly: true})
	require.Empty(t, r.Rows)
	assert.Contains(t, r.Notes, "Left out as billed monthly, although the term that ends is longer than a month: a.")
}

func TestTotalsAreExactAndNeverMixKindsOrCurrencies(t *testing.T) {
	row := func(amount, currency string, kind AmountKind) Renewal {
		return Renewal{Date: march, Amount: wire.MustDecimal(amount), Currency: currency, AmountKind: kind}
	}
	undated := row("3", "EUR", AmountNetMRR)
	undated.Date = wire.Date{}
	assert.Equal(t, []RenewalTotal{
		{AmountGrossMRR, "USD", wire.MustDecimal("1"), 1}, {AmountNetMRR, "EUR", wire.MustDecimal("7"), 1},
		{AmountNetMRR, "USD", wire.MustDecimal("9007199254740993.305"), 2},
	}, renewalTotals([]Renewal{
		row("9007199254740993.1", "USD", AmountNetMRR), row("0.205", "USD", AmountNetMRR), row("7", "EUR", AmountNetMRR),
		row("1", "USD", AmountGrossMRR), row("5", "", AmountRenewal), undated,
	}))
}
