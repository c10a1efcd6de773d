package reseller

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/wrappers/api"
)

var namesakeScript = billingScript.with(ok(`/accounts\?`, `{"accounts": [
	{"id": "a", "account_name": "Acme", "account_number": 7001}, {"id": "A", "account_name": "acme", "account_number": 7002},
	{"id": "b", "account_name": "7001", "account_number": 7002}, {"id": "c", "account_name": "b"}, {"id": "d", "account_name": "ΟΔΟΣ"}]}`))

func TestFindCustomerTakesTheMostExactKeyAndNeverGuesses(t *testing.T) {
	find := func(s script, source Source, key string) (Customer, error) {
		return FindCustomer(t.Context(), s.request(t, nil).Vendors, source, key)
	}
	for key, want := range map[string]string{"a": "a", "A": "A", "b": "b", "7001": "a", "οδος": "d"} {
		got, err := find(namesakeScript, ZoomBilling, key)
		require.NoError(t, err, key)
		assert.Equal(t, want, got.ID, key)
	}
	for key, want := range map[string]string{"ACME": "Acme (a), acme (A)", "7002": "7001 (b), acme (A)"} {
		_, err := find(namesakeScript, ZoomBilling, key)
		require.ErrorIs(t, err, api.ErrInvalid)
		assert.ErrorContains(t, err, want)
	}
	for _, key := range []string{"Acm", ""} {
		_, err := find(namesakeScript, ZoomBilling, key)
		require.ErrorIs(t, err, ErrNoSuchCustomer)
	}
	_, err := find(billingScript.with(refuse(`token=2`, http.StatusBadGateway, "")), ZoomBilling, "Acme")
	require.ErrorIs(t, err, api.ErrServer, "the second page may have a namesake")
	_, err = find(billingScript, ZohoMail, "Acme")
	require.ErrorIs(t, err, api.ErrInvalid)

	got, err := find(commerceScript, ZoomCommerce, "bolt")
	require.NoError(t, err)
	assert.Equal(t, Customer{Source: ZoomCommerce, ID: "C-2", Name: "Bolt", ZoomAccountNumber: "7002"}, got)
	got, err = find(zohoScript, ZohoMail, "acme")
	require.NoError(t, err)
	assert.Equal(t, "1", got.ID)
}

func TestReportOnANameThatSeveralHaveSaysSo(t *testing.T) {
	assert.Contains(t, namesakeScript.licenses(t, only("ACME")).Notes,
		`"ACME" stands for 2 customers in Zoom billing: Acme (a), acme (A). The report has them all: give an id to choose one.`)
}
