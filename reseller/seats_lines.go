package reseller

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/internal/subscription"
	"github.com/partnerbill/partnerbill/internal/transient"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

const keyBase = "plan_base"

// lineFinder reads what the rows of a sheet name, each thing once, and only when a row needs it.
type lineFinder struct {
	customers    func(Source) (*customerList, error)
	subscription func(number string) ([]seatLine, error)
	plans        func(Customer) ([]seatLine, error)
	usage        func(accountID string) ([]License, error)
}

type customerList struct {
	directory

	subscriptions map[string][]string // their numbers, by the customer's id
}

func newLineFinder(ctx context.Context, zc *zoom.Client) *lineFinder {
	return &lineFinder{
		customers:    readOnce(func(source Source) (*customerList, error) { return listCustomers(ctx, zc, source) }),
		subscription: readOnce(func(number string) ([]seatLine, error) { return subscriptionLines(ctx, zc, number) }),
		plans:        readOnce(func(who Customer) ([]seatLine, error) { return planLines(ctx, zc, who) }),
		usage: readOnce(func(id string) ([]License, error) {
			usage, err := readUsage(ctx, zc, id)
			if err != nil {
				return nil, err
			}
			return planLicenses(Customer{}, usage, nil)
		}),
	}
}

// readOnce remembers each answer. It asks again after a fault that may pass, beyond the client's own retries, since one row that
// cannot be read can hold back the others.
func readOnce[Key comparable, Value any](read func(Key) (Value, error)) func(Key) (Value, error) {
	type answer struct {
		read  chan struct{} // testing/synctest cannot see past a wait in sync.Once
		value Value
		err   error
	}
	var mu sync.Mutex
	answers := map[Key]*answer{}
	return func(key Key) (Value, error) {
		mu.Lock()
		a, asked := answers[key]
		if !asked {
			a = &answer{read: make(chan struct{})}
			answers[key] = a
		}
		mu.Unlock()
		if !asked {
			if a.value, a.err = read(key); transient.Is(a.err) && !concernsAll(a.err) {
				a.value, a.err = read(key)
			}
			close(a.read)
		}
		<-a.read
		return a.value, a.err
	}
}

func listCustomers(ctx context.Context, zc *zoom.Client, source Source) (*customerList, error) {
	list := &customerList{subscriptions: map[string][]string{}}
	if source == ZoomBilling {
		_, err := learnAll(&list.directory, subAccountsOf(ctx, zc), subAccountCustomer)
		return list, err
	}
	subs, err := learnAll(&list.directory, subscriptions(ctx, zc, wire.Date{}), ownerOf)
	for _, sub := range subs {
		id := list.complete(ownerOf(sub)).ID
		list.subscriptions[id] = append(list.subscriptions[id], sub.SubscriptionNumber)
	}
	return list, err
}

func (f *lineFinder) customerLines(who Customer, list *customerList) (lines []seatLine, _ error) {
	if who.Source == ZoomBilling {
		return f.plans(who)
	}
	for _, number := range list.subscriptions[who.ID] {
		more, err := f.subscription(number)
		if err != nil {
			return nil, err
		}
		lines = append(lines, more...)
	}
	return lines, nil
}

func planLines(ctx context.Context, zc *zoom.Client, who Customer) (lines []seatLine, _ error) {
	plans, err := readPlans(ctx, zc, who.ID)
	if err != nil {
		return nil, err
	}
	rows, err := planLicenses(who, nil, plans)
	for _, row := range rows {
		switch {
		case row.Unit == UnitGigabyte || !row.Bought.IsSet():
		case row.Line == keyBase:
			lines = addLine(lines, seatLine{row, seatTarget{basePlan, who.ID}, keyBase})
		default:
			lines = addLine(lines, seatLine{row, seatTarget{addon, who.ID}, row.Plan})
		}
	}
	return lines, err
}

func subscriptionLines(ctx context.Context, zc *zoom.Client, number string) (lines []seatLine, _ error) {
	var reply api.Response
	sub, err := zc.Commerce.Subscriptions.Get(ctx, number, api.CaptureResponse(&reply))
	switch {
	case err != nil:
		return nil, fmt.Errorf("subscription %q: %w", number, err)
	case sub.Lines == nil:
		return nil, flawf("subscription %q came without subscription_lines", number)
	}
	number = cmp.Or(sub.SubscriptionNumber, number)
	hasSeats := func(line commerce.SubscriptionLine) bool {
		return zoom.Seats(line) > 0 && !isVoid(line.Status) && !line.Status.Is(commerce.SubscriptionStatusCanceled)
	}
	for _, line := range subscription.Today(sub.Lines, vendorsToday(reply), hasSeats) {
		lines = addLine(lines, seatLine{License{
			Customer: commerceCustomer(sub.EndCustomerAccount), Product: line.OfferName, Plan: line.OfferPriceListID,
			Subscription: number, Line: line.SubscriptionPriceListID, Status: statusOf(line.Status), Bought: count(new(zoom.Seats(line))),
		}, seatTarget{commerceLine, number}, cmp.Or(line.SubscriptionPriceListID, line.OfferPriceListID)})
	}
	return lines, nil
}

// addLine keeps one entry for a line. Zoom can show two: one that is cancelled or yet to begin, beside the one in force.
func addLine(lines []seatLine, line seatLine) []seatLine {
	i := slices.IndexFunc(lines, func(l seatLine) bool { return l.name == line.name && l.Product == line.Product })
	switch {
	case i < 0:
		return append(lines, line)
	case line.Status == StatusActive:
		lines[i] = line
	}
	return lines
}

// use is unset where Zoom's usage does not have the line, as for Commerce and Phone.
func (f *lineFinder) use(line seatLine) (wire.Decimal, error) {
	if line.kind == commerceLine {
		return wire.Decimal{}, nil
	}
	rows, err := f.usage(line.id)
	i := slices.IndexFunc(rows, func(l License) bool {
		return line.kind == basePlan && l.Line == keyBase || line.kind == addon && strings.EqualFold(l.Plan, line.Plan)
	})
	if i < 0 {
		return wire.Decimal{}, err
	}
	return rows[i].Used, nil
}
