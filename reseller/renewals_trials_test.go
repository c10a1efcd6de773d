package reseller

import (
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var trialScript = commerceScript.with(
	ok(`/trials\?`, `{"page_count": 1, "trial_list": [{"trial_id": "T-1",
		"subscription_owner": {"account_name": "Cork", "crm_account_number": "C-3", "zoom_account_number": "7003"}}]}`),
	ok(`/trials/7003`, `{"trial_id": "T-1", "trial_lines": [{"offer_name": "Phone", "end_date": "2027-03-10"},
		{"offer_name": "Rooms", "end_date": "2027-03-10"}, {"offer_name": "Events", "end_date": "2027-05-01"}]}`),
)

func TestTrialThatEndsIsARowInNoTotal(t *testing.T) {
	r := trialScript.renewals(t, RenewalOptions{SkipMonthly: true})
	require.NoError(t, r.err)
	assert.Equal(t, "C-3|Cork|2027-03-10|Phone, Rooms|trial|||", renewalLines(r.Rows)[1])
	assert.Equal(t, "T-1", r.Rows[1].Subscription)
	assert.Len(t, r.Rows, 3)
	assert.Equal(t, commerceScript.renewals(t, RenewalOptions{}).Totals, r.Totals)
	assert.Contains(t, strings.Join(r.Notes, "\n"), "only the active trials of the last month")

	assert.Len(t, trialScript.renewals(t, RenewalOptions{}, only("cork")).Rows, 1)
}

func TestTrialsThatTheAppMayNotReadAreANoteAndThoseThatFailAreFailures(t *testing.T) {
	const undated = "C-3|Cork||T-1|trial|||"
	for name, c := range map[string]struct {
		reply           reply
		note, row, fail string
	}{
		"no scope to list":  {reply: refuse(`/trials\?`, http.StatusBadRequest, missingScope), note: "trials are left out"},
		"no scope to get":   {reply: refuse(`/trials/`, http.StatusBadRequest, missingScope), note: "When trials end is unknown", row: undated},
		"a firewall":        {reply: refuse(`/trials\?`, http.StatusForbidden, firewall), fail: "listing the trials"},
		"it cannot be read": {reply: refuse(`/trials/`, http.StatusNotFound, ""), fail: "the end of trial T-1", row: undated},
		"it has no lines":   {reply: ok(`/trials/`, `{"trial_id": "T-1"}`), fail: "without lines", row: undated},
		"its number is shared": {
			reply: ok(`/trials/`, `{"trial_id": "T-2", "trial_lines": [{"end_date": "2027-03-02"}]}`), fail: "Zoom shows trial T-2", row: undated,
		},
	} {
		r := trialScript.with(c.reply).renewals(t, RenewalOptions{})
		assert.Equal(t, c.row, strings.Join(renewalLines(r.Rows[2:]), "\n"), name)
		assert.Contains(t, strings.Join(r.Notes, "\n"), c.note, name)
		if c.fail == "" {
			assert.NoError(t, r.err, name)
		} else {
			assert.ErrorContains(t, r.err, c.fail, name)
		}
	}
}
