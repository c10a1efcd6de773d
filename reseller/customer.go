package reseller

import (
	"cmp"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
)

// Customer is a company as one source knows it. What the source does not say is empty.
//
// Source and ID together identify it. Names change, and two customers can share a name or a Zoom account number.
type Customer struct {
	Source Source
	// ID is a sub account's id in Zoom billing, a CRM account number in Zoom Commerce, and a zoid at Zoho.
	ID   string
	Name string
	// ZoomAccountNumber joins a sub account to its customer in Commerce. That both APIs use the same number is inferred.
	ZoomAccountNumber string
	// ZohoDomain is known of the organisations that [Vendors.FindZohoOrgs] finds.
	ZohoDomain string
	// Several is true where an amount is for several customers, and Zoom does not say how it is split. Name then has them all.
	Several bool
}

// Label returns what to call c: its name, or else its id or its Zoom account number.
func (c Customer) Label() string { return cmp.Or(c.Name, c.ID, c.ZoomAccountNumber) }

// withID returns a label that tells namesakes apart.
func (c Customer) withID() string {
	if c.Name == "" || c.ID == "" {
		return c.Label()
	}
	return c.Name + " (" + c.ID + ")"
}

func (c Customer) compare(d Customer) int {
	return cmp.Or(
		cmp.Compare(c.Label(), d.Label()), cmp.Compare(c.Source, d.Source),
		cmp.Compare(c.ID, d.ID), cmp.Compare(c.ZoomAccountNumber, d.ZoomAccountNumber),
	)
}

// fold returns a name or an id in a form in which letter case, spacing and the width of characters do not count.
// It goes by way of capitals, since one capital can have two small letters, as Σ has.
func fold(text string) string {
	return strings.ToLower(strings.ToUpper(strings.Join(strings.Fields(norm.NFKC.String(text)), " ")))
}

func subAccountCustomer(a billing.SubAccountSummary) Customer {
	who := Customer{Source: ZoomBilling, ID: a.ID, Name: a.AccountName}
	if a.AccountNumber != 0 {
		who.ZoomAccountNumber = strconv.FormatInt(a.AccountNumber, 10)
	}
	return who
}

func commerceCustomer(a commerce.AccountRef) Customer {
	return Customer{Source: ZoomCommerce, ID: a.CRMAccountNumber, Name: a.AccountName, ZoomAccountNumber: a.ZoomAccountNumber}
}

func ownerOf(sub commerce.SubscriptionSummary) Customer {
	return commerceCustomer(sub.SubscriptionOwner)
}
