package reseller

import (
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/sandbox"
)

func TestPhonesUseIsShownAndNoLicenceCountsTwice(t *testing.T) {
	const metered, unlimited = `{"type": "m", "hosts": 10, "status": "active"}`, `{"type": "u", "hosts": 25, "status": "active"}`
	for name, c := range map[string]struct {
		billed, phone string
		want          []string
	}{
		"each has its own number": {
			metered + "," + unlimited, `{"type": 200, "subscribed": 25, "assigned": 20}, {"type": 100, "subscribed": 10, "assigned": 1}`,
			[]string{"m|active|license|10|1", "u|active|license|25|20"},
		},
		"a bundle has as many": {
			unlimited, `{"type": 50200, "subscribed": 25, "assigned": 2}, {"type": 200, "subscribed": 25, "assigned": 20}`,
			[]string{"u|active|license|25|20", "50200||calling_plan|25|2"},
		},
		"a bundle's are counted with them": {
			unlimited, `{"type": 200, "subscribed": 35, "assigned": 30}`, []string{"u|active|license|25|", "200||calling_plan|35|30"},
		},
		"two could be the one": {
			metered, `{"type": 100, "subscribed": 10, "assigned": 1}, {"type": 200, "subscribed": 10, "assigned": 9}`,
			[]string{"m|active|license|10|", "100||calling_plan|10|1", "200||calling_plan|10|9"},
		},
		"they are split over two subscriptions": {
			unlimited, `{"type": 200, "subscribed": 20, "assigned": 11}, {"type": 200, "subscribed": 5, "assigned": 4}, {"type": 100, "subscribed": 0}`,
			[]string{"200|active|license|20|11", "200|active|license|5|4"},
		},
		"Phone lists nothing": {unlimited, ``, []string{"u|active|license|25|"}},
	} {
		r := billingScript.with(
			ok(`/a/plans$`, `{"plan_phone": {"plan_calling": [`+c.billed+`], "plan_number": [{"type": "n", "hosts": 7}]}}`),
			ok(`/phone/`, `{"calling_plans": [`+c.phone+`], "phone_numbers": [{"subscribed": 25, "assigned": 25}, {"subscribed": 7, "assigned": 6}]}`),
		).licenses(t)
		require.Empty(t, r.Failures, name)
		var got []string
		for _, line := range licenseLines(slices.DeleteFunc(r.Rows, func(l License) bool { return !strings.HasPrefix(l.Product, "Zoom Phone") })) {
			got = append(got, strings.TrimPrefix(line, "a|Acme|"))
		}
		assert.ElementsMatch(t, append(c.want, "n||phone_number|7|6"), got, name)
	}
}

func TestPhoneThatZoomWillNotShowIsANoteAndOneThatFailsIsAFailure(t *testing.T) {
	for _, c := range []struct {
		reply reply
		note  string
	}{
		{refuse(`/phone/`, http.StatusBadRequest, missingScope), "Phone's use is unknown, as the app lacks the scope phone:read:list_calling_plans:master."},
		{refuse(`/phone/`, http.StatusBadRequest, `{"code": 403}`), "Zoom does not let the app read Phone's use for: Acme."},
		{refuse(`/phone/`, http.StatusForbidden, firewall), ""},
		{refuse(`/phone/`, http.StatusInternalServerError, ""), ""},
	} {
		r := billingScript.with(c.reply).licenses(t)
		assert.Equal(t, "4 of 15, and 4", tallied(r))
		if c.note == "" {
			assert.Equal(t, []string{"Acme"}, failed(r), "only the account that has Phone is asked")
		} else {
			assert.Empty(t, r.Failures)
			assert.Contains(t, r.Notes, c.note)
		}
	}
}

func TestPhoneThatIsDownOrOutOfScopeIsGivenUpAndStopsNoSweep(t *testing.T) {
	for status, body := range map[int]string{http.StatusBadRequest: missingScope, http.StatusInternalServerError: ""} {
		withCrowd(t, func(t *testing.T, sb *sandbox.Sandbox) {
			zc, wire := zoomClient(t, sb)
			wire.answer("/plans$", http.StatusOK, `{"plan_phone": {"plan_calling": [{"type": "u", "hosts": 1}]}}`)
			wire.answer("/phone/", status, body)
			r := licensesOf(t, Vendors{Zoom: zc}, LicenseOptions{})
			assert.EqualValues(t, crowd, TallyOf(r.Rows).UseUnknown.Decimal().IntPart())
			assert.Len(t, r.Failures, map[int]int{http.StatusInternalServerError: outage}[status])
			if body == missingScope {
				assert.Less(t, wire.requests.Load(), int64(2*crowd+crowd/4))
			}
		})
	}
}
