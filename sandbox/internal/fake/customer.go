package fake

import (
	"cmp"
	"fmt"
	"slices"
	"time"
)

// Customer is a company that the partner resells to. It is a Zoom sub account, a Commerce account and,
// if it has Zoho, a Zoho Mail organisation.
type Customer struct {
	// Name is the company's name.
	Name string
	// Currency is an ISO 4217 code. The default is USD.
	Currency string
	// Renewal is the day on which its terms of a year renew. The default is a year from now.
	Renewal time.Time
	// Plans are its Zoom plans. Without any, it is a free account.
	Plans []Plan
	// Zoho is its Zoho Mail organisation, or nil.
	Zoho *ZohoOrg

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
	Key string
	// Type is Zoom's name for the edition and term, such as "business_yearly".
	Type string
	// Bought is the number of licences paid for.
	Bought int
	// Used is the number of licences assigned.
	Used int
}

// ZohoOrg is a Zoho Mail organisation.
type ZohoOrg struct {
	// Plans are its mail plans. Without any, it is a free organisation.
	Plans []ZohoPlan
	// Addons are its storage add-ons.
	Addons []ZohoPlan
	// Trial is true if its plans are on trial, not paid for.
	Trial bool
	// Expiry is when its subscription ends. The default is the customer's renewal.
	Expiry time.Time
	// FreeUsers is the number of users of a free organisation.
	FreeUsers int

	// ID is its zoid. The sandbox fills it in.
	ID int64
}

// ZohoPlan is a Zoho Mail plan or add-on.
type ZohoPlan struct {
	// Name is Zoho's name for it, such as "Mail Premium".
	Name string
	// Bought is the number of licences paid for.
	Bought int
	// Used is the number of licences assigned.
	Used int
}

// firstZohoID has more digits than a float64 holds, as Zoho's ids can.
const firstZohoID = 7_100_000_000_000_000_001

// Complete returns a copy of c with its defaults, and the ids of the sandbox's nth customer, counting from 0.
func Complete(c Customer, n int, now time.Time) Customer {
	c = Clone(c)
	c.Name = cmp.Or(c.Name, fmt.Sprintf("Customer %05d", n+1))
	c.Currency = cmp.Or(c.Currency, "USD")
	c.Renewal = Day(cmp.Or(c.Renewal, now.AddDate(1, 0, 0)))
	c.SubAccountID = fmt.Sprintf("sub-%05d", n+1)
	c.CRMAccountNumber = fmt.Sprintf("A1%07d", n+1)
	c.CRMContactNumber = fmt.Sprintf("C1%07d", n+1)
	if c.Zoho != nil {
		c.Zoho.ID = firstZohoID + int64(n)
		c.Zoho.Expiry = cmp.Or(c.Zoho.Expiry, c.Renewal)
	}
	return c
}

// Clone returns a copy of c that shares no memory with it.
func Clone(c Customer) Customer {
	c.Plans = slices.Clone(c.Plans)
	if c.Zoho != nil {
		org := *c.Zoho
		org.Plans, org.Addons = slices.Clone(org.Plans), slices.Clone(org.Addons)
		c.Zoho = &org
	}
	return c
}
