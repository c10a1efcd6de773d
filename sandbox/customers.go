package sandbox

import (
	"fmt"
	"time"

	"github.com/partnerbill/partnerbill/sandbox/internal/billingfake"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
)

// Customer is a company that the partner resells to. It is a Zoom sub account, a Commerce account and,
// if it has Zoho, a Zoho Mail organisation.
type Customer struct {
	// Name is the company's name.
	Name string `seed:"name"`
	// Currency is an ISO 4217 code. The default is USD.
	Currency string `seed:"currency"`
	// Renewal is the day, in UTC, on which its terms renew. The default is a year from now.
	Renewal time.Time `seed:"renewal"`
	// Plans are its Zoom plans. Without any, it is a free account.
	Plans []Plan `seed:"plans"`
	// Zoho is its Zoho Mail organisation, or nil.
	Zoho *ZohoOrg `seed:"zoho"`

	// SubAccountID is its id in Zoom's master billing. The sandbox fills it in.
	SubAccountID string
	// CRMAccountNumber is its account's number in Zoom Commerce. The sandbox fills it in.
	CRMAccountNumber string
	// CRMContactNumber is its contact's number in Zoom Commerce. The sandbox fills it in.
	CRMContactNumber string
}

// Plan is one Zoom product that a customer pays for.
type Plan struct {
	// Key is the product's key in Zoom's replies, such as "plan_base", "plan_webinar", "plan_phone" or "plan_zcc".
	// A plan_ key that the spec does not know is served too.
	Key string `seed:"key"`
	// Type is Zoom's name for the edition and term, such as "business_yearly".
	Type string `seed:"type"`
	// Bought is the number of licences paid for.
	Bought int `seed:"bought"`
	// Used is the number of licences assigned.
	Used int `seed:"used"`
}

// ZohoOrg is a Zoho Mail organisation.
type ZohoOrg struct {
	// Plans are its mail plans. Without any, it is a free organisation.
	Plans []ZohoPlan `seed:"plans"`
	// Addons are its storage add-ons.
	Addons []ZohoPlan `seed:"addons"`
	// Trial is true if its plans are on trial, not paid for.
	Trial bool `seed:"trial"`
	// Expiry is when its subscription ends. The default is the customer's renewal.
	Expiry time.Time `seed:"expiry"`
	// FreeUsers is the number of users of a free organisation.
	FreeUsers int `seed:"free_users"`

	// ID is its zoid. The sandbox fills it in.
	ID int64
}

// ZohoPlan is a Zoho Mail plan or add-on.
type ZohoPlan struct {
	// Name is Zoho's name for it, such as "Mail Premium".
	Name string `seed:"name"`
	// Bought is the number of licences paid for.
	Bought int `seed:"bought"`
	// Used is the number of licences assigned.
	Used int `seed:"used"`
}

// AddCustomer adds a customer to all three APIs, and returns it with its ids and defaults. The first Zoho organisation to be
// added is the one that the Zoho token belongs to. It panics if a plan's Key is not a valid key of a product.
func (s *Sandbox) AddCustomer(c Customer) Customer {
	for _, p := range c.Plans {
		if !billingfake.IsKey(p.Key) {
			panic(fmt.Sprintf(`sandbox: the plan key %q is no product's, as "plan_base" or "plan_phone.plan_number" is`, p.Key))
		}
	}
	var added fake.Customer
	s.update(func() { added = s.addCustomer(c.internal()) })
	return customerOf(added)
}

// AddCustomers adds n customers that have paid Zoom and Zoho plans, and renewals spread over the coming year.
func (s *Sandbox) AddCustomers(n int) { s.update(func() { s.generate(n) }) }

func (s *Sandbox) generate(n int) {
	for range n {
		s.addCustomer(fake.Generated(len(s.customers), s.Now()))
	}
}

// Customers returns the default and added customers as they were when added. It does not show later changes.
func (s *Sandbox) Customers() []Customer {
	s.mu.Lock()
	defer s.mu.Unlock()
	customers := make([]Customer, len(s.customers))
	for i, c := range s.customers {
		customers[i] = customerOf(c)
	}
	return customers
}

func (s *Sandbox) addCustomer(c fake.Customer) fake.Customer {
	defer s.listLag.SetLength(s.listLag.Length())
	s.listLag.SetLength(0) // A customer comes with its past, which the lists have caught up with.

	c = fake.Complete(c, len(s.customers), s.Now())
	s.customers = append(s.customers, c)
	zoomNumber := s.commerce.AddCustomer(c)
	s.billing.AddCustomer(c, zoomNumber)
	s.zoho.AddCustomer(c)
	return c
}

// The fakes cannot import this package, so they have twins of its types. A copy shares no memory with its original.

func (c Customer) internal() fake.Customer {
	twin := fake.Customer{Name: c.Name, Currency: c.Currency, Renewal: c.Renewal, Plans: fake.Mapped(c.Plans, func(p Plan) fake.Plan { return fake.Plan(p) })}
	if org := c.Zoho; org != nil {
		plan := func(p ZohoPlan) fake.ZohoPlan { return fake.ZohoPlan(p) }
		twin.Zoho = &fake.ZohoOrg{Plans: fake.Mapped(org.Plans, plan), Addons: fake.Mapped(org.Addons, plan), Trial: org.Trial, Expiry: org.Expiry, FreeUsers: org.FreeUsers}
	}
	return twin
}

func customerOf(twin fake.Customer) Customer {
	c := Customer{
		Name: twin.Name, Currency: twin.Currency, Renewal: twin.Renewal, Plans: fake.Mapped(twin.Plans, func(p fake.Plan) Plan { return Plan(p) }),
		SubAccountID: twin.SubAccountID, CRMAccountNumber: twin.CRMAccountNumber, CRMContactNumber: twin.CRMContactNumber,
	}
	if org := twin.Zoho; org != nil {
		plan := func(p fake.ZohoPlan) ZohoPlan { return ZohoPlan(p) }
		c.Zoho = &ZohoOrg{
			Plans: fake.Mapped(org.Plans, plan), Addons: fake.Mapped(org.Addons, plan), Trial: org.Trial, Expiry: org.Expiry, FreeUsers: org.FreeUsers, ID: org.ID,
		}
	}
	return c
}
