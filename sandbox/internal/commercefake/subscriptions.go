package commercefake

import (
	"cmp"
	"context"
	"regexp"
	"slices"
	"sort"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/gen/commerce/server"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wire"
)

// subscription is a paid subscription or a trial.
type subscription struct {
	contract

	serial                                     int64
	number, orderNumber, poNumber, lastInvoice string

	status           commerce.SubscriptionStatus
	nextChange       day // when the status is due to change
	versions         []commerce.SubscriptionVersion
	created, updated day
	unbilled         []entry // the billing periods that have not begun
}

func (s *subscription) byStart() fake.Rank { return fake.Rank{int64(s.start()), s.serial} }

var newestSubscriptionFirst ranking[*subscription] = func(s *subscription) fake.Rank { return s.byStart().Reversed() }

// commit makes a draft the next version of its subscription, or the first of a new one.
func (f *Fake) commit(d *draft) *subscription {
	s, actions := d.target, d.actions
	if s == nil {
		s, actions = &subscription{serial: f.serial("subscription"), created: f.today()}, []commerce.VersionAction{commerce.VersionActionCreate}
		if d.trial {
			s.number, f.trials[d.customer.ZoomAccountNumber] = f.next("T-"), s
		} else {
			s.number = f.next("A-S")
			f.subscriptions[s.number], d.customer.hasBought = s, true
		}
		d.number = s.number
	}
	s.contract, s.updated = d.contract, f.today()
	version := len(s.versions) + 1
	s.versions = append(s.versions, commerce.SubscriptionVersion{
		Version:   version,
		Sequence:  version,
		Actions:   actions,
		StartDate: s.start().date(),
		EndDate:   s.end().date(),
		MRR:       cents(s.mrr()),
		Currency:  s.currency,
	})
	f.updateStatus(s)
	return s
}

// updateStatus gives a subscription today's status, and schedules the next.
func (f *Fake) updateStatus(s *subscription) {
	on := f.today()
	if s.autoRenew {
		on = min(on, s.end()) // A quote can be fulfilled after its term has ended, which then renews at once.
	}
	status, until := s.statusOn(on)
	if status != s.status {
		list := f.byStatus
		if s.trial {
			list = f.trialList
		}
		list.take(s.status, s)
		s.status = status
		list.put(status, s)
	}
	if until == s.nextChange {
		return
	}
	if s.nextChange = until; until != 0 {
		f.at(until.start(), func() {
			if s.nextChange == until {
				f.advance(s)
			}
		})
	}
}

// advance starts, renews or ends a subscription whose day has come.
func (f *Fake) advance(s *subscription) {
	if !s.autoRenew || f.today() <= s.end() {
		f.updateStatus(s)
		return
	}
	d := f.newDraft(s.contract, s)
	d.enter(termOf(s.end()+1, s.renewalMonths))
	d.billRenewal()
	f.commit(d)
	f.issue([]*draft{d}, s.poNumber, "Renewal of "+s.number)
}

var subscriptionNumber = regexp.MustCompile(`^[\w-]{3,15}$`)

func (f *Fake) subscription(number string, malformed, missing *wire.ErrorCode) (*subscription, error) {
	s := f.subscriptions[number]
	return s, firstBroken([]rule{{!subscriptionNumber.MatchString(number), malformed}, {s == nil, missing}})
}

// GetSubscription returns a subscription at its latest version.
func (f *Fake) GetSubscription(_ context.Context, r server.GetSubscriptionRequestObject) (server.GetSubscriptionResponseObject, error) {
	s, err := f.subscription(r.SubscriptionNumber, commerce.ErrGetSubscriptionBadNumber, commerce.ErrGetSubscriptionNotFound)
	if err != nil {
		return nil, err
	}
	lines := fake.Mapped(s.lines, func(l line) commerce.SubscriptionLine {
		if f.env.Takes(fake.DatedChangeWaits) {
			l.quantity = l.quantityOn(f.today())
		}
		return s.lineView(l)
	})
	return server.GetSubscription200JSONResponse{
		SubscriptionNumber:   s.number,
		Status:               s.status,
		EndCustomerAccount:   s.customer.ref(),
		InvoiceOwner:         s.invoiceOwner.ref(),
		SubReseller:          s.subReseller.ref(),
		SoldTo:               s.customer.refAt(commerce.AddressTypeSoldTo),
		SoldToContact:        contactRef(s.soldTo),
		BillTo:               s.invoiceOwner.refAt(commerce.AddressTypeBillTo),
		BillToContact:        s.billTo(),
		Lines:                lines,
		StartDate:            s.start().date(),
		EndDate:              s.end().date(),
		ServiceStartDate:     s.serviceStart.date(),
		PaidPeriodStartDate:  s.paidFrom.date(),
		AgreementDates:       s.agreementDates(),
		InitialTerm:          s.initial.view(),
		CurrentTerm:          s.current.view(),
		RenewalTerm:          term{months: s.renewalMonths}.view(),
		AutoRenew:            new(s.autoRenew),
		FreeMonthsIncluded:   s.paidFrom > s.start(),
		FreeMonthsReasonCode: s.freeReason,
		Currency:             s.currency,
		MRR:                  money(s.mrr(), s.currency),
		ContractedMRR:        cents(s.mrr()),
		PaymentTerm:          paymentTerm,
		PONumber:             s.poNumber,
		DealRegNumber:        s.dealNumber,
		CreatedDate:          s.created.date(),
		UpdatedDate:          s.updated.date(),
	}, nil
}

// lineView prices a line at its present quantity, over its part of the current term.
func (s *subscription) lineView(l line) commerce.SubscriptionLine {
	view := commerce.SubscriptionLine{
		SubscriptionPriceListID: l.id(),
		Status:                  commerce.SubscriptionStatusRemoved,
		OfferID:                 l.offer.id(),
		OfferName:               l.offer.Name,
		OfferType:               l.offer.Type,
		SKU:                     l.offer.sku(),
		OfferPriceListID:        l.offer.PriceListID,
		OfferPriceListName:      l.offer.priceListName(),
		Quantity:                l.quantity,
		StartDate:               l.start.date(),
		EndDate:                 l.end(&s.contract).date(),
		OfferAttributes: fake.Mapped(l.attributes, func(a commerce.Attribute) commerce.OfferAttribute {
			return commerce.OfferAttribute{Name: a.Name, Value: a.Value}
		}),
	}
	if l.removedOn == 0 {
		view.Status, view.Charges = s.status, []commerce.Charge{s.entryFor(&l, l.quantity, s.current.start).charge(s.currency)}
	}
	return view
}

// ListSubscriptionVersions returns a subscription's versions, oldest first.
func (f *Fake) ListSubscriptionVersions(
	_ context.Context, r server.ListSubscriptionVersionsRequestObject,
) (server.ListSubscriptionVersionsResponseObject, error) {
	s, err := f.subscription(r.SubscriptionNumber,
		commerce.ErrListSubscriptionVersionsBadNumber, commerce.ErrListSubscriptionVersionsNotFound)
	if err != nil {
		return nil, err
	}
	versions := slices.Clone(s.versions)
	versions[len(versions)-1].LatestVersion = true
	return server.ListSubscriptionVersions200JSONResponse{
		SubscriptionNumber: s.number,
		Status:             s.status,
		StartDate:          s.start().date(),
		EndDate:            s.end().date(),
		Versions:           versions,
	}, nil
}

var listableStatuses = []commerce.SubscriptionStatus{
	commerce.SubscriptionStatusActive,
	commerce.SubscriptionStatusPendingActivation,
	commerce.SubscriptionStatusCanceled,
	commerce.SubscriptionStatusExpired,
}

var subscriptionRankings = map[string]ranking[*subscription]{
	"subscriptionNumber": func(s *subscription) fake.Rank { return fake.Rank{s.serial} },
	"startDate":          (*subscription).byStart,
	"endDate":            func(s *subscription) fake.Rank { return fake.Rank{int64(s.end()), s.serial} },
}

// ListSubscriptions lists the subscriptions with one status: by default, the active ones that started in the last month.
func (f *Fake) ListSubscriptions(
	_ context.Context, r server.ListSubscriptionsRequestObject,
) (server.ListSubscriptionsResponseObject, error) {
	p := r.Params
	if f.env.Takes(fake.StartNeedsEnd) && !p.End.IsSet() || f.env.Takes(fake.DatesNeedCustom) && p.Duration != commerce.LookbackCustom {
		p.Start, p.End = wire.Date{}, wire.Date{}
	}
	status, end := cmp.Or(p.Status, commerce.SubscriptionStatusActive), dayOf(p.End)
	if !slices.Contains(listableStatuses, status) {
		return nil, fake.Refuse(commerce.ErrListSubscriptionsBadStatus, "")
	}
	filter := partyFilter{
		p.EndCustomerName, p.EndCustomerCRMAccountNumber, p.EndCustomerZoomAccountNumber,
		p.SubResellerName, p.SubResellerCRMAccountNumber, "", p.InvoiceOwnerCRMAccountNumber,
	}
	if err := checkNameFilters(commerce.ErrListSubscriptionsBadNameFilter, filter.names()...); err != nil {
		return nil, err
	}
	var q query[*subscription]
	q.listed(f.env, func(s *subscription) string { return s.number })
	q.equal(p.SubscriptionNumber, func(s *subscription) string { return s.number })
	q.where(end != 0, func(s *subscription) bool { return s.end() <= end })
	q.where(filter.isSet(), func(s *subscription) bool { return filter.matches(s.parties) })

	// The reply has no total, so a list in its default order is filtered only as far as the page reaches.
	rows := startedSince(f.byStatus.rows(status), f.lookback(p))
	rank := q.rankBy(string(p.Sort), newestSubscriptionFirst, subscriptionRankings)
	if p.Sort != "" {
		rows = q.run(rows)
	}
	page, next, err := cursorPage(f, rows, rank, q.keeps, p.NextPageToken, p.PageSize)
	if err != nil {
		return nil, err
	}
	return server.ListSubscriptions200JSONResponse{Subscriptions: fake.Mapped(page, (*subscription).row), NextPageToken: next}, nil
}

// lookback returns the earliest start that a list shows. Either date takes the place of the duration.
func (f *Fake) lookback(p commerce.ListSubscriptionsParams) day {
	const quarter = 90
	switch {
	case p.Start.IsSet() || p.End.IsSet():
		return dayOf(p.Start)
	case p.Duration == commerce.LookbackLastYear:
		return f.today().monthsAgo(monthsPerYear)
	case p.Duration == commerce.LookbackLast90Days:
		return f.today() - quarter
	}
	return f.today().monthsAgo(1)
}

func startedSince(newestFirst []*subscription, first day) []*subscription {
	return newestFirst[:sort.Search(len(newestFirst), func(i int) bool { return newestFirst[i].start() < first })]
}

func (s *subscription) row() commerce.SubscriptionSummary {
	gross := s.monthlyAt(func(r rate) decimal.Decimal { return r.list })
	return commerce.SubscriptionSummary{
		SubscriptionNumber:   s.number,
		Status:               s.status,
		SubscriptionOwner:    s.customer.ref(),
		InvoiceOwner:         s.invoiceOwner.ref(),
		SubResellerName:      s.subReseller.ref().AccountName,
		SoldToEmail:          s.soldTo.CompanyEmail,
		OrderNumber:          s.orderNumber,
		StartDate:            s.start().date(),
		EndDate:              s.end().date(),
		AutoRenew:            new(s.autoRenew),
		MRR:                  commerce.Revenue{GrossAmount: cents(gross), NetAmount: cents(s.mrr()), Currency: s.currency},
		PassedTradeScreening: true,
	}
}
