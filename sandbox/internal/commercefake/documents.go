package commercefake

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"slices"
	"sort"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/gen/commerce/server"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wire"
)

// Every document is settled on the day that it falls due.
const (
	paymentTerm = commerce.PaymentTermNet30
	paymentDays = 30
)

// document is an invoice or a memo.
type document struct {
	kind      commerce.BillingDocumentType
	serial    int64
	number    string
	date      day
	reason    string
	poNumber  string
	invoice   string // what a credit memo corrects
	drafts    []*draft
	netAmount decimal.Decimal // without tax, and positive on a credit memo too
	status    commerce.PaymentStatus
	byHand    bool // whether it is a memo that no order caused
}

// documentShelf groups the documents as the list's two filters with a default do.
type documentShelf struct {
	kind   commerce.BillingDocumentType
	status commerce.PaymentStatus
}

var oldestDocumentFirst ranking[*document] = func(d *document) fake.Rank { return fake.Rank{int64(d.date), d.serial} }

func (d *document) due() day         { return d.date + paymentDays }
func (d *document) currency() string { return d.drafts[0].currency }

func (f *Fake) taxOn(e entry) decimal.Decimal {
	return f.env.Tax(e.net(), e.offer.TaxPercent, e.rate.places)
}

// tax has the sign of the document's net amount. A memo that no order caused is taxed at the catalog's rate.
func (f *Fake) tax(d *document) decimal.Decimal {
	if d.byHand {
		return f.env.Tax(d.netAmount, wire.Decimal{}, f.env.Places(d.currency()))
	}
	tax := sum(d.drafts, func(part *draft) decimal.Decimal { return sum(part.entries, f.taxOn) })
	if d.kind == commerce.BillingDocumentTypeCreditMemo {
		return tax.Neg()
	}
	return tax
}

// amounts returns a document's net amount and balance as replies show them. What is owed includes tax.
func (f *Fake) amounts(d *document) (net, balance decimal.Decimal) {
	net, gross, taxInNet := d.netAmount, d.netAmount.Add(f.tax(d)), fake.TaxInMemos
	if d.kind == commerce.BillingDocumentTypeInvoice {
		taxInNet = fake.TaxInNetAmount
	}
	if f.env.Takes(taxInNet) {
		net = gross
	}
	if d.status != commerce.PaymentStatusPaid {
		balance = gross
	}
	if d.kind == commerce.BillingDocumentTypeCreditMemo && f.env.Takes(fake.CreditMemosNegative) {
		return net.Neg(), balance.Neg()
	}
	return net, balance
}

func (d *document) customerNames() []string {
	names := fake.Mapped(d.drafts, func(part *draft) string { return part.customer.AccountName })
	slices.Sort(names)
	return slices.Compact(names)
}

func netOf(drafts []*draft) decimal.Decimal {
	return sum(drafts, func(d *draft) decimal.Decimal { return sum(d.entries, entry.net) })
}

// issue bills what is due of committed drafts with one invoice, or with one credit memo if they come to less than nothing.
func (f *Fake) issue(drafts []*draft, poNumber, reason string) {
	drafts = fake.Mapped(drafts, f.dueNow)
	total := netOf(drafts)
	if total.IsZero() {
		return
	}
	d := &document{reason: reason, poNumber: poNumber, drafts: drafts, netAmount: total.Abs()}
	if total.IsNegative() {
		d.kind, d.number, d.invoice = commerce.BillingDocumentTypeCreditMemo, f.next("CM"), f.subscriptions[drafts[0].number].lastInvoice
	} else {
		d.kind, d.number = commerce.BillingDocumentTypeInvoice, f.next("INV")
		for _, billed := range drafts {
			f.subscriptions[billed.number].lastInvoice = d.number
		}
	}
	f.post(d)
}

// post dates a document today, and puts it in the books.
func (f *Fake) post(d *document) {
	d.serial, d.date = f.serial("document"), f.today()
	f.documents[d.number] = d
	f.documentList.put(documentShelf{d.kind, commerce.PaymentStatusAll}, d)
	f.setPayment(d, commerce.PaymentStatusUnpaid)
	f.at(d.due().start(), func() { f.setPayment(d, commerce.PaymentStatusPaid) })
}

func (f *Fake) setPayment(d *document, status commerce.PaymentStatus) {
	f.documentList.take(documentShelf{d.kind, d.status}, d)
	d.status = status
	f.documentList.put(documentShelf{d.kind, status}, d)
}

func (f *Fake) documentRankings() map[string]ranking[*document] {
	return map[string]ranking[*document]{
		"documentNumber": func(d *document) fake.Rank { return fake.Rank{d.serial} },
		"documentDate":   oldestDocumentFirst,
		"dueDate":        oldestDocumentFirst,
		"balance": func(d *document) fake.Rank {
			_, balance := f.amounts(d)
			return fake.Rank{balance.Shift(centPlaces).IntPart(), d.serial}
		},
	}
}

// ListBillingDocuments lists the documents of one type: by default, the last month's unpaid invoices.
func (f *Fake) ListBillingDocuments(
	_ context.Context, r server.ListBillingDocumentsRequestObject,
) (server.ListBillingDocumentsResponseObject, error) {
	p := r.Params
	if err := checkNameFilters(commerce.ErrListBillingDocumentsBadNameFilter, p.EndCustomerName); err != nil {
		return nil, err
	}
	first, last := cmp.Or(dayOf(p.DocumentDateStart), f.today().monthsAgo(1)), cmp.Or(dayOf(p.DocumentDateEnd), f.today())
	if last > first.addMonths(maxRangeMonths) {
		return nil, fake.Refuse(commerce.ErrListBillingDocumentsBadDateRange, "")
	}
	filter := partyFilter{
		customerName: p.EndCustomerName, customerCRM: p.EndCustomerCRMAccountNumber, customerZoom: p.EndCustomerZoomAccountNumber,
		ownerCRM: p.InvoiceOwnerCRMAccountNumber,
	}
	var q query[*document]
	q.listed(f.env, func(d *document) string { return d.number })
	q.containing(p.DocumentNumber, func(d *document) string { return d.number })
	q.equal(p.Currency, (*document).currency)
	q.where(p.DueDate.IsSet(), func(d *document) bool { return d.due() == dayOf(p.DueDate) })
	q.where(valueOr(p.ExcludeZeroBalanceInvoices, false), func(d *document) bool { return d.status != commerce.PaymentStatusPaid })
	q.where(filter.isSet(), func(d *document) bool {
		return slices.ContainsFunc(d.drafts, func(part *draft) bool { return filter.matches(part.parties) })
	})
	rank := q.rankBy(string(p.Sort), oldestDocumentFirst, f.documentRankings())

	shelf := documentShelf{cmp.Or(p.DocumentType, commerce.BillingDocumentTypeInvoice), cmp.Or(p.PaymentStatus, commerce.PaymentStatusUnpaid)}
	rows := q.run(datedWithin(f.documentList.rows(shelf), first, last))
	page, next, err := cursorPage(f, rows, rank, q.keeps, p.NextPageToken, p.PageSize)
	if err != nil {
		return nil, err
	}
	return server.ListBillingDocuments200JSONResponse{
		Documents: fake.Mapped(page, f.documentRow), DocumentCount: len(rows), NextPageToken: next,
	}, nil
}

func datedWithin(oldestFirst []*document, first, last day) []*document {
	since := oldestFirst[sort.Search(len(oldestFirst), func(i int) bool { return oldestFirst[i].date >= first }):]
	return since[:sort.Search(len(since), func(i int) bool { return since[i].date > last })]
}

func (f *Fake) documentRow(d *document) commerce.BillingDocument {
	lead, invoice := d.drafts[0], d.invoice
	if invoice != "" && f.env.Takes(fake.MemoReferenceOpaque) {
		invoice = fmt.Sprintf("%.16x", sha256.Sum256([]byte(invoice)))
	}
	net, balance := f.amounts(d)
	return commerce.BillingDocument{
		DocumentNumber:             d.number,
		DocumentType:               d.kind,
		DocumentDate:               wire.TimeOf(d.date.start()),
		PostedDate:                 d.date.date(),
		DueDate:                    wire.TimeOf(d.due().start()),
		PaymentStatus:              d.status,
		NetAmount:                  money(net, lead.currency),
		Balance:                    money(balance, lead.currency),
		ReasonDetail:               d.reason,
		ReferenceBillingDocumentID: invoice,
		PONumber:                   d.poNumber,
		CustomerNames:              d.customerNames(),
		CustomerZoomAccountNumber:  lead.customer.ZoomAccountNumbers[0],
		InvoiceOwnerName:           lead.invoiceOwner.AccountName,
		SubResellerName:            lead.subReseller.ref().AccountName,
	}
}

// DownloadBillingDocument returns a PDF of one line, with the document's number and amount.
func (f *Fake) DownloadBillingDocument(
	_ context.Context, r server.DownloadBillingDocumentRequestObject,
) (server.DownloadBillingDocumentResponseObject, error) {
	d := f.documents[r.DocumentNumber]
	if d == nil {
		return nil, fake.Refuse(commerce.ErrDownloadBillingDocumentNotFound, "")
	}
	pdf := fake.PDF(fmt.Sprintf("%s of %s: %s %s", d.number, d.date, cents(d.netAmount), d.currency()))
	return server.DownloadBillingDocument200ApplicationPDFResponse{Body: bytes.NewReader(pdf), ContentLength: int64(len(pdf))}, nil
}
