package sandbox

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/internal/iso4217"
	"github.com/partnerbill/partnerbill/sandbox/internal/billingfake"
	"github.com/partnerbill/partnerbill/sandbox/internal/commercefake"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/sandbox/internal/seedfile"
	"github.com/partnerbill/partnerbill/wire"
)

const (
	maxCount            = 100_000 // of licences, users and generated customers
	firstYear, lastYear = 2000, 2199
	noPlanKey           = `%q is no product's key, as "plan_base" or "plan_phone.plan_number" is`
)

var (
	idShape    = regexp.MustCompile(`^[\w.-]+$`)
	offerTypes = []commerce.OfferType{"", commerce.OfferTypePlan, commerce.OfferTypeStandalone, commerce.OfferTypeAddon}
)

func (s Seed) check() error {
	if err := seedfile.In("catalog", s.Catalog.check()); err != nil {
		return err
	}
	catalog := s.Catalog.internal()
	return cmp.Or(
		seedfile.Each("customers", s.Customers, func(c Customer) error { return c.check(catalog) }),
		checkCount("generated_customers", s.GeneratedCustomers),
	)
}

func (c Customer) check(catalog commercefake.Catalog) error {
	code, bases := cmp.Or(c.Currency, "USD"), 0
	return cmp.Or(
		checkCurrency("currency", code),
		checkYear("renewal", c.Renewal),
		seedfile.Each("plans", c.Plans, func(p Plan) error {
			if p.Key == "plan_base" {
				bases++
			}
			priceList, unpriced := catalog.Unpriced(fake.Plan(p), code)
			return cmp.Or(
				seedfile.Refuse(!billingfake.IsKey(p.Key), "key", noPlanKey, p.Key),
				seedfile.Refuse(bases > 1, "key", "a customer has only one plan_base"),
				seedfile.Refuse(p.Type == "", "type", `it is missing: give a plan code, such as "business_yearly"`),
				seedfile.Refuse(unpriced, "type", "its product, %s, has no price in %s", priceList, code),
				checkCount("bought", p.Bought),
				checkCount("used", p.Used),
			)
		}),
		seedfile.In("zoho", c.Zoho.check()),
	)
}

func (o *ZohoOrg) check() error {
	if o == nil {
		return nil
	}
	return cmp.Or(
		seedfile.Each("plans", o.Plans, ZohoPlan.check),
		seedfile.Each("addons", o.Addons, ZohoPlan.check),
		checkYear("expiry", o.Expiry),
		checkCount("free_users", o.FreeUsers),
		seedfile.Refuse(o.Trial && len(o.Plans) == 0, "trial", "a trial needs a plan"),
		seedfile.Refuse(o.FreeUsers > 0 && len(o.Plans) > 0, "free_users", "an organisation with plans is not free"),
	)
}

func (p ZohoPlan) check() error {
	return cmp.Or(
		seedfile.Refuse(p.Name == "", "name", `it is missing: give one such as "Mail Premium"`),
		checkCount("bought", p.Bought),
		checkCount("used", p.Used),
	)
}

func (c Catalog) check() error {
	codes, planTypes := map[string]bool{}, map[string]bool{}
	repeats := func(seen map[string]bool, key string) bool {
		defer func() { seen[key] = true }()
		return seen[key]
	}
	return cmp.Or(
		checkPercent("discount_percent", c.DiscountPercent, 95), // a registered deal takes off another 5
		checkPercent("tax_percent", c.TaxPercent, 100),
		seedfile.Each("products", c.Products, func(p Product) error {
			return cmp.Or(
				p.check(),
				seedfile.Refuse(repeats(codes, commercefake.Code(p.PriceListID)), "price_list_id", `an earlier product has %q, with or without "PRL-"`, p.PriceListID),
				seedfile.Each("plan_types", p.PlanTypes, func(code string) error {
					return seedfile.Refuse(repeats(planTypes, code), "", "%q has a product already", code)
				}),
			)
		}),
	)
}

func (p Product) check() error {
	return cmp.Or(
		seedfile.Refuse(!idShape.MatchString(p.PriceListID), "price_list_id", `%q is no id: use letters, digits and "-", as in "PRL-PRO"`, p.PriceListID),
		seedfile.Refuse(p.Name == "", "name", "it is missing"),
		seedfile.Refuse(!slices.Contains(offerTypes, p.Type), "type", "%q is none of plan, standalone and addon", p.Type),
		seedfile.Refuse(p.Term != "" && p.Term.Months() == 0, "term", "%q is none of monthly, quarterly, annual, two-years and three-years", p.Term),
		seedfile.In("prices", checkPrices(p.Prices)),
		checkPercent("tax_percent", p.TaxPercent, 100),
		seedfile.Refuse(p.MinQuantity < 0 || p.MinQuantity > commercefake.MaxQuantity, "min_quantity", "%d is not from 1 to %d", p.MinQuantity, commercefake.MaxQuantity),
		seedfile.Refuse(p.PlanKey != "" && !billingfake.IsKey(p.PlanKey), "plan_key", noPlanKey, p.PlanKey),
	)
}

func checkPrices(prices map[string]wire.Decimal) error {
	err := seedfile.Refuse(len(prices) == 0, "", "there is none: give one such as {USD: 160}")
	for _, code := range slices.Sorted(maps.Keys(prices)) {
		price, places := prices[code].Decimal(), fake.MinorUnit(code)
		err = cmp.Or(err,
			checkCurrency(code, code),
			seedfile.Refuse(!prices[code].IsSet() || price.IsNegative(), code, "a price must be 0 or more"),
			seedfile.Refuse(!price.Equal(price.Round(places)), code, "%s has more than the currency's %d decimal places", price, places),
		)
	}
	return err
}

func checkCurrency(field, code string) error {
	return seedfile.Refuse(code == "" || !iso4217.IsCode(code), field, `%q is no ISO 4217 code, as "USD" is`, code)
}

func checkCount(field string, n int) error {
	return seedfile.Refuse(n < 0 || n > maxCount, field, "%d is not from 0 to %d", n, maxCount)
}

func checkYear(field string, t time.Time) error {
	return seedfile.Refuse(!t.IsZero() && (t.Year() < firstYear || t.Year() > lastYear), field, "the year %d is not from %d to %d", t.Year(), firstYear, lastYear)
}

func checkPercent(field string, percent wire.Decimal, most int64) error {
	value := percent.Decimal()
	return seedfile.Refuse(value.IsNegative() || value.GreaterThan(decimal.NewFromInt(most)), field, "%s is not from 0 to %d", percent, most)
}
