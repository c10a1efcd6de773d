package commercefake

import (
	"fmt"

	"github.com/partnerbill/partnerbill/gen/commerce"
)

// Approve approves a deal or a quote that is waiting for review.
func (f *Fake) Approve(key string) error {
	if d := f.deals[key]; d != nil && d.Status == commerce.DealStatusPendingReview {
		f.approveDeal(d)
		return nil
	}
	if q := f.quotes.byKey[key]; q != nil && q.status == commerce.QuoteStatusSubmitted {
		f.reviewQuote(q, commerce.QuoteStatusApproved, commerce.NegotiationStatusApproved, "")
		return nil
	}
	return f.undecidable("approve", key)
}

// Return sends a deal or a quote that is waiting for review back to the partner.
func (f *Fake) Return(key, reason string) error {
	if d := f.deals[key]; d != nil && d.Status == commerce.DealStatusPendingReview {
		d.StatusDetail.ReturnReason = reason
		f.moveDeal(d, commerce.DealStatusReturned)
		return nil
	}
	if q := f.quotes.byKey[key]; q != nil && q.status == commerce.QuoteStatusSubmitted {
		f.reviewQuote(q, commerce.QuoteStatusReturned, commerce.NegotiationStatusRejected, reason)
		return nil
	}
	return f.undecidable("return", key)
}

// Fail gives an account, a deal, an order or a quote that is in progress its bad ending.
func (f *Fake) Fail(key, reason string) error {
	a, d, o, q := f.accounts.byKey[key], f.deals[key], f.orders.byKey[key], f.quotes.byKey[key]
	switch {
	case a != nil && a.Status == commerce.AccountStatusSubmitted:
		a.StatusDetail, a.Errors = reason, failure(reason)
		f.accounts.domains[a.domain]--
		f.moveAccount(a, commerce.AccountStatusFailure)
	case d != nil && d.Status == commerce.DealStatusPendingReview:
		d.StatusDetail.DeniedReason, d.DeniedDate = reason, f.today().date()
		f.moveDeal(d, commerce.DealStatusDenied)
	case o != nil && o.status == commerce.OrderStatusSubmitted:
		o.problems = failure(reason)
		f.moveOrder(o, commerce.OrderStatusFailed)
	case q != nil && q.status == commerce.QuoteStatusSubmitted:
		q.problems = failure(reason)
		f.reviewQuote(q, commerce.QuoteStatusRejected, commerce.NegotiationStatusRejected, reason)
	case q != nil && q.status == commerce.QuoteStatusProvisioning:
		q.problems = failure(reason)
		f.moveQuote(q, commerce.QuoteStatusFailed)
	default:
		return f.undecidable("fail", key)
	}
	return nil
}

// undecidable explains why a decision does not apply.
func (f *Fake) undecidable(decision, key string) error {
	var kind, status string
	switch a, d, o, q := f.accounts.byKey[key], f.deals[key], f.orders.byKey[key], f.quotes.byKey[key]; {
	case a != nil:
		kind, status = "account", string(a.Status)
	case d != nil:
		kind, status = "deal", string(d.Status)
	case o != nil:
		kind, status = "order", o.state()
	case q != nil:
		kind, status = "quote", q.state()
	default:
		return fmt.Errorf("cannot %s %q: no account, deal, order or quote has this reference", decision, key)
	}
	return fmt.Errorf("cannot %s %s %s: its status is %q", decision, kind, key, status)
}
