package commercefake

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/gen/commerce/server"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wire"
)

const (
	defaultQuoteDays = 30
	maxQuoteDays     = 180
)

type quote struct {
	transaction

	status       commerce.QuoteStatus
	expiry       day // the last day on which it can be fulfilled
	attributes   []commerce.TypedAttribute
	negotiations []commerce.Negotiation
	documents    []commerce.Attachment
	files        []*file
}

func (q *quote) state() string { return string(q.status) }

func (q *quote) revisable() bool {
	return q.status == commerce.QuoteStatusSubmitted || q.status == commerce.QuoteStatusReturned
}

// planQuote is [Fake.plan] for a quote that was created on one day and lapses after another.
func (f *Fake) planQuote(r *request, created, expiry day) ([]*draft, error) {
	drafts, err := f.plan(r)
	if err == nil && !expiry.within(r.madeOn, created+maxQuoteDays) {
		err = reject("The expiry date must be from today to %d days after the quote's creation.", maxQuoteDays)
	}
	return drafts, err
}

func (f *Fake) quoteExpiry(h commerce.QuoteHeader) day {
	return cmp.Or(dayOf(h.QuoteExpiryDate), f.today()+defaultQuoteDays)
}

func (f *Fake) moveQuote(q *quote, status commerce.QuoteStatus) {
	f.quotes.touch(q, f.now())
	if status != q.status {
		q.status = status
		f.emit("quote", statusChange{Quote: quoteEvent{q.reference, status}})
	}
}

func (f *Fake) negotiate(q *quote, step commerce.Negotiation) {
	step.QuoteNumber, step.AsOfDate = q.number, wire.TimeOf(f.now())
	q.negotiations = append(q.negotiations, step)
}

// submitQuote hands a new or a revised quote to the reviewer.
func (f *Fake) submitQuote(q *quote, note string) {
	f.negotiate(q, commerce.Negotiation{ActionBy: commerce.NegotiatorPartner, Status: commerce.NegotiationStatusSubmitted, PartnerNote: note})
	f.moveQuote(q, commerce.QuoteStatusSubmitted)
	f.at((q.expiry + 1).start(), func() {
		if f.today() > q.expiry && (q.revisable() || q.status == commerce.QuoteStatusApproved) {
			q.problems = failure(fmt.Sprintf("The quote lapsed after %s.", q.expiry))
			f.moveQuote(q, commerce.QuoteStatusCanceled)
		}
	})
	f.env.Record(q.reference, "")
}

func (f *Fake) reviewQuote(q *quote, status commerce.QuoteStatus, step commerce.NegotiationStatus, note string) {
	f.negotiate(q, commerce.Negotiation{ActionBy: commerce.NegotiatorZoom, Status: step, ZoomNote: note})
	f.moveQuote(q, status)
}

// provision ends a fulfilment: the quote becomes an order, which completes at once.
func (f *Fake) provision(q *quote) {
	switch {
	case q.status != commerce.QuoteStatusProvisioning:
	case f.replan(&q.transaction):
		f.completeOrder(f.fileOrder(q.request, q.drafts, commerce.OrderStatusSubmitted))
		f.reviewQuote(q, commerce.QuoteStatusCompleted, commerce.NegotiationStatusProvisioned, "")
	default:
		f.moveQuote(q, commerce.QuoteStatusFailed)
	}
}

// CreateQuote takes a quote, which waits for the reviewer.
func (f *Fake) CreateQuote(_ context.Context, r server.CreateQuoteRequestObject) (server.CreateQuoteResponseObject, error) {
	header := r.Body.Header
	q := &quote{status: commerce.QuoteStatusFailedToSubmit, expiry: f.quoteExpiry(header), attributes: header.AdditionalAttributes}
	q.request = f.quoteRequest(r.Body, r.Params.InvoiceOwner)
	drafts, broken := f.planQuote(&q.request, f.today(), q.expiry)
	problems, err := triage(commerce.OpCreateQuote, broken)
	if err != nil {
		return nil, err
	}
	q.reference, q.drafts, q.problems = f.next("QR-"), drafts, problems
	if broken == nil {
		q.number, q.status = f.next("Q-"), commerce.QuoteStatusSubmitted
	}
	f.quotes.add(q, f.now())
	if broken == nil {
		f.submitQuote(q, header.NegotiationNote)
	}
	return server.CreateQuote201JSONResponse{QuoteReferenceID: q.reference, QuoteDate: q.date.date(), Status: q.status, Errors: problems}, nil
}

// PreviewQuote checks and prices a quote as CreateQuote does, and keeps nothing.
// Zoom documents no refusal for it, so every broken rule is reported inside the reply.
func (f *Fake) PreviewQuote(_ context.Context, r server.PreviewQuoteRequestObject) (server.PreviewQuoteResponseObject, error) {
	asked := f.quoteRequest(r.Body, r.Params.InvoiceOwner)
	preview := server.PreviewQuote201JSONResponse{QuoteReferenceID: previewReference, QuoteDate: asked.date.usDate()}
	drafts, broken := f.planQuote(&asked, f.today(), f.quoteExpiry(r.Body.Header))
	if preview.Errors = problemsOf(broken); len(preview.Errors) > 0 {
		preview.Status = commerce.QuoteStatusFailedToSubmit
		if errors.Is(broken, errMidTermCut) {
			preview.Status, preview.Metrics = commerce.QuoteStatusSubmitted, metrics()
		}
		return preview, nil
	}
	preview.Status, preview.Metrics, preview.Lines = commerce.QuoteStatusSubmitted, f.previewMetrics(drafts...), previewLines(drafts)
	preview.Subscriptions = fake.Mapped(drafts, func(d *draft) commerce.SubscriptionMetrics {
		m := f.previewSubscription(d)
		m.PaidPeriodStartDate = d.paidFrom.date()
		return m
	})
	return preview, nil
}

// UpdateQuote revises a quote and submits it again. A revision that breaks a rule leaves the quote as it was.
func (f *Fake) UpdateQuote(_ context.Context, r server.UpdateQuoteRequestObject) (server.UpdateQuoteResponseObject, error) {
	q, ok := f.quotes.withReference(r.QuoteReferenceID)
	switch {
	case !ok:
		return nil, errNoQuote()
	case !q.revisable():
		return nil, fake.RefuseStatus(http.StatusBadRequest, fmt.Sprintf("A quote that is %s cannot be updated.", q.status))
	}
	receipt := server.UpdateQuote200JSONResponse{QuoteReferenceID: q.reference, Status: commerce.QuoteStatusSubmitted}
	if receipt.Errors = problemsOf(f.reviseQuote(q, r.Body)); len(receipt.Errors) > 0 {
		receipt.Status = commerce.QuoteStatusFailedToSubmit
	}
	receipt.QuoteDate = q.date.date()
	return receipt, nil
}

func (f *Fake) reviseQuote(q *quote, u *commerce.QuoteUpdate) error {
	revised, err := q.revised(u, f.today())
	if err != nil {
		return err
	}
	expiry := cmp.Or(dayOf(u.Header.QuoteExpiryDate), q.expiry)
	drafts, err := f.planQuote(&revised, q.created, expiry)
	if err != nil {
		return err
	}
	q.request, q.drafts, q.expiry = revised, drafts, expiry
	reviseList(&q.attributes, u.Header.AdditionalAttributes)
	f.submitQuote(q, u.Header.NegotiationNote)
	return nil
}

func errNoQuote() error {
	return fake.RefuseStatus(http.StatusNotFound, "No quote has this reference.")
}

// FulfillQuote buys an approved quote, which is provisioned shortly.
func (f *Fake) FulfillQuote(_ context.Context, r server.FulfillQuoteRequestObject) (server.FulfillQuoteResponseObject, error) {
	q, ok := f.quotes.withReference(r.QuoteReferenceID)
	if !ok {
		return nil, errNoQuote()
	}
	if err := f.checkFulfilment(q, r.Body); err != nil {
		return nil, err
	}
	q.poNumber = r.Body.PONumber
	q.documents = fake.Mapped(r.Body.Documents, func(d commerce.AttachmentRef) commerce.Attachment {
		attached := f.files[d.DocumentReferenceID]
		attached.DocumentType = d.DocumentType
		return attached.attachment(d)
	})
	if note := r.Body.Comments; note != "" {
		f.negotiate(q, commerce.Negotiation{ActionBy: commerce.NegotiatorPartner, Status: commerce.NegotiationStatusApproved, PartnerNote: note})
	}
	f.moveQuote(q, commerce.QuoteStatusProvisioning)
	f.shortly(func() { f.provision(q) })
	f.env.Record(q.reference, q.poNumber)
	return server.FulfillQuote204Response{}, nil
}

func (f *Fake) checkFulfilment(q *quote, r *commerce.QuoteFulfillment) error {
	if q.status != commerce.QuoteStatusApproved {
		return fake.RefuseStatus(http.StatusBadRequest, fmt.Sprintf("Only an approved quote can be fulfilled, and this one is %s.", q.status))
	}
	types := fake.Mapped(r.Documents, func(d commerce.AttachmentRef) commerce.AttachmentType { return d.DocumentType })
	if err := firstBroken([]rule{
		{r.PONumber == "", commerce.ErrFulfillQuoteNoPONumber},
		{len(types) > maxFiles, commerce.ErrFulfillQuoteTooManyDocuments},
		{!slices.Contains(types, commerce.AttachmentTypePurchaseOrder), commerce.ErrFulfillQuoteNoPurchaseOrder},
		{!slices.Contains(types, commerce.AttachmentTypeCustomerAcceptance), commerce.ErrFulfillQuoteNoAcceptance},
	}); err != nil {
		return err
	}
	for _, d := range r.Documents {
		if !slices.Contains(q.files, f.files[d.DocumentReferenceID]) {
			return fake.RefuseStatus(http.StatusBadRequest, fmt.Sprintf("No file %q was uploaded for this quote.", d.DocumentReferenceID))
		}
	}
	return nil
}

// GetQuote returns a quote by its reference.
func (f *Fake) GetQuote(_ context.Context, r server.GetQuoteRequestObject) (server.GetQuoteResponseObject, error) {
	q, ok := f.quotes.withReference(r.QuoteReferenceID)
	if !ok {
		return nil, fake.Refuse(commerce.ErrGetQuoteNotFound, "")
	}
	reply := server.GetQuote200JSONResponse{Errors: q.problems, Header: commerce.QuoteDetails{
		QuoteReferenceID:     q.reference,
		QuoteNumber:          q.number,
		QuoteDate:            q.date.date(),
		QuoteExpiryDate:      q.expiry.date(),
		QuoteType:            q.kind,
		TransactionType:      q.transactionType(),
		Status:               q.status,
		QuoteDescription:     q.description,
		PONumber:             q.poNumber,
		DealRegNumber:        q.dealNumber,
		PassedTradeScreening: q.number != "",
		Metrics:              metrics(q.drafts...),
		Negotiations:         q.negotiations,
		Documents:            q.documents,
		AdditionalAttributes: q.attributes,
	}}
	reply.CreateSubscriptions, reply.AmendSubscriptions = q.changes()
	return reply, nil
}

// ListQuotes lists the quotes of one type: by default, the sales.
func (f *Fake) ListQuotes(_ context.Context, r server.ListQuotesRequestObject) (server.ListQuotesResponseObject, error) {
	p := r.Params
	if p.Status == commerce.QuoteStatusRecalled {
		return nil, fake.Refuse(commerce.ErrListQuotesBadStatus, "")
	}
	page, pages, err := f.quotes.list(f, listing{
		kind: p.QuoteType, status: string(p.Status), transactionType: p.TransactionType,
		reference: p.QuoteReferenceID, number: p.QuoteNumber, sort: string(p.Sort),
		poNumber: p.PONumber, subscriptionNumber: p.SubscriptionNumber, dealNumber: p.DealRegNumber,
		dateFilter: p.DateFilter, from: p.From, to: p.To, pageNumber: p.PageNumber, pageSize: p.PageSize,
		parties: partyFilter{
			p.EndCustomerName, p.EndCustomerCRMAccountNumber, p.EndCustomerZoomAccountNumber,
			p.SubResellerName, p.SubResellerCRMAccountNumber, "", p.InvoiceOwnerCRMAccountNumber,
		},
	}, commerce.ErrListQuotesBadNameFilter)
	if err != nil {
		return nil, err
	}
	return server.ListQuotes200JSONResponse{PageCount: pages, Quotes: fake.Mapped(page, (*quote).row)}, nil
}

func (q *quote) row() commerce.QuoteSummary {
	s := q.summary()
	return commerce.QuoteSummary{
		QuoteReferenceID:             q.reference,
		QuoteNumber:                  q.number,
		QuoteType:                    q.kind,
		Status:                       q.status,
		TransactionType:              s.TransactionType,
		PONumber:                     s.PONumber,
		DealRegNumber:                s.DealRegNumber,
		EndCustomerAccountName:       s.EndCustomerAccountName,
		EndCustomerZoomAccountNumber: s.EndCustomerZoomAccountNumber,
		EndCustomerCRMAccountNumber:  s.EndCustomerCRMAccountNumber,
		SubResellerName:              s.SubResellerName,
		SubResellerCRMAccountNumber:  s.SubResellerCRMAccountNumber,
		InvoiceOwnerName:             s.InvoiceOwnerName,
		InvoiceOwnerCRMAccountNumber: s.InvoiceOwnerCRMAccountNumber,
		NetAmount:                    s.NetAmount,
		PassedTradeScreening:         s.PassedTradeScreening,
		CreatedDate:                  s.CreatedDate,
		EffectiveDate:                s.EffectiveDate,
		UpdatedDate:                  s.UpdatedDate,
	}
}
