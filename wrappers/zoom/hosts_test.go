package zoom_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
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
