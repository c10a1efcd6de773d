package commercefake

import (
	"fmt"
	"time"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/gen/commerce"
)

// AddMemo issues a memo that no order caused: a credit memo if amount is negative, and otherwise a debit memo.
// It returns the memo's number.
func (f *Fake) AddMemo(crmAccountNumber string, amount decimal.Decimal, date time.Time, reason string) (string, error) {
	customer, err := f.customer(crmAccountNumber)
	switch {
	case err != nil:
		return "", fmt.Errorf("no customer has the CRM account number %q", crmAccountNumber)
	case amount.IsZero() || !amount.Equal(amount.Round(f.env.Places(customer.Currency))):
		return "", fmt.Errorf("a memo's amount is %s: it must be whole cents, or the currency's minor units, and not 0", amount)
	case dayAt(date) > f.today():
		return "", fmt.Errorf("a memo is dated %s, which is after today on the sandbox's clock", dayAt(date))
	}
	about := &draft{contract: contract{parties: parties{customer: customer, invoiceOwner: f.partner}, currency: customer.Currency}}
	d := &document{kind: commerce.BillingDocumentTypeDebitMemo, reason: reason, drafts: []*draft{about}, netAmount: amount.Abs(), byHand: true}
	prefix := "DM"
	if amount.IsNegative() {
		d.kind, prefix = commerce.BillingDocumentTypeCreditMemo, "CM"
	}
	f.asOf(date, func() {
		d.number = f.next(prefix)
		f.post(d)
	})
	f.Tick() // It may have fallen due since.
	return d.number, nil
}
