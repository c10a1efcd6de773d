package sample

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func TestCartIsNotBoughtAgainByANewClientAfterALostReply(t *testing.T) {
	sb, dir := sandbox.Start(t), t.TempDir()
	sb.Inject(sandbox.Fault{Operation: commerce.OpCreateOrder, Kind: sandbox.ApplyThenDrop})

	for range 2 {
		zc, err := NewClient(zoom.ServerToServer(sb.ZoomCredentials()), dir, sb.ZoomOptions()...)
		require.NoError(t, err)
		_, err = Buy(t.Context(), zc, "cart-1", orderFor(sb))
		assert.ErrorIs(t, err, api.ErrOutcomeUnknown)
	}
	assert.Len(t, sb.Ledger(), 1)
}

func TestCartIsBoughtOnce(t *testing.T) {
	inMemory(t, func(t *testing.T, sb *sandbox.Sandbox) {
		zc := clientOf(t, sb)
		for range 2 {
			order, err := Buy(t.Context(), zc, "cart-1", orderFor(sb))
			require.NoError(t, err)
			assert.Equal(t, commerce.OrderStatusCompleted, order.Header.Status)
		}
		assert.Len(t, sb.Ledger(), 1)
	})
}
