package pacing_test

import (
	"context"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/wrappers/api"
)

func TestTurnThatIsGivenUpGoesToTheNextCaller(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		limiter, start := api.NewMemoryLimiter(), time.Now()
		require.NoError(t, limiter.Wait(t.Context(), "b", time.Minute, 1))
		hurried, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		assert.ErrorIs(t, limiter.Wait(hurried, "b", time.Minute, 1), context.DeadlineExceeded)
		require.NoError(t, limiter.Wait(t.Context(), "b", time.Minute, 1))
		assert.Equal(t, time.Minute, time.Since(start))
	})
}

func TestPauseHoldsOneBucketAndIsNeverShortened(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		limiter, start := api.NewMemoryLimiter(), time.Now()
		limiter.Pause(t.Context(), "b", time.Minute)
		limiter.Pause(t.Context(), "b", time.Second)
		require.NoError(t, limiter.Wait(t.Context(), "other", time.Second, 1))
		assert.Zero(t, time.Since(start))
		require.NoError(t, limiter.Wait(t.Context(), "b", time.Second, 1))
		assert.Equal(t, time.Minute, time.Since(start))
	})
}

func TestCancelledQueueCostsNoTurn(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		limiter, start := api.NewMemoryLimiter(), time.Now()
		require.NoError(t, limiter.Wait(t.Context(), "b", time.Minute, 1))
		sweep, cancel := context.WithCancel(t.Context())
		for range 500 {
			go func() { assert.ErrorIs(t, limiter.Wait(sweep, "b", time.Minute, 1), context.Canceled) }()
		}
		synctest.Wait()
		time.AfterFunc(time.Second, cancel)

		require.NoError(t, limiter.Wait(t.Context(), "b", time.Minute, 1))
		assert.Equal(t, time.Minute, time.Since(start), "a caller that was queued behind them")
		require.NoError(t, limiter.Wait(t.Context(), "b", time.Minute, 1))
		assert.Equal(t, 2*time.Minute, time.Since(start), "a caller that came after them")
	})
}

func TestQueuedCallerFailsAsSoonAsItsTurnIsPastItsDeadline(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		limiter, start := api.NewMemoryLimiter(), time.Now()
		waitWithin := func(d time.Duration) error {
			ctx, cancel := context.WithTimeout(t.Context(), d)
			defer cancel()
			return limiter.Wait(ctx, "b", time.Minute, 1)
		}
		for range 3 {
			go func() { _ = waitWithin(time.Hour) }()
		}
		synctest.Wait()
		assert.ErrorIs(t, waitWithin(179*time.Second), context.DeadlineExceeded)
		assert.Zero(t, time.Since(start))

		time.AfterFunc(time.Second, func() { limiter.Pause(t.Context(), "b", time.Minute) })
		assert.ErrorIs(t, waitWithin(180*time.Second), context.DeadlineExceeded)
		assert.Equal(t, time.Second, time.Since(start))
	})
}
