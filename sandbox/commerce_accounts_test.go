package sandbox_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

func contactsAt(mailboxes ...string) []commerce.Contact {
	return fake.Mapped(mailboxes, func(mailbox string) commerce.Contact {
		return commerce.Contact{
			FirstName: "Help", LastName: "Desk", JobTitle: "IT", CompanyEmail: mailbox + "@quay.example", BusinessPhone: "+14085550123",
		}
	})
}

func newAccount(mailboxes ...string) commerce.AccountRequest {
	return commerce.AccountRequest{
		AccountName:    "Quay Optics",
		Website:        "www.quay.example",
		EmployeeCount:  commerce.EmployeeCountUpTo50,
		Currency:       "EUR",
		BillingAddress: commerce.Address{Line1: "Kai 1", City: "Hamburg", State: "HH", PostalCode: "20457", Country: "DE"},
		Contacts:       contactsAt(mailboxes...),
	}
}

func (s *shop) open(r commerce.AccountRequest) string {
	s.t.Helper()
	receipt, err := s.Accounts.Create(s.t.Context(), r)
	require.NoError(s.t, err)
	return receipt.CreateReferenceID
}

func (s *shop) account(key string) *commerce.Account {
	s.t.Helper()
	account, err := s.Accounts.Get(s.t.Context(), key)
	require.NoError(s.t, err)
	return account
}

func TestAccountGetsItsNumbersInTheBackgroundAndCanThenBuy(t *testing.T) {
	s := newShop(t)
	events := s.listen()
	reference := s.open(newAccount("it"))
	assert.Empty(t, s.account(reference).CRMAccountNumber)
	_, err := s.Accounts.AddContacts(t.Context(), reference, commerce.ContactsRequest{Contacts: contactsAt("hr")})
	assert.ErrorIs(t, err, commerce.ErrAddAccountContactsInProgress)

	s.Advance(processing)

	assert.Equal(t, []string{`commerce.account_status_changed {"account_id":"sandbox-account",` +
		`"account":{"create_reference_id":"AR-0000001","crm_account_number":"A20000001","status":"success"}}`}, events())
	account := s.account("A20000001")
	s.customer.CRMAccountNumber, s.customer.CRMContactNumber = account.CRMAccountNumber, account.Contacts[0].CRMContactNumber
	assert.Equal(t, "Quay Optics", s.subscription(s.subscribe()).EndCustomerAccount.AccountName)
}

func TestContactThatExistsAlreadyMakesAPartialSuccess(t *testing.T) {
	s := newShop(t)
	first, second := s.open(newAccount("it")), s.open(newAccount("it", "hr"))
	s.Advance(processing)

	account := s.account(second)
	assert.Equal(t, commerce.AccountStatusPartialSuccess, account.Status)
	assert.Contains(t, account.StatusDetail, "it@quay.example")
	assert.Len(t, account.Contacts, 1)

	_, err := s.Accounts.AddContacts(t.Context(), first, commerce.ContactsRequest{Contacts: contactsAt("hr", "legal")})
	assert.ErrorIs(t, err, api.ErrPartialSuccess)
	assert.Len(t, s.account(first).Contacts, 2)
	assert.ErrorIs(t, errOf(s.Accounts.Create(t.Context(), newAccount("sales"))), commerce.ErrCreateAccountAmbiguousDomain)
}

func TestFailedAccountGetsNoNumber(t *testing.T) {
	s := newShop(t)
	reference := s.open(newAccount("it"))

	require.NoError(t, s.Fail(reference, "Denied party."))
	s.Advance(processing)

	account := s.account(reference)
	assert.Equal(t, commerce.AccountStatusFailure, account.Status)
	assert.Empty(t, account.CRMAccountNumber)
}

func TestAccountIsRefusedWithZoomsCode(t *testing.T) {
	s := newShop(t)
	for want, spoil := range map[error]func(*commerce.AccountRequest){
		commerce.ErrCreateAccountBadName:           func(a *commerce.AccountRequest) { a.AccountName = "Quay #1" },
		commerce.ErrCreateAccountBadWebsite:        func(a *commerce.AccountRequest) { a.Website = "quay" },
		commerce.ErrCreateAccountBadCurrency:       func(a *commerce.AccountRequest) { a.Currency = "EURO" },
		commerce.ErrCreateAccountBadCountry:        func(a *commerce.AccountRequest) { a.BillingAddress.Country = "ZZ" },
		commerce.ErrCreateAccountBadContacts:       func(a *commerce.AccountRequest) { a.Contacts = contactsAt("it", "IT") },
		commerce.ErrCreateAccountBadEmail:          func(a *commerce.AccountRequest) { a.Contacts[0].CompanyEmail = "it" },
		commerce.ErrCreateAccountPublicEmailDomain: func(a *commerce.AccountRequest) { a.Contacts[0].CompanyEmail = "quay@gmail.com" },
		commerce.ErrCreateAccountDomainMismatch:    func(a *commerce.AccountRequest) { a.Website = "https://other.example" },
		commerce.ErrCreateAccountBadPhoneLength:    func(a *commerce.AccountRequest) { a.Contacts[0].BusinessPhone = "555" },
	} {
		request := newAccount("it")
		spoil(&request)
		assert.ErrorIs(t, errOf(s.Accounts.Create(t.Context(), request)), want)
	}
}

func TestAccountsAreListedOneRelationshipAtATime(t *testing.T) {
	s := newShop(t)
	s.AddCustomers(25)
	names := func(p commerce.ListAccountsParams) []string {
		return fake.Mapped(allOf(t, s.Accounts.All(t.Context(), p)), func(a commerce.AccountSummary) string { return a.AccountName })
	}

	assert.Len(t, names(commerce.ListAccountsParams{}), 26)
	assert.Equal(t, []string{"Harbor Dental"}, names(commerce.ListAccountsParams{AccountName: "dent", Currency: "USD"}))
	assert.Equal(t, []string{"Sandbox Sub-Reseller"}, names(commerce.ListAccountsParams{RelationshipType: commerce.RelationshipSubReseller}))
}

func TestAccountInProgressCountsTowardsItsDomainUntilItFails(t *testing.T) {
	s := newShop(t)
	first := s.open(newAccount("it"))
	s.open(newAccount("hr"))
	assert.ErrorIs(t, errOf(s.Accounts.Create(t.Context(), newAccount("sales"))), commerce.ErrCreateAccountAmbiguousDomain)

	require.NoError(t, s.Fail(first, "Denied party."))

	assert.NoError(t, errOf(s.Accounts.Create(t.Context(), newAccount("sales"))))
}
