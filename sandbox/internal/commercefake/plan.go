package commercefake

import (
	"cmp"
	"slices"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
)

const (
	maxPONumber = 100
	trialDays   = 30
	// maxLeadMonths keeps every date of a term within years of four digits.
	maxLeadMonths = 100 * monthsPerYear
)

// plan checks and prices a request against the present state, and changes nothing. With an error, the drafts only say
// whom the request was for, as far as that was found.
func (f *Fake) plan(r *request) ([]*draft, error) {
	p := planner{fake: f, request: r}
	if err := p.run(); err != nil {
		return fake.Mapped(p.drafts, func(d *draft) *draft {
			return &draft{target: d.target, contract: contract{parties: d.parties, currency: d.currency}}
		}), err
	}
	return p.drafts, nil
}

type planner struct {
	fake    *Fake
	request *request
	deal    *deal
	drafts  []*draft
}

func (p *planner) run() error {
	r := p.request
	if err := firstBroken([]rule{
		{r.date < r.madeOn, commerce.ErrCreateOrderPastDate},
		{longer(r.poNumber, maxPONumber), commerce.ErrCreateOrderBadPONumber},
	}); err != nil {
		return err
	}
	for _, s := range r.creates {
		if err := p.create(s); err != nil {
			return err
		}
	}
	for _, a := range r.amends {
		if err := p.amend(a); err != nil {
			return err
		}
	}
	if len(p.drafts) == 0 {
		return reject("The request neither creates nor amends a subscription.")
	}
	if p.fake.env.Takes(fake.CutRefusedInPreview) && cutsMidTerm(p.drafts) {
		return errMidTermCut
	}
	lead := p.drafts[0]
	if slices.ContainsFunc(p.drafts, func(d *draft) bool { return d.currency != lead.currency || d.invoiceOwner != lead.invoiceOwner }) {
		return reject("All subscriptions in one request must have the same currency and invoice owner.")
	}
	return nil
}

var errMidTermCut = reject("Licences can be reduced only at the end of the term.")

func cutsMidTerm(drafts []*draft) bool {
	return slices.ContainsFunc(drafts, func(d *draft) bool { return d.cutMidTerm })
}

// open adds a draft for a contract, under the request's deal if it names one.
func (p *planner) open(c contract, target *subscription) (*draft, error) {
	d := p.fake.newDraft(c, target)
	d.earliest, d.defaultStart = p.request.madeOn, p.request.date
	p.drafts = append(p.drafts, d)

	number := p.request.dealNumber
	if number == "" {
		return d, nil
	}
	if p.deal = p.fake.deals[number]; p.deal == nil || p.deal.DealRegNumber != number || !p.deal.covers(d.customer) {
		return nil, reject("%s is not the number of an approved deal registration for %s.", number, d.customer.AccountName)
	}
	d.dealNumber = number
	return d, nil
}

func (p *planner) create(s commerce.QuoteSubscription) error {
	customer, err := p.customerOf(s)
	if err != nil {
		return err
	}
	first, termErr := p.firstTerm(s.InitialTerm)
	d, err := p.open(newContract(parties{customer: customer}, s.Currency, first), nil)
	if err := cmp.Or(termErr, err); err != nil {
		return err
	}
	d.trial, d.defaultStart = p.request.isTrial(), first.start
	d.record.AdditionalAttributes = s.AdditionalAttributes
	return inTurn(
		func() error { return p.findPartners(d, s.SubReseller) },
		func() error { return d.setUp(s) },
		func() error { return each(slices.Concat(s.AddOffers, s.AddAddons), d.add) },
		d.checkLines,
	)
}

// customerOf finds the customer by its CRM number or, as a quote may name it, by its Zoom account number alone.
func (p *planner) customerOf(s commerce.QuoteSubscription) (*account, error) {
	number, zoomNumber := s.EndCustomerCRMAccountNumber, s.EndCustomerZoomAccountNumber
	if number == "" && zoomNumber != "" {
		if number = p.fake.accounts.byKey[zoomNumber].ref().CRMAccountNumber; number == "" {
			return nil, fake.Refuse(commerce.ErrCreateQuoteBadCustomerAccount, "")
		}
	}
	customer, err := p.fake.customer(number)
	if err == nil && !customer.matches("", "", zoomNumber) {
		return nil, fake.Refuse(commerce.ErrCreateQuoteBadCustomerAccount, "")
	}
	return customer, err
}

func (p *planner) findPartners(d *draft, named commerce.SubReseller) (err error) {
	if d.invoiceOwner, err = p.fake.invoiceOwner(p.request.invoiceOwner); err != nil {
		return err
	}
	switch {
	case p.deal != nil:
		d.subReseller = p.deal.subReseller
	case named == commerce.SubReseller{}:
		d.subReseller = d.customer.subReseller
	case named.CRMAccountNumber == "":
		err = fake.Refuse(commerce.ErrCreateOrderNoSubResellerNumber, "")
	case named.AccountName == "":
		err = fake.Refuse(commerce.ErrCreateOrderNoSubResellerName, "")
	default:
		d.subReseller, err = p.fake.subReseller(named.CRMAccountNumber)
	}
	return err
}

func (p *planner) firstTerm(t commerce.Term) (term, error) {
	start := cmp.Or(dayOf(t.StartDate), p.request.date)
	switch {
	case !start.within(p.request.madeOn, p.request.madeOn.addMonths(maxLeadMonths)):
		return term{}, fake.Refuse(commerce.ErrCreateOrderBadStartDate, "The first term must start today or in the next 100 years.")
	case p.request.isTrial():
		return term{start: start, end: start + trialDays - 1}, nil
	}
	return termFrom(start, t)
}

// termFrom reads a term that is given in months, or else by its last day.
func termFrom(start day, t commerce.Term) (term, error) {
	switch end := dayOf(t.EndDate); {
	case t.TermType != commerce.TermTypeTermed:
		return term{}, fake.Refuse(commerce.ErrCreateOrderBadTermType, "")
	case t.TermPeriod != 0:
		return termOf(start, int(t.TermPeriod)), nil
	case end.within(termOf(start, 1).end, termOf(start, maxTermMonths).end):
		return term{start: start, end: end}, nil
	}
	return term{}, fake.Refuse(commerce.ErrCreateOrderBadTermPeriod, "")
}

func (p *planner) amend(a amendment) error {
	target, err := p.targetOf(a)
	if err != nil {
		return err
	}
	d, err := p.open(target.contract, target)
	if err != nil {
		return err
	}
	d.record.AdditionalAttributes = a.AdditionalAttributes
	return d.amend(a)
}

func (p *planner) targetOf(a amendment) (*subscription, error) {
	key, known := a.SubscriptionNumber, p.fake.subscriptions
	if p.request.isTrial() {
		key, known = a.EndCustomerZoomAccountNumber, p.fake.trials
	}
	switch target := known[key]; {
	case key == "":
		return nil, fake.Refuse(commerce.ErrCreateOrderNoSubscription, "")
	case target == nil:
		return nil, fake.Refuse(commerce.ErrCreateOrderBadSubscription, "")
	case target.cancelledFrom != 0 || target.status == commerce.SubscriptionStatusExpired:
		return nil, reject("%s is cancelled or has expired.", target.number)
	case slices.ContainsFunc(p.drafts, func(d *draft) bool { return d.target == target }):
		return nil, reject("The request amends %s twice.", target.number)
	default:
		return target, nil
	}
}

// inTurn takes steps until one fails.
func inTurn(steps ...func() error) error {
	return each(steps, func(step func() error) error { return step() })
}

// each applies do to items until it fails.
func each[T any](items []T, do func(T) error) error {
	for _, item := range items {
		if err := do(item); err != nil {
			return err
		}
	}
	return nil
}
