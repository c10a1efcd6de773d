package zoom_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func TestCreditMemoCountsAgainstTheBillWhicheverSignItHas(t *testing.T) {
	for _, c := range []struct{ kind, amount, want string }{
		{"credit_memo", "115.20", "-115.20"},
		{"credit_memo", "-115.20", "-115.20"},
		{"Credit Memo", "9007199254740993.001", "-9007199254740993.001"},
		{"CreditMemo", "0.00", "0.00"},
		{"debit_memo", "7.5", "7.5"},
		{"Invoice", "1440.00", "1440.00"},
		{"invoice", "-3", "-3"},
	} {
		got, err := zoom.SignedAmount(commerce.BillingDocument{
			DocumentType: commerce.BillingDocumentType(c.kind), NetAmount: commerce.Money{Amount: wire.MustDecimal(c.amount), Currency: "usd"},
		})
		require.NoError(t, err)
		assert.Equal(t, c.want+" USD", got.Amount.String()+" "+got.Currency, c)
	}
}

func TestSignedAmountIsNeverGuessed(t *testing.T) {
	five := wire.MustDecimal("5")
	for cause, document := range map[string]commerce.BillingDocument{
		`unknown type "refund"`: {DocumentType: "refund", NetAmount: commerce.Money{Amount: five, Currency: "USD"}},
		`unknown type ""`:       {NetAmount: commerce.Money{Amount: five, Currency: "USD"}},
		"no amount":             {DocumentType: "invoice", NetAmount: commerce.Money{Currency: "USD"}},
		"no currency":           {DocumentType: "invoice", NetAmount: commerce.Money{Amount: five}},
	} {
		_, err := zoom.SignedAmount(document)
		assert.ErrorContains(t, err, cause)
	}
}
