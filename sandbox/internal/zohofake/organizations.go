package zohofake

import (
	"context"
	"strconv"

	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/gen/zohomail/server"
)

const (
	freePlan     = "Mail Free"
	freeLicences = 5
)

// GetCurrentOrganization returns the token's own organisation.
func (f *Fake) GetCurrentOrganization(
	context.Context, server.GetCurrentOrganizationRequestObject,
) (server.GetCurrentOrganizationResponseObject, error) {
	details, err := f.details(f.own)
	return server.GetCurrentOrganization200JSONResponse{Status: success, Data: details}, err
}

// GetOrganization returns an organisation.
func (f *Fake) GetOrganization(_ context.Context, req server.GetOrganizationRequestObject) (server.GetOrganizationResponseObject, error) {
	details, err := f.details(req.OrgID)
	return server.GetOrganization200JSONResponse{Status: success, Data: details}, err
}

func (f *Fake) details(id int64) (zohomail.Organization, error) {
	o, err := f.org(id)
	if err != nil {
		return zohomail.Organization{}, err
	}
	details := zohomail.Organization{
		OrgID:                id,
		Name:                 o.name,
		PrimaryDomainName:    o.domain,
		Domains:              []string{o.domain},
		SuperAdminEmail:      o.admin,
		BasePlan:             freePlan,
		PlanType:             "free",
		LicenseCount:         new(max(freeLicences, o.FreeUsers)),
		UserCount:            new(o.users()),
		MailboxCount:         new(o.users()),
		IsMailHostingEnabled: true,
		IsEmailConfirmed:     true,
	}
	if !o.free() {
		licences := 0
		for _, plan := range o.Plans {
			licences += plan.Bought
		}
		details.BasePlan, details.PlanType, details.LicenseCount = o.Plans[0].Name, "paid", &licences
	}
	if id == f.own {
		details.PartnerOrgCount = new(len(f.customers))
	}
	// Zoho sends this time as a bare number, a spelling that a wire.Time takes only from JSON.
	return details, details.CreationTime.UnmarshalJSON(strconv.AppendInt(nil, o.created.UnixMilli(), 10))
}
