package write_test

import (
	"cmp"
	"context"
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/testkit/calls"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

var (
	createOrder = calls.Named("Zoom.Commerce.Orders.Create")
	cart        = api.IdempotencyKey("cart-1")

	errLink = errors.New("the link is down")
)

// rig is a vendor that answers as a test says, and a journal that clients share. Each client stands for a process.
type rig struct {
	t       *testing.T
	journal api.Journal

	sent atomic.Int32
	mu   sync.Mutex
	// reply answers a request. If it has no status, the connection breaks.
	reply   calls.Reply
	latency time.Duration
	bodies  []string
}

func rigged(t *testing.T, test func(*testing.T, *rig)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) { test(t, newRig(t, api.NewMemoryJournal())) })
}

func newRig(t *testing.T, journal api.Journal) *rig {
	return &rig{t: t, journal: journal, reply: createOrder.Reply}
}

func (r *rig) RoundTrip(req *http.Request) (*http.Response, error) {
	body, err := io.ReadAll(cmp.Or[io.ReadCloser](req.Body, http.NoBody))
	if err != nil {
		return nil, err
	}
	r.sent.Add(1)
	r.mu.Lock()
	r.bodies = append(r.bodies, string(body))
	reply, latency := r.reply, r.latency
	r.mu.Unlock()
	select {
	case <-time.After(latency):
	case <-req.Context().Done():
		return nil, req.Context().Err()
	}
	if reply.Status == 0 {
		return nil, io.ErrUnexpectedEOF
	}
	recorder := httptest.NewRecorder()
	recorder.Header().Set("X-Zm-Trackingid", "track-1")
	reply.ServeHTTP(recorder, req)
	return recorder.Result(), nil
}

func (r *rig) answer(reply calls.Reply, latency time.Duration) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.reply, r.latency = reply, latency
}

func jsonReply(status int, body string) calls.Reply {
	return calls.Reply{Status: status, ContentType: "application/json", Body: []byte(body)}
}

func (r *rig) options(opts ...api.Option) []api.Option {
	return append([]api.Option{api.WithHTTPClient(&http.Client{Transport: r}), api.WithJournal(r.journal)}, opts...)
}

func (r *rig) clients(opts ...api.Option) calls.Clients {
	return calls.NewClients(r.t, "https://vendor.invalid", r.options(opts...)...)
}

// order places the order of the cart from a new client.
func (r *rig) order(ctx context.Context, opts ...api.Option) error {
	_, err := createOrder.WithOptions(cart).Do(ctx, r.clients(opts...))
	return err
}

// start begins to place the order, and returns when that call is blocked.
func (r *rig) start(opts ...api.Option) <-chan error {
	done := make(chan error, 1)
	go func() { done <- r.order(r.t.Context(), opts...) }()
	synctest.Wait()
	return done
}

// loseReply leaves the order in doubt.
func (r *rig) loseReply() {
	r.t.Helper()
	r.answer(calls.Reply{}, 0)
	require.ErrorIs(r.t, r.order(r.t.Context()), api.ErrOutcomeUnknown)
	r.answer(createOrder.Reply, 0)
}

func (r *rig) inDoubt() []api.WriteInDoubt {
	r.t.Helper()
	writes, err := api.WritesInDoubt(r.t.Context(), r.journal)
	require.NoError(r.t, err)
	return writes
}

func (r *rig) settle(outcome api.Outcome) error {
	r.t.Helper()
	writes := r.inDoubt()
	require.Len(r.t, writes, 1)
	return api.Settle(r.t.Context(), r.journal, writes[0].ID, outcome)
}

// link is one process's way to a journal. Cutting it is how the others see that process stall or die.
type link struct {
	api.Journal

	cut   atomic.Bool
	swaps atomic.Int32
	// through, if set, stands between the process and each swap, which it is given with its number.
	through func(n int32, swap func() (bool, error)) (bool, error)
}

func (l *link) Load(ctx context.Context, id string) ([]byte, time.Duration, error) {
	if l.cut.Load() {
		return nil, 0, errLink
	}
	return l.Journal.Load(ctx, id)
}

func (l *link) Swap(ctx context.Context, id string, old, value []byte, keep time.Duration) (bool, error) {
	if l.cut.Load() {
		return false, errLink
	}
	n, swap := l.swaps.Add(1), func() (bool, error) { return l.Journal.Swap(ctx, id, old, value, keep) }
	if l.through != nil {
		return l.through(n, swap)
	}
	return swap()
}

// queue is a limiter that makes each request wait that long for its turn.
type queue time.Duration

func (q queue) Wait(context.Context, string, time.Duration, int) error {
	time.Sleep(time.Duration(q))
	return nil
}

func (queue) Pause(context.Context, string, time.Duration) {}
