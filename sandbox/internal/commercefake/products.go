package commercefake

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/gen/plancodes"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wire"
)

// The price lists that the sandbox exports.
const (
	PriceListPro          = "PRL-PRO"
	PriceListBusiness     = "PRL-BUSINESS"
	PriceListLargeMeeting = "PRL-LARGE-MEETING"
)

// DefaultProducts returns what is on sale unless a seed says otherwise.
func DefaultProducts() []fake.Product {
	const plan, standalone, addon = commerce.OfferTypePlan, commerce.OfferTypeStandalone, commerce.OfferTypeAddon
	yearly := func(id, name string, kind commerce.OfferType, price string, p fake.Product) fake.Product {
		figure := wire.MustDecimal(price)
		p.PriceListID, p.Name, p.Type, p.Term = id, name, kind, plancodes.TermAnnual
		p.Prices = map[string]wire.Decimal{"USD": figure, "EUR": figure, "GBP": figure}
		return p
	}
	return []fake.Product{
		yearly(PriceListBusiness, "Workplace Business", plan, "220", fake.Product{
			MinQuantity: 10, HasTrial: true, PlanTypes: []string{"business_yearly", "plan_business_two_years", "plan_business_three_years"},
		}),
		yearly("PRL-EDUCATION", "Workplace for Education", plan, "90", fake.Product{
			MinQuantity: 20, PlanTypes: []string{"edu20", "education_yearly", "plan_edu_two_years", "plan_edu_three_years"},
		}),
		yearly(PriceListPro, "Workplace Pro", plan, "160", fake.Product{
			HasTrial: true, PlanTypes: []string{"yearly", "yearly25", "yearly50", "pro_yearly", "plan_pro_two_years", "plan_pro_three_years"},
		}),
		yearly("PRL-PHONE", "Phone", standalone, "180", fake.Product{HasTrial: true, PlanKey: "plan_phone"}),
		yearly("PRL-ROOMS", "Rooms", standalone, "500", fake.Product{PlanKey: "plan_zoom_rooms"}),
		yearly("PRL-CONTACT-CENTER", "Contact Center", standalone, "840", fake.Product{NeedsSetup: true, PlanKey: "plan_zcc"}),
		yearly(PriceListLargeMeeting, "Large Meeting", addon, "600", fake.Product{HasTrial: true, PlanKey: "plan_large_meeting"}),
		yearly("PRL-WEBINAR", "Webinars", addon, "700", fake.Product{PlanKey: "plan_webinar"}),
	}
}

// Catalog is what is on sale. It never changes, so sandboxes share it.
type Catalog struct {
	offers   []*offer
	discount commerce.Discount
}

var defaultOffers = sync.OnceValue(func() []*offer {
	offers := fake.Mapped(DefaultProducts(), newOffer)
	for _, o := range offers {
		o.anyCurrency = true
	}
	return offers
})

// NewCatalog returns the catalog of some valid products, or of the default ones. The partner's discount may be unset.
func NewCatalog(products []fake.Product, discountPercent wire.Decimal) Catalog {
	c := Catalog{fake.Mapped(products, newOffer), discount(commerce.DiscountTypePartnerStandard, cmp.Or(discountPercent, partnerPercent))}
	if len(products) == 0 {
		c.offers = defaultOffers()
	}
	return c
}

// Code returns the part of a price list's id from which its product's other ids derive.
func Code(priceListID string) string { return strings.TrimPrefix(priceListID, "PRL-") }

func newOffer(p fake.Product) *offer {
	p.Prices, p.PlanTypes = maps.Clone(p.Prices), slices.Clone(p.PlanTypes)
	p.Type, p.Term, p.MinQuantity = cmp.Or(p.Type, commerce.OfferTypePlan), cmp.Or(p.Term, plancodes.TermAnnual), max(p.MinQuantity, 1)
	currencies := slices.Sorted(maps.Keys(p.Prices))
	if i := slices.Index(currencies, "USD"); i > 0 {
		currencies = slices.Insert(slices.Delete(currencies, i, i+1), 0, "USD")
	}
	return &offer{Product: p, code: Code(p.PriceListID), currencies: currencies}
}

func (c Catalog) find(match func(*offer) bool) *offer {
	if i := slices.IndexFunc(c.offers, match); i >= 0 {
		return c.offers[i]
	}
	return nil
}

func (c Catalog) withID(id string) *offer { return c.find(func(o *offer) bool { return o.id() == id }) }

// named returns the offer with this partner SKU or, without one, this price list.
func (c Catalog) named(priceListID, partnerSKU string) (*offer, error) {
	if partnerSKU != "" {
		if o := c.find(func(o *offer) bool { return o.partnerSKU() == partnerSKU }); o != nil {
			return o, nil
		}
		return nil, fake.Refuse(commerce.ErrCreateOrderUnknownSKU, fmt.Sprintf("No price book has the partner SKU %q.", partnerSKU))
	}
	if o := c.find(func(o *offer) bool { return o.PriceListID == priceListID }); o != nil {
		return o, nil
	}
	return nil, fake.Refuse(commerce.ErrCreateOrderUnknownPriceList, fmt.Sprintf("No price book has the price list %q.", priceListID))
}

// forPlan returns the offer that is the same product and term as a plan of master billing, or nil if there is none.
func (c Catalog) forPlan(plan fake.Plan) *offer {
	if o := c.find(func(o *offer) bool { return slices.Contains(o.PlanTypes, plan.Type) }); o != nil {
		return o
	}
	published, _ := plancodes.Lookup(plan.Type)
	if plan.Type == fake.CodeTrial || published.Term == plancodes.TermTrial || published.Term == plancodes.TermPayAsYouGo {
		return nil
	}
	billedEvery := func(months int) *offer {
		return c.find(func(o *offer) bool { return o.PlanKey == plan.Key && o.months() == months })
	}
	months := fake.MonthsOf(plan.Type)
	return cmp.Or(billedEvery(months), billedEvery(min(months, monthsPerYear))) // an annual price list can be prepaid for years
}

// Unpriced returns the price list that stands for a plan, if it has no price in the currency.
func (c Catalog) Unpriced(plan fake.Plan, currency string) (priceListID string, unpriced bool) {
	if o := c.forPlan(plan); o != nil && !o.soldIn(currency) {
		return o.PriceListID, true
	}
	return "", false
}
