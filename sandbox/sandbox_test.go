package sandbox_test

import (
	"fmt"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func TestConcurrentWritesOverLoopbackAreAllApplied(t *testing.T) {
	sb := sandbox.Start(t, sandbox.WithClock(tenthOfMarch), sandbox.WithStoppedClock())
	zc, err := zoom.New(zoom.ServerToServer(sb.ZoomCredentials()), sb.ZoomOptions()...)
	require.NoError(t, err)
	r := rig{Sandbox: sb, zoom: zc}
	id := sb.Customers()[0].SubAccountID
	before := r.hosts(t, id)
	sb.Inject(sandbox.Fault{Operation: billing.OpUpdateBasePlan, Kind: sandbox.ApplyThenDrop})
	require.ErrorIs(t, zc.Billing.Plans.UpdateBase(t.Context(), id, oneMoreHost), api.ErrOutcomeUnknown)

	var callers sync.WaitGroup
	for range 8 {
		callers.Go(func() {
			for range 10 {
				assert.NoError(t, zc.Billing.Plans.UpdateBase(t.Context(), id, oneMoreHost))
				assert.NoError(t, errOf(zc.Billing.Renewals.List(t.Context(), billing.ListRenewalsParams{})))
				sb.AddCustomers(1)
				sb.Advance(time.Second)
			}
		})
	}
	callers.Wait()
	assert.Equal(t, before+81, r.hosts(t, id))
	assert.Len(t, sb.Ledger(), 81)
}

func TestDefaultCustomersAreTheSameInEverySandboxAndFitTheSpec(t *testing.T) {
	r := newRig(t)
	r.Customers()[0].Plans[0].Bought = 0
	require.Equal(t, newRig(t).Customers(), r.Customers())
	for _, c := range r.Customers() {
		require.NoError(t, errOf(r.zoom.Billing.SubAccounts.Get(t.Context(), c.SubAccountID)))
		require.NoError(t, errOf(r.zoom.Billing.Plans.Get(t.Context(), c.SubAccountID)))
		if c.Zoho != nil {
			require.NoError(t, errOf(r.zoho.Subscriptions.Get(t.Context(), c.Zoho.ID)))
			require.NoError(t, errOf(r.zoho.Organizations.Get(t.Context(), c.Zoho.ID)))
		}
	}
	assert.Empty(t, newRig(t, sandbox.Empty()).Customers())
}

func TestLatencyDelaysConcurrentCallsSideBySide(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r, start := newRig(t, sandbox.WithLatency(time.Second)), time.Now()
		var callers sync.WaitGroup
		for range 5 {
			callers.Go(func() { r.hosts(t, "me") })
		}
		callers.Wait()
		assert.Equal(t, 2*time.Second, time.Since(start), "one for the token and one for the calls")
	})
}

func TestCloseEndsAHangingCall(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r, result := newRig(t), make(chan error)
		r.Inject(sandbox.Fault{Kind: sandbox.Hang})
		go func() { result <- errOf(r.zoom.Billing.Plans.Get(t.Context(), "me")) }()
		synctest.Wait()
		start := time.Now()
		r.Close()
		require.Error(t, <-result)
		assert.Zero(t, time.Since(start))
		require.Error(t, errOf(r.zoom.Billing.Plans.Get(t.Context(), "me")))
	})
}

func BenchmarkCall(b *testing.B) {
	for _, customers := range []int{1_000, 10_000} {
		sb, ctx := sandbox.Start(b, sandbox.Empty()), b.Context()
		sb.AddCustomers(customers)
		last := sb.Customers()[customers-1]
		zc, err := zoom.New(zoom.ServerToServer(sb.ZoomCredentials()), sb.ZoomOptions()...)
		require.NoError(b, err)
		zo, err := zoho.New(zoho.US, zoho.RefreshToken(sb.ZohoCredentials()), sb.ZohoOptions()...)
		require.NoError(b, err)

		tenRenewals := billing.ListRenewalsParams{PageSize: 10} // a page that is full at either size
		run := func(name string, call func() error) {
			b.Run(fmt.Sprintf("%s/customers=%d", name, customers), func(b *testing.B) {
				measureWarm(b, func() { require.NoError(b, call()) })
			})
		}
		run("usage", func() error { return errOf(zc.Billing.Plans.Usage(ctx, last.SubAccountID)) })
		run("accounts", func() error { return errOf(zc.Billing.SubAccounts.List(ctx, billing.ListSubAccountsParams{})) })
		run("renewals", func() error { return errOf(zc.Billing.Renewals.List(ctx, tenRenewals)) })
		run("zoho", func() error { return errOf(zo.Subscriptions.Get(ctx, last.Zoho.ID)) })
		run("update", func() error { return zc.Billing.Plans.UpdateBase(ctx, last.SubAccountID, oneMoreHost) })
		sb.Close()
	}
}
