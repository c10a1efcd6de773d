package options

import (
	"io"
	"sync"
	"sync/atomic"
)

// TrafficLog is where the clients that share one api.WithTrafficLog write. Package traffic says what.
type TrafficLog struct {
	// Exchanges numbers the requests.
	Exchanges atomic.Int64

	mu  sync.Mutex
	out io.Writer
}

// NewTrafficLog returns a log that writes to out.
func NewTrafficLog(out io.Writer) *TrafficLog { return &TrafficLog{out: out} }

// Add writes one entry whole.
func (l *TrafficLog) Add(entry string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	_, _ = io.WriteString(l.out, entry) // a broken log must not fail a purchase
}

// AttemptKey is the key under which the context of an HTTP request has its traffic.Attempt.
type AttemptKey struct{}
