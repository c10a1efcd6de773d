package commercefake

import (
	"strings"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
)

// maxTermMonths is the longest term that Zoom sells.
const maxTermMonths = 60

// AddCustomer adds a customer that [fake.Complete] has filled in: an account with one contact and, if it has plans that
// the catalog sells, the order, subscription and invoice of the term that ends the day before its renewal.
// That is history, so no rule is checked and no webhook is sent. It returns the Zoom account number.
func (f *Fake) AddCustomer(c fake.Customer) (zoomNumber int64) {
	var lines []line
	termMonths := monthsPerYear
	for _, plan := range c.Plans {
		if o := f.catalog.forPlan(plan); o != nil && o.soldIn(c.Currency) && plan.Bought > 0 {
			lines = append(lines, line{offer: o, quantity: plan.Bought, rate: f.standardRate(o, c.Currency, false)})
			if termMonths = max(termMonths, o.months()); plan.Key == "plan_base" {
				termMonths = max(termMonths, fake.MonthsOf(plan.Type))
			}
		}
	}
	renewal, months := dayAt(c.Renewal), termMonths
	for renewal.addMonths(-months) > f.today() && months+termMonths <= maxTermMonths {
		months += termMonths
	}
	start := renewal.addMonths(-months)

	f.asOf(min(start, f.today()).start(), func() {
		a := f.addEstablished(c.CRMAccountNumber, c.Name, strings.ToLower(c.CRMAccountNumber)+".example", c.Currency, c.CRMContactNumber)
		zoomNumber = a.ZoomAccountNumbers[0]
		f.accounts.relate(commerce.RelationshipEndCustomer, a)

		first := term{start: start, end: renewal - 1, months: months}
		d := &draft{contract: newContract(parties{customer: a, invoiceOwner: f.partner, soldTo: a.Contacts[0]}, c.Currency, first)}
		d.renewalMonths = termMonths
		for _, l := range lines {
			l.start = start
			d.addLine(l)
		}
		if len(d.lines) > 0 {
			f.commitOrder(f.fileOrder(request{kind: commerce.OrderTypeSale, date: f.today()}, []*draft{d}, commerce.OrderStatusCompleted))
		}
	})
	f.Tick() // The invoice may have fallen due since.
	return zoomNumber
}

// addEstablished adds an account that is there from the start.
func (f *Fake) addEstablished(number, name, domain, currency, contactNumber string) *account {
	a := &account{domain: domain, Account: commerce.Account{
		AccountName:   name,
		AccountType:   commerce.AccountTypeCustomer,
		Status:        commerce.AccountStatusSuccess,
		Website:       "https://" + domain,
		Currency:      currency,
		CreatedDate:   f.today().date(),
		EmployeeCount: commerce.EmployeeCountUpTo250,
		BillingAddress: commerce.AccountAddress{
			AddressType: commerce.AddressTypeBillTo,
			Line1:       "1 Example Street",
			City:        "San Jose",
			State:       "CA",
			PostalCode:  "95113",
			Country:     "US",
		},
	}}
	f.accounts.admit(a, number)
	f.accounts.domains[domain]++
	f.accounts.enrol(a, commerce.Contact{
		FirstName:     "Front",
		LastName:      "Desk",
		JobTitle:      "Administration",
		CompanyEmail:  "desk@" + domain,
		BusinessPhone: "+14085550100",
		PrimaryRole:   commerce.ContactRoleAdmin,
	}, contactNumber)
	return a
}
