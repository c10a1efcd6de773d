package report

import (
	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// planLicenses makes a row of each plan in one account's usage and plans. Either may be nil.
func planLicenses(who Customer, usage *billing.PlanUsage, plans *billing.Plans) ([]License, error) {
	holdings, err := zoom.Holdings(usage, plans)
	var rows []License
	for _, h := range holdings {
		unit := UnitLicense
		if h.IsStorage {
			unit = UnitGigabyte
		}
		rows = append(rows, License{
			Customer: who, Product: productName(h), Plan: h.Type, Status: string(h.Status), Unit: unit, Bought: h.Bought, Used: h.Used,
		})
	}
	return rows, err
}
