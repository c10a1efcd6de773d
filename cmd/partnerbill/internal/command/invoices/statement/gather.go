package statement

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/report"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wire"
)

// Gather reads the documents that are dated in a period, paid or not, and checks them. It reads only Zoom Commerce.
func Gather(ctx context.Context, v report.Vendors, period report.Period) Statement {
	var (
		g       = gatherer{Vendors: v, period: period, customers: newDirectory()}
		subs    subscriptions
		owners  []Customer
		subsErr error
		listing sync.WaitGroup
	)
	// Subscriptions have another rate limit than invoices, so they are listed meanwhile.
	listing.Go(func() { subs, owners, subsErr = listSubscriptions(ctx, v.Zoom) })
	if v.Only != "" {
		listing.Wait()
		g.only = newOnly(v.Only, owners)
	}
	documents := g.readDocuments(ctx)
	listing.Wait()

	g.addLines(documents, owners)
	if subsErr != nil && g.Answered {
		g.settleWithout(subsErr)
	}
	g.checkCharges(ctx, v.Zoom, subs)
	g.finish()
	return g.Statement
}

type gatherer struct {
	Statement
	report.Vendors

	period    report.Period
	only      only
	customers directory
}

// readDocuments lists the period's documents, and reads each invoice while the list goes on.
func (g *gatherer) readDocuments(ctx context.Context) []*document {
	var documents []*document
	// Zoom does not say in which zone its filter takes a day, so ask for a day more at each end, and go by the written dates.
	params := commerce.ListBillingDocumentsParams{
		DocumentDateStart: wire.DateOf(g.period.From.AddDate(0, 0, -1)), DocumentDateEnd: wire.DateOf(g.period.To.AddDate(0, 0, 1)),
	}
	invoices := func(yield func(*document, error) bool) {
		for listed, err := range g.Zoom.Commerce.BillingDocuments.Everything(ctx, params) {
			if err != nil {
				yield(nil, err)
				return
			}
			d := &document{listed: listed, date: dayOf(listed.DocumentDate)}
			if !d.date.IsZero() && (d.date.Before(g.period.From) || d.date.After(g.period.To)) || !g.only.mayBeIn(d.customer()) {
				continue
			}
			if documents = append(documents, d); d.isInvoice() && listed.DocumentNumber != "" && !yield(d, nil) {
				return
			}
		}
	}
	failures, err := report.Visit(ctx, g.Progress, invoices, func(ctx context.Context, d *document) (report.Customer, error) {
		invoice, err := g.Zoom.Commerce.Invoices.Get(ctx, d.listed.DocumentNumber, commerce.GetInvoiceParams{})
		if err != nil {
			return d.customer().InReport(), fmt.Errorf("the lines of invoice %s: %w", d.listed.DocumentNumber, err)
		}
		d.invoice = invoice
		return d.customer().InReport(), nil
	})
	if g.Failures, g.Answered = failures, err == nil || len(documents) > 0; err != nil {
		g.fail(fmt.Errorf("listing the invoices and memos: %w", err))
	}
	return documents
}

func (g *gatherer) fail(err error) {
	g.Failures = append(g.Failures, report.Failure{Customer: report.Customer{Source: report.ZoomCommerce}, Err: err})
}

// addLines adds each document's lines, the oldest document first.
func (g *gatherer) addLines(documents []*document, owners []Customer) {
	slices.SortFunc(documents, func(a, b *document) int {
		return cmp.Or(a.date.Compare(b.date), cmp.Compare(a.listed.DocumentNumber, b.listed.DocumentNumber))
	})
	for _, owner := range owners {
		g.customers.learn(owner)
	}
	lines := len(documents)
	for _, d := range documents {
		if d.invoice != nil {
			lines += len(d.invoice.Items)
			for _, item := range d.invoice.Items {
				g.customers.learn(customerOf(item.EndCustomerAccount))
			}
		}
	}
	g.Rows, g.Known = make([]Line, 0, lines), g.customers.all()
	for _, d := range documents {
		p := d.split(g.customers)
		g.only.narrow(&p)
		g.Rows, g.Failures = append(g.Rows, p.lines...), append(g.Failures, p.flaws...)
		g.Findings, g.Unchecked = append(g.Findings, p.findings...), append(g.Unchecked, p.unchecked...)
		g.Documents += min(1, len(p.lines))
	}
}

// settleWithout deals with a list of subscriptions that failed. The checks can read each by its number, but only the list
// says which CRM account a memo is for.
func (g *gatherer) settleWithout(err error) {
	lacksID := slices.ContainsFunc(g.Rows, func(l Line) bool { return l.Customer.ID == "" && !l.Customer.Several })
	if lacksID || g.Only != "" && len(g.Rows) == 0 {
		g.fail(fmt.Errorf("listing the subscriptions, which tell whom a document is for: %w", err))
	}
}

func (g *gatherer) finish() {
	for i, f := range g.Failures {
		g.Failures[i].Customer = g.customers.complete(Customer{ID: f.Customer.ID, Name: f.Customer.Name}).InReport()
	}
	slices.SortFunc(g.Failures, func(a, b report.Failure) int {
		return cmp.Or(cmp.Compare(a.Customer.Label(), b.Customer.Label()), cmp.Compare(a.Err.Error(), b.Err.Error()))
	})
	byCustomer := groups(g.Rows, func(l Line) Customer { return l.Customer }) // a stable sort of the lines themselves is far from linear
	slices.SortStableFunc(byCustomer, func(a, b []Line) int { return a[0].Customer.compare(b[0].Customer) })
	g.Rows = slices.Concat(byCustomer...)
	for _, l := range g.Rows {
		if l.Customer.ID == "" {
			g.Known = append(g.Known, l.Customer)
		}
	}
	g.NoSuchCustomer = g.Only != "" && len(g.Failures) == 0 && !slices.ContainsFunc(g.Known, g.only.is)

	if g.Answered && len(g.Rows) == 0 {
		const none = "No invoice or memo was found for the period, so nothing was checked."
		g.Unchecked, g.Notes = append(g.Unchecked, Finding{Check: Period, Text: none}), append(g.Notes, none)
	}
	if len(g.Rows) > 0 {
		g.Notes = append(g.Notes, "Charges are compared only with others of this period. To look further back, use --from.")
	}
	g.Notes = append(g.Notes, "Only Zoom Commerce is read. Zoom master billing limits its invoice calls too tightly for this, "+
		"and Zoho Mail has none. For master billing, use Zoom's invoice report: see docs/month-end.md.")
}
