package commercefake

import (
	"net/mail"
	"net/url"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/currency"
	"golang.org/x/text/language"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/internal/iso4217"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
)

var publicMailDomains = []string{"gmail.com", "hotmail.com", "icloud.com", "outlook.com", "yahoo.com"}

func (f *Fake) checkAccount(r *commerce.AccountRequest) error {
	address, domain := r.BillingAddress, websiteDomain(r.Website)
	rules := []rule{
		{r.AccountName == "", commerce.ErrCreateAccountNoName},
		{longer(r.AccountName, 255), commerce.ErrCreateAccountNameTooLong},
		{strings.ContainsAny(r.AccountName, "@#$%^+=:|"), commerce.ErrCreateAccountBadName},
		{r.Website == "", commerce.ErrCreateAccountNoWebsite},
		{domain == "", commerce.ErrCreateAccountBadWebsite},
		{f.accounts.domains[domain] > 1, commerce.ErrCreateAccountAmbiguousDomain},
		{r.Currency == "", commerce.ErrCreateAccountNoCurrency},
		{!isCurrency(r.Currency), commerce.ErrCreateAccountBadCurrency},
		{address.Line1 == "", commerce.ErrCreateAccountNoStreet},
		{longer(address.Line1, 255), commerce.ErrCreateAccountStreetTooLong},
		{address.City == "", commerce.ErrCreateAccountNoCity},
		{longer(address.City, 40), commerce.ErrCreateAccountCityTooLong},
		{address.State == "", commerce.ErrCreateAccountNoState},
		{longer(address.State, 80), commerce.ErrCreateAccountStateTooLong},
		{address.PostalCode == "", commerce.ErrCreateAccountNoPostalCode},
		{longer(address.PostalCode, 20), commerce.ErrCreateAccountPostalCodeTooLong},
		{address.Country == "", commerce.ErrCreateAccountNoCountry},
		{!isCountry(address.Country), commerce.ErrCreateAccountBadCountry},
	}
	rules = append(rules, contactRules(r.Contacts)...)
	for _, c := range r.Contacts {
		rules = append(rules,
			rule{!longer(c.BusinessPhone, 9) || longer(c.BusinessPhone, 15), commerce.ErrCreateAccountBadPhoneLength},
			rule{slices.Contains(publicMailDomains, mailDomain(c.CompanyEmail)), commerce.ErrCreateAccountPublicEmailDomain},
			rule{mailDomain(c.CompanyEmail) != domain, commerce.ErrCreateAccountDomainMismatch},
		)
	}
	return firstBroken(rules)
}

func checkAddedContacts(contacts []commerce.Contact, domain string) error {
	if err := firstBroken(contactRules(contacts)); err != nil {
		return refusalBy(commerce.OpAddAccountContacts, err)
	}
	for _, c := range contacts {
		switch {
		case longer(c.BusinessPhone, 15):
			return fake.Refuse(commerce.ErrAddAccountContactsPhoneTooLong, "")
		case mailDomain(c.CompanyEmail) != domain:
			return fake.Refuse(commerce.ErrAddAccountContactsBadContacts, "A contact's e-mail address is not at "+domain+".")
		}
	}
	return nil
}

// contactRules are those that have the same code whether the account is new or not.
func contactRules(contacts []commerce.Contact) []rule {
	rules := []rule{{len(contacts) == 0, commerce.ErrCreateAccountBadContacts}}
	for i, c := range contacts {
		sameEmail := func(other commerce.Contact) bool { return strings.EqualFold(other.CompanyEmail, c.CompanyEmail) }
		rules = append(rules, []rule{
			{c.FirstName == "", commerce.ErrCreateAccountNoFirstName},
			{longer(c.FirstName, 40), commerce.ErrCreateAccountFirstNameTooLong},
			{c.LastName == "", commerce.ErrCreateAccountNoLastName},
			{longer(c.LastName, 80), commerce.ErrCreateAccountLastNameTooLong},
			{longer(c.JobTitle, 128), commerce.ErrCreateAccountJobTitleTooLong},
			{c.CompanyEmail == "", commerce.ErrCreateAccountNoEmail},
			{longer(c.CompanyEmail, 80), commerce.ErrCreateAccountEmailTooLong},
			{mailDomain(c.CompanyEmail) == "", commerce.ErrCreateAccountBadEmail},
			{slices.ContainsFunc(contacts[:i], sameEmail), commerce.ErrCreateAccountBadContacts},
		}...)
	}
	return rules
}

func longer(text string, characters int) bool { return utf8.RuneCountInString(text) > characters }

// websiteDomain returns the domain of a site given with or without its scheme, or "" if it has none.
func websiteDomain(website string) string {
	if !strings.Contains(website, "://") {
		website = "https://" + website
	}
	site, err := url.Parse(website)
	if err != nil || !strings.Contains(site.Hostname(), ".") {
		return ""
	}
	return strings.TrimPrefix(strings.ToLower(site.Hostname()), "www.")
}

// mailDomain returns the domain of a bare e-mail address, or "" if it is malformed.
func mailDomain(email string) string {
	if parsed, err := mail.ParseAddress(email); err != nil || parsed.Address != email {
		return ""
	}
	return strings.ToLower(email[strings.LastIndex(email, "@")+1:])
}

func isCurrency(code string) bool {
	unit, err := currency.ParseISO(code)
	return err == nil && unit.String() == code || code != "" && iso4217.IsCode(code) // the former has retired codes, and the latter new ones
}

func isCountry(code string) bool {
	region, err := language.ParseRegion(code)
	return err == nil && region.IsCountry() && region.String() == code
}
