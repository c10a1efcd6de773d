package reseller

import (
	"fmt"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/gen/billing"
)

// noteRows adds the notes that follow from the rows, which are in order.
func noteRows(c *collector[License]) {
	c.noteIfAny(func(l License) bool { return l.Unit == UnitCallingPlan },
		"A Phone plan that matches none in billing is in no total, as a bundle or another row may count it already.")
	c.noteIfAny(func(l License) bool { return l.Pending.Decimal().IsPositive() },
		"Zoom does not say whether pending licences count as used, so some of the unused ones may be taken.")
	c.noteIfAny(func(l License) bool { return !l.isPaid() && l.Status != StatusTrial && l.Status != StatusFree },
		"A plan with a status other than active, pending activation or cancelled is in no total.")
	noteZohoUse(c, c.rows)

	// These can cost money, so none is left out of its note.
	var overused, active []string
	for _, l := range c.rows {
		if l.Bought.IsSet() && l.Used.Decimal().GreaterThan(l.Bought.Decimal()) {
			unit := map[Unit]string{UnitGigabyte: " GB"}[l.Unit]
			overused = append(overused, fmt.Sprintf("%s, %s, %s used of %s%s", l.Customer.Label(), l.Product, l.Used, l.Bought, unit))
		}
		if paid := l.ActiveHosts.Decimal(); paid.IsPositive() && paid.LessThan(l.Bought.Decimal()) {
			active = append(active, fmt.Sprintf("%s, %s, %s active hosts of %s", l.Customer.Label(), l.Product, l.ActiveHosts, l.Bought))
		}
	}
	if len(overused) > 0 {
		c.note("More is used than is bought, which the vendor may bill: " + strings.Join(overused, "; ") + ".")
	}
	if len(active) > 0 {
		c.note("Where Zoom bills only the active hosts, cutting unused licences may be no saving: " + strings.Join(active, "; ") + ".")
	}
}

// noteZohoUse tests a guess: Zoho's text calls a plan's ALLOTEDUSER a number bought. One plan where the two differ settles it.
func noteZohoUse[Row any](c *collector[Row], licenses []License) {
	plans := slices.DeleteFunc(slices.Clone(licenses), func(l License) bool {
		return l.Customer.Source != ZohoMail || l.Unit != UnitLicense || l.Status == StatusFree || !l.Unused().IsSet()
	})
	if len(plans) > 0 && !slices.ContainsFunc(plans, func(l License) bool { return !l.Used.Decimal().Equal(l.Bought.Decimal()) }) {
		c.note("Every Zoho plan shows as many used as bought, so Zoho may be repeating the number bought, and hiding unused licences.")
	}
}

// noteExcessStorage gives Zoom's own figure, which an account can have without a plan for storage, and so without a row.
// usage is from readUsage, and may be nil.
func noteExcessStorage(c *collector[License], who Customer, usage *billing.PlanUsage) {
	if usage == nil {
		return
	}
	for _, entry := range entriesIn(usage.Unknown["plan_recording"]) {
		if excess := strings.Trim(string(membersOf(entry)["plan_storage_exceed"]), `"`); isAboveZero(excess) {
			c.note(fmt.Sprintf("%s has %.30s of cloud recordings beyond its storage, which Zoom may bill.", who.Label(), excess))
		}
	}
}

// isAboveZero reads a size in any unit.
func isAboveZero(size string) bool {
	return strings.ContainsAny(size, "123456789") && !strings.HasPrefix(size, "-")
}
