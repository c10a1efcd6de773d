package commercefake

import (
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
)

// changes returns the subscriptions that the transaction starts and those that it amends.
func (t *transaction) changes() (started []commerce.PricedSubscription, amended []commerce.PricedAmendment) {
	for _, d := range t.drafts {
		shown := d.record
		shown.SubscriptionNumber, shown.Currency, shown.Metrics = d.number, d.currency, d.ownMetrics(metrics(d))
		shown.DealRegNumber, shown.PONumber = t.dealNumber, t.poNumber
		shown.EndCustomerAccount, shown.InvoiceOwner, shown.SubReseller = d.customer.ref(), d.invoiceOwner.ref(), d.subReseller.ref()
		shown.SoldToContact, shown.BillToContact = contactRef(d.soldTo), d.billTo()
		if d.target == nil {
			started = append(started, d.started(shown))
		} else {
			amended = append(amended, shown)
		}
	}
	return started, amended
}

// started returns the changes to an empty contract in the shape of a new subscription.
func (d *draft) started(changes commerce.PricedAmendment) commerce.PricedSubscription {
	return commerce.PricedSubscription{
		SubscriptionNumber:     changes.SubscriptionNumber,
		Currency:               changes.Currency,
		DealRegNumber:          changes.DealRegNumber,
		PONumber:               changes.PONumber,
		EndCustomerAccount:     changes.EndCustomerAccount,
		InvoiceOwner:           changes.InvoiceOwner,
		SubReseller:            changes.SubReseller,
		SoldToContact:          changes.SoldToContact,
		BillToContact:          changes.BillToContact,
		Metrics:                changes.Metrics,
		AdditionalAttributes:   changes.AdditionalAttributes,
		Offers:                 changes.AddOffers,
		Addons:                 changes.AddAddons,
		InitialTerm:            d.initial.agreed(),
		RenewalTerm:            term{months: d.renewalMonths}.agreed(),
		AutoRenew:              new(d.autoRenew),
		AgreementDates:         d.agreementDates(),
		ServiceStartDate:       d.serviceStart.date(),
		PaidPeriodStartDate:    d.paidFrom.date(),
		FreeMonthsIncluded:     d.paidFrom > d.start(),
		FreeMonthsReasonCode:   d.freeReason,
		PaymentTerm:            paymentTerm,
		SoldToCRMContactNumber: d.soldTo.CRMContactNumber,
		EndCustomerLanguage:    d.language,
		ProfessionalServices:   d.services,
	}
}

func (f *Fake) previewMetrics(drafts ...*draft) commerce.Metrics {
	m := metrics(drafts...)
	if f.env.Takes(fake.PreviewUnsigned) {
		total := cents(m.TCV.Decimal().Abs())
		m.MRR, m.TCV, m.TCB, m.TotalNetAmount = cents(m.MRR.Decimal().Abs()), total, total, total
	}
	return m
}

func (f *Fake) previewSubscription(d *draft) commerce.SubscriptionMetrics {
	return d.ownMetrics(f.previewMetrics(d))
}

func (d *draft) ownMetrics(m commerce.Metrics) commerce.SubscriptionMetrics {
	return commerce.SubscriptionMetrics{
		SubscriptionNumber:   d.number,
		MRR:                  m.MRR,
		TCV:                  m.TCV,
		TCB:                  m.TCB,
		TotalDiscountPercent: m.TotalDiscountPercent,
		TotalNetAmount:       m.TotalNetAmount,
	}
}

func previewLines(drafts []*draft) []commerce.PreviewLine {
	var lines []commerce.PreviewLine
	for _, d := range drafts {
		for _, e := range d.entries {
			charge := e.charge(d.currency)
			charge.ChargeID = ""
			lines = append(lines, commerce.PreviewLine{
				OfferID:            e.offer.id(),
				OfferName:          e.offer.Name,
				OfferPriceListID:   e.offer.PriceListID,
				OfferPriceListName: e.offer.priceListName(),
				SKU:                e.offer.sku(),
				MRR:                money(e.rate.share(e.rate.net(), e.licences, e.offer.months()), d.currency),
				Charges:            []commerce.Charge{charge},
			})
		}
	}
	return lines
}

// summary returns the part of a list's row that orders and quotes share, in an order's shape.
func (t *transaction) summary() commerce.OrderSummary {
	lead := t.lead()
	customer, subReseller, owner := lead.customer.ref(), lead.subReseller.ref(), lead.invoiceOwner.ref()
	total := commerce.Money{Amount: metrics(t.drafts...).TCV, Currency: lead.currency}
	return commerce.OrderSummary{
		TransactionType:              t.transactionType(),
		PONumber:                     t.poNumber,
		DealRegNumber:                t.dealNumber,
		EndCustomerAccountName:       customer.AccountName,
		EndCustomerZoomAccountNumber: customer.ZoomAccountNumber,
		EndCustomerCRMAccountNumber:  customer.CRMAccountNumber,
		SubResellerName:              subReseller.AccountName,
		SubResellerCRMAccountNumber:  subReseller.CRMAccountNumber,
		InvoiceOwnerName:             owner.AccountName,
		InvoiceOwnerCRMAccountNumber: owner.CRMAccountNumber,
		TCV:                          total,
		NetAmount:                    total,
		PassedTradeScreening:         t.number != "",
		CreatedDate:                  t.created.date(),
		EffectiveDate:                t.effective().date(),
		UpdatedDate:                  dayAt(t.updated).date(),
	}
}
