// Package sendtrace tells whether a request that failed can have reached its server.
package sendtrace

import (
	"context"
	"errors"
	"net"
	"net/http/httptrace"
	"sync/atomic"
)

// Trace records how far one request got.
type Trace struct{ sought, obtained atomic.Bool }

// Watch returns the context to make the request with, and its trace.
func Watch(ctx context.Context) (context.Context, *Trace) {
	t := &Trace{}
	return httptrace.WithClientTrace(ctx, &httptrace.ClientTrace{
		GetConn: func(string) { t.sought.Store(true) },
		GotConn: func(httptrace.GotConnInfo) { t.obtained.Store(true) },
	}), t
}

// NeverLeft reports whether no byte of the request that failed with err can have left.
// With a transport that reports nothing, only a failed dial proves that.
func (t *Trace) NeverLeft(err error) bool {
	if t.obtained.Load() {
		return false
	}
	_, isDNS := errors.AsType[*net.DNSError](err)
	op, isNet := errors.AsType[*net.OpError](err)
	return t.sought.Load() || isDNS || isNet && op.Op == "dial"
}
