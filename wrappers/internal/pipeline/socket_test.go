package pipeline_test

import (
	"context"
	"crypto/tls"
	"encoding/binary"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// patience tells a hang from a slow machine, and measures nothing.
const patience = 30 * time.Second

// writes has one write for each way in which net/http treats a body.
var writes = map[string]scripted.ZoomCall{
	"POST":   scripted.Write,
	"PUT":    scripted.BuyHosts,
	"DELETE": scripted.Remove,
	"upload": func(ctx context.Context, c *zoom.Client) error {
		return scripted.Upload(ctx, c, strings.NewReader(scripted.PDF))
	},
	"piped upload": func(ctx context.Context, c *zoom.Client) error {
		return scripted.Upload(ctx, c, scripted.Unseekable(strings.NewReader(scripted.PDF)))
	},
}

func serve(t *testing.T, handler http.HandlerFunc) *httptest.Server {
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return server
}

func dial(t *testing.T, server *httptest.Server, opts ...api.Option) *zoom.Client {
	opts = append([]api.Option{api.WithBaseURL(server.URL), api.WithHTTPClient(server.Client()), scripted.Unpaced}, opts...)
	client, err := zoom.New(zoom.StaticToken(scripted.StaticToken), opts...)
	require.NoError(t, err)
	return client
}

// hangUp writes raw bytes in place of a reply, and closes the connection.
func hangUp(w http.ResponseWriter, raw string) {
	if conn, _, err := http.NewResponseController(w).Hijack(); err == nil {
		_, _ = io.WriteString(conn, raw)
		_ = conn.Close()
	}
}

// eachWrite runs test for every kind of write, on a fresh connection and on one that a call has used.
func eachWrite(t *testing.T, fault string, test func(t *testing.T, send scripted.ZoomCall, reused bool)) {
	for name, send := range writes {
		for _, reused := range []bool{false, true} {
			t.Run(fmt.Sprintf("%s/%s/reused=%t", fault, name, reused), func(t *testing.T) { test(t, send, reused) })
		}
	}
}

func TestWriteGoesOutOnceWhenHTTP1Drops(t *testing.T) {
	afterRequest := func(raw string) http.HandlerFunc {
		return func(w http.ResponseWriter, r *http.Request) {
			_, _ = io.Copy(io.Discard, r.Body)
			hangUp(w, raw)
		}
	}
	for fault, drop := range map[string]http.HandlerFunc{
		"before the body":     func(w http.ResponseWriter, _ *http.Request) { hangUp(w, "") },
		"after the request":   afterRequest(""),
		"in the reply's head": afterRequest("HTTP/1.1 201 Created\r\nContent-"),
		"in the reply's body": afterRequest("HTTP/1.1 201 Created\r\nContent-Length: 99\r\n\r\n{"),
		"with a 408":          afterRequest("HTTP/1.1 408 Request Timeout\r\nContent-Length: 0\r\n\r\n"),
	} {
		eachWrite(t, fault, func(t *testing.T, send scripted.ZoomCall, reused bool) {
			var copies atomic.Int32
			var warmed atomic.Value
			client := dial(t, serve(t, func(w http.ResponseWriter, r *http.Request) {
				if r.Method == http.MethodGet {
					warmed.Store(r.RemoteAddr)
					_, _ = io.WriteString(w, scripted.AnOrder)
					return
				}
				copies.Add(1)
				assert.Equal(t, reused, warmed.Load() == r.RemoteAddr)
				assert.Empty(t, r.Header.Get("Idempotency-Key"))
				drop(w, r)
			}))
			if reused {
				require.NoError(t, scripted.Read(t.Context(), client))
			}
			assert.ErrorIs(t, send(t.Context(), client), api.ErrOutcomeUnknown)
			assert.EqualValues(t, 1, copies.Load())
		})
	}
}

// The client may or may not have noticed the close. Either way, what it reports must be true.
func TestWriteOnAConnectionClosedWhileIdleIsDoneOnceOrUnknown(t *testing.T) {
	for name, send := range writes {
		t.Run(name, func(t *testing.T) {
			var copies atomic.Int32
			server := serve(t, func(w http.ResponseWriter, r *http.Request) {
				if r.Method == http.MethodGet {
					_, _ = io.WriteString(w, scripted.AnOrder)
					return
				}
				copies.Add(1)
				w.WriteHeader(http.StatusConflict)
			})
			client := dial(t, server)
			require.NoError(t, scripted.Read(t.Context(), client))
			server.CloseClientConnections()
			if err := send(t.Context(), client); copies.Load() == 0 {
				assert.ErrorIs(t, err, api.ErrOutcomeUnknown)
			} else {
				assert.ErrorIs(t, err, api.ErrConflict)
				assert.EqualValues(t, 1, copies.Load())
			}
		})
	}
}

func TestWriteThatNeverHadAConnectionIsRetried(t *testing.T) {
	var copies, handshakes atomic.Int32
	server := httptest.NewUnstartedServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		copies.Add(1)
		body, _ := io.ReadAll(r.Body)
		assert.Contains(t, string(body), scripted.PDF)
		_, _ = io.WriteString(w, `{"document_reference_id": "F-1"}`)
	}))
	server.Config.ErrorLog = log.New(io.Discard, "", 0)
	server.TLS = &tls.Config{GetConfigForClient: func(hello *tls.ClientHelloInfo) (*tls.Config, error) {
		if handshakes.Add(1) <= 2 {
			return nil, hello.Conn.Close()
		}
		return nil, nil
	}}
	server.StartTLS()
	defer server.Close()

	err := scripted.Remove(t.Context(), dial(t, server, scripted.NoRetries))
	require.Error(t, err)
	assert.NotErrorIs(t, err, api.ErrOutcomeUnknown)
	require.NoError(t, writes["piped upload"](t.Context(), dial(t, server, api.WithRetries(1))))
	assert.EqualValues(t, 1, copies.Load())
}

// The frame types, flags and error codes of RFC 9113 that the tests use.
const (
	frameData, frameHeaders, frameReset, frameSettings, frameGoAway = 0, 1, 3, 4, 7
	flagEndStream, flagAck, flagEndHeaders                          = 1, 1, 4
	noError, protocolError, internalError, refusedStream            = 0, 1, 2, 7
)

func frame(kind, flags byte, stream uint32, payload ...byte) []byte {
	return append(binary.BigEndian.AppendUint32([]byte{0, 0, byte(len(payload)), kind, flags}, stream), payload...)
}

type h2Fault struct {
	early bool // it strikes at the request's head, and not at its end
	close bool
	send  func(stream uint32) []byte
}

// serveHTTP2 speaks frames, since net/http's server sends few of these. It answers the first spared requests with 204.
func serveHTTP2(t *testing.T, spared int32, fault h2Fault) (server *httptest.Server, requests *atomic.Int32) {
	requests = new(atomic.Int32)
	speak := func(conn net.Conn) {
		_, _ = io.CopyN(io.Discard, conn, int64(len("PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n")))
		_, _ = conn.Write(frame(frameSettings, 0, 0))
		for head := make([]byte, 9); scripted.ErrOf(io.ReadFull(conn, head)) == nil; {
			kind, flags, stream := head[3], head[4], binary.BigEndian.Uint32(head[5:])
			_, _ = io.CopyN(io.Discard, conn, int64(binary.BigEndian.Uint32(head)>>8))
			if kind == frameHeaders {
				requests.Add(1)
			}
			ended := (kind == frameHeaders || kind == frameData) && flags&flagEndStream != 0
			switch {
			case kind == frameSettings && flags&flagAck == 0:
				_, _ = conn.Write(frame(frameSettings, flagAck, 0))
			case requests.Load() <= spared:
				if ended {
					_, _ = conn.Write(frame(frameHeaders, flagEndHeaders|flagEndStream, stream, 0x89)) // :status 204
				}
			case fault.early && kind == frameHeaders, !fault.early && ended:
				if _, _ = conn.Write(fault.send(stream)); fault.close {
					return
				}
			}
		}
	}
	server = httptest.NewUnstartedServer(nil)
	server.EnableHTTP2 = true
	server.Config.TLSNextProto = map[string]func(*http.Server, *tls.Conn, http.Handler){
		"h2": func(_ *http.Server, conn *tls.Conn, _ http.Handler) { speak(conn) },
	}
	server.StartTLS()
	t.Cleanup(func() {
		server.CloseClientConnections()
		server.Close()
	})
	return server, requests
}

func reset(code byte) func(uint32) []byte {
	return func(stream uint32) []byte { return frame(frameReset, 0, stream, 0, 0, 0, code) }
}

func TestWriteGoesOutOnceWhenHTTP2Fails(t *testing.T) {
	nothing := func(uint32) []byte { return nil }
	disown := func(stream uint32) []byte {
		return frame(frameGoAway, 0, 0, 0, 0, 0, byte(max(stream, 2)-2), 0, 0, 0, noError)
	}
	for name, fault := range map[string]h2Fault{
		"closed before the body":    {send: nothing, close: true, early: true},
		"closed after the request":  {send: nothing, close: true},
		"closed in the reply":       {send: func(s uint32) []byte { return frame(frameHeaders, flagEndHeaders, s, 0x88) }, close: true},
		"PROTOCOL_ERROR at once":    {send: reset(protocolError), early: true},
		"PROTOCOL_ERROR":            {send: reset(protocolError)},
		"INTERNAL_ERROR":            {send: reset(internalError)},
		"REFUSED_STREAM":            {send: reset(refusedStream)},
		"GOAWAY without the stream": {send: disown},
		"GOAWAY with the stream": {close: true, send: func(s uint32) []byte {
			return frame(frameGoAway, 0, 0, 0, 0, 0, byte(s), 0, 0, 0, internalError)
		}},
	} {
		eachWrite(t, name, func(t *testing.T, send scripted.ZoomCall, reused bool) {
			var spared int32
			if reused {
				spared = 1
			}
			server, requests := serveHTTP2(t, spared, fault)
			client := dial(t, server, api.WithTimeout(patience))
			if reused {
				require.NoError(t, scripted.Remove(t.Context(), client))
			}
			err := send(t.Context(), client)
			assert.ErrorIs(t, err, api.ErrOutcomeUnknown)
			assert.NotErrorIs(t, err, context.DeadlineExceeded)
			assert.Equal(t, spared+1, requests.Load())
		})
	}
}

// This shows that the server above can catch a replay, and why a DELETE is given an empty body.
func TestNetHTTPAloneReplaysADeleteAfterAReset(t *testing.T) {
	resets := []byte{protocolError, internalError}
	server, requests := serveHTTP2(t, 0, h2Fault{send: func(stream uint32) []byte {
		code := resets[0]
		resets = resets[1:]
		return reset(code)(stream)
	}})
	req, err := http.NewRequestWithContext(t.Context(), http.MethodDelete, server.URL, nil)
	require.NoError(t, err)
	_, err = server.Client().Do(req) //nolint:bodyclose // there is no reply
	require.Error(t, err)
	assert.EqualValues(t, 2, requests.Load())
}

func TestDeleteHasNoBodyOverHTTP1(t *testing.T) {
	client := dial(t, serve(t, func(_ http.ResponseWriter, r *http.Request) {
		assert.Zero(t, r.ContentLength)
		assert.Empty(t, r.TransferEncoding)
	}))
	assert.NoError(t, scripted.Remove(t.Context(), client))
}

func TestWriteFollowsNoRedirect(t *testing.T) {
	for _, status := range []int{300, 301, 302, 303, 304, 307, 308} {
		for name, send := range writes {
			t.Run(fmt.Sprint(status, name), func(t *testing.T) {
				var requests atomic.Int32
				client := dial(t, serve(t, func(w http.ResponseWriter, r *http.Request) {
					requests.Add(1)
					http.Redirect(w, r, "/elsewhere", status)
				}))
				assert.ErrorIs(t, send(t.Context(), client), api.ErrOutcomeUnknown)
				assert.EqualValues(t, 1, requests.Load())
			})
		}
	}
}

func TestCallsShareOneConnectionWhateverTheirOutcome(t *testing.T) {
	var first atomic.Value
	var n atomic.Int32
	bodies := []string{scripted.AnOrder, `{"code": 300}`, "<html>", scripted.PDF, ""}
	client := dial(t, serve(t, func(w http.ResponseWriter, r *http.Request) {
		first.CompareAndSwap(nil, r.RemoteAddr)
		assert.Equal(t, first.Load(), r.RemoteAddr)
		i := int(n.Add(1))
		w.WriteHeader([]int{200, 404}[i%2])
		_, _ = io.WriteString(w, bodies[i%len(bodies)])
	}), scripted.NoRetries)
	for _, call := range []scripted.ZoomCall{scripted.Read, scripted.Download} {
		for range 2 * len(bodies) {
			_ = call(t.Context(), client)
		}
	}
	assert.EqualValues(t, 4*len(bodies), n.Load())
}
