package zoom

import (
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
)

// phase is what a status means to someone who waits. Zoom documents the statuses; the grouping is ours.
type phase int

const (
	inProgress phase = iota // as is any status that is not known
	settled                 // it ended well, or needs action from the caller
	partial
	failed
)

type states[Status ~string] map[phase][]Status

// phase compares without case, since Zoom's examples also show statuses capitalised.
func (s states[Status]) phase(status string) phase {
	for phase, statuses := range s {
		if slices.ContainsFunc(statuses, func(known Status) bool { return strings.EqualFold(string(known), status) }) {
			return phase
		}
	}
	return inProgress
}

var (
	accountStates = states[commerce.AccountStatus]{
		settled: {commerce.AccountStatusSuccess},
		partial: {commerce.AccountStatusPartialSuccess},
		failed:  {commerce.AccountStatusFailure, commerce.AccountStatusFailedToSubmit},
	}
	dealStates = states[commerce.DealStatus]{
		settled: {
			commerce.DealStatusReturned, commerce.DealStatusApproved, commerce.DealStatusSuccess,
			commerce.DealStatusQualification, commerce.DealStatusSolution, commerce.DealStatusProof,
			commerce.DealStatusAgreement, commerce.DealStatusFinalize, commerce.DealStatusClosedWon,
		},
		failed: {
			commerce.DealStatusDenied, commerce.DealStatusExpired, commerce.DealStatusRevoked,
			commerce.DealStatusClosedLost, commerce.DealStatusSubmitFailed, commerce.DealStatusFailure,
		},
	}
	orderStates = states[commerce.OrderStatus]{
		settled: {commerce.OrderStatusCompleted},
		failed:  {commerce.OrderStatusFailed, commerce.OrderStatusFailedToSubmit, commerce.OrderStatusCanceled},
	}
	quoteStates = states[commerce.QuoteStatus]{
		settled: {commerce.QuoteStatusReturned, commerce.QuoteStatusApproved, commerce.QuoteStatusCompleted},
		failed: {
			commerce.QuoteStatusRejected, commerce.QuoteStatusRecalled, commerce.QuoteStatusCanceled,
			commerce.QuoteStatusFailed, commerce.QuoteStatusFailedToSubmit,
		},
	}
	reportStates = states[billing.InvoiceReportStatus]{
		settled: {billing.InvoiceReportStatusCompleted, billing.InvoiceReportStatusAvailable},
		failed:  {billing.InvoiceReportStatusFailed},
	}
)
