package fake

import (
	"cmp"
	"fmt"
	"time"
)

// Customer is the twin of sandbox.Customer, which documents it.
type Customer struct {
	Name     string
	Currency string
	Renewal  time.Time
	Plans    []Plan
	Zoho     *ZohoOrg

	SubAccountID     string
	CRMAccountNumber string
	CRMContactNumber string
}

// Plan is the twin of sandbox.Plan, which documents it.
type Plan struct {
	Key    string
	Type   string
	Bought int
	Used   int
}

// ZohoOrg is the twin of sandbox.ZohoOrg, which documents it.
type ZohoOrg struct {
	Plans     []ZohoPlan
	Addons    []ZohoPlan
	Trial     bool
	Expiry    time.Time
	FreeUsers int

	ID int64
}

// ZohoPlan is the twin of sandbox.ZohoPlan, which documents it.
type ZohoPlan struct {
	Name   string
	Bought int
	Used   int
}

// firstZohoID has more digits than a float64 holds, as Zoho's ids can.
const firstZohoID = 7_100_000_000_000_000_001

// Complete returns c with its defaults, and the ids of the sandbox's nth customer, counting from 0.
func Complete(c Customer, n int, now time.Time) Customer {
	c.Name = cmp.Or(c.Name, fmt.Sprintf("Customer %05d", n+1))
	c.Currency = cmp.Or(c.Currency, "USD")
	c.Renewal = Day(cmp.Or(c.Renewal, AddMonths(now, 12)))
	c.SubAccountID = fmt.Sprintf("sub-%05d", n+1)
	c.CRMAccountNumber = fmt.Sprintf("A1%07d", n+1)
	c.CRMContactNumber = fmt.Sprintf("C1%07d", n+1)
	if c.Zoho != nil {
		c.Zoho = new(*c.Zoho) // the original may be a seed's
		c.Zoho.ID = firstZohoID + int64(n)
		c.Zoho.Expiry = cmp.Or(c.Zoho.Expiry, c.Renewal)
	}
	return c
}
