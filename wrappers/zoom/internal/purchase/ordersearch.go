package purchase

import (
	"cmp"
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
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/journal"
	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
	"github.com/partnerbill/partnerbill/wrappers/internal/write"
)

// maxSkew is the difference between Zoom's clock and ours that a query's dates allow for.
const maxSkew = 12 * time.Hour

// orderSearch looks for the live order that has an order's purchase order number. Its methods give nil if they find none.
type orderSearch struct {
	Commerce

	// order is read from the request's JSON, since an extra field may have changed it.
	order commerce.OrderRequest
	owner string
}

// Search returns the look for the order whose JSON is content. owner is its invoice owner, or "".
func Search(zoom Commerce, content []byte, number, owner string) (pipeline.Look, error) {
	s := orderSearch{Commerce: zoom, owner: owner}
	if err := decode.Into(string(content), &s.order); err != nil || number == "" || s.order.Header.PONumber != number {
		return nil, fmt.Errorf("not sent: %w: an extra field has replaced header.po_number, or made the order unreadable", api.ErrInvalid)
	}
	return s.look, nil
}

// sighting is one reading of the list.
type sighting struct {
	orderSearch

	earlier  write.Earlier
	recorded *commerce.OrderReceipt // the order that the journal has for the number, until the list shows it
	// second is the best order so far that ends no search: one that is not proved to be the lost one, or else another customer's.
	second     *write.Found
	draft      string // the reference of a draft that may be the lost order
	serverDate string
}

// look reads Zoom's list, and then the order that the journal has, which the list may still lack.
func (s orderSearch) look(ctx context.Context, earlier write.Earlier, _ []write.Recent) (*write.Found, error) {
	l, now := &sighting{orderSearch: s, earlier: earlier}, time.Now()
	if !earlier.IsLost() {
		l.recorded = new(ReceiptIn(earlier.Result))
	}
	found, err := l.listed(ctx, now)
	if theirs, dateErr := http.ParseTime(l.serverDate); found == nil && err == nil && dateErr == nil && theirs.Sub(now).Abs() > maxSkew {
		found, err = l.listed(ctx, theirs) // our clock is far out
	}
	if found == nil && err == nil && l.recorded != nil {
		found, err = l.unlisted(ctx)
	}
	switch {
	case found != nil || err != nil:
		return found, err
	case l.draft != "" && l.earlier.State == journal.InDoubt:
		return nil, fmt.Errorf("order %q has the number, but is a draft, which a preview may leave too: look at it, and settle the write", l.draft)
	}
	return l.second, nil
}

// isLost reports whether this very request may have placed an order of which the journal has no reference.
func (l *sighting) isLost() bool {
	return l.earlier.Same && l.earlier.State != journal.Free && l.earlier.IsLost()
}

// isRecorded compares by reference or, if the receipt came without one, by Zoom's order number. A person may have given either.
func (l *sighting) isRecorded(row commerce.OrderSummary) bool {
	if l.recorded == nil {
		return false
	}
	name := cmp.Or(l.recorded.OrderReferenceID, l.recorded.OrderNumber)
	return name == row.OrderReferenceID || name == row.OrderNumber
}

func (l *sighting) listed(ctx context.Context, now time.Time) (*write.Found, error) {
	var reply api.Response
	defer func() { l.serverDate = reply.Header.Get("Date") }()
	for _, query := range l.queries(now) {
		for row, err := range l.Orders.All(ctx, query, api.CaptureResponse(&reply)) {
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

// consider returns the row's order if that ends the search.
func (l *sighting) consider(ctx context.Context, row commerce.OrderSummary) (*write.Found, error) {
	isRecorded := l.isRecorded(row)
	if isRecorded {
		l.recorded = nil
	}
	if row.Status.Phase() == wire.PhaseFailed {
		return nil, nil
	}
	receipt := commerce.OrderReceipt{OrderReferenceID: row.OrderReferenceID, OrderNumber: row.OrderNumber, Status: row.Status}
	if isRecorded && l.earlier.Same {
		return foundOrder(receipt, true), nil
	}
	if !isRecorded {
		if has, err := l.hasNumber(ctx, row); !has {
			return nil, err
		}
	}
	customers, err := l.customersOfRow(ctx, row)
	if err != nil {
		return nil, err
	}
	return l.judge(ctx, receipt, customers)
}

// hasNumber does not trust the list's filter, which may match loosely. Nor does it take a missing number for another one.
func (l *sighting) hasNumber(ctx context.Context, row commerce.OrderSummary) (bool, error) {
	number := strings.TrimSpace(row.PONumber)
	if number == "" && row.OrderReferenceID != "" {
		order, err := l.Orders.Get(ctx, row.OrderReferenceID)
		if err != nil {
			return false, fmt.Errorf("the list shows order %q without its po_number: %w", row.OrderReferenceID, err)
		}
		number = strings.TrimSpace(order.Header.PONumber)
	}
	if number == "" {
		return false, fmt.Errorf("%w: the list matches order %q, but Zoom does not give its po_number, or may ignore the filter on it",
			api.ErrBadResponse, row.OrderReferenceID)
	}
	return number == l.order.Header.PONumber, nil
}

// unlisted returns the journal's order, which is live unless Zoom says otherwise.
func (l *sighting) unlisted(ctx context.Context) (*write.Found, error) {
	order, err := l.Orders.Get(ctx, l.recorded.OrderReferenceID)
	switch {
	case err == nil && order.Header.Status.Phase() == wire.PhaseFailed:
		return nil, nil
	case l.earlier.Same:
		return foundOrder(*l.recorded, true), nil
	case l.earlier.Settled && errors.Is(err, api.ErrNotFound): // it belongs to another account or environment that shares the journal
		return nil, nil
	case err != nil:
		return nil, fmt.Errorf("the journal has order %q from another request or base URL, and its customer cannot be read: %w", l.recorded.OrderReferenceID, err)
	}
	return l.judge(ctx, *l.recorded, customersOfOrder(order))
}

// judge returns a live order with the number, unless a better one may follow: the customer's own, the one that the journal has,
// or the one that was lost.
func (l *sighting) judge(ctx context.Context, receipt commerce.OrderReceipt, customers []commerce.AccountRef) (*write.Found, error) {
	found := foundOrder(receipt, false)
	forAnother, err := l.areOthers(ctx, customers)
	switch {
	case err != nil:
		return nil, err
	case forAnother:
		found.Err = fmt.Errorf("%w: the purchase order number %q is on order %s, which is for another customer",
			api.ErrConflict, l.order.Header.PONumber, receipt.OrderReferenceID)
		l.second = cmp.Or(l.second, found)
		return nil, nil
	case isDraft(receipt.Status):
		l.draft = receipt.OrderReferenceID
		found.Err = fmt.Errorf("%w: order %s has the purchase order number %q, but is a draft, which a preview may leave too: "+
			"if it buys nothing, use another number, and preview without one", api.ErrConflict, l.draft, l.order.Header.PONumber)
		l.second = cmp.Or(l.second, found)
		return nil, nil
	case l.isLost():
		order, err := l.Orders.Get(ctx, receipt.OrderReferenceID)
		if err != nil {
			return nil, fmt.Errorf("reading the lines of order %q: %w", receipt.OrderReferenceID, err)
		} else if ordersAgree(l.order, order) {
			return foundOrder(receipt, true), nil
		}
	case l.recorded == nil || !l.earlier.Same:
		return found, nil
	}
	l.second = found
	return nil, nil
}
