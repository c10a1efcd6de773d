package billingfake

import (
	"cmp"
	"context"
	"fmt"
	"mime/multipart"
	"net/http"
	"net/url"
	"strconv"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/billing/server"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wire"
)

const maxFormSize = 1 << 20

// UpdateBasePlan changes a base plan's code or hosts. Each request with increasing_hosts buys them again.
func (f *Fake) UpdateBasePlan(_ context.Context, req server.UpdateBasePlanRequestObject) (server.UpdateBasePlanResponseObject, error) {
	update, err := basePlanUpdate(req)
	if err != nil {
		return nil, fake.RefuseStatus(http.StatusBadRequest, err.Error())
	}
	a, err := f.billedAccount(req.AccountID, billing.ErrUpdateBasePlanAccountNotFound, billing.ErrUpdateBasePlanNotAllowed)
	if err != nil {
		return nil, err
	}
	base := a.activeBase()
	if base == nil || base.trial() {
		return nil, fake.Refuse(billing.ErrUpdateBasePlanNotEligible, "The account has no paid base plan.")
	}
	hosts := update.Hosts
	if hosts == nil && update.IncreasingHosts != nil {
		hosts = new(base.quantity() + *update.IncreasingHosts)
	} else if hosts == nil {
		return nil, fake.Refuse(billing.ErrUpdateBasePlanPlanMismatch, "The change needs hosts or increasing_hosts.")
	}
	check := checkBase
	if update.Type == base.code {
		check = checkHosts // An account may keep a plan that the sandbox does not sell.
	}
	day, err := f.startDay(update.ServiceEffectiveDate, update.PaidPeriodStartDate)
	if err = cmp.Or(err, check(update.Type, hosts)); err != nil {
		return nil, fake.Refuse(billing.ErrUpdateBasePlanPlanMismatch, err.Error())
	}
	if update.Type == fake.CodeTrial {
		return nil, fake.Refuse(billing.ErrUpdateBasePlanPlanMismatch, "A paid plan cannot become a trial.")
	}
	if *hosts < base.used {
		return nil, fake.Refuse(billing.ErrUpdateBasePlanNotAllowed, fmt.Sprintf("The account has %d paid users.", base.used))
	}

	base.activeHosts = cmp.Or(update.ActiveHosts, base.activeHosts)
	f.change(a, base, revision{update.Type, *hosts, day})
	a.termMonths = max(a.termMonths, fake.MonthsOf(update.Type))
	f.env.Record(a.id, "")
	return server.UpdateBasePlan204Response{}, nil
}

// CancelBasePlan ends a base plan when its paid period does. The body has passed the spec, and changes nothing.
func (f *Fake) CancelBasePlan(_ context.Context, req server.CancelBasePlanRequestObject) (server.CancelBasePlanResponseObject, error) {
	a, err := f.billedAccount(req.AccountID, billing.ErrCancelBasePlanAccountNotFound, billing.ErrCancelBasePlanNotAllowed)
	if err != nil {
		return nil, err
	}
	base := a.activeBase()
	if base == nil || base.trial() {
		return nil, fake.Refuse(billing.ErrCancelBasePlanNotEligible, "The account has no paid base plan.")
	}
	if addon := a.active(func(p *plan) bool { return p != base }); addon != nil {
		return nil, fake.Refuse(billing.ErrCancelBasePlanNotEligible, "Cancel the add-on "+addon.code+" first.")
	}
	base.cancelled = true
	if f.env.Takes(fake.BaseCancelEndsAtOnce) {
		base.next = recurrence{origin: f.today}
	}
	f.settle(a)
	f.env.Record(a.id, "")
	return server.CancelBasePlan204Response{}, nil
}

// basePlanUpdate reads the body in whichever of its two forms it came.
func basePlanUpdate(req server.UpdateBasePlanRequestObject) (billing.BasePlanUpdate, error) {
	if req.JSONBody != nil {
		return *req.JSONBody, nil
	}
	form, err := formValues(req.MultipartBody)
	number := func(name string) *int {
		if n, err := strconv.Atoi(form.Get(name)); err == nil {
			return &n
		}
		return nil
	}
	return billing.BasePlanUpdate{
		Type:                 form.Get("type"),
		Hosts:                number("hosts"),
		IncreasingHosts:      number("increasing_hosts"),
		ActiveHosts:          number("active_hosts"),
		ServiceEffectiveDate: wire.DateFromText(form.Get("service_effective_date")),
		PaidPeriodStartDate:  wire.DateFromText(form.Get("paid_period_start_date")),
	}, err
}

func formValues(body *multipart.Reader) (url.Values, error) {
	if body == nil {
		return nil, http.ErrNotMultipart
	}
	form, err := body.ReadForm(maxFormSize)
	if err != nil {
		return nil, fmt.Errorf("reading the form: %w", err)
	}
	return form.Value, form.RemoveAll()
}
