package commercefake

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
)

// The price lists that the sandbox exports.
const (
	PriceListPro          = "PRL-PRO"
	PriceListBusiness     = "PRL-BUSINESS"
	PriceListLargeMeeting = "PRL-LARGE-MEETING"
)

const maxQuantity = 9999

// currencies are those that the catalog lists. An offer costs the same figure in each.
var currencies = []string{"USD", "EUR", "GBP"}

// offer is something on sale. It has one price list with one recurring charge, and all their ids derive from its code.
type offer struct {
	code, name  string
	kind        commerce.OfferType
	yearlyPrice int64 // of one licence, before discounts
	minQuantity int
	hasTrial    bool
	needsSetup  bool // whether a sale must say who deploys it

	// planKey, and for a base plan the edition, name the same product in master billing.
	planKey string
	edition billing.AccountType
}

// catalog is never changed. Pro comes last among the plans, as it stands for every base plan that the others do not.
var catalog = []*offer{
	{
		code: "BUSINESS", name: "Workplace Business", kind: commerce.OfferTypePlan, yearlyPrice: 220, minQuantity: 10, hasTrial: true,
		planKey: "plan_base", edition: billing.AccountTypeBusiness,
	},
	{
		code: "EDUCATION", name: "Workplace for Education", kind: commerce.OfferTypePlan, yearlyPrice: 90, minQuantity: 20,
		planKey: "plan_base", edition: billing.AccountTypeEducation,
	},
	{code: "PRO", name: "Workplace Pro", kind: commerce.OfferTypePlan, yearlyPrice: 160, minQuantity: 1, hasTrial: true, planKey: "plan_base"},
	{
		code: "PHONE", name: "Phone", kind: commerce.OfferTypeStandalone, yearlyPrice: 180, minQuantity: 1, hasTrial: true,
		planKey: "plan_phone",
	},
	{code: "ROOMS", name: "Rooms", kind: commerce.OfferTypeStandalone, yearlyPrice: 500, minQuantity: 1, planKey: "plan_zoom_rooms"},
	{
		code: "CONTACT-CENTER", name: "Contact Center", kind: commerce.OfferTypeStandalone, yearlyPrice: 840, minQuantity: 1, needsSetup: true,
		planKey: "plan_zcc",
	},
	{
		code: "LARGE-MEETING", name: "Large Meeting", kind: commerce.OfferTypeAddon, yearlyPrice: 600, minQuantity: 1, hasTrial: true,
		planKey: "plan_large_meeting",
	},
	{code: "WEBINAR", name: "Webinars", kind: commerce.OfferTypeAddon, yearlyPrice: 700, minQuantity: 1, planKey: "plan_webinar"},
}

func (o *offer) id() string            { return "OFR-" + o.code }
func (o *offer) priceListID() string   { return "PRL-" + o.code }
func (o *offer) priceListName() string { return o.name + " Annual" }
func (o *offer) chargeID() string      { return "CHG-" + o.code }
func (o *offer) sku() string           { return "SKU-" + o.code }
func (o *offer) partnerSKU() string    { return "PAR-" + o.code }
func (o *offer) isPlan() bool          { return o.kind == commerce.OfferTypePlan }
func (o *offer) isAddon() bool         { return o.kind == commerce.OfferTypeAddon }

func (o *offer) listPrice() decimal.Decimal { return decimal.NewFromInt(o.yearlyPrice) }

// upgrades reports whether o is a dearer plan than old.
func (o *offer) upgrades(old *offer) bool {
	return old != nil && o.isPlan() && old.isPlan() && o.yearlyPrice > old.yearlyPrice
}

func (o *offer) checkQuantity(quantity int) error {
	if quantity < o.minQuantity || quantity > maxQuantity {
		return fake.Refuse(commerce.ErrCreateOrderBadQuantity,
			fmt.Sprintf("%s takes a quantity of %d to %d, not %d.", o.name, o.minQuantity, maxQuantity, quantity))
	}
	return nil
}

func findOffer(match func(*offer) bool) *offer {
	if i := slices.IndexFunc(catalog, match); i >= 0 {
		return catalog[i]
	}
	return nil
}

func offerWithID(id string) *offer { return findOffer(func(o *offer) bool { return o.id() == id }) }

// offerNamed returns the offer with this partner SKU or, without one, this price list.
func offerNamed(priceListID, partnerSKU string) (*offer, error) {
	if partnerSKU != "" {
		if o := findOffer(func(o *offer) bool { return o.partnerSKU() == partnerSKU }); o != nil {
			return o, nil
		}
		return nil, fake.Refuse(commerce.ErrCreateOrderUnknownSKU, fmt.Sprintf("No price book has the partner SKU %q.", partnerSKU))
	}
	if o := findOffer(func(o *offer) bool { return o.priceListID() == priceListID }); o != nil {
		return o, nil
	}
	return nil, fake.Refuse(commerce.ErrCreateOrderUnknownPriceList, fmt.Sprintf("No price book has the price list %q.", priceListID))
}

func (o *offer) view(inCurrencies []string) commerce.Offer {
	category, productType := commerce.ProductCategoryStandalone, commerce.ProductTypeBase
	if o.isPlan() {
		category = commerce.ProductCategoryBase
	} else if o.isAddon() {
		category, productType = commerce.ProductCategoryAddon, commerce.ProductTypeAddon
	}
	return commerce.Offer{
		OfferID:          o.id(),
		OfferName:        o.name,
		OfferDescription: o.name + ", for each licence and year.",
		OfferType:        o.kind,
		ProductCategory:  category,
		SKU:              o.sku(),
		Status:           commerce.CatalogStatusActive,
		OfferAttributes: []commerce.OfferAttribute{
			{Name: "Minimum quantity", Value: strconv.Itoa(o.minQuantity), ValueType: commerce.ValueTypeInteger, Unit: unit},
			{Name: "Trial eligible", Value: strconv.FormatBool(o.hasTrial), ValueType: commerce.ValueTypeBoolean},
		},
		OfferProducts: []commerce.Product{{ProductID: "PRD-" + o.code, ProductName: o.name, ProductType: productType, SKU: o.sku()}},
		Pricebook: []commerce.PriceList{{
			PriceListID:   o.priceListID(),
			PriceListName: o.priceListName(),
			BillingPeriod: commerce.BillingPeriodAnnual,
			Status:        commerce.CatalogStatusActive,
			Prices:        fake.Mapped(inCurrencies, o.price),
		}},
	}
}

const unit = "Licence"

func (o *offer) price(currency string) commerce.Price {
	return commerce.Price{
		PriceListChargeID: o.chargeID(),
		Name:              o.priceListName(),
		PartnerSKUCode:    o.partnerSKU(),
		ChargeType:        commerce.ChargeTypeRecurring,
		ChargeModel:       commerce.ChargeModelPerUnit,
		Amount:            cents(o.listPrice()),
		Currency:          currency,
		Unit:              unit,
		MinUnitQuantity:   o.minQuantity,
		Status:            commerce.CatalogStatusActive,
	}
}
