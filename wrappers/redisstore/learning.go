package redisstore

import (
	"context"
	"fmt"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/pacing"
)

// Redis keeps the fleet's recent turns and its estimate of the limit. What to make of them is decided in package pacing.
var (
	learnedScript = newScript("learned")
	refusedScript = newScript("refused")
	lowerScript   = newScript("lower")
)

// onRefusal tells the store of a 429. The alias keeps the embedded field unexported.
type onRefusal = pacing.OnRefusal

var _ pacing.Learner = (*Store)(nil)

// learned is a copy of the fleet's estimate for a bucket.
type learned struct {
	pacing.Estimate

	version int64 // the time of its refusal by Redis's clock, by which the scripts notice a stale copy
}

// slowDown lowers the bucket's rate for the whole fleet, after a limit per second has refused a request that got its turn
// at sent. It reports whether the fleet's own pace explains the refusal.
func (s *Store) slowDown(ctx context.Context, bucket string, interval time.Duration, sent time.Time) bool {
	if !s.outage.active() {
		ctx = context.WithoutCancel(ctx) // the others need to know, even if this call has given up
		explained, err := s.lower(ctx, bucket, interval, sent)
		if err == nil {
			return explained
		}
		s.fallBack(ctx, err)
	}
	return pacing.Refused(ctx, s.local.(pacing.Learner), bucket, interval, sent)
}

// lower takes no lock. Of two refusals at once the later one stands, and both have counted nearly the same turns.
func (s *Store) lower(ctx context.Context, bucket string, ceiling time.Duration, sent time.Time) (bool, error) {
	keys := s.rateKeys(bucket)
	reply, err := s.ask(ctx, nil, refusedScript, keys, time.Since(sent).Microseconds()).Int64Slice()
	if err != nil || len(reply) < 2 {
		return false, err
	}
	turns := localTimes(reply[0], reply[1:]...)
	known, err := s.loadLearned(ctx, bucket)
	if err != nil {
		return false, err
	}
	resume, explained := known.Lower(ceiling, turns[0], turns[1:])
	pause := max(time.Until(resume), 0)
	err = s.ask(ctx, nil, lowerScript, keys, known.Rate, known.Previous, pause.Microseconds(), pacing.Lifetime.Microseconds()).Err()
	return explained, err
}

// relearn replaces a line's stale copy of the estimate, unless another request has, and reports whether to book again.
func (s *Store) relearn(ctx context.Context, l *line, stale *learned) (again bool, err error) {
	if l.learned.Load() != stale {
		return true, nil
	}
	fresh, err := s.loadLearned(ctx, l.pace.bucket)
	if err != nil {
		return false, s.blame(ctx, err)
	}
	l.learned.Store(&fresh)
	return true, nil
}

func (s *Store) loadLearned(ctx context.Context, bucket string) (learned, error) {
	reply, err := s.ask(ctx, nil, learnedScript, s.rateKeys(bucket)).Int64Slice()
	if err != nil {
		return learned{}, err
	}
	if len(reply) != 4 {
		return learned{}, fmt.Errorf("the learned rate came as %d numbers, not 4", len(reply))
	}
	now, refusedAt, rate, previous := reply[0], reply[1], int(reply[2]), int(reply[3])
	return learned{pacing.Estimate{Rate: rate, Previous: previous, RefusedAt: localTimes(now, refusedAt)[0]}, refusedAt}, nil
}

// localTimes turns times by Redis's clock, which has just read now, into times by ours.
func localTimes(now int64, times ...int64) []time.Time {
	ours, local := time.Now(), make([]time.Time, len(times))
	for i, at := range times {
		local[i] = ours.Add(time.Duration(at-now) * time.Microsecond)
	}
	return local
}
