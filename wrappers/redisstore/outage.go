package redisstore

import (
	"context"
	"sync/atomic"
	"time"
)

// probeEvery is no shorter than paceTimeout, so that calls from before an outage cannot fail after its end.
const probeEvery = paceTimeout

var probeScript = newScript("probe")

// outage is a circuit breaker. Its zero value means that Redis works.
type outage struct {
	nextProbe atomic.Pointer[time.Time]
}

func (o *outage) active() bool { return o.nextProbe.Load() != nil }

// begin reports whether the outage is new.
func (o *outage) begin() bool {
	return o.nextProbe.CompareAndSwap(nil, new(time.Now().Add(probeEvery)))
}

// end reports whether there was an outage.
func (o *outage) end() bool { return o.nextProbe.Swap(nil) != nil }

// probeDue reports true to one caller in each probeEvery.
func (o *outage) probeDue() bool {
	due, now := o.nextProbe.Load(), time.Now()
	return due != nil && !now.Before(*due) && o.nextProbe.CompareAndSwap(due, new(now.Add(probeEvery)))
}

func (s *Store) fallBack(ctx context.Context, cause error) {
	if s.outage.begin() {
		s.log().WarnContext(ctx, "Redis failed; this process paces itself until it is back", "error", cause)
	}
}

// probe looks for the end of an outage in the background, so that no request waits for the answer.
// It writes a key, since a Redis that is full or read-only still answers PING. It books no turn: a Redis that is only
// slow would keep each one, and the fleet would idle through them later.
func (s *Store) probe(ctx context.Context, bucket string) {
	if !s.outage.probeDue() {
		return
	}
	ctx = context.WithoutCancel(ctx)
	go func() {
		if s.ask(ctx, nil, probeScript, []string{s.key("probe", bucket)}).Err() == nil && s.outage.end() {
			s.log().InfoContext(ctx, "Redis is back; pacing is shared again")
		}
	}()
}
