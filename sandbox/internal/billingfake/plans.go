package billingfake

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/billing/server"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wire"
)

// GetPlans returns an account's plans. A free account has none.
func (f *Fake) GetPlans(_ context.Context, req server.GetPlansRequestObject) (server.GetPlansResponseObject, error) {
	a, err := f.account(req.AccountID, billing.ErrGetPlansAccountNotFound)
	if err != nil {
		return nil, err
	}
	if err := a.refuseSelfPaid(billing.ErrGetPlansSelfPaid); err != nil {
		return nil, err
	}
	plans := plansOf[billing.Plans](a)
	if !a.paid() && plans.Webinar == nil { // Zoom does not say what a free account gets, and {} would prove nothing
		plans.Webinar = []billing.Plan{}
	}
	return server.GetPlans200JSONResponse(plans), nil
}

// SubscribePlans buys the first plans of a free sub account, and starts its term.
func (f *Fake) SubscribePlans(_ context.Context, req server.SubscribePlansRequestObject) (server.SubscribePlansResponseObject, error) {
	a, err := f.billedAccount(req.AccountID, billing.ErrSubscribePlansAccountNotFound, billing.ErrSubscribePlansNotAllowed)
	if err != nil {
		return nil, err
	}
	if a.paid() {
		return nil, fake.Refuse(billing.ErrSubscribePlansNotEligible, "The account has a subscription already.")
	}
	terms, plans := req.Body.SubscriptionOptions, requested("", req.Body)
	base := plans[0]
	start, err := f.startDay(terms.ServiceEffectiveDate, terms.PaidPeriodStartDate)
	size, sizeErr := companySize(req.Body.Contact.EmployeeCount)
	err = cmp.Or(err, sizeErr, checkCountry(req.Body.Contact.Country), checkBase(base.code, base.hosts), checkPurchase(nil, plans))
	if err != nil {
		return nil, fake.Refuse(billing.ErrSubscribePlansNotAllowed, err.Error())
	}

	a.contact, a.poNumber = req.Body.Contact, terms.PONumber
	a.contact.EmployeeCount = size
	a.termMonths = max(int(terms.ContractTerm), base.months())
	a.start, a.renewal = start, recurrence{start, a.termMonths}
	base.used = 1 // the owner
	f.buy(a, start, plans)
	f.env.Record(a.id, a.poNumber)
	return server.SubscribePlans201JSONResponse(plansOf[billing.Plans](a)), nil
}

// GetPlanUsage returns what a paid account has bought and uses, but for Phone and Contact Center.
func (f *Fake) GetPlanUsage(_ context.Context, req server.GetPlanUsageRequestObject) (server.GetPlanUsageResponseObject, error) {
	// This operation documents no code for a missing account, so it borrows the one that all the others have.
	a, err := f.account(req.AccountID, billing.ErrGetPlansAccountNotFound)
	if err != nil {
		return nil, err
	}
	if !a.paid() {
		return nil, fake.Refuse(billing.ErrGetPlanUsageUnpaidAccount, "")
	}
	var usage billing.PlanUsage
	for _, p := range a.plans {
		counts := billing.HostUsage{Type: p.code, Hosts: p.hosts, Used: &p.used, ActiveHosts: p.activeHosts}
		switch family := p.family(); {
		case family == keyRecording:
			usage.Recording = billing.RecordingUsage{Type: p.code, PlanStorage: "40 GB", PlanStorageUsage: fmt.Sprintf("%d GB", p.used)}
		case family == keyNode:
			place(&usage, p.key[len(keyNode+"."):], counts)
		case family == keyBase || family != keyPhone && family != keyContactCenter && p.hosts != nil:
			place(&usage, p.key, counts)
		}
	}
	return server.GetPlanUsage200JSONResponse(usage), nil
}

func plansOf[Reply billing.Plans | billing.AddonReceipt](a *account) (reply Reply) {
	for _, p := range a.plans {
		e := p.entry()
		if p.key != keyRecording {
			place(&reply, p.key, e)
			continue
		}
		place(&reply, keyRecording, e.Type)
		place(&reply, keyRecording+"_status", e.Status)
		place(&reply, keyRecording+"_service_effective_date", e.Start)
		place(&reply, keyRecording+"_next_invoice_date", e.Next)
	}
	return reply
}

// buy adds plans, which are invoiced on the day that they start. Each takes the place of a cancelled one like it.
func (f *Fake) buy(a *account, start time.Time, plans []*plan) {
	for _, p := range plans {
		p.start, p.next = start, recurrence{origin: start}
		a.plans = append(slices.DeleteFunc(a.plans, p.overlaps), p)
	}
	f.settle(a)
}

// overlaps reports whether an account cannot have both plans.
func (p *plan) overlaps(other *plan) bool {
	return p.key == other.key && (p.code == other.code || !holdsMany(p.key))
}

// checkPurchase says why plans cannot be bought on top of those held.
func checkPurchase(held, plans []*plan) error {
	held = slices.DeleteFunc(slices.Clone(held), func(p *plan) bool { return p.cancelled })
	for _, p := range plans {
		switch {
		case p.code == "":
			return fmt.Errorf("%s needs a type", p.key)
		case p.quantity() < 1:
			return fmt.Errorf("%s needs at least one host", p.code)
		case slices.ContainsFunc(held, p.overlaps):
			return fmt.Errorf("the account cannot have %s twice", p.key)
		}
		held = append(held, p)
	}
	return nil
}

// startDay returns the day on which a purchase begins, which is today unless both dates name the same later one.
func (f *Fake) startDay(service, paid wire.Date) (time.Time, error) {
	if !service.IsSet() && !paid.IsSet() {
		return f.today, nil
	}
	day, err := service.Time()
	if err != nil || service.String() != paid.String() || !day.After(f.today) {
		return day, errors.New("service_effective_date and paid_period_start_date must be the same day in the future")
	}
	return day, nil
}
