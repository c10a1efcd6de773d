package sample

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

func TestWriteIsSettledOnlyAfterAnHour(t *testing.T) {
	inMemory(t, func(t *testing.T, sb *sandbox.Sandbox) {
		journal := api.NewMemoryJournal()
		zc := clientOf(t, sb, api.WithJournal(journal))
		settleAndBuy := func() error {
			require.NoError(t, SettleAll(t.Context(), journal, func(api.WriteInDoubt) (api.Outcome, error) { return api.DidNotHappen, nil }))
			_, err := zc.Commerce.Orders.Create(t.Context(), orderFor(sb), api.IdempotencyKey("cart-1"))
			return err
		}
		sb.Inject(sandbox.Fault{Operation: commerce.OpCreateOrder, Kind: sandbox.Drop})

		assert.ErrorIs(t, settleAndBuy(), api.ErrOutcomeUnknown)
		assert.ErrorIs(t, settleAndBuy(), api.ErrOutcomeUnknown)
		time.Sleep(2 * time.Hour)
		assert.NoError(t, settleAndBuy())
	})
}
