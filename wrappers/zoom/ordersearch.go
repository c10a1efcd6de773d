package zoom

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// maxSkew is the difference between Zoom's clock and ours that a query's dates allow for.
const maxSkew = 12 * time.Hour

// orderSearch looks for the live order that has an order's purchase order number. Its methods give nil if they find none.
type orderSearch struct {
	orders *Orders
	order  sentOrder
	owner  string
}

// foundOrder is a live order with the number.
type foundOrder struct {
	commerce.OrderReceipt

	forAnother bool // customer
}

// recordedOrder is the order that the journal has for the number.
type recordedOrder struct {
	commerce.OrderReceipt

	sameRequest bool // this very request placed it, at this server
	settled     bool // Zoom has had time to show it
}

// is compares by reference or, if the receipt came without one, by Zoom's order number.
func (r *recordedOrder) is(reference, number string) bool {
	if r.OrderReferenceID == "" {
		return r.OrderNumber == number
	}
	return r.OrderReferenceID == reference
}

// look is one reading of the list.
type look struct {
	orderSearch

	recorded   *recordedOrder // until the list shows it
	anothers   *foundOrder
	serverDate string
}

// live looks in Zoom's list, and then at the order that the journal has, which the list may still lack.
// An order for the same customer comes before one for another.
func (s orderSearch) live(ctx context.Context, recorded *recordedOrder) (*foundOrder, error) {
	l, now := &look{orderSearch: s, recorded: recorded}, time.Now()
	found, err := l.listed(ctx, now)
	if theirs, dateErr := http.ParseTime(l.serverDate); found == nil && err == nil && dateErr == nil && theirs.Sub(now).Abs() > maxSkew {
		found, err = l.listed(ctx, theirs) // our clock is far out
	}
	if found == nil && err == nil && l.recorded != nil {
		found, err = l.unlisted(ctx)
	}
	if found == nil && err == nil {
		found = l.anothers
	}
	return found, err
}

func (l *look) listed(ctx context.Context, now time.Time) (*foundOrder, error) {
	var reply api.Response
	defer func() { l.serverDate = reply.Header.Get("Date") }()
	for _, query := range l.queries(now) {
		for row, err := range l.orders.All(ctx, query, api.CaptureResponse(&reply)) {
			if err != nil {
				return nil, err
			}
			if found, err := l.consider(ctx, row); found != nil || err != nil {
				return found, err
			}
		}
	}
	return nil, nil
}

// queries reach past the list's defaults, and back three years, which is all that one query may span.
// Each invoice owner is asked for by name: Zoom does not say whether orders billed to another of yours show otherwise.
func (s orderSearch) queries(now time.Time) []commerce.ListOrdersParams {
	to := now.UTC().AddDate(0, 0, 2) // Zoom does not say in which time zone its days begin
	from := to.AddDate(0, 0, -3*365+1)
	var queries []commerce.ListOrdersParams
	for _, owner := range slices.Compact([]string{s.owner, ""}) {
		for _, kind := range []commerce.OrderType{commerce.OrderTypeSale, commerce.OrderTypeTrial} {
			queries = append(queries, commerce.ListOrdersParams{
				PONumber: s.order.Header.PONumber, OrderType: kind, InvoiceOwnerCRMAccountNumber: owner, PageSize: 99,
				DateFilter: commerce.DateFilterCreated, From: wire.DateOf(from), To: wire.DateOf(to),
			})
		}
	}
	return queries
}

// consider returns the row's order if it is live, has the number, and is for the same customer.
func (l *look) consider(ctx context.Context, row commerce.OrderSummary) (*foundOrder, error) {
	isRecorded := l.recorded != nil && l.recorded.is(row.OrderReferenceID, row.OrderNumber)
	sameRequest := isRecorded && l.recorded.sameRequest
	if isRecorded {
		l.recorded = nil
	}
	if row.Status.Phase() == wire.PhaseFailed {
		return nil, nil
	}
	if !isRecorded {
		if has, err := l.hasNumber(ctx, row); !has {
			return nil, err
		}
	}
	receipt := commerce.OrderReceipt{OrderReferenceID: row.OrderReferenceID, OrderNumber: row.OrderNumber, Status: row.Status}
	if sameRequest {
		return &foundOrder{OrderReceipt: receipt}, nil
	}
	customers, err := l.customersOfRow(ctx, row)
	if err != nil {
		return nil, err
	}
	return l.ifOurs(ctx, receipt, customers)
}

// hasNumber does not trust the list's filter, which may match loosely. Nor does it take a missing number for another one.
func (l *look) hasNumber(ctx context.Context, row commerce.OrderSummary) (bool, error) {
	number := strings.TrimSpace(row.PONumber)
	if number == "" && row.OrderReferenceID != "" {
		order, err := l.orders.Get(ctx, row.OrderReferenceID)
		if err != nil {
			return false, fmt.Errorf("the list shows order %q without its po_number: %w", row.OrderReferenceID, err)
		}
		number = strings.TrimSpace(order.Header.PONumber)
	}
	if number == "" {
		return false, fmt.Errorf("%w: the list matches order %q, but Zoom does not give its po_number", api.ErrBadResponse, row.OrderReferenceID)
	}
	return number == l.order.Header.PONumber, nil
}

// unlisted returns the journal's order, which is live unless Zoom says otherwise.
func (l *look) unlisted(ctx context.Context) (*foundOrder, error) {
	order, err := l.orders.Get(ctx, l.recorded.OrderReferenceID)
	switch {
	case err == nil && order.Header.Status.Phase() == wire.PhaseFailed:
		return nil, nil
	case l.recorded.sameRequest:
		return &foundOrder{OrderReceipt: l.recorded.OrderReceipt}, nil
	case l.recorded.settled && errors.Is(err, api.ErrNotFound): // it belongs to another account or environment that shares the journal
		return nil, nil
	case err != nil:
		return nil, fmt.Errorf("the journal has order %q from another request or base URL, and its customer cannot be read: %w", l.recorded.OrderReferenceID, err)
	}
	return l.ifOurs(ctx, l.recorded.OrderReceipt, customersOfOrder(order))
}

// ifOurs returns a live order unless it is for another customer, and in that case notes it.
func (l *look) ifOurs(ctx context.Context, receipt commerce.OrderReceipt, customers []commerce.AccountRef) (*foundOrder, error) {
	forAnother, err := l.areOthers(ctx, customers)
	if err != nil {
		return nil, err
	}
	found := &foundOrder{receipt, forAnother}
	if forAnother {
		l.anothers = found
		return nil, nil
	}
	return found, nil
}

// repeat looks in the list until the customer's order shows or the time is up.
func (s orderSearch) repeat(ctx context.Context, limit time.Duration) *foundOrder {
	return lookRepeatedly(ctx, limit, func(ctx context.Context) *foundOrder {
		if found, _ := s.live(ctx, nil); found != nil && !found.forAnother {
			return found
		}
		return nil
	})
}
