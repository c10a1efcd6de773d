package reseller

import (
	"strings"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// planLicenses makes a row of each plan in one account's usage and plans. Either may be nil.
func planLicenses(who Customer, usage *billing.PlanUsage, plans *billing.Plans) ([]License, error) {
	holdings, err := zoom.Holdings(usage, plans)
	var rows []License
	for _, h := range holdings {
		row := License{
			Customer: who, Product: productName(h), Plan: h.Type, Status: statusOf(h.Status),
			Unit: unitOf(h), Bought: quantity(h.Bought), Used: quantity(h.Used), Pending: quantity(h.Pending),
			ActiveHosts: quantity(h.ActiveHosts), Line: h.Key,
		}
		if strings.HasSuffix(h.Type, "_trial") { // Zoom calls a trial active
			row.Status = StatusTrial
		}
		rows = append(rows, row)
	}
	return rows, err
}

func unitOf(h zoom.Holding) Unit {
	switch {
	case h.IsStorage:
		return UnitGigabyte
	case strings.HasSuffix(h.Key, "_number"):
		return UnitPhoneNumber
	}
	return UnitLicense
}
