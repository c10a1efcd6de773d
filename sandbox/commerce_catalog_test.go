package sandbox_test

import (
	"archive/zip"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

func TestSearchKeepsPlansInDollarsUnlessToldOtherwise(t *testing.T) {
	s := newShop(t)
	search := func(filter commerce.OfferFilter, eligibility commerce.OfferEligibility) []string {
		list, err := s.Catalog.Search(t.Context(), commerce.OfferSearch{Filters: []commerce.OfferFilter{filter}, Eligibility: eligibility})
		require.NoError(t, err)
		return fake.Mapped(list.Offers, func(o commerce.Offer) string { return o.OfferID + " " + o.Pricebook[0].Prices[0].Currency })
	}
	inEuros := commerce.OfferFilter{FilterBy: commerce.OfferFieldCurrency, FilterValue: "EUR"}
	notPlans := commerce.OfferFilter{
		FilterBy: commerce.OfferFieldOfferType, FilterValue: "plan,standalone", Operator: commerce.FilterOperatorNotIn,
	}

	assert.Equal(t, []string{"OFR-BUSINESS EUR", "OFR-EDUCATION EUR", "OFR-PRO EUR"}, search(inEuros, commerce.OfferEligibility{}))
	assert.Equal(t, []string{"OFR-BUSINESS EUR"}, search(inEuros, commerce.OfferEligibility{UpgradeOfferID: "OFR-PRO"}))
	assert.Equal(t, []string{"OFR-LARGE-MEETING USD"}, search(notPlans, commerce.OfferEligibility{OnlyTrialEligible: new(true)}))
}

func TestOfferAndPricebookShowThePriceThatOrdersPay(t *testing.T) {
	s := newShop(t)
	offer, err := s.Catalog.GetOffer(t.Context(), "OFR-PRO")
	require.NoError(t, err)
	assert.Equal(t, sandbox.PriceListPro, offer.Pricebook[0].PriceListID)
	assert.Equal(t, "160.00", offer.Pricebook[0].Prices[0].Amount.String())
	assert.ErrorIs(t, errOf(s.Catalog.GetOffer(t.Context(), "OFR-NONE")), api.ErrNotFound)

	download := func(format commerce.PricebookFormat) string {
		file, err := s.Catalog.DownloadPricebook(t.Context(), commerce.DownloadPricebookParams{Currency: "GBP", FileType: format})
		require.NoError(t, err)
		return textOf(t, file)
	}
	text := download(commerce.PricebookFormatCSV)
	assert.Contains(t, text, "Workplace Pro,PRL-PRO,PAR-PRO,GBP,160.00,144.00\n")
	assert.NotContains(t, text, "USD")

	content := strings.NewReader(download(commerce.PricebookFormatExcel))
	book, err := zip.NewReader(content, content.Size())
	require.NoError(t, err)
	sheet, err := book.Open("xl/worksheets/sheet1.xml")
	require.NoError(t, err)
	assert.Contains(t, textOf(t, sheet), "<t>144.00</t>")
}

func TestValidationNamesEachRuleThatABasketBreaks(t *testing.T) {
	s := newShop(t)
	validate := func(priceLists ...string) (*commerce.ValidationResult, error) {
		items := fake.Mapped(priceLists, func(id string) commerce.BasketItem { return commerce.BasketItem{PriceListID: id} })
		return s.Catalog.Validate(t.Context(), commerce.ValidationRequest{
			Basket: commerce.Basket{TransactionType: commerce.BasketPurposeOrder, Offers: items},
		})
	}
	for _, c := range []struct {
		basket []string
		want   []commerce.ViolationType
	}{
		{[]string{sandbox.PriceListPro, sandbox.PriceListLargeMeeting}, nil},
		{[]string{sandbox.PriceListLargeMeeting}, []commerce.ViolationType{commerce.ViolationTypeMissingDependency}},
		{[]string{"PRL-NONE"}, []commerce.ViolationType{commerce.ViolationTypeGeneric}},
		{
			[]string{sandbox.PriceListPro, sandbox.PriceListBusiness},
			[]commerce.ViolationType{commerce.ViolationTypeQuantityMismatch, commerce.ViolationTypeTooManyOfSameType},
		},
	} {
		result, err := validate(c.basket...)
		require.NoError(t, err)
		assert.Equal(t, c.want == nil, result.Verdict.IsValid, c.basket)
		assert.Equal(t, c.want, fake.Mapped(result.Verdict.Violations, func(v commerce.Violation) commerce.ViolationType { return v.ViolationType }))
	}
	assert.ErrorIs(t, errOf(validate(sandbox.PriceListPro, sandbox.PriceListPro)), commerce.ErrValidateOffersDuplicatePriceList)
}
