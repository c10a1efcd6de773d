package seats

import (
	"testing"
	"testing/synctest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
)

func TestTotalThatLagsIsAwaitedAndAnotherIsNoSuccess(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		shown := 6
		require.NoError(t, awaitTotal(t.Context(), 9, func() (int, error) { shown++; return shown, nil }))
		assert.Equal(t, 9, shown)

		err := awaitTotal(t.Context(), 9, func() (int, error) { return 15, nil })
		assert.Equal(t, exit.Partial, exit.StatusOf(err))
		assert.ErrorContains(t, err, "shows 15 in all, not 9")
	})
}
