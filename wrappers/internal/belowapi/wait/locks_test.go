package wait

import (
	"context"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestLockHoldsOneKeyUntilItIsReleased(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var locks Locks
		start := time.Now()
		unlock, err := locks.Lock(t.Context(), "a")
		require.NoError(t, err)
		time.AfterFunc(time.Minute, unlock)

		other, err := locks.Lock(t.Context(), "b")
		require.NoError(t, err)
		other()

		hurried, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		_, err = locks.Lock(hurried, "a")
		assert.ErrorIs(t, err, context.DeadlineExceeded)

		next, err := locks.Lock(t.Context(), "a")
		require.NoError(t, err)
		assert.Equal(t, time.Minute, time.Since(start))
		unlock()
		assert.Len(t, locks.held, 1, "a second unlock does not release the next holder")
		next()
		assert.Empty(t, locks.held)
	})
}
