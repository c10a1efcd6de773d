package sample

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
)

func TestPONumberBuysOnceAndIsNotTakenForAnotherPurchase(t *testing.T) {
	inMemory(t, func(t *testing.T, sb *sandbox.Sandbox) {
		zc, customer := clientOf(t, sb), sb.Customers()[0]
		buy := func(licenses int) error {
			_, err := Buy(t.Context(), zc, YearOf(sandbox.PriceListPro, licenses, customer.CRMAccountNumber, customer.CRMContactNumber, "PO-1001", wire.DateOf(sb.Now())))
			return err
		}

		assert.NoError(t, buy(5))
		assert.NoError(t, buy(5))
		assert.Error(t, buy(6))
		assert.Len(t, sb.Ledger(), 1)
	})
}
