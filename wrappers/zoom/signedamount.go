package zoom

import (
	"fmt"
	"strings"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wire"
)

var withoutSeparators = strings.NewReplacer("_", "", "-", "", " ", "")

// SignedAmount returns what a billing document adds to your bill. Add these up, and not the documents' NetAmount:
// Zoom does not say which sign it gives a credit memo. Here a credit memo is never positive, and an invoice or a debit
// memo keeps its sign.
//
// It fails if the document has no amount or no currency, or is of a type that could be either a charge or a credit.
func SignedAmount(document commerce.BillingDocument) (commerce.Money, error) {
	net := document.NetAmount
	if !net.Amount.IsSet() || net.Currency == "" {
		return commerce.Money{}, fmt.Errorf("zoom: billing document %q has no amount or no currency", document.DocumentNumber)
	}
	net.Currency = strings.ToUpper(net.Currency)
	is := func(known commerce.BillingDocumentType) bool { // Zoom's examples do not keep to the spelling of its enums
		return strings.EqualFold(withoutSeparators.Replace(string(document.DocumentType)), withoutSeparators.Replace(string(known)))
	}
	switch {
	case is(commerce.BillingDocumentTypeCreditMemo):
		net.Amount = wire.DecimalOf(net.Amount.Decimal().Abs().Neg())
	case !is(commerce.BillingDocumentTypeInvoice) && !is(commerce.BillingDocumentTypeDebitMemo):
		return commerce.Money{}, fmt.Errorf("zoom: billing document %q has the unknown type %q, so its %s %s may be a charge or a credit",
			document.DocumentNumber, document.DocumentType, net.Amount, net.Currency)
	}
	return net, nil
}
