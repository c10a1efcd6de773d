package reseller

import (
	"cmp"
	"context"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/wire"
)

// LicenseOptions are the options of [Licenses]. The zero value reports on every customer.
type LicenseOptions struct {
	// Customers narrows the report to those that have one of these as their id, Zoom account number or name.
	// Of the others, only the lists are read.
	Customers []string
	// Commerce adds the customers of Zoom Commerce for which Zoom billing shows no plan. Without it, Commerce is read only if
	// billing has no sub account, or lacks one of Customers.
	Commerce bool
	// OwnAccount reads the Zoom account that the app belongs to, as the customer "me", in place of Zoom's customers. Any paid
	// account may, partner or not, with the scope billing:read:plan_usage:admin. It takes one request.
	OwnAccount bool
	// Progress, if set, is called as the report goes on.
	Progress func(Progress)
}

// LicenseReport is the result of [Licenses].
type LicenseReport struct {
	// Rows has the most unused licences first. The other units follow, and then what has no known use.
	Rows []License
	// Notes are sentences for people: what the vendors cannot show, what was left out, and what needs attention.
	Notes []string
	// Failures is empty if the report is complete.
	Failures []Failure
}

// Licenses reports what each customer has bought and uses. It only reads.
// A partial report comes with [api.ErrIncomplete]: see the package's overview.
//
// It takes two or three requests for each sub account at Zoom, one for each Commerce subscription, and one or two for each
// organisation at Zoho, where 300 of them take about 20 minutes.
func Licenses(ctx context.Context, v Vendors, o LicenseOptions) (*LicenseReport, error) {
	if err := cmp.Or(v.check(), o.check(v)); err != nil {
		return nil, err
	}
	c, fromZoom := newCollector[License](v, o.Customers, o.Progress), o.fromZoom
	if o.OwnAccount {
		fromZoom = ownLicenses
	}
	c.collect(ctx, fromZoom, func(ctx context.Context, c *collector[License]) { sweepZoho(ctx, c, true, zohoLicenses) })
	err := finishLicenses(ctx, c)
	return &LicenseReport{Rows: c.rows, Notes: c.notes, Failures: c.failures}, err
}

func (o LicenseOptions) check(v Vendors) error {
	switch {
	case o.OwnAccount && v.Zoom == nil:
		return invalidf("OwnAccount needs a Zoom client")
	case o.OwnAccount && (o.Commerce || len(o.Customers) > 0):
		return invalidf("OwnAccount goes with neither Commerce nor Customers")
	}
	return checkKeys(o.Customers)
}

// Unit is what a [License] counts.
type Unit string

// The units.
const (
	UnitLicense Unit = "license"
	// UnitGigabyte is Zoom's cloud recording, in gigabytes of 1,024 MB, to two places.
	UnitGigabyte Unit = "GB"
	// UnitStoragePack is one of Zoho's storage add-ons, which gives one user the gigabytes in its name.
	UnitStoragePack Unit = "storage_pack"
	UnitPhoneNumber Unit = "phone_number"
	// UnitCallingPlan is a Phone licence that matches none in billing, so another row may count it already.
	UnitCallingPlan Unit = "calling_plan"
)

// Status is the state of a plan or a subscription. One that has no constant is the vendor's own word, and "" is unknown.
type Status string

// The statuses that the reports give a meaning.
const (
	StatusActive    Status = "active"
	StatusPending   Status = "pending_activation"
	StatusCancelled Status = "cancelled" // it is paid for until its term ends
	StatusTrial     Status = "trial"
	StatusFree      Status = "free"
)

// License is what one customer has of one product. A quantity that is unset is unknown, which is not 0.
type License struct {
	Customer Customer
	// Product is a name for people, which may change.
	Product string
	// Plan is a plan code in Zoom billing, a price list's id in Zoom Commerce, and a plan's name at Zoho.
	Plan string
	// Subscription is the subscription's number, in Zoom Commerce.
	Subscription string
	// Line says which part of the subscription or the sub account this is: the line's id in Zoom Commerce, and the plan's key,
	// such as "plan_base", in Zoom billing. It is empty for a plan that only Zoom Phone shows.
	Line         string
	Status       Status
	Unit         Unit
	Bought, Used wire.Decimal
	// Pending is the licences that Zoom calls pending. It does not say whether Used includes them.
	Pending wire.Decimal
	// ActiveHosts is set on the base plans that count them. Zoom may bill only these, so that unused licences cost nothing.
	ActiveHosts wire.Decimal
}

// Unused returns what is bought and not used. It is never negative, so that one customer's excess hides no other's waste.
func (l License) Unused() wire.Decimal {
	if !l.Bought.IsSet() || !l.Used.IsSet() {
		return wire.Decimal{}
	}
	return wire.DecimalOf(decimal.Max(l.Bought.Decimal().Sub(l.Used.Decimal()), decimal.Decimal{}))
}

// IsPaidLicense reports whether l counts in a [Tally]: its unit is licences, and they cost money, as far as is known.
func (l License) IsPaidLicense() bool { return l.isPaid() && l.Unit == UnitLicense }

func (l License) isPaid() bool {
	return slices.Contains([]Status{"", StatusActive, StatusPending, StatusCancelled}, l.Status)
}

// lacksStatus reports whether l counts as paid only because the vendor does not say.
func (l License) lacksStatus() bool { return l.Status == "" && l.Bought.Decimal().IsPositive() }

// sortLicenses puts the most unused licences first. The other units follow, and then what has no known use.
func sortLicenses(rows []License) {
	group := func(l License) int {
		switch {
		case !l.Unused().IsSet():
			return 2
		case l.Unit != UnitLicense:
			return 1
		}
		return 0
	}
	slices.SortStableFunc(rows, func(a, b License) int {
		return cmp.Or(
			cmp.Compare(group(a), group(b)), b.Unused().Decimal().Cmp(a.Unused().Decimal()),
			a.Customer.compare(b.Customer), cmp.Compare(a.Product, b.Product), cmp.Compare(a.Plan, b.Plan),
			cmp.Compare(a.Subscription, b.Subscription),
		)
	})
}

// finishLicenses is [collector.finish] with the rows in order, and the notes that follow from them.
func finishLicenses(ctx context.Context, c *collector[License]) error {
	err := c.finish(ctx)
	sortLicenses(c.rows)
	noteRows(c)
	return err
}

func count(n *int) wire.Decimal {
	if n == nil {
		return wire.Decimal{}
	}
	return quantity(wire.DecimalOf(decimal.NewFromInt(int64(*n))))
}

// quantity takes a negative n for unknown: it is a marker of the vendor's, and would lower a total.
func quantity(n wire.Decimal) wire.Decimal {
	if n.Decimal().IsNegative() {
		return wire.Decimal{}
	}
	return n
}
