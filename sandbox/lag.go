package sandbox

import (
	"context"
	"net/http"
	"slices"
	"sort"
	"time"

	"github.com/partnerbill/partnerbill/wire"
)

// Lag is how far the vendor runs behind its callers, on the sandbox's clock. The zero value means no lag. A write that the
// lists do not show after Lists plus Writes was not applied.
type Lag struct {
	// Lists is how long a new record of Zoom's is missing from the lists. A call that gets it by its id finds it at once.
	Lists time.Duration
	// Writes is how long after its arrival a call is applied, if [DropThenApply], [ServerErrorThenApply] or [HangThenApply]
	// affects it. No other call is late.
	Writes time.Duration
}

// WithLag starts the sandbox with a lag: see [Sandbox.SetLag].
func WithLag(lag Lag) Option { return func(c *config) { c.lag = lag } }

// SetLag changes the lag. The lists follow it at once, and a call that is waiting to be applied keeps its time.
// It panics if a duration is negative.
func (s *Sandbox) SetLag(lag Lag) {
	lag.mustBeValid()
	s.mu.Lock()
	defer s.mu.Unlock()
	s.listLag.SetLength(lag.Lists)
	s.late.lag = lag.Writes
}

func (l Lag) mustBeValid() {
	if l.Lists < 0 || l.Writes < 0 {
		panic("sandbox: a lag cannot be negative")
	}
}

// Lag returns the present lag.
func (s *Sandbox) Lag() Lag {
	s.mu.Lock()
	defer s.mu.Unlock()
	return Lag{Lists: s.listLag.Length(), Writes: s.late.lag}
}

// lateCalls are the calls that have failed for their callers, and are yet to be applied.
type lateCalls struct {
	lag     time.Duration
	waiting []lateCall // by due time
	acting  time.Time  // the due time of the call being applied, if one is
}

type lateCall struct {
	due     time.Time
	op      *wire.Operation
	handler http.Handler
	request *http.Request
}

// postpone has a call applied when the lag of writes has passed. The request's body must be in memory.
func (s *Sandbox) postpone(r *http.Request, op *wire.Operation, handler http.Handler) {
	defer s.setAlarm()
	s.mu.Lock()
	defer s.mu.Unlock()
	call := lateCall{s.Now().Add(s.late.lag), op, handler, r.Clone(context.WithoutCancel(r.Context()))}
	waiting := s.late.waiting
	place := sort.Search(len(waiting), func(i int) bool { return waiting[i].due.After(call.due) })
	s.late.waiting = slices.Insert(waiting, place, call)
}

// applyLateCalls applies each call that has fallen due as of its own time, so one long step of the clock leaves the
// same state as many short ones.
func (s *Sandbox) applyLateCalls() {
	defer func() { s.late.acting, s.serving = time.Time{}, nil }()
	for len(s.late.waiting) > 0 && !s.late.waiting[0].due.After(s.Now()) {
		call := s.late.waiting[0]
		s.late.waiting[0], s.late.waiting = lateCall{}, s.late.waiting[1:]
		s.late.acting, s.serving = call.due, call.op
		s.tickFakes()
		call.handler.ServeHTTP(lostReply{}, call.request)
	}
}

// stateTime is the time as the fakes see it. It needs the lock.
func (s *Sandbox) stateTime() time.Time {
	if s.late.acting.IsZero() {
		return s.Now()
	}
	return s.late.acting
}
