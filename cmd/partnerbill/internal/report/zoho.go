package report

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"
	"sync"
	"sync/atomic"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/orgfile"
	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
)

// zohoOrg is an organisation with its subscription.
type zohoOrg struct {
	*zoho.Subscription

	listed Customer
	// details spends one of Zoho's few requests when it is first called. Only partners may read the details, so nothing
	// depends on them: they are empty if they cannot be had.
	details func() zohomail.Organization
}

func (o zohoOrg) customer() Customer {
	who := o.listed
	if who.Name == "" {
		who.Name = o.details().Name
	}
	return who
}

func (o zohoOrg) status() string {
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

// sweepZoho adds the rows of each organisation.
func sweepZoho[Row any](ctx context.Context, c *collector[Row], rows func(zohoOrg) []Row) {
	list := func(yield func(orgfile.Org, error) bool) {
		if len(c.ZohoOrgs) == 0 {
			yield(ownOrg(ctx, c.Zoho))
		}
		for _, org := range c.ZohoOrgs {
			if !yield(org, nil) {
				return
			}
		}
	}
	var noPartner atomic.Bool
	details := func(ctx context.Context, zoid int64) zohomail.Organization {
		if !noPartner.Load() {
			org, err := c.Zoho.Organizations.Get(ctx, zoid)
			if err == nil {
				return *org
			}
			noPartner.CompareAndSwap(false, errors.Is(err, api.ErrMissingScope))
		}
		return zohomail.Organization{}
	}
	c.failSource(ZohoMail, sweep(ctx, c, zohoWorkers, list, func(ctx context.Context, org orgfile.Org) (Customer, error) {
		who := Customer{ZohoMail, strconv.FormatInt(org.ID, 10), org.Name}
		sub, err := c.Zoho.Subscriptions.Get(ctx, org.ID)
		if err != nil {
			return who, err
		}
		c.add(rows(zohoOrg{sub, who, sync.OnceValue(func() zohomail.Organization { return details(ctx, org.ID) })})...)
		return who, nil
	}))
}

func ownOrg(ctx context.Context, zo *zoho.Client) (orgfile.Org, error) {
	org, err := zo.Organizations.Current(ctx)
	switch {
	case errors.Is(err, api.ErrForbidden), errors.Is(err, api.ErrNotFound):
		return orgfile.Org{}, fmt.Errorf("set ZOHO_ORG_ID or give --zoho-orgs, as the token's own organisation cannot be read: %w", err)
	case err != nil:
		return orgfile.Org{}, err
	}
	return orgfile.Org{ID: org.OrgID, Name: org.Name}, nil
}

func zohoLicenses(o zohoOrg) []License {
	var rows []License
	add := func(product, plan string, bought, used *int) {
		rows = append(rows, License{
			Customer: o.customer(), Product: "Zoho " + product, Plan: plan, Status: o.status(),
			Unit: UnitLicense, Bought: count(bought), Used: count(used),
		})
	}
	if len(o.Plans()) == 0 { // which is not to say that it has no licences
		details := o.details()
		add(cmp.Or(details.BasePlan, "Mail"), details.BasePlan, details.LicenseCount, details.UserCount)
	}
	for _, plan := range o.Plans() {
		add(plan.PlanName, plan.PlanName, plan.Purchased, plan.Assigned)
	}
	for _, addon := range o.Addons() {
		add("add-on "+cmp.Or(addon.AddonName, strconv.Itoa(addon.Code)), addon.AddonName, addon.Purchased, addon.Assigned)
	}
	return rows
}
