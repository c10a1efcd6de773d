//go:build integration && unix

package pgstore

import (
	"bytes"
	"context"
	"io"
	"net"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/internal/pgtest"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// cutter is a TCP proxy that breaks the connection once, at the next statement that has some text.
type cutter struct {
	url string
	at  atomic.Pointer[cut]
}

type cut struct {
	text string
	// committed lets the statement reach the server, and cuts when the server has answered.
	committed bool
}

func startCutter(t *testing.T, server *pgtest.Server) *cutter {
	t.Helper()
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	require.NoError(t, err)
	t.Cleanup(func() { _ = listener.Close() })
	c := &cutter{url: strings.Replace(server.URL(), server.Addr(), listener.Addr().String(), 1)}
	go func() {
		for {
			client, err := listener.Accept()
			if err != nil {
				return
			}
			go c.relay(t.Context(), client, server.Addr())
		}
	}()
	return c
}

func (c *cutter) relay(ctx context.Context, client net.Conn, addr string) {
	defer client.Close()
	server, err := new(net.Dialer).DialContext(ctx, "tcp", addr)
	if err != nil {
		return
	}
	defer server.Close()
	var dropReply atomic.Bool
	go func() {
		pass(client, server, func([]byte) bool { return !dropReply.Load() })
		_ = client.Close()
	}()
	pass(server, client, func(data []byte) bool {
		if at := c.at.Load(); at != nil && bytes.Contains(data, []byte(at.text)) && c.at.CompareAndSwap(at, nil) {
			dropReply.Store(true)
			return at.committed
		}
		return true
	})
}

// pass copies until either side fails or allows says no.
func pass(to io.Writer, from io.Reader, allows func([]byte) bool) {
	for data := make([]byte, 64<<10); ; {
		n, err := from.Read(data)
		if err != nil || !allows(data[:n]) {
			return
		}
		if _, err := to.Write(data[:n]); err != nil {
			return
		}
	}
}

func TestASwapWhoseConnectionIsLostIsAnErrorWhetherOrNotItCommitted(t *testing.T) {
	t.Parallel()
	server := pgtest.Start(t)
	proxy := startCutter(t, server)
	j := NewJournal(pgtest.Open(t, proxy.url))

	for id, committed := range map[string]bool{"before": false, "after": true} {
		proxy.at.Store(&cut{string(intent), committed})
		swapped, err := j.Swap(t.Context(), id, nil, intent, 0)

		assert.Error(t, err, id)
		assert.False(t, swapped)
		assert.Equal(t, committed, load(t, j, id) != nil, id)
	}
}

func TestAConnectionLostInMidCommitBuysNothingTwice(t *testing.T) {
	t.Parallel()
	proxy := startCutter(t, pgtest.Start(t))
	journal := NewJournal(pgtest.Open(t, proxy.url))
	sb := sandbox.Start(t, sandbox.Empty())
	customer := sb.AddCustomer(sandbox.Customer{Name: "Harbor Dental", Plans: []sandbox.Plan{{Key: "plan_base", Type: "yearly", Bought: 6}}})
	zc, err := zoom.New(zoom.ServerToServer(sb.ZoomCredentials()), append(sb.ZoomOptions(), api.WithJournal(journal))...)
	require.NoError(t, err)

	for key, at := range map[string]*cut{
		"intent lost": {`"state":"sending"`, false}, "intent's reply lost": {`"state":"sending"`, true},
		"outcome lost": {`"state":"done"`, false}, "outcome's reply lost": {`"state":"done"`, true},
	} {
		before := len(sb.Ledger())
		buy := func() error {
			return zc.Billing.Plans.UpdateBase(t.Context(), customer.SubAccountID,
				billing.BasePlanUpdate{Type: "yearly", IncreasingHosts: new(1)}, api.IdempotencyKey(key))
		}
		proxy.at.Store(at)
		if err := buy(); err != nil {
			assert.ErrorIs(t, err, api.ErrJournal, key)
			assert.Len(t, sb.Ledger(), before, key)
		}
		require.Nil(t, proxy.at.Load(), "%s: the connection was never cut", key)

		assert.NoError(t, buy(), key)
		assert.Len(t, sb.Ledger(), before+1, key)
	}
}

func TestAPoolWithNoFreeConnectionIsAnErrorAndNoDeadlock(t *testing.T) {
	t.Parallel()
	db := pgtest.Start(t).DB()
	db.SetMaxOpenConns(1)
	held, err := db.Conn(t.Context())
	require.NoError(t, err)
	defer held.Close()
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()

	_, err = NewJournal(db).Pending(ctx)
	assert.ErrorIs(t, err, context.DeadlineExceeded)
	_, err = NewJournal(db).Pending(t.Context())
	assert.ErrorIs(t, err, errSilence)
}
