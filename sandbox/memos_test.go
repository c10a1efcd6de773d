package sandbox_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
)

func TestAddedMemoIsListedByItsSignAndPaidWhenDue(t *testing.T) {
	s := newShop(t)
	customer := s.AddCustomer(sandbox.Customer{Name: "Harbor Dental", Currency: "EUR"}).CRMAccountNumber
	longAgo := s.Now().Add(-40 * oneDay)

	_, err := s.AddMemo(sandbox.Memo{CRMAccountNumber: customer, Amount: wire.MustDecimal("-12.50")})
	require.NoError(t, err)
	number, err := s.AddMemo(sandbox.Memo{CRMAccountNumber: customer, Amount: wire.MustDecimal("7"), Date: longAgo, Reason: "Late fee"})
	require.NoError(t, err)

	assert.Equal(t, []string{"12.50"}, s.billed(commerce.BillingDocumentTypeCreditMemo))
	page, err := s.BillingDocuments.List(t.Context(), commerce.ListBillingDocumentsParams{
		DocumentType: commerce.BillingDocumentTypeDebitMemo, PaymentStatus: commerce.PaymentStatusPaid,
		DocumentDateStart: wire.DateOf(longAgo), DocumentDateEnd: wire.DateOf(longAgo),
	})
	require.NoError(t, err)
	require.Len(t, page.Documents, 1)
	got := page.Documents[0]
	assert.Equal(t, []string{number, "7.00", "EUR", "Late fee", "Harbor Dental"},
		[]string{got.DocumentNumber, got.NetAmount.Amount.String(), got.NetAmount.Currency, got.ReasonDetail, got.CustomerNames[0]})

	for cause, memo := range map[string]sandbox.Memo{
		"no customer": {CRMAccountNumber: "A9", Amount: wire.MustDecimal("1")},
		"not 0":       {CRMAccountNumber: customer},
		"whole cents": {CRMAccountNumber: customer, Amount: wire.MustDecimal("0.005")},
		"after today": {CRMAccountNumber: customer, Amount: wire.MustDecimal("1"), Date: s.Now().Add(oneDay)},
	} {
		assert.ErrorContains(t, errOf(s.AddMemo(memo)), cause)
	}
}
