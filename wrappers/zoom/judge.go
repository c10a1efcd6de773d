package zoom

import (
	"reflect"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
)

// judge finds a failure in the status of a reply, which Zoom can report under HTTP 201.
// The generated methods use it on each reply that has a status, except after a GET.
func judge[Reply any](reply *Reply) (pipeline.Refusal, bool) {
	switch r := any(reply).(type) {
	case *commerce.AccountReceipt:
		return accountStates.standing(r.Status, nil, r.StatusDetail).failure()
	case *commerce.DealReceipt:
		return dealStates.standing(r.Status, r.Errors).failure()
	case *commerce.OrderReceipt:
		return judgeOrder(r)
	case *commerce.OrderPreview:
		return orderStates.standing(r.Status, r.Errors).preview()
	case *commerce.QuoteReceipt:
		return quoteStates.standing(r.Status, r.Errors).failure()
	case *commerce.QuotePreview:
		return quoteStates.standing(r.Status, r.Errors).preview()
	case *billing.InvoiceReport:
		return reportStanding(r).failure()
	}
	return anyStanding(decode.Field(reflect.ValueOf(reply).Elem(), "status")).failure()
}

func judgeOrder(r *commerce.OrderReceipt) (pipeline.Refusal, bool) {
	return orderStates.standing(r.Status, r.Errors).failure()
}

// anyStanding reads the status of a reply that [judge] has no case for, by the status's own type.
func anyStanding(status reflect.Value) standing {
	switch status := status.Interface().(type) {
	case commerce.AccountStatus:
		return accountStates.standing(status, nil)
	case commerce.DealStatus:
		return dealStates.standing(status, nil)
	case commerce.OrderStatus:
		return orderStates.standing(status, nil)
	case commerce.QuoteStatus:
		return quoteStates.standing(status, nil)
	}
	return states[string]{}.standing(status.String(), nil)
}
