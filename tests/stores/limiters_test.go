package stores

import (
	"context"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/wrappers/api"
)

func TestMemoryLimiterKeepsTheContract(t *testing.T) {
	limiter := api.NewMemoryLimiter()
	testLimiter(t, limiter, limiter)
}

// testLimiter takes two views of one limiter. Redis keeps real time, so the suite asserts only that nothing goes early.
func testLimiter(t *testing.T, a, b api.Limiter) {
	const (
		step = 50 * time.Millisecond
		// slack is how far Redis's clock may run from ours while a test lasts.
		slack = 2 * time.Millisecond
	)

	t.Run("a burst goes at once, and a turn after the deadline is refused", func(t *testing.T) {
		ctx := within(t, time.Minute)
		for range 3 {
			require.NoError(t, a.Wait(ctx, "burst", time.Hour, 3))
		}
		assert.ErrorIs(t, b.Wait(ctx, "burst", time.Hour, 3), context.DeadlineExceeded)
		assert.NoError(t, ctx.Err(), "the refusal waited for the deadline")
		assert.NoError(t, b.Wait(ctx, "another", time.Hour, 1))
	})

	t.Run("callers share one rate", func(t *testing.T) {
		start := time.Now()
		var callers sync.WaitGroup
		for _, l := range []api.Limiter{a, b, a, b, a, b} {
			callers.Go(func() { assert.NoError(t, l.Wait(t.Context(), "shared", step, 1)) })
		}
		callers.Wait()
		assert.Greater(t, time.Since(start), 5*step-slack)
	})

	t.Run("an ended context gets no turn", func(t *testing.T) {
		assert.ErrorIs(t, a.Wait(within(t, 0), "ended", step, 1), context.DeadlineExceeded)
	})

	t.Run("a caller that gives up leaves its turn to the next", func(t *testing.T) {
		require.NoError(t, a.Wait(t.Context(), "left", time.Hour, 1))
		for _, l := range []api.Limiter{a, b} { // each deadline admits the second turn, and not the third
			ctx, cancel := context.WithCancel(within(t, 90*time.Minute))
			time.AfterFunc(4*step, cancel)
			assert.ErrorIs(t, l.Wait(ctx, "left", time.Hour, 1), context.Canceled)
		}
	})

	t.Run("a cancelled queue does not delay a caller behind it", func(t *testing.T) {
		const interval = 10 * step
		require.NoError(t, a.Wait(t.Context(), "queue", interval, 1))
		sweep, cancel := context.WithCancel(t.Context())
		var queue sync.WaitGroup
		for range 500 {
			queue.Go(func() { _ = a.Wait(sweep, "queue", interval, 1) })
		}
		behind := make(chan error, 1)
		time.AfterFunc(4*step, func() { // it has no deadline, which would be judged while the queue still stands
			time.AfterFunc(2*step, cancel)
			behind <- b.Wait(t.Context(), "queue", interval, 1)
		})
		select {
		case err := <-behind:
			assert.NoError(t, err)
		case <-within(t, 60*interval).Done():
			t.Error("it waits for turns that nobody uses")
		}
		queue.Wait()
	})

	t.Run("a pause holds everybody, and a shorter one does not end it", func(t *testing.T) {
		a.Pause(t.Context(), "paused", time.Hour)
		b.Pause(t.Context(), "paused", time.Nanosecond)
		assert.ErrorIs(t, b.Wait(within(t, time.Minute), "paused", step, 1), context.DeadlineExceeded)
	})

	t.Run("a pause holds a caller that was waiting already", func(t *testing.T) {
		require.NoError(t, a.Wait(t.Context(), "waiting", time.Second, 1))
		time.AfterFunc(2*step, func() { b.Pause(t.Context(), "waiting", time.Hour) })
		assert.ErrorIs(t, a.Wait(within(t, time.Minute), "waiting", time.Second, 1), context.DeadlineExceeded)
	})

	t.Run("callers go one by one after a pause", func(t *testing.T) {
		start := time.Now()
		a.Pause(t.Context(), "resumed", 4*step)
		var callers sync.WaitGroup
		for range 3 {
			callers.Go(func() { assert.NoError(t, b.Wait(t.Context(), "resumed", step, 1)) })
		}
		callers.Wait()
		assert.Greater(t, time.Since(start), 6*step-slack)
	})
}
