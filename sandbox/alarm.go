package sandbox

import (
	"sync"
	"time"
)

// alarm runs a function in the background after a while. No goroutine runs while it waits.
type alarm struct {
	mu      sync.Mutex
	timer   *time.Timer
	closed  bool
	ringing sync.WaitGroup
}

// set replaces the time at which ring runs.
func (a *alarm) set(wait time.Duration, ring func()) {
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.closed {
		return
	}
	a.stop()
	a.ringing.Add(1)
	a.timer = time.AfterFunc(wait, func() {
		defer a.ringing.Done()
		ring()
	})
}

func (a *alarm) stop() {
	if a.timer != nil && a.timer.Stop() {
		a.ringing.Done()
	}
}

func (a *alarm) close() {
	a.mu.Lock()
	a.closed = true
	a.stop()
	a.mu.Unlock()
	a.ringing.Wait()
}

// setAlarm has the sandbox act by itself when the next thing falls due, if a URL waits for events.
func (s *Sandbox) setAlarm() {
	if !s.webhooks.toURL.Load() {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	due := earlier(s.commerce.NextDue(), s.webhooks.nextDue())
	if len(s.late.waiting) > 0 {
		due = earlier(due, s.late.waiting[0].due)
	}
	if wait := due.Sub(s.Now()); !due.IsZero() && (wait <= 0 || !s.config.stopped) {
		s.alarm.set(wait, func() { s.update(func() {}) })
	}
}

// earlier takes a zero time for never.
func earlier(a, b time.Time) time.Time {
	if a.IsZero() || !b.IsZero() && b.Before(a) {
		return b
	}
	return a
}
