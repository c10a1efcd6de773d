package zoom

import (
	"reflect"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
)

// findFailure finds a failure in the status of a reply, which Zoom can report under HTTP 201.
// The generated methods use it on each reply that has a status, except after a GET.
func findFailure[Reply any](reply *Reply) (pipeline.Refusal, bool) {
	switch r := any(reply).(type) {
	case *commerce.AccountReceipt:
		return accountStates.progress(r.Status, nil, r.StatusDetail).failure()
	case *commerce.DealReceipt:
		return dealStates.progress(r.Status, r.Errors).failure()
	case *commerce.OrderReceipt:
		return findOrderFailure(r)
	case *commerce.OrderPreview:
		return orderStates.progress(r.Status, r.Errors).preview()
	case *commerce.QuoteReceipt:
		return quoteStates.progress(r.Status, r.Errors).failure()
	case *commerce.QuotePreview:
		return quoteStates.progress(r.Status, r.Errors).preview()
	case *billing.InvoiceReport:
		return reportProgress(r).failure()
	}
	return anyProgress(decode.Field(reflect.ValueOf(reply).Elem(), "status")).failure()
}

func findOrderFailure(r *commerce.OrderReceipt) (pipeline.Refusal, bool) {
	return orderStates.progress(r.Status, r.Errors).failure()
}

// anyProgress reads the status of a reply that [findFailure] has no case for, by the status's own type.
func anyProgress(status reflect.Value) progress {
	switch status := status.Interface().(type) {
	case commerce.AccountStatus:
		return accountStates.progress(status, nil)
	case commerce.DealStatus:
		return dealStates.progress(status, nil)
	case commerce.OrderStatus:
		return orderStates.progress(status, nil)
	case commerce.QuoteStatus:
		return quoteStates.progress(status, nil)
	}
	return states[string]{}.progress(status.String(), nil)
}
