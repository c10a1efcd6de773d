package redisstore

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/internal/wait"
)

// paceTimeout is the most that a request loses to the start of an outage.
const paceTimeout = 500 * time.Millisecond

// errOutage means that the local limiter must decide.
var errOutage = errors.New("redis is down")

// pace is one bucket's keys and rate.
type pace struct {
	keys     []string
	interval time.Duration
	burst    int
}

// turn is a booked time to send one request.
type turn struct {
	at int64 // by Redis's clock
	in time.Duration
}

// Wait books the bucket's next turn in the whole fleet, and sleeps until then.
// If that turn would come after the deadline of ctx, it books none and fails at once with [context.DeadlineExceeded].
//
// While Redis is down, it paces this process alone.
func (s *Store) Wait(ctx context.Context, bucket string, interval time.Duration, burst int) error {
	p := pace{keys: s.rateKeys(bucket), interval: max(interval, 0), burst: max(burst, 1)}
	if s.outage.active() {
		s.probe(ctx, p)
		return s.local.Wait(ctx, bucket, interval, burst)
	}
	switch err := s.awaitTurn(ctx, p); {
	case errors.Is(err, errOutage):
		return s.local.Wait(ctx, bucket, interval, burst)
	case err != nil:
		return fmt.Errorf("waiting for a turn: %w", err)
	}
	return nil
}

// Pause holds back the bucket's requests in the whole fleet for d. It never shortens an earlier pause.
func (s *Store) Pause(ctx context.Context, bucket string, d time.Duration) {
	s.local.Pause(ctx, bucket, d)
	if d <= 0 || s.outage.active() {
		return
	}
	ctx = context.WithoutCancel(ctx) // the others need to know, even if this call has given up
	if err := s.run(ctx, paceTimeout, pauseScript, s.rateKeys(bucket), d.Microseconds()).Err(); err != nil {
		s.fallBack(ctx, err)
	}
}

func (s *Store) rateKeys(bucket string) []string {
	return []string{s.key("rate", bucket), s.key("spare", bucket)}
}

func (s *Store) awaitTurn(ctx context.Context, p pace) error {
	for ctx.Err() == nil {
		t, ok, err := s.book(ctx, p)
		switch {
		case err != nil:
			return s.blame(ctx, err)
		case !ok:
			return context.DeadlineExceeded
		case t.in == 0:
			return nil
		}
		if err := wait.Sleep(ctx, t.in); err != nil {
			s.giveBack(ctx, p, t)
			return err
		}
		if s.outage.active() {
			return errOutage
		}
		// A pause that began meanwhile voids the turn. Booking again keeps all who waited from going at once.
		if paused, err := s.run(ctx, paceTimeout, pausedScript, p.keys).Bool(); err != nil {
			return s.blame(ctx, err)
		} else if !paused {
			return nil
		}
	}
	return ctx.Err()
}

// book reports false if there is no turn before the deadline of ctx.
func (s *Store) book(ctx context.Context, p pace) (t turn, ok bool, err error) {
	patience := int64(-1)
	if deadline, ok := ctx.Deadline(); ok {
		patience = max(time.Until(deadline).Microseconds(), 0)
	}
	reply, err := s.run(ctx, paceTimeout, bookScript, p.keys, p.interval.Microseconds(), p.burst, patience).Int64Slice()
	if err != nil || len(reply) != 2 {
		return turn{}, false, err
	}
	return turn{at: reply[0], in: time.Duration(reply[1]) * time.Microsecond}, true, nil
}

// giveBack offers an unused turn to others, so that a cancelled sweep does not idle the fleet.
func (s *Store) giveBack(ctx context.Context, p pace, t turn) {
	if !s.outage.active() {
		s.run(context.WithoutCancel(ctx), paceTimeout, giveBackScript, p.keys, t.at) // a failure costs only the turn
	}
}

// blame tells a caller that gave up from a Redis that failed.
func (s *Store) blame(ctx context.Context, err error) error {
	if deadline, ok := ctx.Deadline(); ok && !time.Now().Before(deadline) {
		<-ctx.Done() // a socket can notice the deadline a moment before ctx does
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	s.fallBack(ctx, err)
	return errOutage
}
