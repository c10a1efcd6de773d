package sandbox

import (
	"cmp"
	"sync"
	"time"
)

// Now reads the sandbox's clock, in UTC. The clock runs as [time.Now] does, unless it is stopped, and is ahead by all
// that it was advanced.
func (s *Sandbox) Now() time.Time { return s.clock.now() }

// Advance moves the clock forward, and returns when all that fell due has happened and its webhooks are delivered.
// It panics if d is negative.
func (s *Sandbox) Advance(d time.Duration) {
	if d < 0 {
		panic("sandbox: the clock cannot go back")
	}
	s.update(func() {
		s.clock.advance(d)
		s.tick()
	})
}

type clock struct {
	start   time.Time // zero for the real time
	stopped bool

	mu      sync.Mutex
	running time.Time // since when, by time.Now
	shown   time.Time // what it would show had it not run
}

func newClock(c config) *clock {
	made := &clock{start: c.start, stopped: c.stopped}
	if c.stopped {
		made.start = cmp.Or(c.start, time.Now())
	}
	made.reset()
	return made
}

func (c *clock) reset() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.running = time.Now()
	c.shown = cmp.Or(c.start, c.running).UTC()
}

func (c *clock) now() time.Time {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.stopped {
		return c.shown
	}
	return c.shown.Add(time.Since(c.running))
}

func (c *clock) advance(d time.Duration) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.shown = c.shown.Add(d)
}
