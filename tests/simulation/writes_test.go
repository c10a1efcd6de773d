package simulation

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"time"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// What the one customer has. Every total starts at firstTotal.
const (
	subscriptionNumber = "A-S0000001"
	basePlanType       = "yearly"
	addOnType          = "webinar500_yearly"
	mailUser           = 8_100_000_000_000_000_001
	firstTotal         = 10
)

var (
	today   = wire.NewDate(2000, time.January, 1) // in testing/synctest
	termEnd = wire.NewDate(2000, time.December, 31)
)

func newCustomer() sandbox.Customer {
	return sandbox.Customer{
		Name:  "Harbor Dental",
		Plans: []sandbox.Plan{{Key: "plan_base", Type: basePlanType, Bought: firstTotal}, {Key: "plan_webinar", Type: addOnType, Bought: firstTotal}},
		Zoho: &sandbox.ZohoOrg{
			Plans: []sandbox.ZohoPlan{{Name: "Mail Premium", Bought: 1, Used: 1}}, Addons: []sandbox.ZohoPlan{{Name: "25 gb", Bought: 1000}},
		},
	}
}

// target is what a write changes.
type target string

const (
	newSubscription target = "new subscription"
	subscription    target = "subscription"
	basePlan        target = "base plan"
	addOn           target = "add-on"
	mailbox         target = "mailbox"
)

// method is a way to make a write.
type method string

const (
	plain   method = "plain"
	raw     method = "Do"
	once    method = "CreateOnce"
	guarded method = "guarded"
)

var methodsOf = map[target][]method{
	newSubscription: {plain, once},
	subscription:    {plain, guarded},
	basePlan:        {plain, raw, guarded},
	addOn:           {plain, guarded},
	mailbox:         {plain},
}

// intention is something that a person means to buy once. No two have the same total, but for an outsider's look-alike.
type intention struct {
	target    target
	to        int
	poNumber  string
	atTermEnd bool

	from int // the total that showed at its first attempt
}

func (i *intention) describe(m method) string {
	text := fmt.Sprintf("%s, %s %d→%d %s", m, i.target, i.from, i.to, i.poNumber)
	if i.atTermEnd {
		text += " at the term's end"
	}
	return text
}

// result is what a caller was told.
type result struct {
	err       error
	reference string // of an order
	// unproved is an order that was there before, and of which the caller is told that it may be another purchase.
	unproved            bool
	replayed, recovered bool
}

func (r result) inDoubt() bool { return errors.Is(r.err, api.ErrOutcomeUnknown) }

type clients struct {
	zoom *zoom.Client
	zoho *zoho.Client
}

func (c *call) write(ctx context.Context, with clients, opts ...api.CallOption) result {
	i, customer := c.intention, c.world.customer
	plans, orders := with.zoom.Billing.Plans, with.zoom.Commerce.Orders
	switch {
	case c.method == once:
		return placedResult(orders.CreateOnce(ctx, i.order(customer), opts...))
	case c.method == raw:
		return result{err: with.zoom.Do(ctx, c.rawRequest(), nil, opts...)}
	case c.method == guarded && i.target == subscription:
		change := zoom.SeatChange{Line: sandbox.PriceListPro, From: i.from, To: i.to, AtTermEnd: i.atTermEnd, PONumber: i.poNumber}
		return placedResult(with.zoom.Commerce.Subscriptions.SetSeats(ctx, subscriptionNumber, change, opts...))
	case c.method == guarded && i.target == addOn:
		return changedResult(plans.SetAddon(ctx, customer.SubAccountID, zoom.AddonChange{Type: addOnType, From: i.from, To: i.to}, opts...))
	case c.method == guarded:
		return changedResult(plans.SetHosts(ctx, customer.SubAccountID, zoom.HostChange{From: i.from, To: i.to}, opts...))
	case i.target == basePlan:
		return result{err: plans.UpdateBase(ctx, customer.SubAccountID, billing.BasePlanUpdate{Type: basePlanType, Hosts: &i.to}, opts...)}
	case i.target == addOn:
		return result{err: plans.UpdateAddon(ctx, customer.SubAccountID, billing.AddonUpdate{Type: addOnType, Hosts: i.to}, opts...)}
	case i.target == mailbox:
		update := zohomail.StorageUpdate{Mode: zohomail.StorageModeAddons, Addons: []string{fmt.Sprint("25gb:", i.to)}}
		return result{err: with.zoho.Storage.Update(ctx, customer.Zoho.ID, mailUser, update, opts...)}
	}
	receipt, err := orders.Create(ctx, i.order(customer), opts...)
	if err != nil {
		return result{err: err}
	}
	return result{reference: receipt.OrderReferenceID}
}

// order is, for a subscription, the very request that SetSeats makes.
func (i *intention) order(customer sandbox.Customer) commerce.OrderRequest {
	order := commerce.OrderRequest{Header: commerce.OrderHeader{OrderDate: today, OrderType: commerce.OrderTypeSale, PONumber: i.poNumber}}
	if i.target == newSubscription {
		order.CreateSubscriptions = []commerce.NewSubscription{{
			EndCustomerCRMAccountNumber: customer.CRMAccountNumber, SoldToCRMContactNumber: customer.CRMContactNumber, Currency: "USD",
			InitialTerm: commerce.Term{TermType: commerce.TermTypeTermed, TermPeriod: commerce.TermPeriodMonths12},
			AddOffers:   []commerce.OfferAddition{{OfferPriceListID: sandbox.PriceListPro, Quantity: &i.to}},
		}}
		return order
	}
	update := commerce.OfferUpdate{OfferPriceListID: sandbox.PriceListPro, SubscriptionPriceListID: "SPL-1", Quantity: &i.to, StartDate: today}
	if i.atTermEnd {
		update.StartDate = termEnd
	}
	order.AmendSubscriptions = []commerce.Amendment{{SubscriptionNumber: subscriptionNumber, UpdateOffers: []commerce.OfferUpdate{update}}}
	return order
}

// rawRequest has its members in another order from one call to the next, as a script's may.
func (c *call) rawRequest() api.Request {
	layouts := []string{`{"type":%q,"hosts":%d,"x":{"a":1,"b":2}}`, `{"x":{"b":2,"a":1},"type":%q,"hosts":%d}`}
	body := fmt.Sprintf(layouts[c.number%len(layouts)], basePlanType, c.intention.to)
	return api.Request{Method: http.MethodPut, Path: "/accounts/" + c.world.customer.SubAccountID + "/plans/base", Body: json.RawMessage(body)}
}

func placedResult(placed *zoom.PlacedOrder, err error) result {
	if placed == nil {
		return result{err: err}
	}
	return result{
		err: err, reference: placed.OrderReferenceID, unproved: placed.Existing && !placed.Replayed, replayed: placed.Replayed, recovered: placed.Recovered,
	}
}

func changedResult(changed *zoom.ChangedHosts, err error) result {
	if changed == nil {
		return result{err: err}
	}
	return result{err: err, replayed: changed.Replayed, recovered: changed.Recovered}
}
