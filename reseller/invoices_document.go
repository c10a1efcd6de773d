package reseller

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// nameSeparator stands between the names of several customers.
const nameSeparator = " + "

// document is an invoice or a memo, as far as it was read. An invoice of master billing has only its date.
type document struct {
	listed commerce.BillingDocument
	date   time.Time
	// invoice is nil for a memo, and for an invoice that could not be read.
	invoice *commerce.Invoice

	// hasTax is true if it states any tax, and mayIncludeTax if its figures do not show whether its costs include that.
	hasTax, mayIncludeTax bool
}

func (d *document) isInvoice() bool {
	return strings.EqualFold(string(d.listed.DocumentType), string(commerce.BillingDocumentTypeInvoice))
}

// customer returns whom the list says that the document is for.
func (d *document) customer() Customer {
	names := slices.Compact(slices.Sorted(slices.Values(d.listed.CustomerNames)))
	c := Customer{Source: ZoomCommerce, Name: strings.Join(names, nameSeparator), Several: len(names) > 1}
	if number := d.listed.CustomerZoomAccountNumber; number != 0 && !c.Several {
		c.ZoomAccountNumber = strconv.FormatInt(number, 10)
	}
	return c
}

// part is what one document adds to a statement.
type part struct {
	lines               []*line
	findings, unchecked []Finding
	// flaws are what Zoom's replies lack, or say in two ways.
	flaws []Failure
}

func (p *part) flawf(format string, args ...any) {
	p.flaw(flawf("document %s %s", p.lines[0].Document.Number, fmt.Sprintf(format, args...)))
}

func (p *part) flaw(err error) { p.flaws = append(p.flaws, Failure{p.lines[0].Customer, err}) }

func (p *part) doubt(l *line, format string, args ...any) {
	p.unchecked = append(p.unchecked, l.finding(DocumentInDoubt, format, args...))
}

// split turns a document into lines that add up to its signed amount.
func (d *document) split(customers *directory) part {
	listed := d.listed
	if d.invoice != nil { // either reply may have what the other lacks
		listed.NetAmount.Amount = cmp.Or(listed.NetAmount.Amount, d.invoice.NetAmount.Amount)
		listed.NetAmount.Currency = cmp.Or(listed.NetAmount.Currency, d.invoice.NetAmount.Currency)
	}
	net, err := zoom.SignedAmount(listed)
	whole := &line{doc: d, Line: Line{
		Document: Document{
			Number: listed.DocumentNumber, Type: strings.ToLower(string(listed.DocumentType)), Date: dateOrUnset(d.date),
			PaymentStatus: strings.ToLower(string(listed.PaymentStatus)),
		},
		Kind: LineUnread, Customer: customers.complete(d.customer()), PONumber: listed.PONumber,
		Currency: strings.ToUpper(listed.NetAmount.Currency), Cost: net.Amount,
	}}
	p := part{lines: []*line{whole}}
	p.checkHeading()
	switch {
	case err != nil:
		p.flaw(fmt.Errorf("%w: the totals lack it", err))
	case !d.isInvoice():
		whole.Kind, whole.Product = LineMemo, cmp.Or(listed.ReasonDetail, listed.BillingDescription)
	case d.invoice != nil:
		if err := agree(*d.invoice, listed.DocumentNumber, net); err != nil {
			p.flawf("%s", err)
		} else {
			p.itemise(*whole, *d.invoice, customers)
		}
	}
	p.checkLines(customers)
	return p
}

// mayBeVoid matches the words with which billing systems mark a document that is not owed.
var mayBeVoid = regexp.MustCompile(`void|cancel|draft|revers|error|delet|writ`)

func (p *part) checkHeading() {
	whole := p.lines[0]
	if whole.Document.Number == "" {
		p.flaw(flawf("a document has no number, so it may be listed twice"))
	}
	if !whole.Document.Date.IsSet() {
		p.flawf("has no date that can be read: it is counted, but may not belong to the period")
	}
	switch status := whole.Document.PaymentStatus; {
	case mayBeVoid.MatchString(status):
		p.flawf("has the payment status %q: it is counted, but may not be owed", status)
	case status != "" && status != "paid" && status != "unpaid":
		p.doubt(whole, "It is counted, with the unknown payment status %q.", status)
	}
}

func (p *part) checkLines(customers *directory) {
	for _, l := range p.lines {
		switch {
		case l.Kind == LineUnread:
			p.doubt(l, "Its lines could not be read.")
		case l.Customer.Several && l.Kind == LineMemo:
			p.doubt(l, "It covers several customers, and Zoom does not say how it is split.")
		case len(customers.candidates(l.Customer)) > 0:
			p.doubt(l, "Its customer has the name or the Zoom account number of another, and nothing shows them to be the same.")
		case l.Kind == LineMemo && l.Customer.ID != "" && !customers.mayBeCalled(l.Customer, l.doc.customer().Name):
			p.doubt(l, "It has this customer's Zoom account number, but the name %q, which may be another's.", l.doc.customer().Name)
		}
	}
	if slices.ContainsFunc(p.lines, func(l *line) bool { return l.Customer.Label() == "" }) {
		p.flawf("has an amount for no customer")
	}
}

// agree returns why an invoice's lines cannot stand for the document that was listed.
func agree(invoice commerce.Invoice, number string, net commerce.Money) error {
	isForeign := func(m commerce.Money) bool {
		return !m.Amount.Decimal().IsZero() && m.Currency != "" && !strings.EqualFold(m.Currency, net.Currency)
	}
	switch own := invoice.NetAmount; {
	case invoice.InvoiceNumber != "" && invoice.InvoiceNumber != number:
		return fmt.Errorf("was asked for, and Zoom sent %s", invoice.InvoiceNumber)
	case isForeign(own) || own.Amount.IsSet() && !own.Amount.Decimal().Equal(net.Amount.Decimal()):
		return fmt.Errorf("is %s %s in Zoom's list, which is counted, but %s %s on the invoice", net.Amount, net.Currency, own.Amount, own.Currency)
	case len(invoice.Items) == 0:
		return errors.New("came without lines")
	case isForeign(invoice.TotalTaxAmount):
		return fmt.Errorf("is in %s, and has tax in another currency", net.Currency)
	}
	for _, item := range invoice.Items {
		switch {
		case !item.TotalAmount.Amount.IsSet():
			return errors.New("has a line without an amount")
		case isForeign(item.TotalAmount) || isForeign(item.TaxAmount):
			return fmt.Errorf("is in %s, and has a line in another currency", net.Currency)
		}
	}
	return nil
}

// itemise replaces the line for a whole invoice with its items, and with what they leave over.
func (p *part) itemise(whole line, invoice commerce.Invoice, customers *directory) {
	items := make([]*line, len(invoice.Items))
	for i, item := range invoice.Items {
		items[i] = lineOf(item, whole, customers)
	}
	if !slices.ContainsFunc(items, func(l *line) bool { return l.Customer != items[0].Customer }) {
		whole.Customer = items[0].Customer
	} else {
		whole.Customer = allOf(items)
	}
	p.lines = reconcile(whole, items, invoice.TotalTaxAmount.Amount)
	if last := p.lines[len(p.lines)-1]; last.Kind == LineUnexplained {
		found := last.finding(LinesDoNotAddUp, "Its lines come to %s, and the invoice to %s.", wire.DecimalOf(sum(items, costOf)), whole.Cost)
		if tax := cmp.Or(invoice.TotalTaxAmount.Amount, wire.DecimalOf(sum(items, taxOf))); !tax.Decimal().IsZero() {
			found.Detail += fmt.Sprintf(" Its tax of %s does not explain that.", tax)
		}
		if len(items) > 1 && costOf(last).IsNegative() {
			found.Detail += " A line that is a credit may have come without its sign, and is then priced as a charge."
		}
		p.findings = append(p.findings, found)
	}
}

func allOf(lines []*line) Customer {
	names := make([]string, len(lines))
	for i, l := range lines {
		names[i] = l.Customer.Label()
	}
	slices.Sort(names)
	return Customer{Source: ZoomCommerce, Name: strings.Join(slices.Compact(names), nameSeparator), Several: true}
}

// lineOf returns an item as a line. What it does not say is as for the whole invoice.
func lineOf(item commerce.InvoiceItem, l line, customers *directory) *line {
	if own := commerceCustomer(item.EndCustomerAccount); own.Label() != "" {
		l.Customer = customers.complete(own)
	}
	l.Kind, l.Subscription, l.PONumber = LineItem, item.SubscriptionNumber, cmp.Or(item.PONumber, l.PONumber)
	l.Product, l.PriceList = cmp.Or(item.OfferName, item.OfferPriceListName, item.Description, item.ChargeName), item.OfferPriceListID
	l.charge, l.chargeType = item.PartnerSKUCode+"\x00"+item.ChargeName, strings.ToLower(item.ChargeType)
	l.days = period{writtenDay(item.StartDate), writtenDay(item.EndDate)}
	l.Start, l.End = dateOrUnset(l.days.from), dateOrUnset(l.days.to)
	l.Quantity, l.Cost, l.Tax = item.FractionalQuantity, item.TotalAmount.Amount, item.TaxAmount.Amount
	if item.Quantity != 0 { // 0 may stand for absent
		l.Quantity = wire.DecimalOf(decimal.NewFromInt(int64(item.Quantity)))
	}
	return &l
}
