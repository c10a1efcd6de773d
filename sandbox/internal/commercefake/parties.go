package commercefake

import (
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
)

// The partner that the sandbox's credentials belong to, and the partners related to it.
const (
	partnerNumber     = "A0000001"
	secondOwnerNumber = "A0000002"
	subResellerNumber = "A0000003"

	// SalesRep is the CRM number of the partner's own contact.
	SalesRep = "C0000001"
)

func (f *Fake) addPartners() {
	f.partner = f.addPartner(partnerNumber, "Sandbox Distribution", "partner.example", commerce.PartnerTypeDistributor, SalesRep)
	secondOwner := f.addPartner(secondOwnerNumber, "Sandbox Distribution Europe", "sibling.example", commerce.PartnerTypeDistributor, "C0000002")
	reseller := f.addPartner(subResellerNumber, "Sandbox Sub-Reseller", "reseller.example", commerce.PartnerTypeSubReseller, "C0000003")
	f.accounts.relate(commerce.RelationshipSiblings, secondOwner)
	f.accounts.relate(commerce.RelationshipSubReseller, reseller)
}

func (f *Fake) addPartner(number, name, domain string, kind commerce.PartnerType, contactNumber string) *account {
	a := f.addEstablished(number, name, domain, "USD", contactNumber)
	a.AccountType, a.PartnerType = commerce.AccountTypePartner, kind
	return a
}

// parties are the accounts behind a sale. Any of them is nil where there is none, or none could be found.
type parties struct {
	customer, invoiceOwner, subReseller *account
	soldTo                              commerce.AccountContact
}

// billTo returns the person who gets the invoices.
func (p parties) billTo() commerce.ContactRef {
	if p.invoiceOwner == nil {
		return commerce.ContactRef{}
	}
	return contactRef(p.invoiceOwner.Contacts[0])
}

func contactRef(c commerce.AccountContact) commerce.ContactRef {
	return commerce.ContactRef{CRMContactNumber: c.CRMContactNumber, FirstName: c.FirstName, LastName: c.LastName, Email: c.CompanyEmail}
}

// invoiceOwner returns the account that the invoice owner header names: by default, the partner.
func (f *Fake) invoiceOwner(number string) (*account, error) {
	switch number {
	case "", partnerNumber:
		return f.partner, nil
	case secondOwnerNumber:
		return f.accounts.byKey[number], nil
	}
	return nil, reject("The invoice owner %s is neither your account nor another of your invoice owners.", number)
}

// subReseller returns the sub-reseller with this CRM number, and nil for an empty number.
func (f *Fake) subReseller(number string) (*account, error) {
	if number != "" && number != subResellerNumber {
		return nil, fake.Refuse(commerce.ErrCreateOrderForeignSubReseller, "")
	}
	return f.accounts.byKey[number], nil
}

// customer returns the end customer with this CRM number.
func (f *Fake) customer(number string) (*account, error) {
	switch a := f.accounts.byKey[number]; {
	case number == "":
		return nil, fake.Refuse(commerce.ErrPreviewOrderNoCustomer, "")
	case a == nil || a.CRMAccountNumber != number:
		return nil, fake.Refuse(commerce.ErrCreateOrderUnknownCustomer, "")
	case a.AccountType != commerce.AccountTypeCustomer:
		return nil, fake.Refuse(commerce.ErrCreateOrderForeignCustomer, "")
	default:
		return a, nil
	}
}

// partyFilter is the filters on accounts that most lists share.
type partyFilter struct {
	customerName, customerCRM, customerZoom string
	subResellerName, subResellerCRM         string
	ownerName, ownerCRM                     string
}

func (pf partyFilter) isSet() bool { return pf != partyFilter{} }

func (pf partyFilter) names() []string {
	return []string{pf.customerName, pf.subResellerName, pf.ownerName}
}

func (pf partyFilter) matches(p parties) bool {
	return p.customer.matches(pf.customerName, pf.customerCRM, pf.customerZoom) &&
		p.subReseller.matches(pf.subResellerName, pf.subResellerCRM, "") &&
		p.invoiceOwner.matches(pf.ownerName, pf.ownerCRM, "")
}
