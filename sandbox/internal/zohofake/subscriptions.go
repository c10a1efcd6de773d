package zohofake

import (
	"context"
	"strconv"
	"strings"

	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/gen/zohomail/server"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wire"
)

// GetSubscription returns an organisation's plans and add-ons. A free one has no plan entry, type or expiry.
func (f *Fake) GetSubscription(_ context.Context, req server.GetSubscriptionRequestObject) (server.GetSubscriptionResponseObject, error) {
	o, err := f.org(req.OrgID)
	if err != nil {
		return nil, err
	}
	sub := zohomail.Subscription{
		Currency:       o.currency,
		Entitlements:   []zohomail.Entitlement{},
		IsMixedPlan:    len(o.Plans) > 1,
		AdminPrivilege: zohomail.AdminPrivilegeEnabled,
	}
	if !o.free() {
		sub.SubscriptionType = zohomail.SubscriptionTypePaid
		if o.Trial {
			sub.SubscriptionType = zohomail.SubscriptionTypeTrial
		}
		sub.ExpiryTime = wire.TimeFromText(strconv.FormatInt(o.Expiry.UnixMilli(), 10))
	}
	for _, plan := range o.Plans {
		if f.env.Takes(fake.ZohoAssignedIsBought) {
			plan.Used = plan.Bought
		}
		sub.Entitlements = append(sub.Entitlements, zohomail.Entitlement{
			Code: len(sub.Entitlements) + 1, Purchased: &plan.Bought, Assigned: &plan.Used,
			PlanName: plan.Name, PlanCategory: "MAIL_ONLY", PlanStorage: planGigabytes(plan.Name),
		})
	}
	for _, addon := range o.Addons {
		sub.Entitlements = append(sub.Entitlements, zohomail.Entitlement{
			Code: len(sub.Entitlements) + 1, Purchased: &addon.Bought, Assigned: &addon.Used,
			AddonName: addon.Name, AddonStorage: addonGigabytes(addon.Name),
		})
	}
	return server.GetSubscription200JSONResponse{Status: success, Data: sub}, nil
}

func planGigabytes(name string) int {
	switch {
	case strings.Contains(name, "Premium"):
		return 50
	case name == planNames[zohomail.UserPlanNewMail10GB]:
		return 10
	}
	return 5
}

// addonGigabytes reads the size from a name such as "25 gb". Any other name gives 0.
func addonGigabytes(name string) int {
	size, _ := strconv.Atoi(strings.TrimRight(name, " gbGB"))
	return size
}
