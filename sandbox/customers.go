package sandbox

import "github.com/partnerbill/partnerbill/sandbox/internal/fake"

// Customer is a company that the partner resells to: a Zoom sub account, a Commerce account and perhaps a Zoho organisation.
//
// Give it a Name, a Currency (default USD), the day of its Renewal (default in a year), its Zoom Plans (none for a free
// account) and its Zoho organisation (or nil). The sandbox fills in SubAccountID, CRMAccountNumber and CRMContactNumber.
type Customer = fake.Customer

// Plan is a Zoom product of a [Customer]: its Key in Zoom's replies, such as "plan_base", "plan_phone" or one that the
// spec does not know; its Type, such as "business_yearly"; and the licences Bought and Used.
type Plan = fake.Plan

// ZohoOrg is the Zoho Mail organisation of a [Customer]: its Plans and Addons, whether they are on Trial, and their Expiry
// (default the customer's renewal). Without plans it is free, and has FreeUsers. The sandbox fills in its ID.
type ZohoOrg = fake.ZohoOrg

// ZohoPlan is a plan or add-on of a [ZohoOrg]: its Name, such as "Mail Premium" or "25 gb", and the licences Bought and Used.
type ZohoPlan = fake.ZohoPlan

// AddCustomer adds a customer to all three APIs, and returns it with its ids and defaults.
// The first Zoho organisation to be added is the token's own.
func (s *Sandbox) AddCustomer(c Customer) Customer {
	s.update(func() { c = s.addCustomer(c) })
	return fake.Clone(c)
}

// AddCustomers adds n customers that have paid Zoom and Zoho plans, and renewals spread over the coming year.
func (s *Sandbox) AddCustomers(n int) {
	s.update(func() {
		for range n {
			s.addCustomer(fake.Generated(len(s.customers), s.Now()))
		}
	})
}

// Customers returns the default and added customers as they were when added. Later calls of the APIs do not show in it.
func (s *Sandbox) Customers() []Customer {
	s.mu.Lock()
	defer s.mu.Unlock()
	customers := make([]Customer, len(s.customers))
	for i, c := range s.customers {
		customers[i] = fake.Clone(c)
	}
	return customers
}

func (s *Sandbox) addCustomer(c Customer) Customer {
	c = fake.Complete(c, len(s.customers), s.Now())
	s.customers = append(s.customers, c)
	s.commerce.AddCustomer(c)
	s.billing.AddCustomer(c)
	s.zoho.AddCustomer(c)
	return c
}
