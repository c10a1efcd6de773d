package billingfake

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/billing/server"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
)

// allOfPhone is the type that cancels Phone with its add-ons.
const allOfPhone = "phone_type"

// AddAddon buys an add-on that the account does not have yet.
func (f *Fake) AddAddon(_ context.Context, req server.AddAddonRequestObject) (server.AddAddonResponseObject, error) {
	a, err := f.billedAccount(req.AccountID, billing.ErrAddAddonAccountNotFound, billing.ErrAddAddonNotAllowed)
	if err != nil {
		return nil, err
	}
	if a.activeBase() == nil {
		return nil, fake.Refuse(billing.ErrAddAddonNotAllowed, "The account has no paid base plan.")
	}
	plans, planErr := requestedAddons(req.Body)
	start, dateErr := f.startDay(req.Body.ServiceEffectiveDate, req.Body.PaidPeriodStartDate)
	if err := cmp.Or(planErr, dateErr, checkPurchase(a.plans, plans)); err != nil {
		return nil, fake.Refuse(billing.ErrAddAddonNotAllowed, err.Error())
	}
	f.buy(a, start, plans)
	f.env.Record(a.id, "")
	return server.AddAddon201JSONResponse(plansOf[billing.AddonReceipt](a)), nil
}

// UpdateAddon changes an add-on's hosts, or its code within the same product.
func (f *Fake) UpdateAddon(_ context.Context, req server.UpdateAddonRequestObject) (server.UpdateAddonResponseObject, error) {
	a, err := f.billedAccount(req.AccountID, billing.ErrUpdateAddonAccountNotFound, billing.ErrUpdateAddonNotAllowed)
	if err != nil {
		return nil, err
	}
	if a.activeBase() == nil {
		return nil, fake.Refuse(billing.ErrUpdateAddonChangeRefused, "The account has no paid base plan.")
	}
	day, err := f.startDay(req.Body.ServiceEffectiveDate, req.Body.PaidPeriodStartDate)
	if err != nil {
		return nil, fake.Refuse(billing.ErrUpdateAddonNotAllowed, err.Error())
	}
	code, hosts := req.Body.Type, req.Body.Hosts
	product, known := productOf(code)
	addon := cmp.Or(a.addon(code), a.active(func(p *plan) bool { return p.key == product.key }))
	if addon != nil && f.env.Takes(fake.AddonHostsAdd) {
		hosts += addon.quantity()
	}
	switch {
	case addon == nil && !known:
		return nil, fake.Refuse(billing.ErrUpdateAddonNotAllowed, fmt.Sprintf("%q is not an add-on.", code))
	case addon == nil:
		return nil, fake.Refuse(billing.ErrUpdateAddonNoSubscription, "The account does not have "+product.name+".")
	case hosts < max(addon.used, 1):
		return nil, fake.Refuse(billing.ErrUpdateAddonChangeRefused, fmt.Sprintf("%s needs %d or more hosts.", code, max(addon.used, 1)))
	}
	f.change(a, addon, revision{code, hosts, day})
	f.env.Record(a.id, "")
	return server.UpdateAddon204Response{}, nil
}

// CancelAddon ends an add-on when its paid period does.
func (f *Fake) CancelAddon(_ context.Context, req server.CancelAddonRequestObject) (server.CancelAddonResponseObject, error) {
	a, err := f.billedAccount(req.AccountID, billing.ErrCancelAddonAccountNotFound, billing.ErrCancelAddonNotAllowed)
	if err != nil {
		return nil, err
	}
	code := req.Body.Type
	named := func(p *plan) bool {
		return p.key != keyBase && p.is(code) || code == allOfPhone && p.family() == keyPhone
	}
	if a.active(named) == nil {
		return nil, fake.Refuse(billing.ErrCancelAddonNotEligible, fmt.Sprintf("The account does not have %q.", code))
	}
	for _, p := range a.plans {
		p.cancelled = p.cancelled || named(p)
	}
	f.settle(a)
	f.env.Record(a.id, "")
	return server.CancelAddon204Response{}, nil
}

// addon returns the active add-on with a code, or nil.
func (a *account) addon(code string) *plan {
	return a.active(func(p *plan) bool { return p.key != keyBase && p.is(code) })
}

// requestedAddons returns the plans in a request's details, or else the one that its type names.
func requestedAddons(body *billing.AddonRequest) ([]*plan, error) {
	plans := slices.Concat(
		requested(keyPhone+".", body.Phone),
		requested(keyContactCenter+".", body.ContactCenter),
		requested(keyNode+".", body.Node),
	)
	if len(plans) > 0 {
		return plans, nil
	}
	product, known := productOf(body.Type)
	if !known {
		return nil, fmt.Errorf("%q is not an add-on, or lacks its details", body.Type)
	}
	if body.Hosts == nil {
		return nil, fmt.Errorf("%s needs hosts", body.Type)
	}
	return []*plan{{key: product.key, code: body.Type, hosts: body.Hosts}}, nil
}
