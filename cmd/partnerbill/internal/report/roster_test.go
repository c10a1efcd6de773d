package report

import (
	"net/http"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/partnerbill/partnerbill/sandbox"
)

const commerceLeftOut = "A customer that is only in Zoom Commerce is left out, unless you add --commerce."

func customersIn(r Report[License], source Source) (names []string) {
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

				without := Licenses(t.Context(), Vendors{Zoom: zc})
				assert.Empty(t, customersIn(without, ZoomCommerce))
				assert.Contains(t, without.Notes, commerceLeftOut)

				with := Licenses(t.Context(), Vendors{Zoom: zc, AlsoCommerce: true})
				assert.Empty(t, with.Failures)
				assert.Len(t, customersIn(with, ZoomBilling), 1)
				assert.Equal(t, []string{"Brennholt Optik GmbH", "Cindervale Support", "Eskerfield Academy", "霧ノ森デザイン"}, customersIn(with, ZoomCommerce))
				assert.Equal(t, []string{"Zoom Commerce shows what is bought, but not what is used."}, with.Notes)

				wire.answer("/commerce/", http.StatusForbidden, "<html>")
				assert.NotEmpty(t, Licenses(t.Context(), Vendors{Zoom: zc, AlsoCommerce: true}).Failures)
			})
		})
	}
}

func TestTwoCustomersOfOneNameAreTwoIfTheirNumbersDiffer(t *testing.T) {
	var r roster
	r.add(identity{Customer{Name: "Harbor"}, "1"})
	r.add(identity{})

	assert.True(t, r.has(identity{Customer{Name: "harbor"}, ""}))
	assert.False(t, r.has(identity{Customer{Name: "Harbor"}, "2"}))
	assert.False(t, r.has(identity{}))
}
