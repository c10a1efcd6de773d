package commercefake

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/gen/plancodes"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
)

// MaxQuantity is the most licences that a line holds.
const MaxQuantity = 9999

// offer is something on sale. It has one price list with one recurring charge, and their other ids derive from its code.
type offer struct {
	fake.Product

	code        string
	currencies  []string // those that the catalog lists, USD first
	anyCurrency bool     // whether it costs its figure in USD in any other too
}

// billingPeriods has Zoom's name for each term, its word in a price list's name, and its length.
var billingPeriods = map[plancodes.Term]struct {
	period       commerce.BillingPeriod
	word, length string
}{
	plancodes.TermMonthly:    {commerce.BillingPeriodMonth, "Monthly", "month"},
	plancodes.TermQuarterly:  {commerce.BillingPeriodQuarter, "Quarterly", "quarter"},
	plancodes.TermAnnual:     {commerce.BillingPeriodAnnual, "Annual", "year"},
	plancodes.TermTwoYears:   {commerce.BillingPeriodTwoYears, "Two Years", "two years"},
	plancodes.TermThreeYears: {commerce.BillingPeriodThreeYears, "Three Years", "three years"},
}

func (o *offer) id() string            { return "OFR-" + o.code }
func (o *offer) priceListName() string { return o.Name + " " + billingPeriods[o.Term].word }
func (o *offer) chargeID() string      { return "CHG-" + o.code }
func (o *offer) sku() string           { return "SKU-" + o.code }
func (o *offer) partnerSKU() string    { return "PAR-" + o.code }
func (o *offer) isPlan() bool          { return o.Type == commerce.OfferTypePlan }
func (o *offer) isAddon() bool         { return o.Type == commerce.OfferTypeAddon }

func (o *offer) isAnnual() bool { return o.Term == plancodes.TermAnnual }
func (o *offer) months() int    { return o.Term.Months() }

func (o *offer) soldIn(currency string) bool { return o.anyCurrency || o.Prices[currency].IsSet() }

// listPrice returns what one licence costs for one billing period, before discounts.
func (o *offer) listPrice(currency string) decimal.Decimal {
	return cmp.Or(o.Prices[currency], o.Prices["USD"]).Decimal()
}

// upgrades reports whether o is a dearer plan than old, month for month, in the first currency that both are sold in.
func (o *offer) upgrades(old *offer) bool {
	if old == nil || !o.isPlan() || !old.isPlan() {
		return false
	}
	i := slices.IndexFunc(o.currencies, old.soldIn)
	times := func(of *offer, months int) decimal.Decimal {
		return of.listPrice(o.currencies[i]).Mul(decimal.NewFromInt(int64(months)))
	}
	return i >= 0 && times(o, old.months()).GreaterThan(times(old, o.months()))
}

func (o *offer) checkQuantity(quantity int) error {
	if quantity < o.MinQuantity || quantity > MaxQuantity {
		return fake.Refuse(commerce.ErrCreateOrderBadQuantity,
			fmt.Sprintf("%s takes a quantity of %d to %d, not %d.", o.Name, o.MinQuantity, MaxQuantity, quantity))
	}
	return nil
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
		OfferName:        o.Name,
		OfferDescription: o.Name + ", for each licence and " + billingPeriods[o.Term].length + ".",
		OfferType:        o.Type,
		ProductCategory:  category,
		SKU:              o.sku(),
		Status:           commerce.CatalogStatusActive,
		OfferAttributes: []commerce.OfferAttribute{
			{Name: "Minimum quantity", Value: strconv.Itoa(o.MinQuantity), ValueType: commerce.ValueTypeInteger, Unit: unit},
			{Name: "Trial eligible", Value: strconv.FormatBool(o.HasTrial), ValueType: commerce.ValueTypeBoolean},
		},
		OfferProducts: []commerce.Product{{ProductID: "PRD-" + o.code, ProductName: o.Name, ProductType: productType, SKU: o.sku()}},
		Pricebook: []commerce.PriceList{{
			PriceListID:   o.PriceListID,
			PriceListName: o.priceListName(),
			BillingPeriod: billingPeriods[o.Term].period,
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
		Amount:            cents(o.listPrice(currency)),
		Currency:          currency,
		Unit:              unit,
		MinUnitQuantity:   o.MinQuantity,
		Status:            commerce.CatalogStatusActive,
	}
}
