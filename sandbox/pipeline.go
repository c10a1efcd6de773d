package sandbox

import (
	"bytes"
	"fmt"
	"io"
	"net/http"
	"time"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wire"
)

// maxBody bounds every request but an upload.
const maxBody = 32 << 20

// pipeline is the order in which a call meets its token check, the rate limits, a fault and the state.
func (s *Sandbox) pipeline(v vendor) func(*wire.Operation, http.Handler) http.Handler {
	return func(op *wire.Operation, next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if err := s.authorize(r, v, op); err != nil {
				refuse(w, v, err)
			} else if by := s.spend(v.quotas(r, op, s.config.zoomTier)...); by != nil {
				v.throttle(w, op, *by)
			} else {
				s.withFault(w, r, v, op, next)
			}
		})
	}
}

// apply runs an operation under the lock. The caller's pace never holds the lock: the body is read before it is taken,
// an upload is read through [Sandbox.unlocked], and the reply is written after it is released.
func (s *Sandbox) apply(w http.ResponseWriter, r *http.Request, v vendor, op *wire.Operation, handler http.Handler) {
	if op == nil {
		handler.ServeHTTP(w, r) // A token endpoint needs none of the state.
		return
	}
	if op != commerce.OpUploadFile {
		if r = readBody(w, r, v, op); r == nil {
			return
		}
	}
	defer s.setAlarm()
	defer s.webhooks.deliverIfIdle(s.open)

	s.mu.Lock()
	reply := &lockedReply{ResponseWriter: w, sandbox: s, op: op}
	defer reply.release()
	s.tick()
	s.serving = op
	handler.ServeHTTP(reply, r)
}

// readBody returns r with its body in memory. If that fails, it refuses the request and returns nil.
func readBody(w http.ResponseWriter, r *http.Request, v vendor, op *wire.Operation) *http.Request {
	if r.Body == nil || r.Body == http.NoBody {
		return r
	}
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxBody))
	if err != nil {
		refuse(w, v, badRequest(op, err))
		return nil
	}
	r = r.WithContext(fake.WithBody(r.Context(), body))
	r.Body = io.NopCloser(bytes.NewReader(body))
	return r
}

// lockedReply holds the sandbox's lock until the reply begins. The stubs encode JSON before that,
// so a reply may share memory with the state, and they copy a download after it.
type lockedReply struct {
	http.ResponseWriter

	sandbox  *Sandbox
	op       *wire.Operation
	released bool
}

func (l *lockedReply) WriteHeader(status int) {
	l.release()
	l.ResponseWriter.WriteHeader(status)
}

func (l *lockedReply) Write(data []byte) (int, error) {
	l.release()
	return l.ResponseWriter.Write(data)
}

func (l *lockedReply) release() {
	if !l.released {
		l.released, l.sandbox.serving = true, nil
		l.sandbox.mu.Unlock()
	}
}

// tracked gives each reply the id that Zoom's support asks for.
func (s *Sandbox) tracked(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("X-Zm-Trackingid", fmt.Sprintf("sandbox-%08d", s.requests.Add(1)))
		next.ServeHTTP(w, r)
	})
}

func (s *Sandbox) delay(r *http.Request) {
	if s.config.latency > 0 {
		s.await(r, time.After(s.config.latency))
	}
}

// await waits for wake, and drops the connection if the caller gives up or the sandbox closes first.
func (s *Sandbox) await(r *http.Request, wake <-chan time.Time) {
	select {
	case <-wake:
	case <-r.Context().Done():
		drop()
	case <-s.open.Done():
		drop()
	}
}

// drop closes the connection without a reply.
func drop() { panic(http.ErrAbortHandler) }
