// Package host serves an HTTP handler on a loopback port or in memory, with a client that reaches it.
//
// Both run net/http's own server and transport, so a dropped connection, a cancellation and an httptrace hook behave
// as they do on a network.
package host

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"sync"
	"sync/atomic"
	"time"
)

// idleConns lets a test with many goroutines reuse its connections, and not run out of ports.
const idleConns = 256

// Host is a handler being served.
type Host struct {
	// URL is the handler's root, without a final slash.
	URL string
	// Client reaches the handler.
	Client *http.Client

	server  *http.Server
	running sync.WaitGroup
}

// Loopback serves handler on a free port of 127.0.0.1.
func Loopback(handler http.Handler) (*Host, error) {
	listener, err := new(net.ListenConfig).Listen(context.Background(), "tcp", "127.0.0.1:0")
	if err != nil {
		return nil, fmt.Errorf("listening on loopback: %w", err)
	}
	h := newHost(handler)
	h.URL = "http://" + listener.Addr().String()
	h.Client = &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: idleConns}}
	h.running.Go(func() { _ = h.server.Serve(listener) })
	return h, nil
}

// inMemory counts the hosts that [InMemory] has made.
var inMemory atomic.Int64

// InMemory serves handler over pipes. No goroutine runs between requests, which suits testing/synctest.
func InMemory(handler http.Handler) *Host {
	h := newHost(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body := r.Body
		handler.ServeHTTP(w, r)
		// A pipe has no buffer, so a body left unread would fail the client's write, and hide the reply from it.
		_, _ = io.Copy(io.Discard, body)
	}))
	// The name is reserved, so that any other client reaches nothing. The number lets a client tell two sandboxes apart.
	h.URL = fmt.Sprintf("https://%d.sandbox.invalid", inMemory.Add(1))
	h.Client = &http.Client{Transport: &http.Transport{DialContext: h.dial, DialTLSContext: h.dial, DisableKeepAlives: true}}
	return h
}

func newHost(handler http.Handler) *Host {
	h := &Host{server: &http.Server{Handler: handler, ReadHeaderTimeout: time.Minute}}
	h.server.ConnState = func(_ net.Conn, state http.ConnState) {
		switch state {
		case http.StateNew:
			h.running.Add(1)
		case http.StateClosed, http.StateHijacked:
			h.running.Done()
		case http.StateActive, http.StateIdle:
		}
	}
	return h
}

// Close cuts every connection, and waits for the handlers to return.
func (h *Host) Close() {
	_ = h.server.Close()
	h.Client.CloseIdleConnections()
	h.running.Wait()
}

func (h *Host) dial(context.Context, string, string) (net.Conn, error) {
	client, server := net.Pipe()
	// Serve gives the connection a goroutine, and returns when the listener has no second one.
	if err := h.server.Serve(&single{conn: server}); errors.Is(err, http.ErrServerClosed) {
		_ = server.Close()
		return nil, &net.OpError{Op: "dial", Net: "pipe", Err: err}
	}
	return client, nil
}

// single is a listener with one connection.
type single struct {
	conn     net.Conn
	accepted bool
}

func (l *single) Accept() (net.Conn, error) {
	if l.accepted {
		return nil, net.ErrClosed
	}
	l.accepted = true
	return l.conn, nil
}

func (l *single) Addr() net.Addr { return l.conn.LocalAddr() }
func (*single) Close() error     { return nil }
