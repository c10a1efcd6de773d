package reseller

import (
	"encoding/json"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
)

func TestEveryShapeOfPlanBecomesOneRow(t *testing.T) {
	for name, c := range map[string]struct {
		usage, plans string
		want         []string
	}{
		"a list is joined by code": {
			`{"plan_webinar": [{"type": "w500", "hosts": 2, "usage": 0}]}`,
			`{"plan_webinar": [{"type": "w1000", "hosts": 1}, {"type": "w500", "hosts": 2, "status": "cancelled"}]}`,
			[]string{"Zoom Webinars|w500|cancelled|2|0|2", "Zoom Webinars|w1000||1||"},
		},
		"Zoom's table of codes names the product": {
			`{"plan_base": {"type": "edu20"}, "plan_webinar": [{"type": "plan_webinar500_two_years"}]}`, `{}`,
			[]string{"Zoom Education|edu20||||", "Zoom Webinars|plan_webinar500_two_years||||"},
		},
		"a missing count is unknown": {
			`{"plan_base": {"type": "yearly", "hosts": 5}}`, `{}`, []string{"Zoom Workplace Pro|yearly||5||"},
		},
		"excess is not negative waste": {
			`{"plan_base": {"type": "yearly", "hosts": 5, "usage": 6}}`, `{}`, []string{"Zoom Workplace Pro|yearly||5|6|0"},
		},
		"a trial is not paid for": {
			`{"plan_base": {"type": "free_trial", "hosts": 9999, "usage": 1}}`, `{"plan_base": {"type": "free_trial", "status": "active"}}`,
			[]string{"Zoom base plan|free_trial|trial|9999|1|9998"},
		},
		"a negative count is unknown": {
			`{"plan_base": {"type": "yearly", "hosts": 5, "usage": -1}}`, `{}`, []string{"Zoom Workplace Pro|yearly||5||"},
		},
		"unknown families of any shape": {
			`{"plan_a": [{"hosts": "4", "usage": 1}], "plan_b": {"plan_c": {"type": "c", "hosts": "many"}}, "other": {"hosts": 1}}`,
			`{"plan_d": "code", "plan_d_status": "active", "plan_e": {"seats": 3}, "plan_f": null}`,
			[]string{"Zoom A|||4|1|3", "Zoom B C|c||||", "Zoom D|code|active|||", "Zoom E|||||"},
		},
		"Node is nested in the plans only": {
			`{"plan_zphybrid": {"hosts": 3, "usage": 1}}`, `{"plan_znode": {"plan_zphybrid": {"type": "zp", "hosts": 3}}}`,
			[]string{"Zoom Node Phone Hybrid|zp||3|1|2"},
		},
		"a bundle has two keys": {
			`{"plan_united": {"type": "u", "hosts": 3, "usage": 1}}`, `{"plan_bundle": {"type": "u", "hosts": 3}}`,
			[]string{"Zoom United|u||3|1|2"},
		},
		"Phone and Contact Center count once": {
			`{}`,
			`{"plan_phone": {"plan_base": {"type": "payg"}, "plan_calling": [{"type": "us", "hosts": 9}]},
			  "plan_zcc": {"plan_package": {"type": "p", "hosts": 4}, "plan_package_lists": [{"type": "p", "hosts": 4}]}}`,
			[]string{"Zoom Phone|us||9||", "Zoom Contact Center|p||4||"},
		},
		"storage is in gigabytes": {
			`{"plan_recording": {"type": "cmr", "plan_storage": "1 TB", "plan_storage_usage": "512 MB"}}`, `{"plan_recording": "cmr"}`,
			[]string{"Zoom Cloud Recording|cmr||1024|0.5|1023.5"},
		},
		"free storage and expired plans are not bought": {
			`{"plan_recording": {"free_storage": "1 GB", "plan_storage": "0"}}`, `{"plan_mesh": {"type": "m", "status": "expired"}}`, nil,
		},
	} {
		t.Run(name, func(t *testing.T) {
			var (
				usage billing.PlanUsage
				plans billing.Plans
			)
			require.NoError(t, json.Unmarshal([]byte(c.usage), &usage))
			require.NoError(t, json.Unmarshal([]byte(c.plans), &plans))
			rows, err := planLicenses(Customer{}, &usage, &plans)
			require.NoError(t, err)
			var got []string
			for _, l := range rows {
				got = append(got, fmt.Sprintf("%s|%s|%s|%s|%s|%s", l.Product, l.Plan, l.Status, l.Bought, l.Used, l.Unused()))
			}
			assert.Equal(t, c.want, got)
		})
	}
}
