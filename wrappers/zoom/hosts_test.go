package zoom_test

import (
	"log/slog"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func TestSetHostsSendsATotalAndKeepsTheRestOfThePlan(t *testing.T) {
	for plan, want := range map[string]string{
		`{"type":"yearly","hosts":6}`:                     `{"type":"yearly","hosts":9}`,
		`{"type":"monthly","hosts":"6","active_hosts":4}`: `{"type":"monthly","hosts":9,"active_hosts":4}`,
	} {
		seatTest(t, func(t *testing.T, s *seatShop) {
			s.replies[billing.OpGetPlans] = `{"plan_base":` + plan + `}`
			_, err := s.zc.Billing.Plans.SetHosts(t.Context(), s.account, zoom.HostChange{From: 6, To: 9})
			require.NoError(t, err)
			require.Len(t, s.writes, 1)
			assert.JSONEq(t, want, s.writes[0])
		})
	}
}

func TestSetHostsLeavesAPlanThatHasNoHostsToSet(t *testing.T) {
	seatTest(t, func(t *testing.T, s *seatShop) {
		for plans, want := range map[string]string{
			`{"plan_webinar":[]}`:                                            "no single base plan",
			`{"plan_bundle":{"type":"b","hosts":6}}`:                         "no single base plan",
			`{"plan_base":{"type":"sdk","included_minutes":1000}}`:           "has no hosts",
			`{"plan_base":{"type":"yearly","hosts":6,"status":"Cancelled"}}`: "is Cancelled",
		} {
			s.replies[billing.OpGetPlans] = plans
			_, err := s.zc.Billing.Plans.SetHosts(t.Context(), s.account, zoom.HostChange{From: 6, To: 9})
			require.ErrorIs(t, err, api.ErrConflict)
			require.ErrorContains(t, err, want)
		}
		assert.Empty(t, s.writes)
	})
}

func TestCutBelowTheActiveHostsIsRefused(t *testing.T) {
	seatTest(t, func(t *testing.T, s *seatShop) {
		s.replies[billing.OpGetPlans] = `{"plan_base":{"type":"yearly","hosts":20,"active_hosts":15}}`
		_, err := s.zc.Billing.Plans.SetHosts(t.Context(), s.account, zoom.HostChange{From: 20, To: 10})
		require.ErrorIs(t, err, api.ErrConflict)
		assert.Empty(t, s.writes)
	})
}

func TestCutThatDoesNotShowNamesTheNextInvoice(t *testing.T) {
	seatTest(t, func(t *testing.T, s *seatShop) {
		const cause = "only at the next invoice, on 2026-09-01"
		s.replies[billing.OpGetPlans] = `{"plan_base":{"type":"yearly","hosts":6,"next_invoice_date":"2026-09-01"}}`
		changed, err := s.zc.Billing.Plans.SetHosts(t.Context(), s.account, zoom.HostChange{From: 6, To: 4}, zoom.WaitForTotal())
		require.ErrorIs(t, err, api.ErrNotShown)
		require.ErrorContains(t, err, cause)
		assert.NotNil(t, changed)

		_, err = s.zc.Billing.Plans.SetHosts(t.Context(), s.account, zoom.HostChange{From: 6, To: 8})
		require.ErrorIs(t, err, api.ErrConflict)
		require.ErrorContains(t, err, cause)

		time.Sleep(24 * time.Hour)
		var log strings.Builder
		_, err = s.newClient(api.WithLogger(slog.New(slog.NewTextHandler(&log, nil)))).Billing.Plans.SetHosts(t.Context(), s.account, zoom.HostChange{From: 6, To: 8})
		require.NoError(t, err)
		assert.Contains(t, log.String(), cause)
	})
}

func TestSetAddonChangesOneAddonFromItsTotal(t *testing.T) {
	seatTest(t, func(t *testing.T, s *seatShop) {
		plans := s.zc.Billing.Plans
		for _, code := range []string{"webinar500_monthly", "zroom_yearly"} {
			_, err := plans.AddAddon(t.Context(), s.account, billing.AddonRequest{Type: code, Hosts: new(3)}, api.IdempotencyKey(code))
			require.NoError(t, err)
		}
		for change, want := range map[zoom.AddonChange]error{
			{From: 6, To: 7}:                       api.ErrInvalid,
			{Type: "yearly", From: 6, To: 7}:       api.ErrConflict,
			{Type: "zroom_yearly", From: 2, To: 5}: api.ErrConflict,
		} {
			_, err := plans.SetAddon(t.Context(), s.account, change)
			require.ErrorIs(t, err, want, change)
		}

		s.Inject(sandbox.Fault{Operation: billing.OpUpdateAddon, Kind: sandbox.ApplyThenDrop})
		for _, code := range []string{"webinar500_monthly", "zroom_yearly"} {
			changed, err := plans.SetAddon(t.Context(), s.account, zoom.AddonChange{Type: code, From: 3, To: 2}, zoom.WaitForTotal())
			require.NoError(t, err)
			assert.Equal(t, code == "webinar500_monthly", changed.Recovered)
			assert.JSONEq(t, `{"type":"`+code+`","hosts":2}`, s.writes[len(s.writes)-1])
		}
		assert.Len(t, s.Ledger(), 4)
	})
}

func TestAddonIsNotSetWhileAnUpdateMayHaveChangedItsType(t *testing.T) {
	seatTest(t, func(t *testing.T, s *seatShop) {
		s.replies[billing.OpGetPlans], s.replies[billing.OpUpdateAddon] = `{"plan_webinar":[{"type":"webinar500_monthly","hosts":3}]}`, ""
		update := billing.AddonUpdate{Type: "webinar1000_monthly", Hosts: 3}
		require.NoError(t, s.zc.Billing.Plans.UpdateAddon(t.Context(), s.account, update, api.IdempotencyKey("k")))

		_, err := s.zc.Billing.Plans.SetAddon(t.Context(), s.account, zoom.AddonChange{Type: "webinar500_monthly", From: 3, To: 4})
		require.ErrorIs(t, err, api.ErrConflict)
		assert.Len(t, s.writes, 1)
	})
}

func TestATotalFromOutsideTheJournalDoesNotShowThatAChangeHasArrived(t *testing.T) {
	seatTest(t, func(t *testing.T, s *seatShop) {
		_, err := s.zc.Billing.Plans.SetHosts(t.Context(), s.account, zoom.HostChange{From: 6, To: 9})
		require.NoError(t, err)
		s.replies[billing.OpGetPlans] = `{"plan_base":{"type":"yearly","hosts":20}}` // set in the portal just before

		_, err = s.zc.Billing.Plans.SetHosts(t.Context(), s.account, zoom.HostChange{From: 20, To: 21})

		assert.ErrorIs(t, err, api.ErrConflict)
		assert.Len(t, s.writes, 1)
	})
}
