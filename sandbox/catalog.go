package sandbox

import (
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/gen/plancodes"
	"github.com/partnerbill/partnerbill/sandbox/internal/commercefake"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wire"
)

// Catalog is what Zoom Commerce sells in a [Seed]. The zero value is the default catalog.
type Catalog struct {
	// DiscountPercent is the partner's discount on every list price. The default is 10.
	DiscountPercent wire.Decimal `seed:"discount_percent"`
	// TaxPercent is the tax on invoices and memos, in master billing too. The default is none.
	TaxPercent wire.Decimal `seed:"tax_percent"`
	// Products take the place of the default ones, if there are any.
	Products []Product `seed:"products"`
}

// Product is an offer with one price list.
type Product struct {
	// PriceListID is what an order names, such as "PRL-PRO". The other ids derive from it: "OFR-PRO", "CHG-PRO", "PAR-PRO".
	PriceListID string `seed:"price_list_id"`
	// Name is the offer's name, such as "Workplace Pro".
	Name string `seed:"name"`
	// Type is plan, which is the default, standalone or addon. A subscription has at most one plan, and an add-on needs one.
	Type commerce.OfferType `seed:"type"`
	// Term is the billing period, from monthly to three years. The default is annual, which is invoiced for a
	// subscription's whole term at once. Any other is invoiced on the first day of each period.
	Term plancodes.Term `seed:"term"`
	// Prices has the list price of one licence for one Term, by ISO 4217 code. It is sold in no other currency.
	Prices map[string]wire.Decimal `seed:"prices"`
	// TaxPercent takes the place of the catalog's.
	TaxPercent wire.Decimal `seed:"tax_percent"`
	// MinQuantity is the fewest licences that can be ordered. The default is 1.
	MinQuantity int `seed:"min_quantity"`
	// HasTrial says whether it can be ordered on trial.
	HasTrial bool `seed:"has_trial"`
	// NeedsSetup says whether a sale must name who deploys it.
	NeedsSetup bool `seed:"needs_setup"`
	// PlanKey makes it stand for each [Plan] that has this Key and the same term. Such a plan is a line of its customer's
	// Commerce subscription. A plan that no product stands for is in master billing only.
	PlanKey string `seed:"plan_key"`
	// PlanTypes makes it stand for each Plan that has one of these Types. It goes before any product's PlanKey.
	PlanTypes []string `seed:"plan_types"`
}

func (c Catalog) internal() commercefake.Catalog {
	return commercefake.NewCatalog(fake.Mapped(c.Products, func(p Product) fake.Product { return fake.Product(p) }), c.DiscountPercent)
}
