package reseller

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"sync"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

var (
	// Zoom's example of a memo's reference is an internal id, by which no invoice can be read.
	internalID    = regexp.MustCompile(`^[[:xdigit:]]{32}$`)
	word          = regexp.MustCompile(`[\pL\d]+(?:[-_/][\pL\d]+)*`)
	invoiceNumber = regexp.MustCompile(`^INV-?\d+$`)
)

// priceMemos prices each memo as the charges that it reverses, where those can be found. The memos that name their invoice come
// first, so that an amount is matched only with what is still open.
func (p pricer) priceMemos(ctx context.Context, memos []*line) {
	invoices := map[string][]*line{}
	open := map[Customer][]*bill{}
	for _, lines := range groups(keep(p.rows, (*line).isOnCommerceInvoice), func(l *line) *document { return l.doc }) {
		invoices[lines[0].Document.Number] = lines
		for _, own := range groups(lines, func(l *line) Customer { return l.Customer }) {
			open[own[0].Customer] = append(open[own[0].Customer], newBill(own))
		}
	}
	names := map[*line][]string{}
	for _, memo := range memos {
		names[memo] = namedBy(memo.doc.listed, invoices)
	}
	p.readEarlier(ctx, memos, names, invoices)

	var unnamed []*line
	earlier := map[Customer][]*bill{}
	for _, memo := range memos {
		lines := namedInvoice(memo, names[memo], invoices)
		if len(lines) == 0 {
			unnamed = append(unnamed, memo)
			continue
		}
		bills := slices.Concat(open[memo.Customer], earlier[memo.Customer])
		i := slices.IndexFunc(bills, func(b *bill) bool { return slices.Equal(b.lines, lines) })
		if i < 0 {
			i, bills = len(bills), append(bills, newBill(lines))
			earlier[memo.Customer] = append(earlier[memo.Customer], bills[i])
		}
		p.mirror(memo, bills[i], "")
	}
	for _, memo := range unnamed {
		memo.Credits = cmp.Or(append(names[memo], memo.doc.listed.ReferenceBillingDocumentID)...)
		p.priceByAmount(memo, open[memo.Customer])
	}
}

func (l *line) isOnCommerceInvoice() bool { return l.doc.isInvoice() && l.Cost.IsSet() }

// namedBy returns what a memo says that may be an invoice's number: its reference, and then words of its reason.
func namedBy(memo commerce.BillingDocument, invoices map[string][]*line) (numbers []string) {
	if reference := memo.ReferenceBillingDocumentID; reference != "" && (invoices[reference] != nil || !internalID.MatchString(reference)) {
		numbers = append(numbers, reference)
	}
	for _, w := range word.FindAllString(memo.ReasonDetail+" "+memo.BillingDescription, -1) {
		if (invoices[w] != nil || invoiceNumber.MatchString(w)) && !slices.Contains(numbers, w) {
			numbers = append(numbers, w)
		}
	}
	return numbers
}

// namedInvoice returns the customer's lines on the one invoice that a memo names, if it has the opposite sign.
func namedInvoice(memo *line, numbers []string, invoices map[string][]*line) []*line {
	if len(numbers) > 1 && invoices[memo.doc.listed.ReferenceBillingDocumentID] == nil {
		numbers = keep(numbers, func(number string) bool { return number != memo.doc.listed.ReferenceBillingDocumentID })
		if len(numbers) > 1 {
			return nil
		}
	}
	lines := keep(invoices[cmp.Or(numbers...)], func(l *line) bool {
		return (memo.Customer.Several || l.Customer == memo.Customer) && l.Currency == memo.Currency
	})
	if len(numbers) == 0 || sum(lines, costOf).Sign()*costOf(memo).Sign() >= 0 {
		return nil
	}
	return lines
}

// readEarlier adds the invoices that memos name and the period lacks, priced by today's rates.
func (p pricer) readEarlier(ctx context.Context, memos []*line, names map[*line][]string, invoices map[string][]*line) {
	wanting := map[string][]*line{}
	for _, memo := range memos {
		for _, number := range names[memo] {
			if invoices[number] == nil && p.mayBeWanted(memo.Customer) {
				wanting[number] = append(wanting[number], memo)
			}
		}
	}
	if len(wanting) == 0 {
		return
	}
	var mu sync.Mutex
	err := sweep(ctx, p.collector, zoomPace, listOf(slices.Sorted(maps.Keys(wanting)), nil), func(ctx context.Context, number string) (Customer, error) {
		memo := wanting[number][0]
		lines, err := p.readInvoice(ctx, number)
		switch {
		case errors.Is(err, api.ErrNotFound), errors.Is(err, api.ErrInvalid): // it was no invoice's number
			return memo.Customer, nil
		case err != nil:
			return memo.Customer, fmt.Errorf("invoice %s, to price memo %s: %w", number, memo.Document.Number, err)
		}
		mu.Lock()
		defer mu.Unlock()
		for _, l := range lines {
			_ = p.applyRate(l) // a memo that reverses a line without a price says so itself
		}
		invoices[number] = lines
		return memo.Customer, nil
	})
	p.failSource(ZoomCommerce, err)
}

func (p pricer) readInvoice(ctx context.Context, number string) ([]*line, error) {
	invoice, err := p.Zoom.Commerce.Invoices.Get(ctx, number, commerce.GetInvoiceParams{})
	if err != nil {
		return nil, err
	}
	d := &document{invoice: invoice, date: writtenDay(invoice.InvoiceDate), listed: commerce.BillingDocument{
		DocumentNumber: number, DocumentType: commerce.BillingDocumentTypeInvoice, CustomerNames: invoice.CustomerNames,
	}}
	lines := d.split(p.known).lines
	if lines[0].Kind == LineUnread {
		return nil, flawf("its lines are missing, or do not agree with it")
	}
	return lines, nil
}

// priceByAmount prices a memo that names no invoice which could be read: as the one that has its amount, or by the customer's rate.
func (p pricer) priceByAmount(memo *line, bills []*bill) {
	fitting := keep(bills, func(b *bill) bool { return b.isUndoneBy(memo) })
	if exact := keep(fitting, func(b *bill) bool { return b.cost.Equal(costOf(memo).Neg()) }); len(exact) > 0 {
		fitting = exact
	}
	if len(groups(fitting, func(b *bill) string { return shortest(b.price) })) == 1 { // of invoices that are alike, any will do
		p.mirrorByAmount(memo, fitting, bills)
		return
	}
	p.priceRow(memo)
	// Without an invoice of the customer's, nothing shows that it pays no tax.
	mayHaveTax := len(bills) == 0 || slices.ContainsFunc(bills, func(b *bill) bool { return b.lines[0].doc.hasTax })
	switch {
	case !memo.Price.IsSet():
	case p.contract(memo.Customer).variesByProduct():
		p.doubt(memo, PriceInDoubt, "It has the customer's rate, as the charge behind it is not known, but a product has a rate of its own.")
	case mayHaveTax && !memo.Markup.Decimal().IsZero():
		p.doubt(memo, PriceInDoubt, "The charge behind it is not known. If it includes tax, the markup is on the tax too.")
	}
}

// mirrorByAmount prices a memo as the first of the bills that have its amount, which all have one price.
func (p pricer) mirrorByAmount(memo *line, fitting, all []*bill) {
	reference, doubts := memo.Credits, len(p.unchecked)
	if p.mirror(memo, fitting[0], ", which has its amount"); len(fitting) > 1 {
		memo.Credits, memo.Subscription = reference, ""
	}
	if reference == "" || len(p.unchecked) > doubts || !memo.Price.IsSet() {
		return
	}
	// Zoom has some document in mind, and the equal amount may be chance.
	cost := costOf(memo).Neg()
	places, _ := DecimalPlaces(memo.Currency) // a difference of one minor unit is rounding
	for _, other := range all {
		if other.lines[0].Currency != memo.Currency || other.lines[0].doc.date.After(memo.doc.date) || !other.cost.GreaterThan(cost.Abs()) {
			continue
		}
		if gap := other.reversalFor(cost).price.Add(priceOf(memo)).Abs(); gap.Shift(places).GreaterThan(decimal.NewFromInt(1)) {
			p.doubt(memo, PriceInDoubt, "It has the amount of invoice %s, but may be for a part of invoice %s, which would give another price.",
				fitting[0].lines[0].Document.Number, other.lines[0].Document.Number)
			return
		}
	}
}
