package reseller

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// masterRows turns the lists of master billing into rows, beside those that Commerce gave.
type masterRows struct {
	*statement

	commerce map[string][]*document // by folded number
	// lookalikes has the numbers of Commerce's invoices by what a copy under another number would share with them.
	lookalikes map[[4]string]string
	// holders has the account that first listed each number.
	holders  map[string]Customer
	unposted map[string]int // by status
	inBoth   int
}

func (s *statement) addMasterInvoices(lists []*invoiceList) {
	if len(lists) == 0 {
		return
	}
	m := masterRows{s, map[string][]*document{}, map[[4]string]string{}, map[string]Customer{}, map[string]int{}, 0}
	for _, d := range s.documents {
		net, number := d.listed.NetAmount, d.listed.DocumentNumber
		m.commerce[fold(number)] = append(m.commerce[fold(number)], d)
		if who := d.customer().ZoomAccountNumber; who != "" && d.isInvoice() {
			m.lookalikes[[4]string{who, dayText(d.date), shortest(net.Amount.Decimal()), strings.ToUpper(net.Currency)}] = number
		}
	}
	slices.SortFunc(lists, func(a, b *invoiceList) int { return a.customer.compare(b.customer) })
	for _, list := range lists {
		m.addList(list)
	}
	m.noteSources(lists)
}

func (m *masterRows) addList(list *invoiceList) {
	if list.Unpaid {
		m.remark(list.customer, "Zoom lists no invoices, not even past ones, for an account without a paid plan")
	}
	invoices := keep(list.Reply.Invoices, func(i billing.InvoiceSummary) bool { return m.period.mayHold(dayOrZero(i.InvoiceDate)) })
	slices.SortStableFunc(invoices, func(a, b billing.InvoiceSummary) int {
		return cmp.Or(dayOrZero(a.InvoiceDate).Compare(dayOrZero(b.InvoiceDate)), cmp.Compare(a.InvoiceNumber, b.InvoiceNumber))
	})
	for _, invoice := range slices.Compact(invoices) {
		l := masterLine(list, invoice)
		switch status := fold(invoice.Status); {
		case status == "posted":
			m.addPosted(l, invoice.Balance)
		case status == "":
			m.fail(l.Customer, flawf("invoice %s has no status, so the totals lack its %s %s", l.Document.Number, l.Cost, l.Currency))
		case !mayBeVoid.MatchString(status):
			m.doubt(l, DocumentInDoubt, "It is in no total, as it has the unknown status %q.", invoice.Status)
			fallthrough
		default:
			m.unposted[status]++
		}
	}
}

func masterLine(list *invoiceList, invoice billing.InvoiceSummary) *line {
	d := &document{date: dayOrZero(invoice.InvoiceDate)}
	l := &line{doc: d, Line: Line{
		Customer: list.customer, Kind: LineInvoice, Currency: strings.ToUpper(list.Reply.Currency), Cost: invoice.TotalAmount, Tax: invoice.TaxAmount,
		Document: Document{Number: cmp.Or(invoice.InvoiceNumber, invoice.ID), Type: string(commerce.BillingDocumentTypeInvoice), Date: dateOrUnset(d.date)},
	}}
	if invoice.Balance.IsSet() {
		l.Document.PaymentStatus = map[bool]string{true: "paid", false: "unpaid"}[invoice.Balance.Decimal().IsZero()]
	}
	return l
}

func (m *masterRows) addPosted(l *line, balance wire.Decimal) {
	if m.isInCommerce(l) {
		m.inBoth++
		return
	}
	p := part{lines: []*line{l}}
	p.checkHeading()
	if !l.Cost.IsSet() || l.Currency == "" {
		l.Cost = wire.Decimal{}
		p.flawf("has no amount or no currency: the totals lack it")
	}
	if holder, taken := m.holders[l.Document.Number]; taken && l.Document.Number != "" {
		p.flawf("is also listed for %s, and is counted each time", holder.withID())
	}
	m.holders[l.Document.Number] = l.Customer
	if !taxOf(l).IsZero() && !costOf(l).IsZero() && balance.Decimal().Equal(costOf(l).Add(taxOf(l))) {
		m.doubt(l, PriceInDoubt, "Its total is taken to include its tax of %s, but its balance of %s suggests that it does not.", l.Tax, balance)
	}
	for _, amount := range []string{shortest(costOf(l)), shortest(costOf(l).Sub(taxOf(l)))} {
		if other, ok := m.lookalikes[[4]string{l.Customer.ZoomAccountNumber, dayText(l.doc.date), amount, l.Currency}]; ok {
			m.doubt(l, BilledTwice, "Invoice %s in Commerce has the same customer, day and amount. Both are counted.", other)
			break
		}
	}
	m.addPart(p)
}

// isInCommerce reports whether Commerce has the same document: one with its number, and its amount or its customer.
// Commerce's stands for both, since it has lines.
func (m *masterRows) isInCommerce(l *line) bool {
	for _, d := range m.commerce[fold(l.Document.Number)] {
		net, err := zoom.SignedAmount(d.listed)
		amount, number := net.Amount.Decimal(), d.customer().ZoomAccountNumber
		sameCustomer := number == l.Customer.ZoomAccountNumber
		switch {
		case err != nil || l.Document.Number == "":
		case net.Currency == l.Currency && (amount.Equal(costOf(l)) || amount.Equal(costOf(l).Sub(taxOf(l)))):
			if !sameCustomer && number != "" && l.Customer.ZoomAccountNumber != "" {
				m.doubt(l, DocumentInDoubt, "Commerce has it for %s, and it is counted only there.", d.customer().Label())
			}
			return true
		case sameCustomer || number == "":
			m.doubt(l, DocumentInDoubt, "Commerce has it with %s %s, and only that is counted.", net.Amount, net.Currency)
			return true
		}
	}
	return false
}

func (m *masterRows) noteSources(lists []*invoiceList) {
	if cached := keep(lists, func(l *invoiceList) bool { return l.cached }); len(cached) > 0 {
		oldest := slices.MinFunc(cached, func(a, b *invoiceList) int { return a.ReadAt.Compare(b.ReadAt) })
		m.note(fmt.Sprintf("Sub accounts whose invoices come from the cache: %d, the oldest as of %s. Zoom lists them once in %.0f minutes.",
			len(cached), localMinute(oldest.ReadAt), listQuota.Minutes()))
	}
	if len(m.unposted) > 0 {
		var counts []string
		for _, status := range slices.Sorted(maps.Keys(m.unposted)) {
			counts = append(counts, fmt.Sprint(m.unposted[status], " ", status))
		}
		m.note("Invoices of Zoom billing that are not posted are in no total: " + strings.Join(counts, ", ") + ".")
	}
	if m.inBoth > 0 {
		m.note(fmt.Sprintf("Documents that both of Zoom's APIs show count once, as Commerce has them: %d.", m.inBoth))
	}
}
