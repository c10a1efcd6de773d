package reseller

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"time"

	"github.com/partnerbill/partnerbill/wire"
)

// InvoiceOptions are the options of [Invoices]. The zero value gives last month's statement of Zoom Commerce, priced at cost.
type InvoiceOptions struct {
	// From and To are the period's first and last day. With neither, it is the last whole month in UTC. To is today by default.
	From, To wire.Date
	// Customers narrows the statement to those that have one of these as their id, Zoom account number or name.
	// Every invoice of Commerce is still read, since only its lines say for sure whom it is for.
	Customers []string

	// Markup is the percentage that is added to a cost which none of the Rates covers.
	Markup wire.Decimal
	// Rates are your prices for single customers and products.
	Rates []Rate

	// Billing adds a row for each posted invoice of each sub account in Zoom's master billing.
	// The period must then be at most a year long, and within the last three.
	Billing bool
	// Cache keeps the replies of master billing. Zoom lists an account's invoices once in 200 minutes, so without a Cache a
	// second statement fails for that long.
	Cache Cache

	// Progress, if set, is called as the statement goes on.
	Progress func(Progress)
}

// Invoices reports what Zoom billed for each customer in a period, prices it, and checks it. It covers the invoices and memos
// that are dated in the period, paid or not. It only reads, and only Zoom.
// A partial statement comes with [api.ErrIncomplete]: see the package's overview. Do not bill from one.
func Invoices(ctx context.Context, v Vendors, o InvoiceOptions) (*Statement, error) {
	today := dayOf(time.Now())
	days, daysErr := o.days(today)
	prices, pricesErr := newPriceList(o.Rates, o.Markup)
	if v.Zoom == nil {
		return nil, invalidf("the statement needs a Zoom client")
	}
	if err := cmp.Or(daysErr, pricesErr, checkKeys(o.Customers)); err != nil {
		return nil, err
	}
	s := &statement{collector: newCollector[*line](v, o.Customers, o.Progress), period: days}
	s.read(ctx, o)
	s.price(ctx, prices)
	s.narrow()
	s.checkCharges(ctx)
	s.noteRates(prices)
	s.noteWhatApplies(today)
	err := s.finish(ctx)
	return s.result(), err
}

func (o InvoiceOptions) days(today time.Time) (period, error) {
	p := period{dayOrZero(o.From), today}
	switch first := today.AddDate(0, 0, 1-today.Day()); {
	case o.To.IsSet():
		p.to = dayOrZero(o.To)
	case !o.From.IsSet():
		p = period{first.AddDate(0, -1, 0), first.AddDate(0, 0, -1)}
	}
	switch {
	case p.from.IsZero() || p.to.IsZero():
		return p, invalidf("From is %q and To is %q: give both as days, or From alone, or neither", o.From, o.To)
	case p.to.Before(p.from):
		return p, invalidf("From is after the period's last day, which is %s", dayText(p.to))
	case o.Billing && (p.from.Before(yearTo(p.to).from) || p.from.Before(oldestListed(today))):
		return p, invalidf("Zoom billing lists at most a year of invoices, within the last three, and the period is %s", p)
	}
	return p, nil
}

// statement is a [Statement] in the making. Its rows are in the order of their dates until it is finished.
type statement struct {
	*collector[*line]

	period period
	// documents has all that Commerce listed, also for the day before and the day after the period.
	documents           []*document
	subscriptions       chargedSubscriptions
	findings, unchecked []Finding
}

// read makes the rows. Its three lists have different rate limits, so they are read side by side.
func (s *statement) read(ctx context.Context, o InvoiceOptions) {
	var (
		lists            sync.WaitGroup
		subscriptionsErr error
		master           = masterBilling{collector: s.collector, period: s.period, cache: o.Cache}
	)
	lists.Go(func() { s.subscriptions, subscriptionsErr = listSubscriptions(ctx, s.Zoom, s.known) })
	if o.Billing {
		lists.Go(func() { master.read(ctx) })
	}
	documentsErr := s.readDocuments(ctx)
	lists.Wait()

	s.addDocuments()
	s.addMasterInvoices(master.lists)
	switch denied := isDenied(documentsErr); {
	case denied && o.Billing && s.answered:
		s.settleZoom(nil, documentsErr)
	case denied && !o.Billing:
		s.note("The app has no access to Zoom Commerce. For the invoices of sub accounts, set InvoiceOptions.Billing.")
		fallthrough
	default:
		s.failSource(ZoomCommerce, documentsErr)
	}
	if subscriptionsErr != nil && (documentsErr == nil || len(s.documents) > 0) {
		s.settleWithoutSubscriptions(subscriptionsErr)
	}
}

func (s *statement) noteWhatApplies(today time.Time) {
	if s.answered && len(s.rows) == 0 {
		const none = "No invoice or memo was found for the period, so nothing was checked."
		s.unchecked = append(s.unchecked, Finding{Kind: EmptyPeriod, Detail: none})
		s.note(none)
	}
	if s.answered && !today.After(s.period.to) {
		s.note("The period is not over, so Zoom may bill more in it.")
	}
	s.noteIfAny(func(l *line) bool { return l.doc.mayIncludeTax },
		"Zoom does not say whether its amounts include the tax that it states. If they do, a markup is on the tax too: "+
			"compare an invoice with its PDF.")
	s.noteIfAny(func(l *line) bool { return l.Kind == LineInvoice && !taxOf(l).IsZero() },
		"The totals of Zoom billing are taken to include their tax, which is passed on at cost: compare an invoice with its PDF.")
}

func (s *statement) result() *Statement {
	r := &Statement{
		From: wire.DateOf(s.period.from), To: wire.DateOf(s.period.to), Rows: make([]Line, 0, len(s.rows)),
		Findings: s.findings, Unchecked: s.unchecked, Notes: s.notes, Failures: s.failures,
		Documents: len(groups(s.rows, func(l *line) *document { return l.doc })),
	}
	byCustomer := groups(s.rows, func(l *line) Customer { return l.Customer }) // a stable sort of the lines is far from linear
	slices.SortStableFunc(byCustomer, func(a, b []*line) int { return a[0].Customer.compare(b[0].Customer) })
	for _, own := range byCustomer {
		for _, l := range own {
			r.Rows = append(r.Rows, l.Line)
		}
		r.CustomerTotals = append(r.CustomerTotals, totalsByCurrency(own[0].Customer, own)...)
	}
	r.Totals = totalsByCurrency(Customer{}, s.rows)
	return r
}
