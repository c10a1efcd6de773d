package report

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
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

// zoomLicenses asks billing, which alone knows the use. Commerce stands in for it, as both would count a licence twice.
func zoomLicenses(ctx context.Context, c *collector[License]) {
	accounts := c.Zoom.Billing.SubAccounts.All(ctx, billing.ListSubAccountsParams{PageSize: subAccountsPerPage})
	billingErr := sweep(ctx, c, zoomWorkers, accounts, (&subAccounts{collector: c}).visit)
	if !errors.Is(billingErr, api.ErrForbidden) {
		c.failSource(ZoomBilling, billingErr)
		return
	}
	commerceErr := sweep(ctx, c, zoomWorkers, subscriptions(ctx, c.Zoom, wire.Date{}),
		func(ctx context.Context, sub commerce.SubscriptionSummary) (Customer, error) {
			return ownerOf(sub), addSubscription(ctx, c, sub)
		})
	if commerceErr == nil {
		c.note("Zoom Commerce shows what is bought, but not what is used.")
	}
	c.settleZoom(billingErr, commerceErr)
}

// subAccounts reads the licences of master billing.
type subAccounts struct {
	*collector[License]

	plansDenied atomic.Bool
}

func (s *subAccounts) visit(ctx context.Context, account billing.SubAccountSummary) (Customer, error) {
	who := Customer{ZoomBilling, account.ID, account.AccountName}
	usage, err := s.Zoom.Billing.Plans.Usage(ctx, account.ID)
	unpaid := errors.Is(err, billing.ErrGetPlanUsageUnpaidAccount)
	if err != nil && !unpaid {
		return who, err
	}
	plans, plansErr := s.plans(ctx, who)
	rows, err := planLicenses(who, usage, plans)
	if err != nil {
		return who, err
	}
	s.add(rows...)

	// An unpaid account can still have Phone. If it has not, Zoom may refuse to show its plans.
	if unpaid && len(rows) == 0 && !isPassing(plansErr) && !concernsAll(plansErr) {
		s.remark(who, "On Zoom's free plan")
		return who, nil
	}
	return who, plansErr
}

// plans returns nil and no error where the usage has to do alone.
func (s *subAccounts) plans(ctx context.Context, who Customer) (*billing.Plans, error) {
	if s.plansDenied.Load() {
		return nil, nil
	}
	plans, err := s.Zoom.Billing.Plans.Get(ctx, who.ID)
	switch {
	case err == nil:
		return plans, nil
	case errors.Is(err, billing.ErrGetPlansSelfPaid):
		s.remark(who, "Paying Zoom directly, so without Phone and Contact Center here")
		return nil, nil
	}
	err = fmt.Errorf("any Phone or Contact Center is missing: %w", err)
	if !errors.Is(err, api.ErrMissingScope) {
		return nil, err
	}
	if !s.plansDenied.Swap(true) {
		s.failSource(ZoomBilling, err)
	}
	return nil, nil
}

func addSubscription(ctx context.Context, c *collector[License], summary commerce.SubscriptionSummary) error {
	sub, err := c.Zoom.Commerce.Subscriptions.Get(ctx, summary.SubscriptionNumber)
	if err != nil {
		return err
	}
	var rows []License
	for _, line := range sub.Lines {
		row := License{
			Customer: ownerOf(summary), Product: line.OfferName, Plan: line.OfferPriceListID,
			Status: strings.ToLower(string(line.Status)), Unit: UnitLicense,
		}
		if line.Quantity != 0 { // 0 may stand for absent
			row.Bought = count(&line.Quantity)
		}
		if row.Status != string(commerce.SubscriptionStatusRemoved) {
			rows = append(rows, row)
		}
	}
	c.add(rows...)
	return nil
}

func count(n *int) wire.Decimal {
	if n == nil {
		return wire.Decimal{}
	}
	return wire.DecimalOf(decimal.NewFromInt(int64(*n)))
}
