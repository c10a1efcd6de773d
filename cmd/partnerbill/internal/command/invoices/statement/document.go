package statement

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

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/report"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// document is an invoice or a memo, as far as it was read.
type document struct {
	listed commerce.BillingDocument
	date   time.Time
	// invoice is nil for a memo, and for an invoice that could not be read.
	invoice *commerce.Invoice
}

func (d *document) isInvoice() bool {
	return strings.EqualFold(string(d.listed.DocumentType), string(commerce.BillingDocumentTypeInvoice))
}

// customer returns whom the list says that the document is for.
func (d *document) customer() Customer {
	names := slices.Compact(slices.Sorted(slices.Values(d.listed.CustomerNames)))
	c := Customer{Name: strings.Join(names, nameSeparator), Several: len(names) > 1}
	if number := d.listed.CustomerZoomAccountNumber; number != 0 && !c.Several {
		c.ZoomNumber = strconv.FormatInt(number, 10)
	}
	return c
}

// part is what one document adds to a statement.
type part struct {
	lines               []Line
	findings, unchecked []Finding
	// flaws are what Zoom's replies lack, or say in two ways.
	flaws []report.Failure
}

func (p *part) flawf(format string, args ...any) {
	p.flaw(fmt.Errorf("document %s %s", p.lines[0].Document.Number, fmt.Sprintf(format, args...)))
}

func (p *part) flaw(err error) {
	p.flaws = append(p.flaws, report.Failure{Customer: p.lines[0].Customer.InReport(), Err: err})
}

// split turns a document into lines that add up to its signed amount.
func (d *document) split(customers directory) part {
	listed := d.listed
	if d.invoice != nil { // either reply may have what the other lacks
		listed.NetAmount.Amount = cmp.Or(listed.NetAmount.Amount, d.invoice.NetAmount.Amount)
		listed.NetAmount.Currency = cmp.Or(listed.NetAmount.Currency, d.invoice.NetAmount.Currency)
	}
	net, err := zoom.SignedAmount(listed)
	whole := Line{
		Document: &Heading{
			Number: listed.DocumentNumber, Type: strings.ToLower(string(listed.DocumentType)), Date: d.date,
			PaymentStatus: strings.ToLower(string(listed.PaymentStatus)), Currency: strings.ToUpper(listed.NetAmount.Currency),
		},
		Kind: Unread, Customer: customers.complete(d.customer()), PONumber: listed.PONumber, Cost: net.Amount, reason: listed.ReasonDetail,
	}
	p := part{lines: []Line{whole}}
	p.checkHeading()
	switch {
	case err != nil:
		p.flaw(fmt.Errorf("%w: the totals lack it", err))
	case !d.isInvoice():
		p.lines[0].Kind, p.lines[0].Product = Memo, cmp.Or(listed.ReasonDetail, listed.BillingDescription)
	case d.invoice != nil:
		if err := agree(*d.invoice, listed.DocumentNumber, net); err != nil {
			p.flawf("%s", err)
		} else {
			p.itemise(whole, *d.invoice, customers)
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
		p.flaw(errors.New("a document has no number, so it may be listed twice"))
	}
	if whole.Document.Date.IsZero() {
		p.flawf("has no date that can be read: it is counted, but may belong to the day before or after the period")
	}
	switch status := whole.Document.PaymentStatus; {
	case mayBeVoid.MatchString(status):
		p.flawf("has the payment status %q: it is counted, but may not be owed", status)
	case status != "" && status != "paid" && status != "unpaid":
		p.unchecked = append(p.unchecked, whole.finding(Document, fmt.Sprintf("It is counted, with the unknown payment status %q.", status)))
	}
}

func (p *part) checkLines(customers directory) {
	for _, l := range p.lines {
		switch {
		case l.Kind == Unread:
			p.unchecked = append(p.unchecked, l.finding(Document, "Its lines could not be read."))
		case l.Customer.Several && l.Kind == Memo:
			p.unchecked = append(p.unchecked, l.finding(Document, "It covers several customers, and Zoom does not say how it is split."))
		case customers.hasNamesake(l.Customer):
			p.unchecked = append(p.unchecked, l.finding(Document, "Its customer has the name of another, and no number that shows them to be the same."))
		}
	}
	if slices.ContainsFunc(p.lines, func(l Line) bool { return l.Customer.Label() == "" }) {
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
func (p *part) itemise(whole Line, invoice commerce.Invoice, customers directory) {
	items := make([]Line, len(invoice.Items))
	for i, item := range invoice.Items {
		items[i] = lineOf(item, whole, customers)
	}
	if !slices.ContainsFunc(items, func(l Line) bool { return l.Customer != items[0].Customer }) {
		whole.Customer = items[0].Customer
	} else if !whole.Customer.Several {
		whole.Customer = allOf(items)
	}
	p.lines = reconcile(whole, items, invoice.TotalTaxAmount.Amount)
	if last := p.lines[len(p.lines)-1]; last.Kind == Unexplained {
		text := fmt.Sprintf("Its lines come to %s, and the invoice to %s.", wire.DecimalOf(sum(items, costOf)), whole.Cost)
		if tax := cmp.Or(invoice.TotalTaxAmount.Amount, wire.DecimalOf(sum(items, taxOf))); !tax.Decimal().IsZero() {
			text += fmt.Sprintf(" Its tax of %s does not explain that.", tax)
		}
		p.findings = append(p.findings, last.finding(LinesDoNotAddUp, text))
	}
}

func allOf(lines []Line) Customer {
	names := make([]string, len(lines))
	for i, l := range lines {
		names[i] = l.Customer.Label()
	}
	slices.Sort(names)
	return Customer{Name: strings.Join(slices.Compact(names), nameSeparator), Several: true}
}

func lineOf(item commerce.InvoiceItem, whole Line, customers directory) Line {
	l := Line{
		Document: whole.Document, Kind: Item, Customer: cmp.Or(customers.complete(customerOf(item.EndCustomerAccount)), whole.Customer),
		Subscription: item.SubscriptionNumber, Product: cmp.Or(item.OfferName, item.OfferPriceListName, item.Description, item.ChargeName),
		PriceList: item.OfferPriceListID, PONumber: cmp.Or(item.PONumber, whole.PONumber),
		Start: dayOf(item.StartDate), End: dayOf(item.EndDate),
		Quantity: item.FractionalQuantity, Cost: item.TotalAmount.Amount, Tax: item.TaxAmount.Amount,
		charge: item.PartnerSKUCode + "\x00" + item.ChargeName, reason: whole.reason, isUsage: strings.EqualFold(item.ChargeType, "usage"),
	}
	if item.Quantity != 0 { // 0 may stand for absent
		l.Quantity = wire.DecimalOf(decimal.NewFromInt(int64(item.Quantity)))
	}
	return l
}
