package zohofake

import (
	"context"
	"net/http"
	"strconv"
	"strings"

	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/gen/zohomail/server"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
)

const (
	// firstCreatedID lies apart from the ids of the customers that a test adds.
	firstCreatedID = 7_200_000_000_000_000_001
	trialDays      = 15
	trialLicences  = 10
)

var trialPlans = map[zohomail.StartingPlan]zohomail.UserPlan{
	zohomail.StartingPlanBasicTrial:        zohomail.UserPlanBasic,
	zohomail.StartingPlanProfessionalTrial: zohomail.UserPlanProfessional,
	zohomail.StartingPlanMailPremiumTrial:  zohomail.UserPlanMailPremium,
}

// ListCustomers returns the organisations but the token's own, all in one reply.
func (f *Fake) ListCustomers(_ context.Context, req server.ListCustomersRequestObject) (server.ListCustomersResponseObject, error) {
	customers := []zohomail.Customer{}
	for _, id := range f.customers {
		details, err := f.details(id)
		if err != nil {
			return nil, err
		}
		if o := f.orgs[id]; strings.Contains(o.domain, strings.ToLower(req.Params.Domain)) {
			customers = append(customers, zohomail.Customer{
				OrgID: id, DomainName: o.domain, SuperAdminEmail: o.admin, IsVerified: o.verified, BasePlan: details.BasePlan,
			})
		}
	}
	return server.ListCustomers200JSONResponse{Status: success, Data: customers}, nil
}

// CreateOrganization adds a customer whose only user is its administrator. The password is not kept.
func (f *Fake) CreateOrganization(_ context.Context, req server.CreateOrganizationRequestObject) (server.CreateOrganizationResponseObject, error) {
	body, now := req.Body, f.env.Now()
	domain := strings.ToLower(body.DomainName)
	switch {
	case !strings.Contains(strings.Trim(domain, "."), ".") || strings.ContainsAny(domain, " @/:"):
		return nil, fake.RefuseStatus(http.StatusBadRequest, "The domain is no domain name.")
	case f.domains[domain]:
		return nil, fake.RefuseStatus(http.StatusBadRequest, "The domain belongs to another organisation.")
	}
	o := &org{name: body.Name, currency: "USD", domain: domain, admin: body.Email, created: now}
	o.ID, o.FreeUsers = firstCreatedID+int64(len(f.orgs)), 1
	if plan, ok := trialPlans[body.Plan]; ok {
		o.Plans = []fake.ZohoPlan{{Name: planNames[plan], Bought: trialLicences, Used: 1}}
		o.Trial, o.Expiry = true, now.AddDate(0, 0, trialDays)
	}
	f.add(o)
	f.env.Record(strconv.FormatInt(o.ID, 10), "")
	return server.CreateOrganization201JSONResponse{
		Status: zohomail.Status{Code: http.StatusCreated, Description: "Created"},
		Data:   zohomail.OrganizationReceipt{OrgID: o.ID},
	}, nil
}
