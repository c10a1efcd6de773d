package zoom

import (
	"context"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/wait"
)

const (
	// recoveryTime is how long CreateOnce looks for an order whose reply was lost.
	recoveryTime = 30 * time.Second
	// lookTime keeps a request that hangs from using up the recovery.
	lookTime = recoveryTime / 2
	// maxSkew is the difference between Zoom's clock and ours that a query's dates allow for.
	maxSkew = 12 * time.Hour
)

var recoveryBackoff = wait.Backoff{First: 500 * time.Millisecond, Most: 4 * time.Second}

// orderSearch looks for the live order with one purchase order number. Its methods give nil if they find none.
type orderSearch struct {
	orders        *Orders
	number, owner string
}

// listed looks in Zoom's list. If the reply shows that our clock is far out, it looks again by Zoom's.
func (s orderSearch) listed(ctx context.Context) (*commerce.OrderReceipt, error) {
	now := time.Now()
	var reply api.Response
	if found, err := s.listedAsOf(ctx, now, api.CaptureResponse(&reply)); found != nil || err != nil {
		return found, err
	}
	if theirs, err := http.ParseTime(reply.Header.Get("Date")); err == nil && theirs.Sub(now).Abs() > maxSkew {
		return s.listedAsOf(ctx, theirs)
	}
	return nil, nil
}

func (s orderSearch) listedAsOf(ctx context.Context, now time.Time, opts ...api.CallOption) (*commerce.OrderReceipt, error) {
	for _, query := range s.queries(now) {
		for order, err := range s.orders.All(ctx, query, opts...) {
			switch {
			case err != nil:
				return nil, err
			case strings.TrimSpace(order.PONumber) != s.number: // the filter may match loosely
			case orderStates.phase(string(order.Status)) == failed:
				s.orders.placed().forget(s.number, order.OrderReferenceID)
			default:
				return &commerce.OrderReceipt{OrderReferenceID: order.OrderReferenceID, OrderNumber: order.OrderNumber, Status: order.Status}, nil
			}
		}
	}
	return nil, nil
}

// queries reach past the list's defaults, and back three years, which is all that one query may span.
// An invoice owner gets passes of its own, since Zoom does not say whether a sibling's orders show without them.
func (s orderSearch) queries(now time.Time) []commerce.ListOrdersParams {
	to := now.UTC().AddDate(0, 0, 2) // Zoom does not say in which time zone its days begin
	from := to.AddDate(0, 0, -3*365+1)
	var queries []commerce.ListOrdersParams
	for _, owner := range slices.Compact([]string{s.owner, ""}) {
		for _, kind := range []commerce.OrderType{commerce.OrderTypeSale, commerce.OrderTypeTrial} {
			queries = append(queries, commerce.ListOrdersParams{
				PONumber: s.number, OrderType: kind, InvoiceOwnerCRMAccountNumber: owner, PageSize: 99,
				DateFilter: commerce.DateFilterCreated, From: wire.DateOf(from), To: wire.DateOf(to),
			})
		}
	}
	return queries
}

// remembered looks among the client's own recent orders, which the list may lack. One is live unless Zoom says otherwise.
func (s orderSearch) remembered(ctx context.Context) *commerce.OrderReceipt {
	receipt := s.orders.placed().recall(s.number)
	if receipt == nil {
		return nil
	}
	if order, err := s.orders.Get(ctx, receipt.OrderReferenceID); err == nil && orderStanding(order).phase == failed {
		s.orders.placed().forget(s.number, receipt.OrderReferenceID)
		return nil
	}
	return receipt
}

// repeat looks in the list until the order shows or the time is up. A failed look proves nothing either way.
func (s orderSearch) repeat(ctx context.Context) *commerce.OrderReceipt {
	ctx, cancel := context.WithTimeout(ctx, recoveryTime)
	defer cancel()
	for looks := 0; ; looks++ {
		look, stop := context.WithTimeout(ctx, lookTime)
		found, _ := s.listed(look)
		stop()
		if found != nil || wait.Sleep(ctx, recoveryBackoff.After(looks)) != nil {
			return found
		}
	}
}
