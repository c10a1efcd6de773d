package zoom_test

import (
	"encoding/json"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func TestStorageSizesAreGigabytesOf1024MegabytesOrUnset(t *testing.T) {
	for size, want := range map[string]string{
		"40 GB": "40", "40GB": "40", "2.5 gb": "2.5", "1 TB": "1024", "512 MB": "0.5", "1000 MB": "0.98", "1048576 KB": "1",
		"1073741824 B": "1", "1 MB": "0", "0": "0", "0 GB": "0",
		"": "", "40": "", "40 PB": "", "40 GiB": "", "1,024 GB": "", "GB": "", "Unlimited": "",
	} {
		usage := billing.PlanUsage{Recording: billing.RecordingUsage{Type: "cmr", PlanStorage: size, PlanStorageUsage: size, FreeStorage: "1 GB"}}
		holdings, err := zoom.Holdings(&usage, nil)
		require.NoError(t, err)
		require.Len(t, holdings, 1, size)
		assert.True(t, holdings[0].IsStorage)
		assert.Equal(t, []string{want, want}, []string{holdings[0].Bought.String(), holdings[0].Used.String()}, size)
	}
}

func TestHoldingsAreThePlansInForceEachOnce(t *testing.T) {
	for name, c := range map[string]struct {
		usage, plans string
		want         []string // type|status|bought|used|pending
	}{
		"the usage still shows a plan that has expired": {
			`{"plan_base": {"type": "yearly", "hosts": 10, "usage": 7, "pending": 1}, "plan_webinar": [{"type": "w", "hosts": 5, "usage": 0}]}`,
			`{"plan_base": {"type": "yearly", "status": "active"}, "plan_webinar": [{"type": "w", "hosts": 5, "status": "Expired"}]}`,
			[]string{"yearly|active|10|7|1"},
		},
		"a plan was bought again after it expired": {
			`{"plan_webinar": [{"type": "w", "hosts": 5, "usage": 2}]}`,
			`{"plan_webinar": [{"type": "w", "hosts": 5, "status": "expired"}, {"type": "w", "hosts": 5, "status": "active"}]}`,
			[]string{"w|active|5|2|"},
		},
		"the usage shows both the old and the new": {
			`{"plan_webinar": [{"type": "w", "hosts": 5, "usage": 0}, {"type": "w", "hosts": 9, "usage": 2}]}`,
			`{"plan_webinar": [{"type": "w", "hosts": 9, "status": "active"}, {"type": "w", "hosts": 5, "status": "expired"}]}`,
			[]string{"w|active|9|2|"},
		},
		"another base plan has expired": {
			`{"plan_base": {"type": "business_yearly", "hosts": 10, "usage": 7}}`, `{"plan_base": {"type": "yearly", "status": "expired"}}`,
			[]string{"business_yearly||10|7|"},
		},
		"storage has expired": {
			`{"plan_recording": {"type": "cmr", "plan_storage": "40 GB"}}`, `{"plan_recording": "cmr", "plan_recording_status": "expired"}`, nil,
		},
		"only free storage":              {`{"plan_recording": {"free_storage": "1 GB", "plan_storage": "0"}}`, `{}`, nil},
		"storage that cannot be read":    {`{"plan_recording": {"plan_storage": "Unlimited"}}`, `{}`, []string{"||||"}},
		"a count of plans is not a size": {`{}`, `{"plan_zcc": {"plan_recording": {"type": "zcc_500gb", "hosts": 1}}}`, []string{"zcc_500gb||||"}},
	} {
		t.Run(name, func(t *testing.T) {
			var (
				usage billing.PlanUsage
				plans billing.Plans
				got   []string
			)
			require.NoError(t, json.Unmarshal([]byte(c.usage), &usage))
			require.NoError(t, json.Unmarshal([]byte(c.plans), &plans))
			holdings, err := zoom.Holdings(&usage, &plans)
			require.NoError(t, err)
			for _, h := range holdings {
				got = append(got, fmt.Sprintf("%s|%s|%s|%s|%s", h.Type, h.Status, h.Bought, h.Used, h.Pending))
			}
			assert.Equal(t, c.want, got)
		})
	}
}
