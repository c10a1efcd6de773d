package pacing_test

import (
	"context"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/pacing"
)

func TestTimeThatHoldsShareCountsOnce(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var hold pacing.Hold
		hold.Extend(10 * time.Second)
		time.Sleep(4 * time.Second)
		hold.Extend(time.Second)
		hold.Extend(10 * time.Second)
		assert.Equal(t, 4*time.Second, hold.Elapsed())
		time.Sleep(time.Hour)
		hold.Extend(time.Second)
		assert.Equal(t, 15*time.Second, hold.Total())
	})
}

func TestWaitEndsWithTheHoldThatPassesItsBound(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var hold pacing.Hold
		start := time.Now()
		for _, at := range []time.Duration{time.Minute, time.Hour} {
			time.AfterFunc(at, func() { hold.Extend(20 * time.Second) })
		}
		err := hold.Bound(t.Context(), 30*time.Second, func(ctx context.Context) error {
			<-ctx.Done()
			return ctx.Err()
		})
		assert.ErrorIs(t, err, pacing.ErrHeldTooLong)
		assert.Equal(t, time.Hour, time.Since(start))
	})
}
