package reseller

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/plancodes"
	"github.com/partnerbill/partnerbill/internal/transient"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// phoneReader adds what Phone's own API says is used. Its trouble never stops a sweep, as the rows are right without it.
type phoneReader struct {
	givenUp atomic.Bool
	streak  atomic.Int64 // of calls that found Phone down or throttled
}

// complete returns one account's rows with Phone's use, as far as that can be had.
func (p *phoneReader) complete(ctx context.Context, c *collector[License], rows []License) []License {
	if p.givenUp.Load() || !slices.ContainsFunc(rows, func(l License) bool { return l.isCallingPlan() || l.isPhoneNumbers() }) {
		return rows
	}
	who := rows[0].Customer
	usage, err := c.Zoom.Billing.Plans.Phone(ctx, who.ID)
	if !transient.Is(err) {
		p.streak.Store(0)
	}
	switch {
	case err == nil:
		return withPhoneUse(rows, usage)
	case ctx.Err() != nil:
	case errors.Is(err, api.ErrMissingScope):
		if !p.givenUp.Swap(true) {
			c.note("Phone's use is unknown, as the app lacks the scope " + billing.OpGetPhonePlans.Scopes[0] + ".")
		}
	case concernsAll(err), transient.Is(err) && p.streak.Add(1) >= outage:
		if !p.givenUp.Swap(true) {
			c.failSource(ZoomBilling, fmt.Errorf("stopped reading Phone's use: %w", err))
		}
	case errors.Is(err, api.ErrForbidden) && isVendorsOwn(err):
		c.remark(who, "Zoom does not let the app read Phone's use for")
	default:
		c.fail(who, fmt.Errorf("the use of Phone is missing: %w", err))
	}
	return rows
}

func (l License) isCallingPlan() bool  { return strings.HasPrefix(l.Line, "plan_phone.plan_calling") }
func (l License) isPhoneNumbers() bool { return l.Line == "plan_phone.plan_number" }

// withPhoneUse joins Phone's plans to billing's by the number bought, as the two share no code. What is bought stays
// billing's word: Phone also lists the licences that come with a bundle, which has a row already.
func withPhoneUse(rows []License, usage *billing.PhoneUsage) []License {
	var calling, bundled, numbers []License
	for _, plan := range usage.CallingPlans {
		known, _ := plancodes.LookupPhoneType(plan.Type)
		row := License{
			Customer: rows[0].Customer, Product: "Zoom Phone (" + cmp.Or(known.Name, plan.Name, "unnamed plan") + ")",
			Unit: UnitCallingPlan, Bought: count(plan.Subscribed), Used: count(plan.Assigned),
		}
		if plan.Type != 0 {
			row.Plan = strconv.Itoa(plan.Type)
		}
		switch {
		case row.Bought.IsSet() && row.Bought.Decimal().IsZero() && row.Used.Decimal().IsZero():
		case strings.HasPrefix(known.Symbol, "MEETINGS_"), strings.HasPrefix(known.Symbol, "BASIC"): // never bought as a calling plan
			bundled = append(bundled, row)
		default:
			calling = append(calling, row)
		}
	}
	for _, plan := range usage.PhoneNumbers {
		numbers = append(numbers, License{Bought: count(plan.Subscribed), Used: count(plan.Assigned)})
	}
	takeUse(rows, License.isPhoneNumbers, numbers)
	calling = takeUse(rows, License.isCallingPlan, calling)

	// Where the rest differ only in how they are split up, Phone's rows stand for billing's.
	isOpen := func(l License) bool { return l.isCallingPlan() && !l.Used.IsSet() }
	open := slices.DeleteFunc(slices.Clone(rows), func(l License) bool { return !isOpen(l) })
	if len(open) > 0 && boughtAlike(open, calling) && !slices.ContainsFunc(open, func(l License) bool { return l.Status != open[0].Status }) {
		rows = slices.DeleteFunc(rows, isOpen)
		for i := range calling {
			calling[i].Unit, calling[i].Status = UnitLicense, open[0].Status
		}
	}
	return slices.Concat(rows, calling, bundled)
}

// takeUse gives each row of a kind the use of the plan that alone has its number bought. It returns the other plans.
func takeUse(rows []License, isOfKind func(License) bool, plans []License) []License {
	for i, row := range rows {
		alike := func(l License) bool { return boughtAlike([]License{row}, []License{l}) }
		rival := func(l License) bool { return isOfKind(l) && alike(l) }
		if isOfKind(row) && countOf(rows, rival) == 1 && countOf(plans, alike) == 1 {
			j := slices.IndexFunc(plans, alike)
			rows[i].Used = plans[j].Used
			plans = slices.Delete(plans, j, j+1)
		}
	}
	return plans
}

// boughtAlike reports whether a and b are known to have the same number bought in all.
func boughtAlike(a, b []License) bool {
	var difference decimal.Decimal
	for _, l := range a {
		difference = difference.Add(l.Bought.Decimal())
	}
	for _, l := range b {
		difference = difference.Sub(l.Bought.Decimal())
	}
	return difference.IsZero() && !slices.ContainsFunc(slices.Concat(a, b), func(l License) bool { return !l.Bought.IsSet() })
}

func countOf(rows []License, counts func(License) bool) (n int) {
	for _, l := range rows {
		if counts(l) {
			n++
		}
	}
	return n
}
