package commercefake

import (
	"cmp"
	"slices"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
)

// request is an order or a quote as it was asked for. Its changes have the types of a quote, which can say all that an
// order can but for the extension of a trial.
type request struct {
	kind         commerce.OrderType
	date         day
	madeOn       day // the "today" that its dates are judged by, however late it is carried out
	description  string
	poNumber     string
	dealNumber   string
	invoiceOwner string
	creates      []commerce.QuoteSubscription
	amends       []amendment
}

type amendment struct {
	commerce.QuoteAmendment

	extensions []commerce.TrialExtension
}

func (r *request) isTrial() bool { return r.kind == commerce.OrderTypeTrial }

func (f *Fake) orderRequest(body *commerce.OrderRequest, invoiceOwner string) request {
	return request{
		kind:         cmp.Or(body.Header.OrderType, commerce.OrderTypeSale),
		date:         dayOf(body.Header.OrderDate),
		madeOn:       f.today(),
		description:  body.Header.OrderDescription,
		poNumber:     body.Header.PONumber,
		dealNumber:   body.Header.DealRegNumber,
		invoiceOwner: invoiceOwner,
		creates:      fake.Mapped(body.CreateSubscriptions, orderedSubscription),
		amends:       fake.Mapped(body.AmendSubscriptions, orderedAmendment),
	}
}

// quoteRequest leaves out the PO number, which a quote gets at fulfilment.
func (f *Fake) quoteRequest(body *commerce.QuoteRequest, invoiceOwner string) request {
	return request{
		kind:         cmp.Or(body.Header.QuoteType, commerce.OrderTypeSale),
		date:         dayOf(body.Header.QuoteDate),
		madeOn:       f.today(),
		description:  body.Header.QuoteDescription,
		dealNumber:   body.Header.DealRegNumber,
		invoiceOwner: invoiceOwner,
		creates:      body.CreateSubscriptions,
		amends:       fake.Mapped(body.AmendSubscriptions, func(a commerce.QuoteAmendment) amendment { return amendment{QuoteAmendment: a} }),
	}
}

func orderedSubscription(s commerce.NewSubscription) commerce.QuoteSubscription {
	return commerce.QuoteSubscription{
		EndCustomerCRMAccountNumber:  s.EndCustomerCRMAccountNumber,
		EndCustomerZoomAccountNumber: s.EndCustomerZoomAccountNumber,
		SoldToCRMContactNumber:       s.SoldToCRMContactNumber,
		SubReseller:                  s.SubReseller,
		Currency:                     s.Currency,
		InitialTerm:                  s.InitialTerm,
		RenewalTerm:                  s.RenewalTerm,
		AutoRenew:                    s.AutoRenew,
		ServiceStartDate:             s.ServiceStartDate,
		PaidPeriodStartDate:          s.PaidPeriodStartDate,
		FreeMonthsReasonCode:         s.FreeMonthsReasonCode,
		EndCustomerLanguage:          s.EndCustomerLanguage,
		ProfessionalServices:         s.ProfessionalServices,
		AddOffers:                    fake.Mapped(s.AddOffers, orderedAddition),
		AddAddons:                    fake.Mapped(s.AddAddons, orderedAddition),
	}
}

func orderedAmendment(a commerce.Amendment) amendment {
	return amendment{extensions: a.UpdateTrialSubscription.ExtendTrialOffers, QuoteAmendment: commerce.QuoteAmendment{
		SubscriptionNumber:           a.SubscriptionNumber,
		EndCustomerZoomAccountNumber: a.ZoomAccountNumber,
		AddOffers:                    fake.Mapped(a.AddOffers, orderedAddition),
		AddAddons:                    fake.Mapped(a.AddAddons, orderedAddition),
		UpdateOffers:                 fake.Mapped(a.UpdateOffers, orderedUpdate),
		UpgradeOffers:                fake.Mapped(a.UpgradeOffers, orderedUpgrade),
		RemoveOffers:                 a.RemoveOffers,
		UpdateSubscription:           a.UpdateSubscription,
		RenewSubscription:            commerce.QuoteRenewal{RenewalTerm: a.RenewSubscription.RenewalTerm},
		CancelSubscription:           commerce.QuoteCancellation(a.CancelSubscription),
	}}
}

func orderedAddition(a commerce.OfferAddition) commerce.QuoteOfferAddition {
	return commerce.QuoteOfferAddition{
		OfferPriceListID: a.OfferPriceListID,
		PartnerSKUCode:   a.PartnerSKUCode,
		Quantity:         a.Quantity,
		StartDate:        a.StartDate,
		OfferAttributes:  a.OfferAttributes,
	}
}

func orderedUpdate(u commerce.OfferUpdate) commerce.QuoteOfferUpdate {
	return commerce.QuoteOfferUpdate{
		OfferPriceListID:        u.OfferPriceListID,
		SubscriptionPriceListID: u.SubscriptionPriceListID,
		PartnerSKUCode:          u.PartnerSKUCode,
		Quantity:                u.Quantity,
		StartDate:               u.StartDate,
		OfferAttributes:         u.OfferAttributes,
	}
}

func orderedUpgrade(u commerce.OfferUpgrade) commerce.QuoteOfferUpgrade {
	return commerce.QuoteOfferUpgrade{
		OldOfferPriceListID:        u.OldOfferPriceListID,
		OldPartnerSKUCode:          u.OldPartnerSKUCode,
		OldSubscriptionPriceListID: u.OldSubscriptionPriceListID,
		NewOfferPriceListID:        u.NewOfferPriceListID,
		NewPartnerSKUCode:          u.NewPartnerSKUCode,
		Quantity:                   u.Quantity,
		StartDate:                  u.StartDate,
		OfferAttributes:            u.OfferAttributes,
	}
}

// revised returns r with a quote's update. An update names no customer and no subscription, so each of its entries
// revises the entry in the same place: a subscription in the fields that it gives, and an amendment as a whole.
func (r *request) revised(u *commerce.QuoteUpdate, today day) (request, error) {
	if len(u.CreateSubscriptions) > len(r.creates) || len(u.AmendSubscriptions) > len(r.amends) {
		return request{}, reject("The update has more subscriptions than the quote.")
	}
	next := *r
	next.date, next.madeOn = dayOf(u.Header.QuoteDate), today
	next.description = cmp.Or(u.Header.QuoteDescription, r.description)
	next.creates, next.amends = slices.Clone(r.creates), slices.Clone(r.amends)
	for i, s := range u.CreateSubscriptions {
		reviseSubscription(&next.creates[i], s)
	}
	for i, a := range u.AmendSubscriptions {
		kept := &next.amends[i]
		kept.AddOffers, kept.AddAddons, kept.RemoveOffers = a.AddOffers, a.AddAddons, a.RemoveOffers
		kept.UpdateOffers, kept.UpgradeOffers = a.UpdateOffers, a.UpgradeOffers
		kept.UpdateSubscription, kept.RenewSubscription = a.UpdateSubscription, a.RenewSubscription
		kept.CancelSubscription, kept.AdditionalAttributes = a.CancelSubscription, a.AdditionalAttributes
	}
	return next, nil
}

func reviseSubscription(s *commerce.QuoteSubscription, u commerce.QuoteSubscriptionUpdate) {
	revise(&s.Currency, u.Currency)
	revise(&s.InitialTerm, u.InitialTerm)
	revise(&s.RenewalTerm, u.RenewalTerm)
	revise(&s.AutoRenew, u.AutoRenew)
	revise(&s.ServiceStartDate, u.ServiceStartDate)
	revise(&s.PaidPeriodStartDate, u.PaidPeriodStartDate)
	revise(&s.FreeMonthsReasonCode, u.FreeMonthsReasonCode)
	revise(&s.EndCustomerLanguage, u.EndCustomerLanguage)
	revise(&s.ProfessionalServices, u.ProfessionalServices)
	reviseList(&s.AddOffers, u.AddOffers)
	reviseList(&s.AddAddons, u.AddAddons)
	reviseList(&s.AdditionalAttributes, u.AdditionalAttributes)
}

// revise sets a field, unless the update left it out.
func revise[T comparable](field *T, given T) { *field = cmp.Or(given, *field) }

func reviseList[T any](field *[]T, given []T) {
	if given != nil {
		*field = given
	}
}
