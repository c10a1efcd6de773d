//go:build integration

package stores

import (
	"sync/atomic"
	"testing"
	"time"
)

// margin is how much longer than Zoom's second the client's is. Requests that are held up for longer arrive in a bunch.
const margin = 20 * time.Millisecond

// countStalls counts, until the test ends, how often the machine wakes this process more than margin late.
func countStalls(tb testing.TB) *atomic.Int64 {
	const nap = 5 * time.Millisecond
	ctx, stalls := tb.Context(), new(atomic.Int64)
	go func() {
		for ctx.Err() == nil {
			start := time.Now()
			if time.Sleep(nap); time.Since(start) > nap+margin {
				stalls.Add(1)
			}
		}
	}()
	return stalls
}
