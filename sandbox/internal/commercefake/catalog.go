package commercefake

import (
	"context"
	"net/http"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/gen/commerce/server"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
)

// defaultOfferFilters apply to a search that has no filter on their field.
var defaultOfferFilters = []commerce.OfferFilter{
	{FilterBy: commerce.OfferFieldOfferType, FilterValue: string(commerce.OfferTypePlan)},
	{FilterBy: commerce.OfferFieldCurrency, FilterValue: "USD"},
}

// SearchOffers returns the offers that meet every filter, with their prices in the currencies that do.
func (f *Fake) SearchOffers(_ context.Context, r server.SearchOffersRequestObject) (server.SearchOffersResponseObject, error) {
	filters := slices.Clone(r.Body.Filters)
	for _, fallback := range defaultOfferFilters {
		if !slices.ContainsFunc(filters, func(given commerce.OfferFilter) bool { return given.FilterBy == fallback.FilterBy }) {
			filters = append(filters, fallback)
		}
	}
	eligibility := r.Body.Eligibility
	var q query[*offer]
	q.where(valueOr(eligibility.OnlyBasePlans, false), (*offer).isPlan)
	q.where(valueOr(eligibility.OnlyTrialEligible, false), func(o *offer) bool { return o.HasTrial })
	q.where(eligibility.UpgradeOfferID != "", func(o *offer) bool { return o.upgrades(f.catalog.withID(eligibility.UpgradeOfferID)) })

	var found server.SearchOffers200JSONResponse
	for _, o := range q.run(f.catalog.offers) {
		priced := slices.DeleteFunc(slices.Clone(o.currencies), func(currency string) bool {
			return slices.ContainsFunc(filters, func(filter commerce.OfferFilter) bool { return !o.passes(filter, currency) })
		})
		if len(priced) > 0 {
			found.Offers = append(found.Offers, o.view(priced))
		}
	}
	return found, nil
}

// passes reports whether the offer, priced in currency, meets a filter.
func (o *offer) passes(filter commerce.OfferFilter, currency string) bool {
	value, varies := map[commerce.OfferField]string{
		commerce.OfferFieldOfferType:       string(o.Type),
		commerce.OfferFieldBillingPeriod:   string(billingPeriods[o.Term].period),
		commerce.OfferFieldCurrency:        currency,
		commerce.OfferFieldOfferIDs:        o.id(),
		commerce.OfferFieldPartnerSKUCodes: o.partnerSKU(),
		commerce.OfferFieldPriceListIDs:    o.PriceListID,
		commerce.OfferFieldQuoteEligible:   "true",
	}[filter.FilterBy]
	if !varies {
		return true // Every offer is sold in every country and sector.
	}
	listed := slices.ContainsFunc(strings.Split(filter.FilterValue, ","), func(wanted string) bool {
		return strings.EqualFold(strings.TrimSpace(wanted), value)
	})
	return listed != (filter.Operator == commerce.FilterOperatorNotIn)
}

// GetOffer returns an offer with its prices in every currency.
func (f *Fake) GetOffer(_ context.Context, r server.GetOfferRequestObject) (server.GetOfferResponseObject, error) {
	o := f.catalog.withID(r.OfferID)
	if o == nil {
		return nil, fake.RefuseStatus(http.StatusNotFound, "No offer has this id.")
	}
	return server.GetOffer200JSONResponse(o.view(o.currencies)), nil
}

// ValidateOffers judges a basket by the rules that orders and quotes are held to.
func (f *Fake) ValidateOffers(_ context.Context, r server.ValidateOffersRequestObject) (server.ValidateOffersResponseObject, error) {
	basket := r.Body.Basket
	items := slices.Concat(basket.Offers, basket.Addons)
	ids := fake.Mapped(items, func(item commerce.BasketItem) string { return item.PriceListID })
	slices.Sort(ids)
	if err := firstBroken([]rule{
		{len(ids) == 0, commerce.ErrValidateOffersEmptyBasket},
		{slices.Contains(ids, ""), commerce.ErrValidateOffersNoPriceList},
		{len(slices.Compact(ids)) < len(items), commerce.ErrValidateOffersDuplicatePriceList},
	}); err != nil {
		return nil, err
	}

	var offers []*offer
	var violations []commerce.Violation
	for _, item := range items {
		o, err := f.catalog.named(item.PriceListID, "")
		if err != nil {
			violations = append(violations, violation(commerce.ViolationTypeGeneric, err, item.PriceListID))
			continue
		}
		offers = append(offers, o)
		if err := o.checkQuantity(valueOr(item.Quantity, 1)); err != nil {
			violations = append(violations, violation(commerce.ViolationTypeQuantityMismatch, err, item.PriceListID))
		}
	}
	violations = append(violations, f.catalog.clashes(offers, basket.TransactionType == commerce.BasketPurposeTrial)...)
	return server.ValidateOffers200JSONResponse{Verdict: commerce.Verdict{IsValid: len(violations) == 0, Violations: violations}}, nil
}

// clashes returns the reasons why one subscription cannot hold these offers.
func (c Catalog) clashes(offers []*offer, onTrial bool) []commerce.Violation {
	var violations []commerce.Violation
	var plan *offer
	if i := slices.IndexFunc(offers, (*offer).isPlan); i >= 0 {
		plan = offers[i]
	}
	for _, o := range offers {
		switch id := o.PriceListID; {
		case onTrial && !o.HasTrial:
			violations = append(violations, violation(commerce.ViolationTypeGeneric, reject("%s has no trial.", o.Name), id))
		case o.isPlan() && o != plan:
			cause := reject("A subscription has one plan, so %s cannot join %s.", o.Name, plan.Name)
			violations = append(violations, violation(commerce.ViolationTypeTooManyOfSameType, cause, plan.PriceListID, id))
		case o.isAddon() && plan == nil:
			missing := violation(commerce.ViolationTypeMissingDependency, reject("The add-on %s needs a plan.", o.Name), id)
			missing.Suggestions = []commerce.Suggestion{c.suggestPlans()}
			violations = append(violations, missing)
		}
	}
	return violations
}

func violation(kind commerce.ViolationType, cause error, priceListIDs ...string) commerce.Violation {
	problem := problemsOf(cause)[0]
	return commerce.Violation{
		ViolationType:  kind,
		Severity:       commerce.SeverityStop,
		Reason:         commerce.ViolationReason{Code: problem.Code, Message: problem.Description},
		AffectedOffers: priceListIDs,
	}
}

func (c Catalog) suggestPlans() commerce.Suggestion {
	suggestion := commerce.Suggestion{Action: "Add", Mandatory: true, ProductType: commerce.ProductTypeBase}
	for _, o := range c.offers {
		if o.isPlan() {
			suggestion.Offers = append(suggestion.Offers, commerce.SuggestedOffer{PriceListID: o.PriceListID, Name: o.Name})
		}
	}
	return suggestion
}
