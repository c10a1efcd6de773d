package redisstore

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/redis/go-redis/v9"

	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/pacing"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/wait"
	"github.com/partnerbill/partnerbill/wrappers/internal/invalid"
)

const (
	// paceTimeout is the most that a request loses to the start of an outage.
	paceTimeout = 500 * time.Millisecond
	// lateTimeout is how long a script goes on after its caller has left. It covers a handshake on a slow link.
	lateTimeout = 5 * time.Second
)

// errOutage means that the local limiter must decide.
var errOutage = errors.New("redis is down")

// errStale means that the fleet has learned another rate than the one that a booking asked for.
var errStale = errors.New("the learned rate has changed")

// pace is one bucket's name and rate.
type pace struct {
	bucket   string
	interval time.Duration
	burst    int
}

// turn is a booked time to send one request.
type turn struct {
	at      int64 // by Redis's clock
	in      time.Duration
	version int64 // of the estimate under which it was booked
}

// Wait reserves the bucket's next free time for a request, among all processes that share the store, and sleeps until then. If
// that time would come after the deadline of ctx, it reserves nothing and fails at once with [context.DeadlineExceeded].
//
// While Redis is down, it paces this process alone.
func (s *Store) Wait(ctx context.Context, bucket string, interval time.Duration, burst int) error {
	if err := invalid.SetupFaultOf(s); err != nil {
		return err
	}
	switch err := s.awaitTurn(ctx, pace{bucket: bucket, interval: max(interval, 0), burst: max(burst, 1)}); {
	case errors.Is(err, errOutage):
		s.probe(ctx, bucket)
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
	if err := s.ask(ctx, nil, pauseScript, s.rateKeys(bucket), d.Microseconds()).Err(); err != nil {
		s.fallBack(ctx, err)
	}
}

func (s *Store) rateKeys(bucket string) []string {
	return []string{s.key("rate", bucket), s.key("spare", bucket), s.key("learned", bucket), s.key("turns", bucket)}
}

func (s *Store) awaitTurn(ctx context.Context, p pace) error {
	line := s.lines.of(p)
	for {
		if again, err := s.tryTurn(ctx, line); !again {
			return err
		}
	}
}

// tryTurn books a turn and waits for it. It reports again if a pause or a new rate has come between.
// Booking again keeps all who waited from going at once.
func (s *Store) tryTurn(ctx context.Context, l *line) (again bool, err error) {
	if err := ctx.Err(); err != nil {
		return false, err
	}
	if s.outage.active() {
		return false, errOutage
	}
	known := l.learned.Load()
	leave, err := l.enter(ctx, known.Interval(l.pace.interval))
	if err != nil {
		return false, err
	}
	defer leave()
	if s.outage.active() { // since it joined the line
		return true, nil
	}

	t, ok, err := s.book(ctx, l.pace, *known)
	switch {
	case errors.Is(err, errStale):
		return s.relearn(ctx, l, known)
	case err != nil:
		return false, s.blame(ctx, err)
	case !ok:
		return false, context.DeadlineExceeded
	case t.in == 0:
		return false, nil
	}
	l.lastTurn.Store(new(time.Now().Add(t.in)))
	if err := wait.Sleep(ctx, t.in); err != nil {
		s.giveBack(ctx, l.pace, t)
		return false, err
	}
	if s.outage.active() {
		return false, errOutage
	}
	void, err := s.ask(ctx, nil, voidScript, s.rateKeys(l.pace.bucket), t.at, t.version).Bool()
	if err != nil {
		return false, s.blame(ctx, err)
	}
	return void, nil
}

// book reports false if there is no turn before the deadline of ctx.
func (s *Store) book(ctx context.Context, p pace, known learned) (t turn, ok bool, err error) {
	patience := int64(-1)
	if deadline, ok := ctx.Deadline(); ok {
		patience = max(time.Until(deadline).Microseconds(), 0)
	}
	unwanted := func(reply *redis.Cmd) {
		if t, ok, _ := readTurn(reply, known.version); ok {
			s.giveBack(ctx, p, t)
		}
	}
	reply := s.ask(ctx, unwanted, bookScript, s.rateKeys(p.bucket),
		known.Interval(p.interval).Microseconds(), p.burst, patience, known.version, pacing.History.Microseconds())
	return readTurn(reply, known.version)
}

func readTurn(reply *redis.Cmd, version int64) (t turn, ok bool, err error) {
	switch numbers, err := reply.Int64Slice(); {
	case err != nil || len(numbers) == 0:
		return turn{}, false, err
	case len(numbers) == 1:
		return turn{}, false, errStale
	default:
		return turn{at: numbers[0], in: time.Duration(numbers[1]) * time.Microsecond, version: version}, true, nil
	}
}

// giveBack offers an unused turn to others, so that a cancelled sweep does not idle the fleet.
func (s *Store) giveBack(ctx context.Context, p pace, t turn) {
	if !s.outage.active() {
		s.ask(context.WithoutCancel(ctx), nil, giveBackScript, s.rateKeys(p.bucket), t.at, t.version) // a failure costs only the turn
	}
}

// ask gives a script's reply, unless paceTimeout passes or ctx ends first. The script then goes on, and late, if it is
// set, gets the reply. Cutting it short would also cut go-redis's handshake, and a slow link would never get a connection.
func (s *Store) ask(ctx context.Context, late func(*redis.Cmd), script *redis.Script, keys []string, args ...any) *redis.Cmd {
	waiting, leave := context.WithTimeoutCause(ctx, paceTimeout, silenceError(paceTimeout))
	defer leave()
	replies := make(chan *redis.Cmd)
	go func() {
		reply := s.run(context.WithoutCancel(ctx), lateTimeout, script, keys, args...)
		select {
		case replies <- reply:
		case <-waiting.Done():
			if late != nil {
				late(reply)
			}
		}
	}()
	select {
	case reply := <-replies:
		return reply
	case <-waiting.Done():
		return redis.NewCmdResult(nil, context.Cause(waiting))
	}
}

// blame decides whether an error means that the caller gave up, or that Redis failed.
func (s *Store) blame(ctx context.Context, err error) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	s.fallBack(ctx, err)
	return errOutage
}
