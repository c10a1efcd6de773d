package api_test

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
