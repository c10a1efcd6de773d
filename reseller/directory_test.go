package reseller

import (
	"net/http"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/partnerbill/partnerbill/sandbox"
)

const commerceLeftOut = "A customer that is only in Zoom Commerce is left out, unless you set LicenseOptions.Commerce."

func customersIn(r licensesRun, source Source) (names []string) {
	for _, row := range r.Rows {
		if row.Customer.Source == source {
			names = append(names, row.Customer.Name)
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(names)))
}

func TestCustomersThatBillingLacksAreNotedOrAddedAndNoneCountsTwice(t *testing.T) {
	for how, account := range map[string]string{
		"by number": `{"id": "sub-00001", "account_name": "Renamed", "account_number": 7000000004}`,
		"by name":   `{"id": "sub-00001", "account_name": "ALDERWICK  Freight"}`,
	} {
		t.Run(how, func(t *testing.T) {
			withSandbox(t, func(t *testing.T, sb *sandbox.Sandbox) {
				zc, wire := zoomClient(t, sb)
				wire.answer(subAccountList, http.StatusOK, `{"accounts": [`+account+`]}`)

				without := licensesOf(t, Vendors{Zoom: zc}, LicenseOptions{})
				assert.Empty(t, customersIn(without, ZoomCommerce))
				assert.Contains(t, without.Notes, commerceLeftOut)

				with := licensesOf(t, Vendors{Zoom: zc}, LicenseOptions{Commerce: true})
				assert.Empty(t, with.Failures)
				assert.Len(t, customersIn(with, ZoomBilling), 1)
				assert.Equal(t, []string{"Brennholt Optik GmbH", "Cindervale Support", "Eskerfield Academy", "霧ノ森デザイン"}, customersIn(with, ZoomCommerce))
				assert.Equal(t, []string{"Zoom Commerce shows what is bought, but not what is used."}, with.Notes)

				wire.answer("/commerce/", http.StatusForbidden, "<html>")
				assert.NotEmpty(t, licensesOf(t, Vendors{Zoom: zc}, LicenseOptions{Commerce: true}).Failures)
			})
		})
	}
}

func TestTwoCustomersOfOneNameAreTwoIfTheirNumbersDiffer(t *testing.T) {
	var d directory
	d.learn(Customer{Source: ZoomBilling, ID: "a", Name: "Harbor", ZoomAccountNumber: "1"})
	d.learn(Customer{Source: ZoomBilling, ID: "b"})

	assert.Len(t, d.twins(ZoomBilling, Customer{Name: "harbor"}), 1)
	assert.Empty(t, d.twins(ZoomBilling, Customer{Name: "Harbor", ZoomAccountNumber: "2"}))
	assert.Empty(t, d.twins(ZoomBilling, Customer{}))
}

func TestRecordWithoutAnIDGetsOneOnlyIfASingleCustomerFits(t *testing.T) {
	var d directory
	for _, c := range []Customer{
		{ID: "C-1", Name: "Acme East", ZoomAccountNumber: "1"}, {ID: "C-2", Name: "Acme West", ZoomAccountNumber: "1"},
		{ID: "C-3", Name: "Bolt", ZoomAccountNumber: "3"}, {ID: "C-3", Name: "Old Bolt"},
		{ID: "C-4", Name: "Cork", ZoomAccountNumber: "4"}, {ID: "C-5", Name: "Cork", ZoomAccountNumber: "5"}, {ID: "C-6", Name: "Dune"},
	} {
		d.learn(c)
	}
	for record, want := range map[Customer]string{
		{Name: "Acme East", ZoomAccountNumber: "1"}: "C-1", {Name: "acme west", ZoomAccountNumber: "1"}: "C-2",
		{Name: "Acme", ZoomAccountNumber: "1"}: "", {ZoomAccountNumber: "1"}: "",
		{Name: "Old Bolt"}: "C-3", {Name: "Older Bolt", ZoomAccountNumber: "3"}: "C-3", {Name: "Bolt", ZoomAccountNumber: "9"}: "",
		{Name: "Cork"}: "", {Name: "Cork", ZoomAccountNumber: "5"}: "C-5",
		{Name: "Dune", ZoomAccountNumber: "6"}: "C-6", {Name: "Dune", ZoomAccountNumber: "3"}: "",
		{Name: "Bolt", Several: true}: "",
	} {
		assert.Equal(t, want, d.complete(record).ID, record)
	}
	assert.Equal(t, "Bolt", d.complete(Customer{ID: "C-3", Name: "Old Bolt"}).Name)
	assert.Len(t, d.candidates(Customer{Name: "Cork", ZoomAccountNumber: "1"}), 4)
}
