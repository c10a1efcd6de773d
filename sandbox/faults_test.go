package sandbox_test

import (
	"context"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

func TestLedgerHasAFaultedWriteOnlyIfItWasApplied(t *testing.T) {
	for name, test := range map[string]struct {
		kind    sandbox.FaultKind
		want    error
		applied int
	}{
		"Refuse":               {sandbox.Refuse, billing.ErrUpdateBasePlanNotAllowed, 0},
		"ServerError":          {sandbox.ServerError, api.ErrServer, 0},
		"RateLimit":            {sandbox.RateLimit, api.ErrRateLimited, 0},
		"Drop":                 {sandbox.Drop, api.ErrOutcomeUnknown, 0},
		"ApplyThenDrop":        {sandbox.ApplyThenDrop, api.ErrOutcomeUnknown, 1},
		"ApplyThenServerError": {sandbox.ApplyThenServerError, api.ErrServer, 1},
		"Hang":                 {sandbox.Hang, context.DeadlineExceeded, 0},
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				r := newRig(t, sandbox.Empty())
				id := r.paying()
				r.Inject(sandbox.Fault{Operation: billing.OpUpdateBasePlan, Kind: test.kind, Code: billing.ErrUpdateBasePlanNotAllowed})
				ctx, cancel := context.WithTimeout(t.Context(), time.Second)
				defer cancel()

				require.ErrorIs(t, r.zoom.Billing.Plans.UpdateBase(ctx, id, oneMoreHost), test.want)
				assert.Len(t, r.Ledger(), test.applied)
				assert.Equal(t, 12+test.applied, r.hosts(t, id))
				assert.NoError(t, r.zoom.Billing.Plans.UpdateBase(t.Context(), id, oneMoreHost), "it strikes once")
			})
		})
	}
}

func TestFaultStrikesOnlyItsOperationAndPathAndAsOftenAsTold(t *testing.T) {
	r, ctx := newRig(t, sandbox.Empty()), t.Context()
	struck, spared, plans := r.paying(), r.paying(), r.zoom.Billing.Plans
	r.Inject(sandbox.Fault{Operation: billing.OpGetPlans, Match: struck, Times: 2})

	require.NoError(t, errOf(plans.Get(ctx, spared)))
	require.NoError(t, errOf(plans.Usage(ctx, struck)))
	require.Error(t, errOf(plans.Get(ctx, struck)))
	require.Error(t, errOf(plans.Get(ctx, struck)))
	require.NoError(t, errOf(plans.Get(ctx, struck)))
}

func TestTokenEndpointIsStruckOnlyByItsPath(t *testing.T) {
	sb := sandbox.New()
	sb.Inject(sandbox.Fault{Kind: sandbox.ServerError, Times: -1})
	assert.NotEqual(t, "Bearer ", zoomBearer(t, sb))
	sb.Inject(sandbox.Fault{Kind: sandbox.ServerError, Match: "/oauth/"})
	assert.Equal(t, "Bearer ", zoomBearer(t, sb))
}

func TestFaultsAtARateRepeatFromRunToRunUntilCleared(t *testing.T) {
	run := func() (struck []int) {
		r := newRig(t, sandbox.Empty())
		r.Inject(sandbox.Fault{Rate: 0.3, Times: -1})
		for call := range 120 {
			if call == 100 {
				r.ClearFaults()
			}
			if errOf(r.zoom.Billing.Contacts.Get(t.Context(), "me")) != nil {
				struck = append(struck, call)
			}
		}
		return struck
	}
	struck := run()
	assert.InDelta(t, 30, len(struck), 10)
	assert.Less(t, struck[len(struck)-1], 100)
	assert.Equal(t, struck, run())
}
