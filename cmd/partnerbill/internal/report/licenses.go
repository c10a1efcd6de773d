package report

import (
	"cmp"
	"context"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/wire"
)

// What a [License] counts.
const (
	UnitLicense  = "license"
	UnitGigabyte = "GB"
	// UnitStoragePack is one of Zoho's storage add-ons, which gives one user the gigabytes in its name.
	UnitStoragePack = "storage_pack"
	UnitPhoneNumber = "phone_number"
	// UnitCallingPlan is a Phone licence that matches none in billing, so another row may count it already.
	UnitCallingPlan = "calling_plan"
)

// The statuses that the reports give a meaning. Any other is the vendor's own word, and "" is unknown.
const (
	StatusActive    = "active"
	StatusPending   = "pending_activation"
	StatusCancelled = "cancelled" // it is paid for until its term ends
	StatusTrial     = "trial"
	StatusFree      = "free"
)

// License is what one customer has of one product. A quantity that is unset is unknown.
type License struct {
	Customer Customer
	// Product is a name for people, and Plan the vendor's own code or name.
	Product, Plan string
	Status, Unit  string
	Bought, Used  wire.Decimal
	// Pending is the licences that Zoom calls pending. It does not say whether Used includes them.
	Pending wire.Decimal

	family string // the key of a plan in Zoom's billing
}

// Unused returns what is bought and not used. It is never negative, so that one customer's excess hides no other's waste.
func (l License) Unused() wire.Decimal {
	if !l.Bought.IsSet() || !l.Used.IsSet() {
		return wire.Decimal{}
	}
	return wire.DecimalOf(decimal.Max(l.Bought.Decimal().Sub(l.Used.Decimal()), decimal.Decimal{}))
}

// IsPaid reports whether l costs money, as far as is known.
func (l License) IsPaid() bool {
	return slices.Contains([]string{"", StatusActive, StatusPending, StatusCancelled}, l.Status)
}

// IsPaidLicense reports whether l belongs in a [Tally].
func (l License) IsPaidLicense() bool { return l.IsPaid() && l.Unit == UnitLicense }

// HasPending reports whether Zoom calls any of l's licences pending.
func (l License) HasPending() bool { return l.Pending.Decimal().IsPositive() }

// lacksStatus reports whether l counts as paid only because the vendor does not say.
func (l License) lacksStatus() bool { return l.Status == "" && l.Bought.Decimal().IsPositive() }

// Tally is the paid licences of some rows. It leaves out storage and phone numbers.
type Tally struct {
	// Bought, Unused and Pending are of the rows whose use is known, and Unmeasured is what is bought in the others.
	Bought, Unused, Pending, Unmeasured decimal.Decimal
	// Uncounted is the number of rows that do not say what is bought.
	Uncounted int
}

// TallyOf adds up rows.
func TallyOf(rows []License) Tally {
	var t Tally
	for _, l := range rows {
		switch {
		case !l.IsPaidLicense():
		case l.Unused().IsSet():
			t.Bought, t.Unused = t.Bought.Add(l.Bought.Decimal()), t.Unused.Add(l.Unused().Decimal())
			t.Pending = t.Pending.Add(l.Pending.Decimal())
		case l.Bought.IsSet():
			t.Unmeasured = t.Unmeasured.Add(l.Bought.Decimal())
		default:
			t.Uncounted++
		}
	}
	return t
}

// Licenses reports what each customer has bought and uses, the most unused licences first.
func Licenses(ctx context.Context, v Vendors) Report[License] {
	r := collect(ctx, v, zoomLicenses, func(ctx context.Context, c *collector[License]) { sweepZoho(ctx, c, zohoLicenses) })
	sortLicenses(r.Rows)
	noteLicenses(&r)
	return r
}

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
		)
	})
}

func noteLicenses(r *Report[License]) {
	r.noteIfAny(func(l License) bool { return l.Unit == UnitCallingPlan },
		"A Phone plan that matches none in billing is in no total, as a bundle or another row may count it already.")
	r.noteIfAny(License.HasPending,
		"Zoom does not say whether pending licences count as used, so some of the unused ones may be taken.")
	r.noteIfAny(func(l License) bool { return !l.IsPaid() && l.Status != StatusTrial && l.Status != StatusFree },
		"A plan with a status other than active, pending activation or cancelled is in no total.")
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
