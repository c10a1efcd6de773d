package reseller

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/internal/transient"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
)

// zohoOrg is an organisation with its subscription.
type zohoOrg struct {
	*zoho.Subscription

	listed listedOrg
	// details spends one of Zoho's few requests when it is first called. Only partners may read the details, so nothing
	// depends on them: they are empty if they cannot be had.
	details func() zohomail.Organization
}

func (o zohoOrg) customer() Customer {
	who := o.listed.customer()
	if who.Name == "" {
		who.Name = cmp.Or(o.details().Name, o.listed.domain)
	}
	return who
}

func (o zohoOrg) status() Status {
	switch {
	case o.IsTrial():
		return StatusTrial
	case o.IsPaid():
		return StatusActive
	case len(o.Plans()) == 0:
		return StatusFree
	}
	return ""
}

// flaw says why the subscription cannot be taken for whole, or is nil.
func (o zohoOrg) flaw() error {
	switch {
	case slices.ContainsFunc(o.Addons(), isNameless):
		return flawError("an entry of addOns has neither PLANNAME nor ADDONNAME, so a plan may be missing")
	case len(o.Plans()) == 0 && o.status() != StatusFree:
		return flawError("the subscription is not a free one, yet addOns has no plan")
	}
	return nil
}

// isNameless reports whether e shows itself neither as a plan nor as storage.
func isNameless(e zohomail.Entitlement) bool {
	return e.PlanName == "" && e.AddonName == "" && e.AddonStorage == 0
}

// zohoPace counts a request for each organisation. If all will have rows, each that lacks a name takes a second one.
func zohoPace(zo *zoho.Client, orgs []listedOrg, allHaveRows bool) pace {
	const workers = 8
	requests := len(orgs)
	for _, org := range orgs {
		if allHaveRows && org.Name == "" {
			requests++
		}
	}
	return pace{workers, zo.Interval() * time.Duration(requests) / time.Duration(max(len(orgs), 1))}
}

// sweepZoho adds the rows of each organisation.
func sweepZoho[Row any](ctx context.Context, c *collector[Row], allHaveRows bool, rows func(zohoOrg) []Row) {
	reader := newDetailsReader(c.Zoho)
	orgs, err := readAll(wanted(c, zohoOrgsOf(ctx, c, reader), listedOrg.customer))
	c.failSource(ZohoMail, sweep(ctx, c, zohoPace(c.Zoho, orgs, allHaveRows), listOf(orgs, err), func(ctx context.Context, org listedOrg) (Customer, error) {
		who := org.customer()
		sub, err := c.Zoho.Subscriptions.Get(ctx, org.ID)
		if err != nil {
			return who, err
		}
		details := sync.OnceValue(func() zohomail.Organization {
			details, failed := reader.get(ctx, org.ID)
			if failed {
				c.remark(who, "Zoho failed to give the name, or the free plan's figures, of")
			}
			return details
		})
		o := zohoOrg{sub, org, details}
		if o.status() == "" {
			c.remark(who, noStatus)
		}
		c.add(rows(o)...)
		return who, o.flaw()
	}))
}

// detailsReader asks for one organisation at a time, so that a user who is no partner is refused only once.
type detailsReader struct {
	client *zoho.Client

	turn               chan struct{} // guards the fields below
	partner, noPartner bool
	streak             int // of calls that found Zoho down or throttled
}

func newDetailsReader(client *zoho.Client) *detailsReader {
	return &detailsReader{client: client, turn: make(chan struct{}, 1)}
}

// get returns empty details where it cannot have them. That counts as failed, unless the user may not read them.
func (d *detailsReader) get(ctx context.Context, zoid int64) (details zohomail.Organization, failed bool) {
	const patience = 3 // the report can do without them, so they must not hold it up
	d.turn <- struct{}{}
	defer func() { <-d.turn }()
	if d.noPartner || d.streak >= patience {
		return details, !d.noPartner
	}
	org, err := d.client.Organizations.Get(ctx, zoid)
	if d.streak++; !transient.Is(err) {
		d.streak = 0
	}
	if err == nil {
		d.partner = true
		return *org, false
	}
	d.noPartner = errors.Is(err, api.ErrMissingScope) || errors.Is(err, api.ErrUnauthorized) && !d.partner
	return details, !d.noPartner && (!errors.Is(err, api.ErrForbidden) || !isVendorsOwn(err))
}

func zohoLicenses(o zohoOrg) []License {
	var rows []License
	add := func(product, plan string, unit Unit, bought, used *int) {
		rows = append(rows, License{
			Customer: o.customer(), Product: "Zoho " + product, Plan: plan, Status: o.status(),
			Unit: unit, Bought: count(bought), Used: count(used),
		})
	}
	if len(o.Plans()) == 0 { // which is not to say that it has no licences
		details := o.details()
		add(cmp.Or(details.BasePlan, "Mail"), details.BasePlan, UnitLicense, details.LicenseCount, details.UserCount)
	}
	for _, plan := range o.Plans() {
		add(plan.PlanName, plan.PlanName, UnitLicense, plan.Purchased, plan.Assigned)
	}
	for _, addon := range slices.DeleteFunc(o.Addons(), isNameless) {
		name := cmp.Or(addon.AddonName, fmt.Sprint(addon.AddonStorage, " gb"))
		add("add-on "+name, addon.AddonName, UnitStoragePack, addon.Purchased, addon.Assigned)
	}
	return rows
}
