package commercefake

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/gen/commerce/server"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
)

// firstZoomNumber has the ten digits that Zoom's filters allow, and does not fit 32 bits.
const firstZoomNumber = 7_000_000_001

type account struct {
	commerce.Account

	domain      string
	subReseller *account
	hasBought   bool
}

// ref returns how other records name a, which may be nil.
func (a *account) ref() commerce.AccountRef {
	if a == nil {
		return commerce.AccountRef{}
	}
	return commerce.AccountRef{AccountName: a.AccountName, CRMAccountNumber: a.CRMAccountNumber, ZoomAccountNumber: a.ZoomAccountNumber}
}

// refAt is ref with the account's address in the given role.
func (a *account) refAt(role commerce.AddressType) commerce.AccountRef {
	ref := a.ref()
	ref.Address = a.BillingAddress
	ref.Address.AddressType = role
	return ref
}

// matches reports whether a, which may be nil, has all of the given part of a name and numbers that are not empty.
func (a *account) matches(name, crmNumber, zoomNumber string) bool {
	ref := a.ref()
	return (name == "" || containsFold(ref.AccountName, name)) &&
		(crmNumber == "" || ref.CRMAccountNumber == crmNumber) &&
		(zoomNumber == "" || ref.ZoomAccountNumber == zoomNumber)
}

func (a *account) contact(number string) (commerce.AccountContact, error) {
	for _, c := range a.Contacts {
		if c.CRMContactNumber == number {
			return c, nil
		}
	}
	return commerce.AccountContact{}, reject("%q is not a contact of %s (%s).", number, a.AccountName, a.CRMAccountNumber)
}

func (a *account) receipt() commerce.AccountReceipt {
	return commerce.AccountReceipt{CreateReferenceID: a.CreateReferenceID, CRMAccountNumber: a.CRMAccountNumber, Status: a.Status}
}

func (a *account) summary() commerce.AccountSummary {
	return commerce.AccountSummary{
		CRMAccountNumber:   a.CRMAccountNumber,
		CreateReferenceID:  a.CreateReferenceID,
		ZoomAccountNumber:  a.ZoomAccountNumber,
		ZoomAccountNumbers: a.ZoomAccountNumbers,
		AccountName:        a.AccountName,
		AccountType:        a.AccountType,
		PartnerType:        a.PartnerType,
		Status:             a.Status,
		Website:            a.Website,
		Country:            a.BillingAddress.Country,
		Currency:           a.Currency,
	}
}

// directory is Zoom's CRM.
type directory struct {
	byKey   map[string]*account // by reference, CRM number and Zoom account number
	related map[commerce.Relationship][]*account
	domains map[string]int // accounts in progress count, and failed ones do not
	emails  map[string]bool
	count   int64
}

func newDirectory() directory {
	return directory{
		byKey:   map[string]*account{},
		related: map[commerce.Relationship][]*account{},
		domains: map[string]int{},
		emails:  map[string]bool{},
	}
}

func (d *directory) relate(as commerce.Relationship, a *account) {
	d.related[as] = append(d.related[as], a)
}

// admit gives an account its numbers.
func (d *directory) admit(a *account, crmNumber string) {
	zoomNumber := firstZoomNumber + d.count
	d.count++
	a.CRMAccountNumber = crmNumber
	a.ZoomAccountNumber, a.ZoomAccountNumbers = strconv.FormatInt(zoomNumber, 10), []int64{zoomNumber}
	d.byKey[a.CRMAccountNumber], d.byKey[a.ZoomAccountNumber] = a, a
}

func (d *directory) enrol(a *account, c commerce.Contact, number string) {
	d.emails[strings.ToLower(c.CompanyEmail)] = true
	a.Contacts = append(a.Contacts, commerce.AccountContact{
		CRMContactNumber: number,
		FirstName:        c.FirstName,
		LastName:         c.LastName,
		JobTitle:         c.JobTitle,
		CompanyEmail:     c.CompanyEmail,
		BusinessPhone:    c.BusinessPhone,
		PrimaryRole:      c.PrimaryRole,
	})
}

// addContacts enrols the contacts that the CRM does not have yet, and names the others.
func (f *Fake) addContacts(a *account, contacts []commerce.Contact) (status commerce.AccountStatus, detail string) {
	var known []string
	for _, c := range contacts {
		if f.accounts.emails[strings.ToLower(c.CompanyEmail)] {
			known = append(known, c.CompanyEmail)
		} else {
			f.accounts.enrol(a, c, f.next("C2"))
		}
	}
	if len(known) > 0 {
		return commerce.AccountStatusPartialSuccess, "These contacts exist already and were not added: " + strings.Join(known, ", ")
	}
	return commerce.AccountStatusSuccess, ""
}

func (f *Fake) moveAccount(a *account, status commerce.AccountStatus) {
	a.Status = status
	f.emit("account", statusChange{Account: accountEvent{a.CreateReferenceID, a.CRMAccountNumber, status}})
}

func (f *Fake) finishAccount(a *account, contacts []commerce.Contact) {
	if a.Status != commerce.AccountStatusSubmitted {
		return
	}
	f.accounts.admit(a, f.next("A2"))
	status, detail := f.addContacts(a, contacts)
	a.StatusDetail = detail
	f.moveAccount(a, status)
}

// CreateAccount takes an account, which gets its numbers and contacts shortly.
func (f *Fake) CreateAccount(_ context.Context, r server.CreateAccountRequestObject) (server.CreateAccountResponseObject, error) {
	body, address := r.Body, r.Body.BillingAddress
	if err := f.checkAccount(body); err != nil {
		return nil, err
	}
	subReseller, err := f.subReseller(body.SubResellerCRMAccountNumber)
	if err != nil {
		return nil, fake.Refuse(commerce.ErrCreateAccountUnknownAccount, "")
	}
	a := &account{domain: websiteDomain(body.Website), subReseller: subReseller, Account: commerce.Account{
		CreateReferenceID: f.next("AR-"),
		AccountName:       body.AccountName,
		AccountType:       commerce.AccountTypeCustomer,
		Status:            commerce.AccountStatusSubmitted,
		Website:           body.Website,
		Currency:          body.Currency,
		CreatedDate:       f.today().date(),
		EmployeeCount:     body.EmployeeCount,
		BillingAddress: commerce.AccountAddress{
			AddressType: commerce.AddressTypeBillTo,
			Line1:       address.Line1,
			City:        address.City,
			State:       address.State,
			PostalCode:  address.PostalCode,
			Country:     address.Country,
		},
	}}
	if a.EmployeeCount == commerce.EmployeeCountOver10000 {
		a.EmployeeCount = commerce.EmployeeCountOver10000InReplies
	}
	f.accounts.byKey[a.CreateReferenceID] = a
	f.accounts.domains[a.domain]++
	f.accounts.relate(commerce.RelationshipEndCustomer, a)
	f.shortly(func() { f.finishAccount(a, body.Contacts) })
	f.env.Record(a.CreateReferenceID, "")
	return server.CreateAccount201JSONResponse(a.receipt()), nil
}

// AddAccountContacts adds people to an account at once.
func (f *Fake) AddAccountContacts(
	_ context.Context, r server.AddAccountContactsRequestObject,
) (server.AddAccountContactsResponseObject, error) {
	a := f.accounts.byKey[r.AccountKey]
	switch {
	case a == nil || a.Status == commerce.AccountStatusFailure:
		return nil, fake.Refuse(commerce.ErrAddAccountContactsUnknownAccount, "")
	case a.Status == commerce.AccountStatusSubmitted:
		return nil, fake.Refuse(commerce.ErrAddAccountContactsInProgress, "")
	}
	if err := checkAddedContacts(r.Body.Contacts, a.domain); err != nil {
		return nil, err
	}
	receipt, before := a.receipt(), len(a.Contacts)
	receipt.Status, receipt.StatusDetail = f.addContacts(a, r.Body.Contacts)
	if len(a.Contacts) == before {
		receipt.Status = commerce.AccountStatusFailure
	} else {
		f.env.Record(a.CRMAccountNumber, "")
	}
	return server.AddAccountContacts200JSONResponse(receipt), nil
}

// GetAccount returns an account by any of its keys.
func (f *Fake) GetAccount(_ context.Context, r server.GetAccountRequestObject) (server.GetAccountResponseObject, error) {
	a := f.accounts.byKey[r.AccountKey]
	if a == nil {
		return nil, fake.Refuse(commerce.ErrGetAccountNotFound, "")
	}
	return server.GetAccount200JSONResponse(a.Account), nil
}

// ListAccounts lists the accounts in one relationship: by default, the end customers.
func (f *Fake) ListAccounts(_ context.Context, r server.ListAccountsRequestObject) (server.ListAccountsResponseObject, error) {
	p := r.Params
	if err := checkNameFilters(commerce.ErrListAccountsBadNameFilter, p.AccountName); err != nil {
		return nil, err
	}
	if p.PageNumber < 0 {
		return nil, fake.Refuse(commerce.ErrListAccountsBadPageNumber, "")
	}
	var q query[*account]
	q.listed(f.env, func(a *account) string { return a.CreateReferenceID })
	q.containing(p.AccountName, func(a *account) string { return a.AccountName })
	q.containing(p.CRMAccountNumber, func(a *account) string { return a.CRMAccountNumber })
	q.containing(p.ZoomAccountNumber, func(a *account) string { return a.ZoomAccountNumber })
	q.equal(string(p.Status), func(a *account) string { return string(a.Status) })
	q.equal(p.Currency, func(a *account) string { return a.Currency })
	q.equal(p.CreateReferenceID, func(a *account) string { return a.CreateReferenceID })
	q.equal(p.SubResellerCRMAccountNumber, func(a *account) string { return a.subReseller.ref().CRMAccountNumber })
	q.where(len(p.PartnerTypes) > 0, func(a *account) bool { return slices.Contains(p.PartnerTypes, a.PartnerType) })

	related := f.accounts.related[cmp.Or(p.RelationshipType, commerce.RelationshipEndCustomer)]
	if p.SiblingCRMAccountNumber != "" {
		related = nil // No account is related to the second invoice owner.
	}
	page, pages := q.numberedPage(f, related, func(a *account) day { return dayOf(a.CreatedDate) }, p.PageNumber, p.PageSize)
	return server.ListAccounts200JSONResponse{PageCount: pages, Accounts: fake.Mapped(page, (*account).summary)}, nil
}
