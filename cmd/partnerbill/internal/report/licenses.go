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
)

// The statuses that the reports give a meaning. Any other is the vendor's own word, and "" is unknown.
const (
	StatusActive = "active"
	StatusTrial  = "trial"
	StatusFree   = "free"
)

// License is what one customer has of one product. A quantity that is unset is unknown.
type License struct {
	Customer Customer
	// Product is a name for people, and Plan the vendor's own code or name.
	Product, Plan string
	Status, Unit  string
	Bought, Used  wire.Decimal
}

// Unused returns what is bought and not used. It is never negative, so that one customer's excess hides no other's waste.
func (l License) Unused() wire.Decimal {
	if !l.Bought.IsSet() || !l.Used.IsSet() {
		return wire.Decimal{}
	}
	return wire.DecimalOf(decimal.Max(l.Bought.Decimal().Sub(l.Used.Decimal()), decimal.Zero))
}

// IsPaid reports whether l costs money, as far as is known.
func (l License) IsPaid() bool { return l.Status != StatusTrial && l.Status != StatusFree }

// Licenses reports what each customer has bought and uses, the most unused licences first.
// Storage follows, and then what has no known use.
func Licenses(ctx context.Context, v Vendors) Report[License] {
	r := collect(ctx, v, zoomLicenses, func(ctx context.Context, c *collector[License]) { sweepZoho(ctx, c, zohoLicenses) })
	group := func(l License) int {
		switch {
		case !l.Unused().IsSet():
			return 2
		case l.Unit != UnitLicense:
			return 1
		}
		return 0
	}
	slices.SortStableFunc(r.Rows, func(a, b License) int {
		return cmp.Or(
			cmp.Compare(group(a), group(b)), b.Unused().Decimal().Cmp(a.Unused().Decimal()),
			a.Customer.compare(b.Customer), cmp.Compare(a.Product, b.Product), cmp.Compare(a.Plan, b.Plan),
		)
	})
	return r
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
