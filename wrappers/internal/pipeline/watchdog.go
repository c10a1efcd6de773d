package pipeline

import (
	"context"
	"fmt"
	"sync/atomic"
	"time"
)

// watchdog ends an attempt that takes too long. An upload or a download restarts it whenever bytes move.
type watchdog struct {
	timeout time.Duration
	timer   *time.Timer
	ctx     context.Context // the attempt's
	cancel  context.CancelFunc
	fired   atomic.Bool
}

func watch(ctx context.Context, timeout time.Duration) (context.Context, *watchdog) {
	w := &watchdog{timeout: timeout}
	w.ctx, w.cancel = context.WithCancel(ctx)
	w.timer = time.AfterFunc(timeout, func() {
		w.fired.Store(true)
		w.cancel()
	})
	return w.ctx, w
}

func (w *watchdog) wind()    { w.timer.Reset(w.timeout) }
func (w *watchdog) suspend() { w.timer.Stop() }

func (w *watchdog) stop() {
	w.timer.Stop()
	w.cancel()
}

// explain replaces the cancellation that the watchdog caused with a timeout.
func (w *watchdog) explain(err error) error {
	if w.fired.Load() {
		return fmt.Errorf("timed out after %v: %w", w.timeout, context.DeadlineExceeded)
	}
	return err
}
