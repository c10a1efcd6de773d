package commercefake

import (
	"cmp"
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
)

// salesMotions has the programmes that the partner, a distributor, may register deals in.
var salesMotions = map[commerce.DealProgram]commerce.SalesMotion{
	commerce.DealProgramDirectReseller:   commerce.SalesMotionDirectReseller,
	commerce.DealProgramIndirectReseller: commerce.SalesMotionIndirectReseller,
}

// openDeal fills in a new deal: what can never change, and then the rest as a first revision.
func (f *Fake) openDeal(d *deal, r *commerce.DealRequest, invoiceOwner string) error {
	motion, allowed := salesMotions[r.OpportunityType]
	rfp := valueOr(r.RFPDetails, commerce.RFP{})
	d.DealName, d.ProgramName, d.MigrationType = r.OpportunityName, r.OpportunityType, r.MigrationType
	d.SubmittedDate, d.PartnerRole = f.today().date(), commerce.PartnerRoleDealRegistration
	d.Opportunity = commerce.Opportunity{PartnerRole: d.PartnerRole, ChannelSalesMotion: motion}
	return inTurn(
		func() error {
			return firstBroken([]rule{
				{!allowed, commerce.ErrCreateDealProgramNotAllowed},
				{len(r.SalesActivities) == 0, commerce.ErrCreateDealNoSalesActivity},
				{rfp.IssueDate.IsSet() && dayOf(rfp.IssueDate) < f.today(), commerce.ErrCreateDealPastRFPIssueDate},
			})
		},
		func() error { return f.findDealParties(d, r, invoiceOwner) },
		func() error { return f.reviseDeal(d, firstRevision(r)) },
	)
}

func (f *Fake) findDealParties(d *deal, r *commerce.DealRequest, invoiceOwner string) (err error) {
	if d.customer, err = f.customer(r.EndCustomerCRMAccountNumber); err != nil {
		return err
	}
	d.EndCustomer = commerce.DealCustomer{
		CRMAccountNumber: d.customer.CRMAccountNumber,
		AccountName:      d.customer.AccountName,
		Address:          d.customer.BillingAddress,
		Website:          d.customer.Website,
		EmployeeCount:    d.customer.EmployeeCount,
	}
	if d.invoiceOwner, err = f.invoiceOwner(invoiceOwner); err != nil {
		return err
	}
	if d.subReseller, err = f.subReseller(r.SubResellerCRMAccountNumber); err != nil {
		return err
	}
	d.InvoiceOwner, d.SubReseller, d.IsExistingCustomer = d.invoiceOwner.ref(), d.subReseller.ref(), d.customer.hasBought
	return setContact(&d.EndCustomerPrimaryContact, d.customer, r.EndCustomerCRMContactNumber)
}

func firstRevision(r *commerce.DealRequest) *commerce.DealUpdate {
	return &commerce.DealUpdate{
		EndCustomerIndustry:             r.EndCustomerIndustry,
		EndCustomerDepartments:          r.EndCustomerDepartments,
		SalesRepCRMContactNumber:        r.SalesRepCRMContactNumber,
		SubmitterCRMContactNumber:       r.SubmitterCRMContactNumber,
		DecisionMakerCRMContactNumber:   r.DecisionMakerCRMContactNumber,
		AddEndCustomerContacts:          r.EndCustomerContacts,
		AddPartnerContacts:              r.PartnerContacts,
		AddProductGroups:                r.ProductGroups,
		EstimatedCloseDate:              r.EstimatedCloseDate,
		EstimatedMRR:                    r.EstimatedMRR,
		Currency:                        r.Currency,
		MetDecisionMaker:                &r.MetDecisionMaker,
		RequiresProfessionalServices:    &r.RequiresProfessionalServices,
		OpportunityDescription:          r.OpportunityDescription,
		BudgetIdentified:                r.BudgetIdentified,
		IsPublicSector:                  r.IsPublicSector,
		BuyGovSKUs:                      r.BuyGovSKUs,
		CampaignNumber:                  r.CampaignNumber,
		PhoneCarrier:                    r.PhoneCarrier,
		ProfessionalServicesDeliveredBy: r.ProfessionalServicesDeliveredBy,
		ProfessionalServicesDescription: r.ProfessionalServicesDescription,
		RFPDetails:                      r.RFPDetails,
		Documents:                       r.Documents,
		AdditionalComments:              r.AdditionalComments,
		SalesActivities: fake.Mapped(r.SalesActivities, func(a commerce.SalesActivity) commerce.DealActivity {
			return commerce.DealActivity{Type: a.Type, Date: a.Date}
		}),
	}
}

// reviseDeal applies an update, and judges the result. With an error, d is left half changed.
func (f *Fake) reviseDeal(d *deal, u *commerce.DealUpdate) error {
	d.reviseFields(u)
	d.reviseProducts(u)
	campaign, campaignErr := campaignName(u.CampaignNumber)
	revise(&d.Campaign, campaign)
	err := cmp.Or(campaignErr, d.revisePeople(u, f.partner), d.reviseActivities(u.SalesActivities), f.attach(d, u.Documents))

	rfp := d.RFPDetails
	return cmp.Or(firstBroken([]rule{
		{dayOf(d.ExpectedCloseDate) < f.today(), commerce.ErrCreateDealPastCloseDate},
		{len(d.ProductGroups) == 0, commerce.ErrCreateDealNoProduct},
		{d.MetDecisionMaker && d.DecisionMakerEmail == "" && u.DecisionMakerCRMContactNumber == "", commerce.ErrCreateDealNoDecisionMaker},
		{rfp.IsRFP && (!rfp.IssueDate.IsSet() || !rfp.DueDate.IsSet()), commerce.ErrCreateDealNoRFPDates},
	}), err)
}

// checkProviders judges each of the comma-separated values, which the spec cannot.
func checkProviders(providers commerce.ServicesProvider) error {
	known := []commerce.ServicesProvider{commerce.ServicesProviderZoom, commerce.ServicesProviderPartner, commerce.ServicesProviderThirdParty}
	for provider := range strings.SplitSeq(string(providers), ",") {
		if providers != "" && !slices.Contains(known, commerce.ServicesProvider(strings.TrimSpace(provider))) {
			return fake.RefuseStatus(http.StatusBadRequest, fmt.Sprintf("professional_services_delivered_by: %q is not one of %q.", provider, known))
		}
	}
	return nil
}

func (d *deal) reviseFields(u *commerce.DealUpdate) {
	revise(&d.DealName, u.OpportunityName)
	revise(&d.DealDescription, u.OpportunityDescription)
	revise(&d.EndCustomer.Industry, u.EndCustomerIndustry)
	revise(&d.EndCustomer.Department, cmp.Or(u.EndCustomerDepartments...)) // A reply has room for one.
	revise(&d.ExpectedCloseDate, u.EstimatedCloseDate)
	revise(&d.EstimatedMRR, u.EstimatedMRR)
	revise(&d.Currency, u.Currency)
	revise(&d.PhoneCarrier, u.PhoneCarrier)
	revise(&d.ProfessionalServicesDeliveredBy, u.ProfessionalServicesDeliveredBy)
	revise(&d.ProfessionalServicesDescription, u.ProfessionalServicesDescription)
	revise(&d.AdditionalComments, u.AdditionalComments)
	d.MetDecisionMaker = valueOr(u.MetDecisionMaker, d.MetDecisionMaker)
	d.RequiresProfessionalServices = valueOr(u.RequiresProfessionalServices, d.RequiresProfessionalServices)
	d.BudgetIdentified = valueOr(u.BudgetIdentified, d.BudgetIdentified)
	d.IsPublicSector = valueOr(u.IsPublicSector, d.IsPublicSector)
	d.BuyGovSKUs = valueOr(u.BuyGovSKUs, d.BuyGovSKUs)
	d.RFPDetails = valueOr(u.RFPDetails, d.RFPDetails)
	d.Opportunity.OpportunityName, d.Opportunity.ExpectedCloseDate = d.DealName, d.ExpectedCloseDate
}

// reviseProducts drops and adds product groups. Adding one that the deal has replaces it.
func (d *deal) reviseProducts(u *commerce.DealUpdate) {
	kept := slices.DeleteFunc(slices.Clone(d.ProductGroups), func(p commerce.DealProduct) bool {
		return slices.Contains(u.RemoveProductGroups, commerce.DealProductRemoval{Name: p.Name}) ||
			slices.ContainsFunc(u.AddProductGroups, func(added commerce.DealProduct) bool { return added.Name == p.Name })
	})
	d.ProductGroups = slices.Concat(kept, u.AddProductGroups)
}

func (d *deal) reviseActivities(given []commerce.DealActivity) error {
	d.SalesActivities = slices.Clone(d.SalesActivities)
	for _, a := range given {
		i := slices.IndexFunc(d.SalesActivities, func(old commerce.DealActivity) bool { return old.SalesActivityNumber == a.SalesActivityNumber })
		switch {
		case a.SalesActivityNumber == "":
			a.SalesActivityNumber = "SA-" + strconv.Itoa(len(d.SalesActivities)+1)
			d.SalesActivities = append(d.SalesActivities, a)
		case i < 0:
			return reject("The deal has no sales activity %q.", a.SalesActivityNumber)
		default:
			d.SalesActivities[i] = a
		}
	}
	return nil
}

func (d *deal) revisePeople(u *commerce.DealUpdate, partner *account) error {
	var decider commerce.DealContact
	err := cmp.Or(
		setContact(&d.SalesRepresentative.SalesRepContact, partner, u.SalesRepCRMContactNumber),
		setContact(&d.Submitter, partner, u.SubmitterCRMContactNumber),
		setContact(&decider, d.customer, u.DecisionMakerCRMContactNumber),
		appendContacts(&d.EndCustomerOtherContacts, d.customer, u.AddEndCustomerContacts),
		appendContacts(&d.PartnerContacts, partner, u.AddPartnerContacts),
	)
	d.SalesRepresentative.SelfSalesRepresentative = true
	revise(&d.DecisionMakerName, fullName(decider))
	revise(&d.DecisionMakerEmail, decider.Email)
	return err
}

// setContact sets field to the contact of an account that has this number, unless the number is empty.
func setContact(field *commerce.DealContact, of *account, number string) error {
	if number == "" {
		return nil
	}
	c, err := of.contact(number)
	*field = commerce.DealContact{
		CRMContactNumber: c.CRMContactNumber,
		FirstName:        c.FirstName,
		LastName:         c.LastName,
		Title:            c.JobTitle,
		Email:            c.CompanyEmail,
		Phone:            c.BusinessPhone,
	}
	return err
}

func appendContacts(list *[]commerce.DealContact, of *account, keys []commerce.ContactKey) error {
	return each(keys, func(key commerce.ContactKey) error {
		var c commerce.DealContact
		err := setContact(&c, of, key.CRMContactNumber)
		*list = append(*list, c)
		return err
	})
}

func (f *Fake) attach(d *deal, documents []commerce.AttachmentRef) error {
	for _, ref := range documents {
		uploaded := f.files[ref.DocumentReferenceID]
		if uploaded == nil {
			return reject("No file has the reference %q.", ref.DocumentReferenceID)
		}
		d.Documents = append(d.Documents, uploaded.attachment(ref))
	}
	return nil
}

func fullName(c commerce.DealContact) string {
	return strings.TrimSpace(c.FirstName + " " + c.LastName)
}
