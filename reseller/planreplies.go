package reseller

import (
	"context"
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// The types skip what they do not know inside a family that they know, so a plan of another shape would vanish.
// This file puts every family in Unknown as it came, where zoom.Holdings makes a row even of what it cannot read.

type members = map[string]json.RawMessage

func readUsage(ctx context.Context, zc *zoom.Client, accountID string) (*billing.PlanUsage, error) {
	var reply api.Response
	usage, err := zc.Billing.Plans.Usage(ctx, accountID, api.CaptureResponse(&reply))
	if all := membersOf(reply.Body); err == nil && all != nil {
		usage = &billing.PlanUsage{Unknown: all}
	}
	return usage, err
}

func readPlans(ctx context.Context, zc *zoom.Client, accountID string) (*billing.Plans, error) {
	var reply api.Response
	plans, err := zc.Billing.Plans.Get(ctx, accountID, api.CaptureResponse(&reply))
	if all := membersOf(reply.Body); err == nil && all != nil {
		plans = &billing.Plans{Unknown: all}
	}
	return plans, err
}

// membersOf returns nil for anything but an object.
func membersOf(data []byte) (all members) {
	_ = json.Unmarshal(data, &all)
	return all
}

// strayPlan fails if a plan stands under a key that is no plan's. It may be a product that the rows lack, or a past or
// future plan that would count twice. Either reply may be nil.
func strayPlan(usage *billing.PlanUsage, plans *billing.Plans) error {
	var key string
	if usage != nil {
		key = strayKey(usage.Unknown, "")
	}
	if plans != nil && key == "" {
		key = strayKey(plans.Unknown, "")
	}
	if key == "" {
		return nil
	}
	return flawf("the reply has a plan under %q, where none is expected, and the report leaves it out", key)
}

// strayKey returns the first key that is no plan's on the way to a plan in o. It is given any such key above o.
func strayKey(o members, above string) string {
	if o["type"] != nil && (o["hosts"] != nil || o["plan_storage"] != nil) {
		return above
	}
	for _, key := range slices.Sorted(maps.Keys(o)) {
		stray := above
		if stray == "" && !strings.HasPrefix(key, "plan_") {
			stray = key
		}
		for _, entry := range entriesIn(o[key]) {
			if found := strayKey(membersOf(entry), stray); found != "" {
				return found
			}
		}
	}
	return ""
}

// entriesIn returns the elements of an array, and anything else as the only one.
func entriesIn(data json.RawMessage) (entries []json.RawMessage) {
	if json.Unmarshal(data, &entries) != nil {
		return []json.RawMessage{data}
	}
	return entries
}
