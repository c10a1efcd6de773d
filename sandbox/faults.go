package sandbox

import (
	"io"
	"math/rand/v2"
	"net/http"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wire"
)

// Fault makes calls go wrong: see [Sandbox.Inject]. It affects only a call that has passed the token check and the rate limits.
type Fault struct {
	// Operation is the operation to fail, such as commerce.OpCreateOrder. Nil means any.
	Operation *wire.Operation
	// Match limits the fault to paths that contain it, such as a customer's id. A token endpoint is affected only by a fault with
	// no Operation and a Match, such as "/oauth/".
	Match string
	// Kind is what goes wrong.
	Kind FaultKind
	// Code is what [Refuse] answers with, such as billing.ErrGetPlansSelfPaid. Nil gives a plain HTTP 400.
	Code *wire.ErrorCode
	// Times is how many calls the fault affects. Zero means one, and a negative number means no limit.
	Times int
	// Rate is the probability, from 0 to 1, that it affects a matching call. Zero means every call. The random choices are the
	// same in every run.
	Rate float64
}

// FaultKind is a way in which a call goes wrong.
type FaultKind int

// The kinds of fault. Only those that say so apply a write.
const (
	// Refuse answers with the fault's Code.
	Refuse FaultKind = iota
	// ServerError answers with HTTP 500.
	ServerError
	// RateLimit answers as the vendor does when calls come too fast.
	RateLimit
	// Drop reads the request, and closes the connection without a reply.
	Drop
	// ApplyThenDrop applies the call, and closes the connection without a reply.
	ApplyThenDrop
	// ApplyThenServerError applies the call, and answers with HTTP 500.
	ApplyThenServerError
	// Hang reads the request, and does not answer until the caller gives up or the sandbox closes.
	Hang
	// DropThenApply is [Drop], and applies the call once [Lag.Writes] has passed.
	DropThenApply
	// ServerErrorThenApply is [ServerError], and applies the call once [Lag.Writes] has passed.
	ServerErrorThenApply
	// HangThenApply is [Hang], and applies the call once [Lag.Writes] has passed, whether or not its caller still waits.
	HangThenApply
)

// Inject adds a fault. At most one fault affects a call: of those that would, the one that was injected first.
func (s *Sandbox) Inject(f Fault) {
	s.faults.mu.Lock()
	defer s.faults.mu.Unlock()
	s.faults.pending = append(s.faults.pending, f)
}

// ClearFaults removes the injected faults that are not used up yet.
func (s *Sandbox) ClearFaults() {
	s.faults.mu.Lock()
	defer s.faults.mu.Unlock()
	s.faults.pending = nil
}

type faults struct {
	mu      sync.Mutex
	pending []Fault
	dice    *rand.Rand
}

func (fs *faults) reset() {
	fs.mu.Lock()
	defer fs.mu.Unlock()
	fs.pending, fs.dice = nil, rand.New(rand.NewPCG(1, 1)) //nolint:gosec // faults must repeat from run to run
}

// strike returns the fault that strikes a call, and counts it. The operation is nil for a token endpoint.
func (fs *faults) strike(op *wire.Operation, path string) (Fault, bool) {
	fs.mu.Lock()
	defer fs.mu.Unlock()
	for i, f := range fs.pending {
		if !f.aimsAt(op, path) || f.Rate > 0 && fs.dice.Float64() >= f.Rate {
			continue
		}
		if f.Times > 1 {
			fs.pending[i].Times--
		} else if f.Times >= 0 {
			fs.pending = slices.Delete(fs.pending, i, i+1)
		}
		return f, true
	}
	return Fault{}, false
}

func (f Fault) aimsAt(op *wire.Operation, path string) bool {
	if op == nil && f.Match == "" {
		return false
	}
	return (f.Operation == nil || f.Operation == op) && strings.Contains(path, f.Match)
}

// withFault applies a call, unless a fault strikes.
func (s *Sandbox) withFault(w http.ResponseWriter, r *http.Request, v vendor, op *wire.Operation, handler http.Handler) {
	fault, struck := s.faults.strike(op, r.URL.Path)
	if !struck {
		s.apply(w, r, v, op, handler)
		return
	}
	if fault.Kind == ApplyThenDrop || fault.Kind == ApplyThenServerError {
		s.apply(lostReply{}, r, v, op, handler)
	}
	if fault.Kind == DropThenApply || fault.Kind == ServerErrorThenApply || fault.Kind == HangThenApply {
		if r = readBody(w, r, v, op); r == nil {
			return
		}
		s.postpone(r, op, handler)
	} else if r.Body != nil {
		// Until the body is read, the caller may still be sending, and the server does not notice it giving up.
		_, _ = io.Copy(io.Discard, r.Body)
	}
	switch fault.Kind {
	case Refuse:
		refuse(w, v, fault.refusal())
	case ServerError, ApplyThenServerError, ServerErrorThenApply:
		refuse(w, v, fake.RefuseStatus(http.StatusInternalServerError, "The sandbox was told to fail."))
	case RateLimit:
		v.throttle(w, op, exceeded{quota: quota{calls: 1, period: time.Second}})
	case Drop, ApplyThenDrop, DropThenApply:
		drop()
	case Hang, HangThenApply:
		s.await(r, nil)
	default:
		panic("sandbox: unknown FaultKind")
	}
}

func (f Fault) refusal() error {
	if f.Code == nil {
		return fake.RefuseStatus(http.StatusBadRequest, "The sandbox was told to refuse.")
	}
	return fake.Refuse(f.Code, "")
}

// lostReply is a reply that never reaches the caller.
type lostReply struct{}

func (lostReply) Header() http.Header            { return http.Header{} }
func (lostReply) WriteHeader(int)                {}
func (lostReply) Write(data []byte) (int, error) { return len(data), nil }
