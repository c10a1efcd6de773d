package sandbox

import (
	"cmp"
	"time"

	"github.com/partnerbill/partnerbill/wire"
)

// Memo is a correction that Zoom makes to a customer's bill in Commerce, with no order behind it.
type Memo struct {
	// CRMAccountNumber names the customer, as in [Customer.CRMAccountNumber]. The memo is in that customer's currency.
	CRMAccountNumber string
	// Amount is in major units, such as dollars, with at most two decimal places, and is not 0. A negative one makes a credit
	// memo, and a positive one a debit memo. The list of billing documents shows both as positive amounts.
	Amount wire.Decimal
	// Date is today on the sandbox's clock, unless it is set to an earlier day.
	Date time.Time
	// Reason becomes the document's ReasonDetail.
	Reason string
}

// AddMemo issues a memo, and returns its document number.
func (s *Sandbox) AddMemo(m Memo) (number string, err error) {
	err = s.decide(func() (err error) {
		number, err = s.commerce.AddMemo(m.CRMAccountNumber, m.Amount.Decimal(), cmp.Or(m.Date, s.Now()), m.Reason)
		return err
	})
	return number, err
}
