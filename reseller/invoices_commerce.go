package reseller

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wire"
)

// readDocuments lists the period's documents, and reads each invoice while the list goes on. It returns the list's error.
func (s *statement) readDocuments(ctx context.Context) error {
	// Zoom does not say in which zone its filter takes a day, so ask for a day more at each end, and go by the written dates.
	params := commerce.ListBillingDocumentsParams{
		DocumentDateStart: wire.DateOf(s.period.from.AddDate(0, 0, -1)), DocumentDateEnd: wire.DateOf(s.period.to.AddDate(0, 0, 1)),
	}
	invoices := func(yield func(*document, error) bool) {
		for listed, err := range s.Zoom.Commerce.BillingDocuments.Everything(ctx, params) {
			if err != nil {
				yield(nil, err)
				return
			}
			d := &document{listed: listed, date: writtenDay(listed.DocumentDate)}
			s.documents = append(s.documents, d)
			if d.isInvoice() && listed.DocumentNumber != "" && s.period.mayHold(d.date) && !yield(d, nil) {
				return
			}
		}
	}
	err := sweep(ctx, s.collector, zoomPace, invoices, func(ctx context.Context, d *document) (Customer, error) {
		invoice, err := s.Zoom.Commerce.Invoices.Get(ctx, d.listed.DocumentNumber, commerce.GetInvoiceParams{})
		if err != nil {
			return d.customer(), fmt.Errorf("the lines of invoice %s: %w", d.listed.DocumentNumber, err)
		}
		d.invoice = invoice
		return d.customer(), nil
	})
	if len(s.documents) > 0 {
		s.add()
		if err != nil {
			err = incomplete(err)
		}
	}
	if err != nil {
		return fmt.Errorf("listing the invoices and memos: %w", err)
	}
	return nil
}

// addDocuments adds each document's lines, the oldest document first.
func (s *statement) addDocuments() {
	slices.SortFunc(s.documents, func(a, b *document) int {
		return cmp.Or(a.date.Compare(b.date), cmp.Compare(a.listed.DocumentNumber, b.listed.DocumentNumber))
	})
	for _, d := range s.documents {
		if d.invoice != nil {
			for _, item := range d.invoice.Items {
				s.known.learn(commerceCustomer(item.EndCustomerAccount))
			}
		}
	}
	for i, f := range s.failures {
		s.failures[i].Customer = s.known.complete(f.Customer)
	}
	for _, d := range s.documents {
		if s.period.mayHold(d.date) {
			s.addPart(d.split(s.known))
		}
	}
}

func (s *statement) addPart(p part) {
	s.rows, s.failures = append(s.rows, p.lines...), append(s.failures, p.flaws...)
	s.findings, s.unchecked = append(s.findings, p.findings...), append(s.unchecked, p.unchecked...)
}

// settleWithoutSubscriptions deals with a list of subscriptions that failed. The checks can read each by its number, but only
// the list says which CRM account a memo is for.
func (s *statement) settleWithoutSubscriptions(err error) {
	lacksID := slices.ContainsFunc(s.rows, func(l *line) bool { return l.Customer.ID == "" && !l.Customer.Several })
	if lacksID || len(s.unmatched()) > 0 {
		s.failSource(ZoomCommerce, fmt.Errorf("listing the subscriptions, which tell whom a document is for: %w", err))
	}
}
